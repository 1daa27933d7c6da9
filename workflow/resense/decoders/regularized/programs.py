"""Four programs, each one nonnegative least-squares problem in disguise.

All are posed for ‖y‖₂ = 1 and columns of norm at most 1. An `objective` is a primal value, and a
`bound` is the best dual value along a direction u, so any u gives a valid one.
"""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from scipy import optimize
from scipy.linalg import lstsq

from resense.arrays import Array

# The dual cone Aᵀu ≤ 0 may have no interior, so rounding alone can put a unit u this far outside.
CONE_TOLERANCE = 1e-10


@dataclass(frozen=True)
class Program:
    A: Array
    y: Array
    parameter: float
    nonnegative: bool = False

    least_scale: ClassVar[float] = 0.0
    """The gap is relative to the objective, or to this if the optimum can be 0."""

    def by_nnls(self) -> Array:
        raise NotImplementedError

    def model(self, cp: Any, x: Any) -> Any:
        """The program as a CVXPY problem in the variable x."""
        raise NotImplementedError

    def objective(self, x: Array) -> float:
        raise NotImplementedError

    def bound(self, u: Array, x: Array) -> float:
        raise NotImplementedError

    def level(self, x: Array) -> float:
        """|Aᴴ(y − Ax)| on the support, if x is optimal."""
        return self.correlation(self.y - self.A @ x)

    def feasible(self, x: Array) -> Array:
        return np.maximum(x, 0) if self.nonnegative else x

    def gap(self, x: Array) -> float:
        residual, support = self.y - self.A @ x, np.flatnonzero(x)
        directions = [residual]
        if support.size:
            # A small residual is mostly rounding error, which the optimality equations remove.
            rows = self.A[:, support].conj().T
            excess = rows @ residual - self.level(x) * np.sign(x[support])
            directions.append(residual - lstsq(rows, excess, cond=1e-13, lapack_driver="gelsy")[0])
        lower = max([0.0] + [self.bound(u / np.linalg.norm(u), x) for u in directions if u.any()])
        upper = self.objective(x)
        return abs(upper - lower) / max(upper, self.least_scale)

    def correlation(self, u: Array) -> float:
        """The dual norm of Aᴴu."""
        values = u.conj() @ self.A
        return float(values.max(initial=0) if self.nonnegative else np.abs(values).max())

    def overlap(self, u: Array) -> float:
        return max(float(np.vdot(u, self.y).real), 0.0)

    def misfit(self, x: Array) -> float:
        return float(np.linalg.norm(self.A @ x - self.y))

    def atoms(self) -> Array:
        """The columns whose nonnegative combinations are the values of Ax."""
        return self.A if self.nonnegative else np.hstack([self.A, -self.A])

    def combined(self, weights: Array) -> Array:
        return weights if self.nonnegative else np.subtract(*weights.reshape(2, -1))


def _lawson_hanson(matrix: Array, target: Array) -> Array:
    return optimize.nnls(matrix, target, maxiter=30 * max(matrix.shape))[0]


def _with_row(row: Array, matrix: Array) -> Array:
    """The w ≥ 0 that minimises (⟨row, w⟩ − 1)² + ‖matrix w‖₂²."""
    return _lawson_hanson(np.vstack([row, matrix]), np.r_[1.0, np.zeros(len(matrix))])


class LeastSquares(Program):
    """min ‖Ax − y‖₂ over x ≥ 0."""

    least_scale = 1.0

    def by_nnls(self) -> Array:
        return _lawson_hanson(self.A, self.y)

    def model(self, cp: Any, x: Any) -> Any:
        return cp.Problem(cp.Minimize(cp.norm2(self.A @ x - self.y)))

    def objective(self, x: Array) -> float:
        return self.misfit(x)

    def level(self, x: Array) -> float:
        return 0.0

    def bound(self, u: Array, x: Array) -> float:
        outside = self.correlation(u)
        return self.overlap(u) - outside * x.sum() if outside <= CONE_TOLERANCE else 0.0


class Penalised(Program):
    """min ‖x‖₁ + λ‖Ax − y‖₂², whose dual is a least-distance problem."""

    def by_nnls(self) -> Array:
        atoms = self.atoms()
        margins = self.y @ atoms - 0.5 / self.parameter
        weights = _with_row(margins, atoms)
        return self.combined(weights / (1 - margins @ weights))

    def model(self, cp: Any, x: Any) -> Any:
        fit = cp.sum_squares(np.sqrt(self.parameter) * (self.A @ x - self.y))
        return cp.Problem(cp.Minimize(cp.norm1(x) + fit))

    def objective(self, x: Array) -> float:
        return np.abs(x).sum() + self.parameter * self.misfit(x) ** 2

    def level(self, x: Array) -> float:
        return 0.5 / self.parameter

    def bound(self, u: Array, x: Array) -> float:
        best = 2 * self.parameter * self.overlap(u)
        length = best / max(1, best * self.correlation(u))
        return length * (self.overlap(u) - length / (4 * self.parameter))


class Lasso(Program):
    """min ‖Ax − y‖₂ over ‖x‖₁ ≤ τ: the point of the polytope τ conv(0, atoms) nearest to y."""

    least_scale = 1.0

    def by_nnls(self) -> Array:
        vertices = np.column_stack([self.parameter * self.atoms(), np.zeros_like(self.y)])
        weights = _with_row(np.ones(vertices.shape[1]), vertices - self.y[:, None])
        return self.combined(self.parameter * weights[:-1] / weights.sum())

    def model(self, cp: Any, x: Any) -> Any:
        ball = [cp.norm1(x) <= self.parameter]
        return cp.Problem(cp.Minimize(cp.norm2(self.A @ x - self.y)), ball)

    def feasible(self, x: Array) -> Array:
        x = super().feasible(x)
        size = np.abs(x).sum()
        return x * (self.parameter / size) if size > self.parameter else x

    def objective(self, x: Array) -> float:
        return self.misfit(x)

    def bound(self, u: Array, x: Array) -> float:
        return self.overlap(u) - self.parameter * self.correlation(u)


class SquaredL1(Program):
    """min ‖x‖₁² + λ‖Ax − y‖₂², where ‖x‖₁ is one more row of the least-squares system."""

    def by_nnls(self) -> Array:
        atoms = self.atoms()
        row = np.full(atoms.shape[1], self.parameter**-0.5)
        return self.combined(_lawson_hanson(np.vstack([atoms, row]), np.r_[self.y, 0]))

    def model(self, cp: Any, x: Any) -> Any:
        fit = np.sqrt(self.parameter) * cp.norm2(self.A @ x - self.y)
        return cp.Problem(cp.Minimize(cp.square(cp.norm1(x)) + cp.square(fit)))

    def objective(self, x: Array) -> float:
        return np.abs(x).sum() ** 2 + self.parameter * self.misfit(x) ** 2

    def level(self, x: Array) -> float:
        return np.abs(x).sum() / self.parameter

    def bound(self, u: Array, x: Array) -> float:
        return self.overlap(u) ** 2 / (1 / self.parameter + self.correlation(u) ** 2)
