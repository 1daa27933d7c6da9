"""What decoders return."""

from dataclasses import dataclass
from typing import Any

from resense.arrays import Array

GAP_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Result:
    """An estimate. Every other field is a scalar, or has shape (k,) for k problems.

    A sweep stores each of those fields in the cube, with its `long_name` if the field's metadata
    has one.
    """

    x: Array


@dataclass(frozen=True)
class ConvexResult(Result):
    """The answer to a convex program, with its certificate."""

    gap: Any
    """Relative duality gap, in float64, between a feasible primal and a feasible dual point."""
    certified: Any
    """Whether the constraints are met and the gap is at most `GAP_TOLERANCE`."""
    iterations: Any
    fallback: Any
    """Whether the fast path gave up and handed the problem to CVXPY."""


@dataclass(frozen=True)
class GreedyResult(Result):
    """The last iterate of a greedy or thresholding method, always finite."""

    iterations: Any
    converged: Any
    """False if the iteration diverged or reached its limit."""
