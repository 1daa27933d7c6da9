"""A batch of ℓ₁ problems in well-scaled coordinates, and the certificate of their answers."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import linalg

from resense.arrays import Array

FEASIBILITY_TOLERANCE = 1e-9
"""How far ‖Ax − y‖₂ may exceed η, as a fraction of ‖y‖₂."""

DUAL_SLACK = 1e-9
"""How far an exact method lets a correlation exceed 1. The gap pays for it."""

_GRAM_CONDITION = 1e5  # up to here, factoring AAᴴ leaves the rows orthonormal to about 1e-11


class Answer(NamedTuple):
    """What a method makes of an `Instance`."""

    x: Array
    dual: Array
    steps: int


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

    With Q = whitener · A, every problem becomes an `Instance` with ‖b‖₂ = 1. Points `x` and
    `dual` are in those units throughout; `x * unit` answers the caller's problem.
    """

    def __init__(self, A: Array, y: Array, eta: Array) -> None:
        self.has_ball = bool(eta.any())
        # An equation may be rescaled on its own; a ball ties the rows' scales together.
        largest = np.abs(A).max(axis=None if self.has_ball else 1, keepdims=True)
        largest = np.where(largest > 0, largest, largest.max() or 1.0)
        self.A, y, eta = A / largest, y / largest.T, eta / largest.max()
        self.whitener, self.weights, self.columns = _factor(self.A, self.has_ball)

        peak = np.abs(y).max(axis=1)
        length = np.linalg.norm((y / peak[:, None]) @ self.whitener.T, axis=1)
        self.unit = peak * np.where(length > 0, length, 1)
        self.y, self.eta = y / self.unit[:, None], eta / self.unit
        self.b = self.y @ self.whitener.T

        self.y_norm = np.linalg.norm(self.y, axis=1)
        self.distance = np.zeros(len(y))
        """From y to the range of A."""
        if len(self.weights) < len(A):
            inside = (self.b * self.weights**2) @ self.whitener.conj()
            self.distance = np.linalg.norm(self.y - inside, axis=1)
        self.radius = np.sqrt(np.maximum(self.eta**2 - self.distance**2, 0))
        self.allowance = self.eta + FEASIBILITY_TOLERANCE * self.y_norm

    def instance(self, index: int) -> Instance:
        return Instance(self.columns, self.weights, self.b[index], float(self.radius[index]))

    def certify(self, which: Array, x: Array, dual: Array) -> tuple[Array, Array]:
        """`x`, moved into the feasible set if it lies outside, and its relative duality gap.

        Both bounds are evaluated with A itself, so they don't rest on how the pair was found.
        The gap is infinite where x still breaks the constraint.
        """
        feasible, correction = self._violation(which, x)
        # An exact answer keeps its zeros, so only a correction that matters is made.
        if (moved := ~feasible | (np.abs(correction).sum(axis=1) > 1e-8)).any():
            x = np.where(moved[:, None], x + correction, x)
            feasible, correction = self._violation(which, x)
        objective = np.abs(x).sum(axis=1)
        # What rounding leaves of the residual is charged at the cost of removing it.
        charge = np.abs(correction).sum(axis=1)
        multiplier = dual @ self.whitener.conj()
        value = np.vecdot(multiplier, self.y[which]).real
        value -= self.radius[which] * np.linalg.norm(multiplier, axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):
            lower = np.fmax(value / np.abs(multiplier.conj() @ self.A).max(axis=1), 0)
            gap = (np.abs(objective - lower) + charge) / (objective + charge)
        return x, np.where(feasible & np.isfinite(gap), gap, np.inf)

    def _violation(self, which: Array, x: Array) -> tuple[Array, Array]:
        """Whether x meets the constraint to tolerance, and a step after which it does exactly."""
        residual = self.y[which] - x @ self.A.T
        feasible = np.linalg.norm(residual, axis=1) <= self.allowance[which]
        misfit = residual @ self.whitener.T
        length = np.linalg.norm(misfit * self.weights, axis=1)
        excess = np.maximum(length - self.radius[which], 0) / np.where(length > 0, length, 1)
        return feasible, ((misfit * excess[:, None]).conj() @ self.columns.T).conj()


def _factor(A: Array, has_ball: bool) -> tuple[Array, Array, Array]:
    """The whitener, the weights and Qᵀ, by the cheapest factorization that A allows.

    With a ball, or dependent rows, A = U diag(weights) Q is a singular value decomposition.
    """
    if len(A) <= A.shape[1]:
        gram = A @ A.conj().T
        if factors := _by_eigenvectors(gram) if has_ball else _by_cholesky(gram):
            return *factors, A.T @ factors[0].T
    U, values, Q = linalg.svd(A, full_matrices=False, check_finite=False)
    kept = values > values[0] * max(A.shape) * np.finfo(float).eps
    return (U[:, kept] / values[kept]).conj().T, values[kept], np.ascontiguousarray(Q[kept].T)


def _by_eigenvectors(gram: Array) -> tuple[Array, Array] | None:
    squares, U = linalg.eigh(gram, driver="evd", check_finite=False)
    if squares[0] * _GRAM_CONDITION <= squares[-1]:
        return None
    return (U / np.sqrt(squares)).conj().T, np.sqrt(squares)


def _by_cholesky(gram: Array) -> tuple[Array, Array] | None:
    factor, condition, invert = linalg.get_lapack_funcs(("potrf", "pocon", "trtri"), (gram,))
    triangle, failure = factor(gram, lower=True)
    if failure or condition(triangle, linalg.norm(gram, 1), uplo="L")[0] * _GRAM_CONDITION <= 1:
        return None
    return invert(triangle, lower=True)[0], np.ones(len(gram))
