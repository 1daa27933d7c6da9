"""Pairs of sparse unit vectors whose Hamming distance strays from their distance on the sphere."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy import sparse

from resense.arrays import Array
from resense.decoders.thresholding import hard_threshold
from resense.distances import PackedSigns, geodesic, hamming


@dataclass(frozen=True)
class Embedding:
    """x ↦ sign(Ax + noise), with the same noise for every x. A is stored transposed, as (n, m)."""

    transposed: Array
    noise: Array

    def analog(self, x: Array) -> Array:
        """Ax + noise for sparse columns x, shape (m, k)."""
        return (sparse.csr_array(x.T) @ self.transposed + self.noise).T

    def distance(self, x: Array, y: Array) -> Array:
        """The Hamming distance between the images of the columns of x and those of y."""
        return hamming(PackedSigns.of(self.analog(x)), PackedSigns.of(self.analog(y)))


def pairs_at(distances: ArrayLike, n: int, s: int, rng: Generator) -> tuple[Array, Array]:
    """Unit vectors (x, y) on a shared random support of s ≥ 2, at the given geodesic distances."""
    angles = np.pi * np.asarray(distances)
    x, across = np.zeros((2, n, len(angles)))
    planes = np.linalg.qr(rng.standard_normal((len(angles), s, 2)))[0]
    for j, plane in enumerate(planes * rng.choice([-1, 1], (len(angles), 1, 2))):
        support = rng.choice(n, s, replace=False)
        x[support, j], across[support, j] = plane.T
    return x, np.cos(angles) * x + np.sin(angles) * across


def searched_pairs(embedding: Embedding, x: Array, s: int, rounds: int) -> tuple[Array, Array]:
    """Geodesic and Hamming distances of the pairs met by a search from the columns of x.

    Aᵀ sign(Ax + noise) points along x on average. What is left over is the direction in which this
    draw of A agrees with the signs of x more than it should, and its s largest entries give the
    partner of x. Each round starts from the last one's partners.
    """
    on_sphere, in_cube = [], []
    for _ in range(rounds):
        agreement = embedding.transposed @ np.where(embedding.analog(x) > 0, 1.0, -1.0)
        y = hard_threshold(agreement - (agreement * x).sum(axis=0) * x, s)
        y /= np.linalg.norm(y, axis=0)
        for partner in (y, -y):
            on_sphere.append(geodesic(x, partner))
            in_cube.append(embedding.distance(x, partner))
        x = y
    return np.concatenate(on_sphere), np.concatenate(in_cube)
