"""Real linear measurements ⟨Fᵢ, Z⟩ of a Hermitian matrix Z, in the two forms that arise."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from scipy import sparse

from resense.arrays import Array

# Below this share of nonzero entries, as in completion, a sparse product is the faster one.
SPARSE_SHARE = 0.02


@dataclass(frozen=True)
class Lifting:
    rows: Array
    """Row i defines Fᵢ."""
    size: int
    """Z is size × size."""

    def measure(self, Z: Array) -> Array:
        """Re⟨Fᵢ, Z⟩ for each i, also for a Z that is not Hermitian."""
        raise NotImplementedError

    def spread(self, u: Array) -> Array:
        """The adjoint, Σ uᵢFᵢ."""
        raise NotImplementedError

    def schur(self, left: Array, right: Array) -> Array:
        """The matrix of u ↦ measure(left · spread(u) · right)."""
        raise NotImplementedError

    def expression(self, cp: Any, Z: Any) -> Any:
        """`measure` of a CVXPY variable, but for taking the real part."""
        raise NotImplementedError

    def norms(self) -> Array:
        """The size of each Fᵢ."""
        raise NotImplementedError

    def divided(self, divisors: Array) -> Self:
        """The lifting with Fᵢ / divisorsᵢ."""
        raise NotImplementedError

    def only(self, kept: Array) -> Self:
        return replace(self, rows=self.rows[kept])


class Intensities(Lifting):
    """Z stands for xxᴴ, and the measurements for |Ax|²."""

    def measure(self, Z: Array) -> Array:
        return np.vecdot(self.rows, self.rows @ Z).real

    def spread(self, u: Array) -> Array:
        return (self.rows.conj().T * u) @ self.rows

    def schur(self, left: Array, right: Array) -> Array:
        adjoint = self.rows.conj().T
        return ((self.rows @ left @ adjoint) * (self.rows @ right @ adjoint).conj()).real

    def expression(self, cp: Any, Z: Any) -> Any:
        outer = self.rows[:, :, None] * self.rows[:, None].conj()
        return outer.reshape(len(outer), -1) @ cp.vec(Z, order="C")

    def norms(self) -> Array:
        return np.hypot.reduce(np.abs(self.rows), axis=1) ** 2

    def divided(self, divisors: Array) -> Self:
        return replace(self, rows=self.rows / np.sqrt(divisors)[:, None])


@dataclass(frozen=True)
class Corner(Lifting):
    """Z = ½[[M, X], [Xᴴ, N]], whose least trace is ‖X‖∗; the measurements are Re(rows · vec X)."""

    side: int
    """The number of rows of X."""

    def corner(self, Z: Array) -> Array:
        """X, flattened row by row."""
        return (Z[: self.side, self.side :] + Z[self.side :, : self.side].conj().T).ravel()

    @cached_property
    def _matrix(self) -> Any:
        is_sparse = np.count_nonzero(self.rows) < SPARSE_SHARE * self.rows.size
        return sparse.csr_array(self.rows) if is_sparse else self.rows

    def measure(self, Z: Array) -> Array:
        return (self._matrix @ self.corner(Z)).real

    def spread(self, u: Array) -> Array:
        block = np.zeros((self.size, self.size), self.rows.dtype)
        block[: self.side, self.side :] = (u @ self._matrix).conj().reshape(self.side, -1)
        return block + block.conj().T

    def schur(self, left: Array, right: Array) -> Array:
        top, bottom = slice(self.side), slice(self.side, None)
        blocks = self.rows.conj().reshape(len(self.rows), self.side, -1)
        flipped = blocks.conj().mT
        images = sum(
            first[top, top] @ blocks @ second[bottom, bottom]
            + first[top, bottom] @ flipped @ second[top, bottom]
            for first, second in ((left, right), (right, left))
        )
        return (self._matrix @ np.reshape(images, self.rows.shape).T).real

    def expression(self, cp: Any, Z: Any) -> Any:
        return 2 * (self._matrix @ cp.vec(Z[: self.side, self.side :], order="C"))

    def norms(self) -> Array:
        return np.hypot.reduce(np.abs(self.rows), axis=1)

    def divided(self, divisors: Array) -> Self:
        return replace(self, rows=self.rows / divisors[:, None])
