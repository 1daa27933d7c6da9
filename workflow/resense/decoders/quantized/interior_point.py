"""Mehrotra's interior-point method for the small dense problem on a working set.

    minimise ‖z‖₁ + penalty · t   such that   Gz − e + s = h,   Σe + r − t = budget,

with z = p − q and p, q, s, e, r, t ≥ 0. The overdraft t keeps it feasible whichever columns are
held. The ball is one more row, (‖z‖² − radius²) / (2 radius) ≤ 0. Every Newton step reduces to one
Cholesky factorisation with a row for each column of G, which general solvers don't exploit.
"""

from typing import Any

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotrs

from resense.arrays import Array

STEP_LIMIT = 60
TO_BOUNDARY = 0.995
# Normal equations can't settle a closer tie between two vertices. It adds as much to the gap.
PRICE_FLOOR = 5e-7


class InteriorPoint:
    """An iterate that `advance` moves along the central path."""

    def __init__(self, G: Array, h: Array, budget: float, radius: float, penalty: float) -> None:
        self._rows, n = G.shape
        self._curvature = 1 / radius
        if self._curvature:
            G, h = np.vstack([G, np.zeros(n)]), np.append(h, radius / 2)
        self._G, self._h, self._budget, self._penalty = G, h, budget, penalty
        m = len(h)
        edges = np.cumsum([0, n, n, m, m])
        self._blocks: list[Any] = [*map(slice, edges[:-1], edges[1:]), -2, -1]
        self.steps = 0

        # `primal` is (p, q, s, e, r, t), and `dual` holds the multiplier of each one's sign.
        margin = 0.5
        s, e = np.maximum(h, 0) + margin, np.maximum(-h, 0) + margin
        weights = np.minimum(penalty / 4, 1 / m) * 2 * e / (s + e)
        t = max(e.sum() - budget, 0) + margin
        self._primal = np.concatenate([np.full(2 * n, 0.1), s, e, [budget + t - e.sum(), t]])
        cap = 0.75 * penalty
        self._dual = np.concatenate([np.ones(2 * n), weights, cap - weights, [cap, penalty - cap]])

    @property
    def z(self) -> Array:
        p, q, *_ = self._split(self._primal)
        return p - q

    @property
    def multipliers(self) -> Array:
        """The weight of each row of G."""
        return self._split(self._dual)[2][: self._rows]

    @property
    def overdraft_cost(self) -> float:
        """The penalty's share of the objective."""
        return self._penalty * self._primal[-1] / self._objective()

    def advance(self, tolerance: float) -> bool:
        """Step until the relative gap and the residuals are under `tolerance`; False if stuck."""
        while self.steps < STEP_LIMIT:
            residuals = self._residuals()
            objective = self._objective()
            rows, _, *columns = (np.abs(residual).max() for residual in residuals)
            gap = self._primal @ self._dual
            priced = max(columns) <= max(tolerance, PRICE_FLOOR)
            if priced and max(gap, rows) <= tolerance * objective:
                return True
            if gap <= 1e-15 * objective or not self._step(residuals):
                break
        return False

    def _split(self, vector: Array) -> list[Array]:
        return [vector[block] for block in self._blocks]

    def _objective(self) -> float:
        p, q, *_, t = self._split(self._primal)
        return float(p.sum() + q.sum() + self._penalty * t)

    def _residuals(self) -> tuple[Array, ...]:
        """Of the rows, the budget, and the dual equations of p and q."""
        p, q, s, e, r, t = self._split(self._primal)
        dual_p, dual_q, weights, *_ = self._split(self._dual)
        z = p - q
        if self._curvature:
            self._G[-1] = self._curvature * z  # the gradient of the ball's row
        values, prices = self._G @ z, weights @ self._G
        if self._curvature:
            values[-1] /= 2
        budget = self._budget - e.sum() - r + t
        return self._h - values + e - s, budget, 1 + prices - dual_p, 1 - prices - dual_q

    def _step(self, residuals: tuple[Array, ...]) -> bool:
        primal, dual, G = self._primal, self._dual, self._G
        row_residual, budget_residual, residual_p, residual_q = residuals
        ratios = primal / dual
        ratio_p, ratio_q, ratio_s, ratio_e, ratio_r, ratio_t = self._split(ratios)
        row_weights, column_weights = 1 / (ratio_s + ratio_e), 1 / (ratio_p + ratio_q)
        elastic = row_weights * ratio_e
        coupling, stiffness = elastic @ G, elastic @ ratio_s + ratio_r + ratio_t

        weighted = G * np.sqrt(row_weights)[:, None]
        normal = weighted.T @ weighted + np.outer(coupling / stiffness, coupling)
        diagonal = np.einsum("ii->i", normal)
        diagonal += column_weights + self._curvature * self._split(dual)[2][-1]
        diagonal *= 1 + 1e-14  # repeated columns make it singular in the limit
        factor, failed = dpotrf(normal.T, overwrite_a=True, clean=False, lower=True)
        if failed:
            return False

        def direction(shift: Array) -> tuple[Array, Array]:
            """Newton's direction with Δprimal = shift − ratios · Δdual."""
            p, q, s, e, r, t = self._split(shift)
            columns = p - ratio_p * residual_p - q + ratio_q * residual_q
            rows = row_residual - s + e
            budget = budget_residual - e.sum() - r + t + elastic @ rows
            right = column_weights * columns + (row_weights * rows) @ G
            dz = dpotrs(factor, right + coupling * (budget / stiffness), lower=True)[0]
            cap = (coupling @ dz - budget) / stiffness
            weights = row_weights * (G @ dz - rows) + elastic * cap
            prices = column_weights * (columns - dz)
            d_dual = np.concatenate(
                [residual_p + prices, residual_q - prices, weights, cap - weights, [cap, -cap]]
            )
            return shift - ratios * d_dual, d_dual

        d_primal, d_dual = direction(-primal)
        gap = primal @ dual
        predicted = (primal + _reach(primal, d_primal) * d_primal) @ (
            dual + _reach(dual, d_dual) * d_dual
        )
        centre = (predicted / gap) ** 2 * gap / len(primal)
        d_primal, d_dual = direction((centre - d_primal * d_dual) / dual - primal)
        if not np.isfinite(d_primal @ d_dual):
            return False
        primal += TO_BOUNDARY * _reach(primal, d_primal) * d_primal
        dual += TO_BOUNDARY * _reach(dual, d_dual) * d_dual
        self.steps += 1
        return True


def _reach(positive: Array, direction: Array) -> float:
    """The longest step, up to 1, that keeps every entry at least 0."""
    return 1 / max(-(direction / positive).min(), 1.0)
