"""The operator that every ensemble returns, and its general forms."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from resense.arrays import Array
from resense.errors import InputError


class Operator(LinearOperator):
    """A `LinearOperator` that can also give its entries, and what defines it.

    A subclass implements `_matmat`, `_rmatmat` (the conjugate transpose) and `definition`.
    """

    def definition(self) -> dict[str, Any]:
        """Arrays and numbers from which `type(self)(**definition)` rebuilds this operator."""
        raise NotImplementedError

    def columns(self, indices: Array) -> Array:
        """The chosen columns as a dense array, shape (m, len(indices))."""
        selector = np.zeros((self.shape[1], len(indices)))
        selector[indices, np.arange(len(indices))] = 1
        return self._matmat(selector)

    def toarray(self) -> Array:
        return self.columns(np.arange(self.shape[1]))

    def _matvec(self, x: Array) -> Array:
        return self._matmat(x.reshape(-1, 1))

    def _rmatvec(self, y: Array) -> Array:
        return self._rmatmat(y.reshape(-1, 1))


class Dense(Operator):
    """An operator given by its entries."""

    def __init__(self, entries: Array) -> None:
        super().__init__(entries.dtype, entries.shape)
        self.entries = entries

    def definition(self) -> dict[str, Any]:
        return {"entries": self.entries}

    def columns(self, indices: Array) -> Array:
        return self.entries[:, indices]

    def toarray(self) -> Array:
        """The entries themselves, read-only: a copy of a large matrix is seldom wanted."""
        view = self.entries.view()
        view.flags.writeable = False
        return view

    def _matmat(self, x: Array) -> Array:
        return self.entries @ x

    def _rmatmat(self, y: Array) -> Array:
        # Conjugating the thin factor twice is cheaper than conjugating the matrix once.
        return (self.entries.T @ y.conj()).conj()


class Sparse(Operator):
    """An operator given by its nonzero entries, in compressed sparse column form."""

    def __init__(self, data: Array, indices: Array, indptr: Array, m: int) -> None:
        self.matrix = sparse.csc_array((data, indices, indptr), shape=(int(m), len(indptr) - 1))
        super().__init__(self.matrix.dtype, self.matrix.shape)

    def definition(self) -> dict[str, Any]:
        parts = {name: getattr(self.matrix, name) for name in ("data", "indices", "indptr")}
        return parts | {"m": self.shape[0]}

    def columns(self, indices: Array) -> Array:
        return self.matrix[:, indices].toarray()

    def _matmat(self, x: Array) -> Array:
        return self.matrix @ x

    def _rmatmat(self, y: Array) -> Array:
        return (self.matrix.T @ y.conj()).conj()


class Scaled(Operator):
    """A real multiple of another operator."""

    def __init__(self, operator: Operator, factor: float) -> None:
        super().__init__(operator.dtype, operator.shape)
        self.operator, self.factor = operator, factor

    def columns(self, indices: Array) -> Array:
        return self.factor * self.operator.columns(indices)

    def toarray(self) -> Array:
        return self.factor * self.operator.toarray()

    def _matmat(self, x: Array) -> Array:
        return self.factor * self.operator._matmat(x)

    def _rmatmat(self, y: Array) -> Array:
        return self.factor * self.operator._rmatmat(y)


class _Foreign(Operator):
    """Someone else's `LinearOperator`."""

    def __init__(self, operator: LinearOperator) -> None:
        super().__init__(np.result_type(operator.dtype, np.float64), operator.shape)
        self.operator = operator

    def _matmat(self, x: Array) -> Array:
        return _vouched(self.operator.matmat(x), x)

    def _rmatmat(self, y: Array) -> Array:
        try:
            return _vouched(self.operator.rmatmat(y), y)
        except (TypeError, NotImplementedError) as error:
            raise InputError("the adjoint of A can't be applied; give it an `rmatvec`.") from error


def _vouched(product: Any, factor: Array) -> Array:
    """An operator's entries can't be checked, but its products can. Overflow is not its fault."""
    if not np.isfinite(product).all() and np.abs(factor).max() < 1e100:
        raise InputError("a product with A has a NaN or infinite entry; A must be finite.")
    return np.asarray(product)


def as_finite(values: Any, name: str) -> Array:
    """`values` in float64 or complex128, refusing anything but finite numbers."""
    array = np.asarray(values)
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} holds {array.dtype} values; pass numbers.")
    array = array.astype(np.complex128 if array.dtype.kind == "c" else np.float64, copy=False)
    if not np.isfinite(array).all():
        first = tuple(int(i) for i in np.argwhere(~np.isfinite(np.atleast_1d(array)))[0])
        raise InputError(
            f"{name} has a NaN or infinite entry at {first}; every one must be finite."
        )
    return array


def as_operator(A: Any) -> Operator:
    """An array, a sparse matrix or any `LinearOperator`, as an `Operator` in double precision."""
    if isinstance(A, Operator):
        return A
    if isinstance(A, LinearOperator):
        return _Foreign(A)
    if sparse.issparse(A):
        matrix = sparse.csc_array(A)
        return Sparse(as_finite(matrix.data, "A"), matrix.indices, matrix.indptr, matrix.shape[0])
    entries = as_finite(A, "A")
    if entries.ndim != 2:
        raise InputError(f"A has shape {entries.shape}; pass a matrix of shape (m, n).")
    return Dense(entries)
