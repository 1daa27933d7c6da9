"""The convex program behind these decoders, and what proves a point optimal or none feasible."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.linalg import LinearOperator

from resense.arrays import Array
from resense.decoders.results import GAP_TOLERANCE
from resense.ensembles.operators import Operator, as_finite

FEASIBILITY_TOLERANCE = 1e-9
PROBES = 8


@dataclass(frozen=True)
class Program:
    """min ‖z‖₁ such that Az is within `budget`, in ℓ₁, of [lower, upper], and ‖z‖₂ ≤ `radius`.

    Bounds may be infinite. A program has a budget or a radius, not both.
    """

    operator: Operator
    lower: Array
    upper: Array
    budget: float = 0.0
    radius: float = np.inf

    def excess(self, values: Array) -> Array:
        """How far each of `values` is above its upper bound (> 0) or below its lower one (< 0)."""
        return values - np.clip(values, self.lower, self.upper)

    def demand(self, weights: Array) -> float:
        """A number that −⟨weights, Az⟩ reaches at every feasible z."""
        used = np.flatnonzero(weights)
        bounds = np.where(weights > 0, self.upper, self.lower)[used]
        return float(-weights[used] @ bounds - self.budget * np.abs(weights).max())

    def lower_bound(self, weights: Array, prices: Array) -> float:
        """The dual value of any row `weights`, given prices = Aᵀ weights."""
        demand, moduli = self.demand(weights), np.abs(prices)
        bound = demand / max(moduli.max(), 1.0)
        if np.isfinite(self.radius):
            bound = max(bound, demand - self.radius * np.linalg.norm(np.maximum(moduli - 1, 0)))
        return max(float(bound), 0.0)

    def admits(self, z: Array, values: Array) -> bool:
        """Whether z meets the constraints, given values = Az."""
        size = float(np.linalg.norm(z))
        excess, slack = np.abs(self.excess(values)), FEASIBILITY_TOLERANCE * size * self.row_sizes
        if self.budget:
            # Summing gross outliers rounds away more than the rows' own slack.
            within = excess.sum() <= self.budget * (1 + 1e-14) + slack.sum()
        else:
            within = (excess <= slack).all()
        return bool(within) and size <= self.radius * (1 + FEASIBILITY_TOLERANCE)

    def is_refuted_by(self, weights: Array) -> bool:
        """Whether the rows, combined with `weights`, contradict each other (Farkas's lemma)."""
        demand, prices = self.demand(weights), self.operator.rmatvec(weights)
        bounds = np.where(weights > 0, self.upper, self.lower)[weights != 0]
        terms = np.abs(weights[weights != 0]) @ np.abs(bounds)
        if demand <= FEASIBILITY_TOLERANCE * terms:
            return False
        if demand > self.radius * float(np.linalg.norm(prices)) * (1 + GAP_TOLERANCE):
            return True
        # Without a radius the rows must cancel, in each column relative to its own size.
        uncancelled = _row_sizes(self.operator.T, weights) * np.sqrt(len(weights))
        return bool((np.abs(prices) <= FEASIBILITY_TOLERANCE * uncancelled).all())

    @cached_property
    def row_sizes(self) -> Array:
        return _row_sizes(self.operator, np.ones(self.operator.shape[1]))


@dataclass(frozen=True)
class Candidate:
    """A point with its relative duality gap, which is infinite if the point is not feasible."""

    z: Array
    gap: float

    @classmethod
    def of(cls, program: Program, z: Array, values: Array, bound: float) -> "Candidate":
        objective = float(np.abs(z).sum())
        if not objective or not program.admits(z, values):
            return cls(z, np.inf)
        return cls(z, abs(objective - bound) / objective)

    @property
    def certified(self) -> bool:
        return self.gap <= GAP_TOLERANCE


@dataclass(frozen=True)
class Units:
    """Units in which the matrix's entries and the solution are both about 1."""

    rows: Array
    signal: float
    first_prices: Array
    """Aᵀ times the signs of the excess at z = 0: how much each column helps to reduce it."""

    @classmethod
    def of(cls, program: Program) -> "Units":
        """For a program in which z = 0 is not feasible."""
        sizes = program.row_sizes
        rows = np.where(sizes > 0, sizes, sizes.max() or 1.0)
        if program.budget:  # it adds up the rows, so they must keep their proportions
            rows = np.full_like(rows, rows.mean())
        weights = np.sign(program.excess(np.zeros_like(rows))) / rows
        prices = program.operator.rmatvec(weights)
        demand, largest = program.demand(weights), np.abs(prices).max()
        # Demand over price is a lower bound on the optimum, and seldom far below it.
        signal = demand / max(largest, 1.0) if demand > 0 else program.budget / rows[0]
        return cls(rows, float(signal), prices)


def _row_sizes(operator: LinearOperator, column_weights: Array) -> Array:
    """Roughly the root mean square of each weighted row, without forming the matrix."""
    n = operator.shape[1]
    probes = np.random.default_rng(0).standard_normal((n, PROBES)) * column_weights[:, None]
    return np.abs(as_finite(operator.matmat(probes), "A")).mean(axis=1) * np.sqrt(np.pi / 2 / n)
