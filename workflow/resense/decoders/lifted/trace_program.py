"""The semidefinite program behind every lifted decoder, and its certificate."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from resense.arrays import Array
from resense.decoders.conic import SOLVERS, conic_attempts
from resense.decoders.lifted.liftings import Lifting
from resense.decoders.lifted.path_following import central_path
from resense.decoders.results import GAP_TOLERANCE
from resense.errors import UnsolvableError

FEASIBILITY_TOLERANCE = 1e-7
"""How far ‖measure(Z) − b‖₂ may exceed η, as a fraction of ‖b‖₂."""

# The error of Z can be the square root of the gap, so the path is followed beyond the certificate.
TARGET_GAP = 1e-8
# Clarabel's memory grows like the fourth power of a real matrix's side. Beyond this, SCS alone.
LARGEST_FOR_CLARABEL = 80


@dataclass(frozen=True)
class Answer:
    Z: Array
    gap: float
    steps: int = 0
    fallback: bool = False


@dataclass(frozen=True)
class TraceProgram:
    """Minimise tr Z + weight Σ|Zᵢⱼ| subject to ‖measure(Z) − b‖₂ ≤ eta and Z ⪰ 0.

    Its dual: maximise ⟨b, u⟩ − eta ‖u‖₂ subject to spread(u) − W ⪯ I and |Wᵢⱼ| ≤ weight.
    """

    lifting: Lifting
    b: Array
    eta: float = 0.0
    weight: float = 0.0

    def solve(self, use_cvxpy: bool) -> Answer:
        if np.hypot.reduce(self.b) <= self.eta:
            return Answer(self._zero(), 0.0)
        norms = self.lifting.norms()
        if np.hypot.reduce(self.b[norms == 0], initial=0) > self.eta:
            raise UnsolvableError("the program is infeasible: a zero row has a nonzero measurement")
        # An equation may be rescaled on its own; a ball ties the rows' scales together.
        norms = np.where((norms > 0) & (self.eta == 0), norms, norms.max())
        unit = np.hypot.reduce(self.b / norms)
        scaled = TraceProgram(
            self.lifting.divided(norms),
            self.b / norms / unit,
            self.eta / norms.max() / unit,
            self.weight,
        )
        answer = scaled._solve_scaled(use_cvxpy)
        return replace(answer, Z=unit * answer.Z)

    def _solve_scaled(self, use_cvxpy: bool) -> Answer:
        best, steps = Answer(self._zero(), np.inf), 0
        has_fast_path = not (use_cvxpy or self.eta or self.weight)
        for Z, u in central_path(self.lifting, self.b) if has_fast_path else ():
            gap, steps = self._gap(Z, u), steps + 1
            if gap < best.gap:
                best = Answer(Z, gap)
            elif best.gap <= GAP_TOLERANCE:
                break
            if gap <= TARGET_GAP:
                break
        if best.gap <= GAP_TOLERANCE:
            return replace(best, steps=steps)
        for answer in self._by_cvxpy():
            best, steps = min(answer, best, key=lambda one: one.gap), steps + answer.steps
            if best.gap <= GAP_TOLERANCE:
                break
        return replace(best, steps=steps, fallback=has_fast_path)

    def _zero(self) -> Array:
        return np.zeros((self.lifting.size,) * 2, self.lifting.rows.dtype)

    def _gap(self, Z: Array, u: Array, W: Any = 0.0) -> float:
        """The relative duality gap for Z ⪰ 0 and ‖b‖₂ = 1; infinite if Z breaks the constraint."""
        excess = max(np.linalg.norm(self.lifting.measure(Z) - self.b) - self.eta, 0.0)
        if not excess <= FEASIBILITY_TOLERANCE:
            return np.inf
        upper, length = np.trace(Z).real + self.weight * np.abs(Z).sum(), np.linalg.norm(u)
        shrink = max(np.linalg.eigvalsh(self.lifting.spread(u) - W)[-1], 1.0)
        lower = max(self.b @ u - self.eta * length, 0.0) / shrink
        # What is left of the residual is charged at the multiplier's price.
        return float((abs(upper - lower) + excess * length / shrink) / upper) if upper else np.inf

    def _by_cvxpy(self) -> Iterator[Answer]:
        import cvxpy as cp  # takes a second

        is_complex, shape = np.iscomplexobj(self.lifting.rows), (self.lifting.size,) * 2
        real = cp.real if is_complex else lambda expression: expression
        Z = cp.Variable(shape, hermitian=is_complex, symmetric=not is_complex)
        objective, misfit = real(cp.trace(Z)), self.b - real(self.lifting.expression(cp, Z))
        constraints, copies = [Z >> 0], []
        if self.eta:
            noise = cp.Variable(len(self.b))
            misfit = misfit - self.eta * noise
            constraints.append(cp.norm2(noise) <= 1)
        if self.weight:
            # The penalty is put on a copy of Z, so that W is the multiplier of real equations.
            copy = cp.Variable(shape, complex=is_complex)
            objective = objective + self.weight * cp.sum(cp.abs(copy))
            copies = [real(Z - copy) == 0] + ([cp.imag(Z - copy) == 0] if is_complex else [])
        equations = misfit == 0
        problem = cp.Problem(cp.Minimize(objective), [equations, *copies, *constraints])
        is_large = shape[0] * (1 + is_complex) > LARGEST_FOR_CLARABEL
        for steps in conic_attempts(problem, ["SCS"] if is_large else SOLVERS):
            values, vectors = np.linalg.eigh(Z.value)
            point, W = (vectors * np.maximum(values, 0)) @ vectors.conj().T, self._zero()
            if self.weight:
                W += sum(
                    unit * part.dual_value for unit, part in zip((1, 1j), copies, strict=False)
                )
                W = (W + W.conj().T) / 2
                W /= np.maximum(np.abs(W) / self.weight, 1)
            yield Answer(point, self._gap(point, equations.dual_value, W), steps)
