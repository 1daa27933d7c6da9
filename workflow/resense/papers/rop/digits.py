"""What the two MNIST experiments share: splits, class statistics and streamed classification.

Products are in single precision, twice as fast and far finer than the sketches' own distortion.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from resense.arrays import Array
from resense.ensembles.streamed import StreamedGaussian
from resense.pipeline.inputs.images import Images
from resense.sketches import DebiasedRankOne

BLOCK_IMAGES = 1200


@dataclass(frozen=True)
class Block:
    """Images of one class, as columns over only the pixels that one of them lights."""

    label: int
    lit: Array
    raw: Array

    @cached_property
    def unit(self) -> Array:
        return unit_columns(self.raw)


def unit_columns(x: Array) -> Array:
    norms = np.linalg.norm(x, axis=0)
    return x / np.where(norms > 0, norms, 1)


def sketching_operator(vectors: StreamedGaussian) -> DebiasedRankOne:
    # Column by column in memory, since each block takes its own columns.
    return DebiasedRankOne(np.asfortranarray(vectors.toarray(), np.float32))


class Digits:
    def __init__(self, images: Images) -> None:
        self.images = images
        self.count, self.n = images.pixels.shape
        self.classes = int(images.labels.max()) + 1

    def standard_test_set(self) -> Array:
        return np.arange(self.images.training, self.count)

    def random_test_set(self, rng: Generator) -> Array:
        return np.sort(rng.choice(self.count, self.count - self.images.training, replace=False))

    def blocks(self, chosen: Array) -> Iterator[Block]:
        """A class leaves a third of the pixels dark, which the products then skip."""
        for label in range(self.classes):
            members = chosen[self.images.labels[chosen] == label]
            for start in range(0, len(members), BLOCK_IMAGES):
                pixels = self.images.pixels[members[start : start + BLOCK_IMAGES]]
                lit = np.flatnonzero(pixels.any(axis=0))
                yield Block(label, lit, pixels.take(lit, axis=1).T / np.float32(255))

    def _sums(self, chosen: Array) -> dict[str, Array]:
        sums = {pixels: np.zeros((self.n, self.classes)) for pixels in ("unit", "raw")}
        for block in self.blocks(chosen):
            for pixels, total in sums.items():
                total[block.lit, block.label] += getattr(block, pixels).sum(axis=1)
        return sums

    @cached_property
    def _all_sums(self) -> dict[str, Array]:
        return self._sums(np.arange(self.count))

    def patterns(self, test: Array) -> dict[str, Array]:
        """The training centroids, of `unit` and of `raw` images, as unit columns (n, classes)."""
        return {
            pixels: unit_columns(self._all_sums[pixels] - sums).astype(np.float32)
            for pixels, sums in self._sums(test).items()
        }

    @cached_property
    def _all_moments(self) -> list[tuple[Array, dict[str, Array]]]:
        """For each class its lit pixels, and over them the sum of xxᵀ."""
        moments = []
        for label in range(self.classes):
            members = np.flatnonzero(self.images.labels == label)
            lit = np.flatnonzero(self.images.pixels[members].any(axis=0))
            moments.append((lit, self._moments(members, lit)))
        return moments

    def _moments(self, members: Array, lit: Array) -> dict[str, Array]:
        raw = self.images.pixels[members].take(lit, axis=1).T / np.float32(255)
        return {pixels: x @ x.T for pixels, x in (("unit", unit_columns(raw)), ("raw", raw))}

    def sketch_centroids(self, B: DebiasedRankOne, test: Array) -> dict[str, Array]:
        """Each class's mean training sketch, (m, classes), without sketching a training image.

        B is linear in xxᵀ, so the class's second moments suffice: those of all its images, which
        are computed once, less those of its test images.
        """
        centroids: dict[str, list[Array]] = {"unit": [], "raw": []}
        for label, (lit, total) in enumerate(self._all_moments):
            held_out = test[self.images.labels[test] == label]
            training = max(1, int((self.images.labels == label).sum()) - len(held_out))
            restricted = B.restricted(lit)
            for pixels, moments in self._moments(held_out, lit).items():
                centroids[pixels].append(restricted.lifted(total[pixels] - moments) / training)
        return {pixels: np.column_stack(columns) for pixels, columns in centroids.items()}

    def direct_accuracy(self, test: Array, patterns: Array) -> Array:
        """Percent right by the largest ⟨u, x⟩², for each set in `patterns`, (sets, n, classes)."""
        right = sum(
            _hits(np.square(block.raw.T @ patterns[:, block.lit]), block)
            for block in self.blocks(test)
        )
        return np.asarray(100 * right / len(test))

    def sketched_accuracy(self, test: Array, B: DebiasedRankOne, templates: Array) -> Array:
        """Percent right by the largest ⟨t, B(x)⟩, for each set in `templates`, (sets, m, classes).

        Scaling an image scales all its scores alike, so raw and unit images get one label.
        """
        weights = np.hstack(list(templates)).astype(np.float32)
        right = 0
        for block in self.blocks(test):
            scores = B.restricted(block.lit)(block.raw).T @ weights
            right += _hits(scores.reshape(len(scores), len(templates), -1).swapaxes(0, 1), block)
        return np.asarray(100 * right / len(test))


def _hits(scores: Array, block: Block) -> Array:
    return (scores.argmax(axis=-1) == block.label).sum(axis=-1)
