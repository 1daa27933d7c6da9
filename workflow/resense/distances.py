"""Distances on the sphere and on the Hamming cube, each scaled so that antipodes are 1 apart.

Vectors lie along the first axis, and the other axes broadcast.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from resense.arrays import Array
from resense.errors import InputError


def geodesic(x: Array, y: Array) -> Array:
    """The angle between unit vectors over π, accurate for near and for antipodal pairs too."""
    return distorted(x, y, 0.0)


def distorted(x: Array, y: Array, sigma: float) -> Array:
    """d^σ = arccos((⟨x, y⟩ + σ²) / (1 + σ²)) / π for unit vectors.

    It is the geodesic distance of (x, σ) and (y, σ), and the chance that a Gaussian measurement
    with shared noise of standard deviation σ gives x and y different signs.
    """
    apart, together = np.linalg.norm(x - y, axis=0), np.linalg.norm(x + y, axis=0)
    return 2 / np.pi * np.arctan2(apart, np.hypot(together, 2 * sigma))


def distort(distance: ArrayLike, sigma: ArrayLike) -> Array:
    """d^σ of a pair whose geodesic distance is `distance`."""
    half = np.pi / 2 * np.asarray(distance)
    return 2 / np.pi * np.arctan2(np.sin(half), np.hypot(np.cos(half), sigma))


@dataclass(frozen=True)
class PackedSigns:
    """`count` signs along the first axis, 64 to a word."""

    words: Array
    count: int

    @classmethod
    def of(cls, values: Array) -> "PackedSigns":
        """The signs of real values, with sign(0) = −1, so that ±1, 0/1 and booleans all agree."""
        positive = np.moveaxis(np.asarray(values) > 0, 0, -1)
        count = positive.shape[-1]
        octets = np.zeros((*positive.shape[:-1], 8 * -(-count // 64)), np.uint8)
        octets[..., : -(-count // 8)] = np.packbits(positive, axis=-1)
        return cls(np.moveaxis(octets.view(np.uint64), -1, 0), count)


def hamming(a: PackedSigns, b: PackedSigns) -> Array:
    """The share of the signs that differ."""
    if a.count != b.count or not a.count:
        raise InputError(f"can't compare {a.count} signs with {b.count}; pass equally many, not 0.")
    return np.bitwise_count(a.words ^ b.words).sum(axis=0) / a.count
