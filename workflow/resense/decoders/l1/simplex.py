"""The exact finish of a real problem without noise: simplex pivots from a nearly right basis.

Any basis is feasible, with the signs that its entries happen to have, so there is no first phase.
A pivot takes the steepest edge and follows it past sign changes for as long as ‖x‖₁ falls
(the long step of Barrodale and Roberts). The tableau holds only columns that may enter.
"""

import numpy as np
from scipy.linalg import blas, lapack

from resense.arrays import Array
from resense.decoders.l1.program import DUAL_SLACK, Answer, Instance

_PERTURBATION = 1e-10  # breaks the ties of a degenerate vertex, far below the gap's tolerance
_PIVOTS_PER_ROW = 10
_SPARE_COLUMNS = 0.15  # of the rank


class _Tableau:
    """Row i of `entries` writes column `outside[i]` in terms of the columns `basis`."""

    def __init__(self, instance: Instance, candidates: Array, merit: Array) -> None:
        """Choose a basis by elimination, which prefers columns of merit and avoids dependence."""
        self.instance, rank = instance, len(instance.b)
        scaled = instance.columns[candidates] * merit[candidates, None]
        factors, swaps, _ = lapack.dgetrf(scaled)
        order = lapack.dlaswp(candidates[:, None].astype(float), swaps)[:, 0].astype(int)
        self.basis, self.outside = order[:rank].copy(), order[rank:].copy()
        self.first_basis, self.scales = order[:rank], merit[order[:rank]]
        self.factors = np.asfortranarray(factors[:rank])
        self.singular = np.abs(self.factors.diagonal() / self.scales).min() < 1e-9
        self.entries = np.zeros((0, rank))
        if len(self.outside) and not self.singular:
            entries = blas.dtrsm(1, self.factors, factors[rank:], side=1, lower=1, diag=1)
            self.entries = np.ascontiguousarray(entries * self.scales / merit[self.outside, None])

    def express(self, vectors: Array) -> Array:
        """The rows of `vectors` in terms of the current basis."""
        first = self._solve(vectors.T, transposed=True).T * self.scales
        spread = np.zeros((len(vectors), len(self.instance.columns)))
        spread[:, self.first_basis] = first
        return spread[:, self.basis] + spread[:, self.outside] @ self.entries

    def dual(self, signs: Array) -> Array:
        """The λ whose correlations with the basis are `signs`."""
        known = np.zeros(len(self.instance.columns))
        known[self.basis], known[self.outside] = signs, self.entries @ signs
        return self._solve(known[self.first_basis] * self.scales, transposed=False)

    def _solve(self, right: Array, *, transposed: bool) -> Array:
        no_swaps = np.arange(len(self.basis), dtype=np.int32)
        return lapack.dgetrs(self.factors, no_swaps, right, trans=transposed)[0]

    def admit(self, indices: Array) -> None:
        self.entries = np.vstack([self.entries, self.express(self.instance.columns[indices])])
        self.outside = np.append(self.outside, indices)

    def pivot(self, x: Array) -> bool:
        """Lower ‖x‖₁ in place by one exchange; False if no column of the tableau can."""
        signs = np.copysign(1, x)
        correlations = self.entries @ signs
        excess = np.abs(correlations) - 1
        (useful,) = (excess > DUAL_SLACK).nonzero()
        if not len(useful):
            return False
        edges = self.entries[useful]
        enters = useful[(excess[useful] ** 2 / (1 + np.vecdot(edges, edges))).argmax()]
        edge = self.entries[enters].copy()

        direction = 1.0 if correlations[enters] > 0 else -1.0
        # Each entry that crosses zero on the way raises the slope by twice its rate.
        crossings = (-direction * edge * signs / (np.abs(x) + 1e-100)).argsort()
        leaves = crossings[np.abs(edge[crossings]).cumsum().searchsorted(excess[enters] / 2)]
        length = x[leaves] / edge[leaves]
        x -= length * edge
        x[leaves] = length

        # One rank-one update also turns the entering column's row into the leaving one's.
        shares = self.entries[:, leaves] / edge[leaves]
        shares[enters] = 1 + 1 / edge[leaves]
        edge[leaves] -= 1
        blas.dger(-1, edge, shares, a=self.entries.T, overwrite_a=True)
        self.basis[leaves], self.outside[enters] = self.outside[enters], self.basis[leaves]
        return True


def simplex(instance: Instance, z: Array) -> Answer:
    """The optimal vertex, from the basis that the splitting iterate `z` suggests."""
    n, rank = instance.columns.shape
    size = np.abs(z)
    # Nonzero entries by their size, and then the columns that are nearest to becoming nonzero.
    merit = np.maximum(size - 1, 0) + 0.01 * np.minimum(size, 1) ** 10 + 1e-4
    ranking = np.argsort(-size)
    tableau = _Tableau(instance, ranking[: int((1 + _SPARE_COLUMNS) * rank) + 10], merit)
    if tableau.singular:
        tableau = _Tableau(instance, ranking, merit)
    if tableau.singular:
        return Answer(np.zeros(n), np.zeros(rank), 0)

    values = tableau.express(instance.b[None])[0]
    jitter = 1 + np.sin(np.arange(rank)) / 2
    values += _PERTURBATION / np.sqrt(rank) * np.copysign(jitter, z[tableau.basis])
    pivots = 0
    while True:
        while pivots < _PIVOTS_PER_ROW * rank and tableau.pivot(values):
            pivots += 1
        dual = tableau.dual(np.copysign(1, values))
        correlations = np.abs(instance.correlations(dual))
        correlations[tableau.basis] = correlations[tableau.outside] = 0
        if not correlations.max() > 1 + DUAL_SLACK:
            break
        tableau.admit(np.flatnonzero(correlations > 0.97))
    x = np.zeros(n)
    x[tableau.basis] = tableau.express(instance.b[None])[0]
    return Answer(x, dual, pivots)
