"""The restricted isometry constant δₛ = max over |S| = s of ‖(AᴴA − I)ₛ‖₂, from that matrix."""

from itertools import combinations

import numpy as np

from resense.arrays import Array

STARTS = 16


def exact_constant(deviation: Array, s: int) -> float:
    """δₛ, by trying every support."""
    supports = np.array(list(combinations(range(len(deviation)), s)))
    return float(np.abs(np.linalg.eigvalsh(_blocks(deviation, supports))).max())


def searched_constant(deviation: Array, s: int) -> float:
    """A lower bound on δₛ: the best support that greedy growth and exchanges find."""
    return max(_largest_eigenvalue(sign * deviation, s) for sign in (1, -1))


def _largest_eigenvalue(matrix: Array, s: int) -> float:
    singles = np.arange(len(matrix))[:, None]
    promise = matrix.diagonal().real if s == 1 else _gains(matrix, singles).max(axis=1)
    supports = singles[np.argsort(-promise)[:STARTS]]
    best, _ = _leading(matrix, supports)
    for _ in range(s - 1):
        supports = _grown(matrix, supports)
    for _ in range(2 * s if s > 1 else 0):
        best = np.maximum(best, _leading(matrix, supports)[0])
        supports = _grown(matrix, supports[:, 1:])  # the oldest index may give way to a better one
    return float(best.max())


def _blocks(matrix: Array, supports: Array) -> Array:
    return matrix[supports[:, :, None], supports[:, None]]


def _leading(matrix: Array, supports: Array) -> tuple[Array, Array]:
    values, vectors = np.linalg.eigh(_blocks(matrix, supports))
    return values[:, -1], vectors[:, :, -1]


def _gains(matrix: Array, supports: Array) -> Array:
    """For each new index, the top eigenvalue in the plane of its axis and the leading vector."""
    value, vector = _leading(matrix, supports)
    coupling = np.abs(np.einsum("ks,ksn->kn", vector.conj(), matrix[supports]))
    half_gap = (matrix.diagonal().real - value[:, None]) / 2
    gains = value[:, None] + half_gap + np.sqrt(half_gap**2 + coupling**2)
    np.put_along_axis(gains, supports, -np.inf, axis=1)
    return gains


def _grown(matrix: Array, supports: Array) -> Array:
    return np.column_stack([supports, _gains(matrix, supports).argmax(axis=1)])
