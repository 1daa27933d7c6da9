"""A lower bound on the RIP₁,₂ constant: the largest |‖Ax‖₁ − 1| over sparse unit vectors."""

import numpy as np
from numpy.random import Generator

from resense.arrays import Array
from resense.decoders.thresholding import hard_threshold, largest_entries
from resense.ensembles.operators import Operator

LONGEST_STEP, SHORTEST_STEP = 1.5, 0.03


class WithColumn(Operator):
    """[A h]: an operator with one more column."""

    def __init__(self, operator: Operator, column: Array) -> None:
        super().__init__(np.float64, (len(column), operator.shape[1] + 1))
        self.operator, self.column = operator, column

    def _matmat(self, x: Array) -> Array:
        return self.operator.matmat(x[:-1]) + np.outer(self.column, x[-1])

    def _rmatmat(self, y: Array) -> Array:
        return np.vstack([self.operator.rmatmat(y), self.column @ y])


def sparse_directions(n: int, s: int, count: int, rng: Generator) -> Array:
    """Unit vectors with uniformly random supports, shape (n, count)."""
    x = np.zeros((n, count))
    for column in x.T:
        column[rng.choice(n, s, replace=False)] = rng.standard_normal(s)
    return x / np.linalg.norm(x, axis=0)


def most_distorted(
    A: Operator, s: int, rng: Generator, *, starts: int, steps: int, use_last: bool = False
) -> tuple[float, Array]:
    """The largest distortion that a local search finds, and the s-sparse vector that has it.

    From each random start, one walk climbs ‖Ax‖₁ and one descends it. Steps have set lengths, long
    ones to change the support and then short ones to settle, so the search is as thorough at
    every m. With `use_last` the last coordinate stays in the support.
    """
    x = np.tile(sparse_directions(A.shape[1], s, starts, rng), 2)
    uphill = np.repeat([1, -1], starts)
    largest, witness = -1.0, x[:, 0]
    for length in np.geomspace(LONGEST_STEP, SHORTEST_STEP, steps):
        x = _projected(x, s, use_last)
        values = A.matmat(x)
        norms = np.abs(values).sum(axis=0)
        walk = np.abs(norms - 1).argmax()
        if abs(norms[walk] - 1) > largest:
            largest, witness = float(abs(norms[walk] - 1)), x[:, walk]
        tangent = A.rmatmat(np.sign(values)) - norms * x
        reach = np.linalg.norm(hard_threshold(tangent, s), axis=0)
        x = x + tangent * (uphill * length / np.where(reach > 0, reach, 1))
    return largest, witness


def _projected(x: Array, s: int, use_last: bool) -> Array:
    priority = x.copy()
    if use_last:
        priority[-1] = np.inf
    kept = np.where(largest_entries(priority, s), x, 0)
    kept[-1, ~kept.any(axis=0)] = 1  # s = 1 with `use_last` leaves only that axis
    return kept / np.linalg.norm(kept, axis=0)
