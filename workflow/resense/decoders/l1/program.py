"""A batch of ℓ₁ problems in well-scaled coordinates, and the certificate of their answers."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from resense.arrays import Array

FEASIBILITY_TOLERANCE = 1e-9
"""How far ‖Ax − y‖₂ may exceed η, as a fraction of ‖y‖₂."""

_GRAM_CONDITION = 1e4  # up to here, factoring AAᴴ leaves the rows orthonormal to about 1e-12


@dataclass(frozen=True)
class Instance:
    """One problem: minimise ‖x‖₁ subject to ‖weights · (Qx − b)‖₂ ≤ radius, where QQᴴ = I.

    Its dual: maximise Re⟨λ, b⟩ − radius ‖λ / weights‖₂ subject to ‖Qᴴλ‖∞ ≤ 1.
    """

    columns: Array
    """Qᵀ, shape (n, rank): row j is column j of Q."""
    weights: Array
    b: Array
    radius: float

    def correlations(self, dual: Array) -> Array:
        """Qᴴλ."""
        return (self.columns @ dual.conj()).conj()


class Program:
    """Minimise ‖x‖₁ subject to ‖Ax − y‖₂ ≤ η, for each row of `y`, none of them zero.

    With A = U diag(weights) Q, every problem becomes an `Instance` with ‖b‖₂ about 1. Points `x`
    and `dual` are in those units throughout; `x * unit` answers the caller's problem.
    """

    def __init__(self, A: Array, y: Array, eta: Array) -> None:
        # An equation may be rescaled on its own; a ball ties the rows' scales together.
        largest = np.abs(A).max(axis=None if eta.any() else 1, keepdims=True)
        largest = np.where(largest > 0, largest, largest.max() or 1.0)
        self.A, y, eta = A / largest, y / largest.T, eta / largest.max()
        self.U, self.weights, self.columns = _factor(self.A)

        peak = np.abs(y).max(axis=1)
        length = np.linalg.norm((y / peak[:, None]) @ self.U.conj() / self.weights, axis=1)
        self.unit = peak * np.where(length > 0, length, 1)
        self.y, self.eta = y / self.unit[:, None], eta / self.unit
        inside = self.y @ self.U.conj()
        self.b = inside / self.weights

        self.y_norm = np.linalg.norm(self.y, axis=1)
        self.distance = np.zeros(len(y))
        """From y to the range of A."""
        if len(self.weights) < len(A):
            self.distance = np.linalg.norm(self.y - inside @ self.U.T, axis=1)
        self.radius = np.sqrt(np.maximum(self.eta**2 - self.distance**2, 0))
        self.allowance = self.eta + FEASIBILITY_TOLERANCE * self.y_norm

    def instance(self, index: int) -> Instance:
        return Instance(self.columns, self.weights, self.b[index], float(self.radius[index]))

    def repair(self, which: Array, x: Array) -> Array:
        """`x`, moved into the feasible set where it lies outside by more than the tolerance."""
        feasible, correction = self._violation(which, x)
        return np.where(feasible[:, None], x, x + correction)

    def gap(self, which: Array, x: Array, dual: Array) -> Array:
        """The relative duality gap of each pair, or infinity where x breaks the constraint.

        Both bounds are evaluated with A itself, so they don't rest on how the pair was found.
        """
        feasible, correction = self._violation(which, x)
        objective = np.abs(x).sum(axis=1)
        # What rounding leaves of the residual is charged at the cost of removing it.
        charge = np.abs(correction).sum(axis=1)
        multiplier = (dual / self.weights) @ self.U.T
        value = np.vecdot(multiplier, self.y[which]).real
        value -= self.radius[which] * np.linalg.norm(multiplier, axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):
            lower = np.fmax(value / np.abs(multiplier.conj() @ self.A).max(axis=1), 0)
            gap = (np.abs(objective - lower) + charge) / (objective + charge)
        return np.where(feasible & np.isfinite(gap), gap, np.inf)

    def _violation(self, which: Array, x: Array) -> tuple[Array, Array]:
        """Whether x meets the constraint to tolerance, and a step after which it does exactly."""
        residual = self.y[which] - x @ self.A.T
        feasible = np.linalg.norm(residual, axis=1) <= self.allowance[which]
        inside = residual @ self.U.conj()
        length = np.linalg.norm(inside, axis=1)
        excess = np.maximum(length - self.radius[which], 0) / np.where(length > 0, length, 1)
        step = inside * excess[:, None] / self.weights
        return feasible, (step.conj() @ self.columns.T).conj()


def _factor(A: Array) -> tuple[Array, Array, Array]:
    """U, the singular values above rounding, and Qᵀ, such that A = U diag(values) Q."""
    if len(A) <= A.shape[1]:
        squares, U = linalg.eigh(A @ A.conj().T, driver="evd", check_finite=False)
        if squares[0] * _GRAM_CONDITION > squares[-1]:
            values = np.sqrt(squares)
            return U, values, A.T @ (U.conj() / values)
    U, values, Q = linalg.svd(A, full_matrices=False, check_finite=False)
    kept = values > values[0] * max(A.shape) * np.finfo(float).eps
    return U[:, kept], values[kept], np.ascontiguousarray(Q[kept].T)
