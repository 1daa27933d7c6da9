"""The exact finish of a sparse answer without noise: least squares, then a dual certificate."""

import numpy as np
from scipy import linalg

from resense.arrays import Array
from resense.decoders.l1.program import DUAL_SLACK, Answer, Instance

_ROUNDING = 1e-11  # of a residual or an entry, given that ‖b‖₂ is about 1
_FIT_PASSES = 3
_NEWCOMERS = 8
_CERTIFICATE_PASSES = 6
_MARGIN = 0.003  # how far below 1 a correlation is pinned, so that the passes come to an end


def finish_sparse(instance: Instance, z: Array, dual: Array) -> Answer | None:
    """The optimum on about the support of the splitting iterate `z`, if it is there."""
    try:
        x = _fit(instance, np.flatnonzero(np.abs(z) > 1))
        certificate = None if x is None else _certify(instance, x, dual)
    except linalg.LinAlgError:
        return None
    return None if x is None or certificate is None else Answer(x, certificate, 0)


def _fit(instance: Instance, indices: Array) -> Array | None:
    """An exact solution of Qx = b on these columns and a few more."""
    for _ in range(_FIT_PASSES):
        columns = instance.columns[indices]
        values = _solve_gram(columns, (columns @ instance.b.conj()).conj())
        residual = instance.b - values @ columns
        if np.linalg.norm(residual) < _ROUNDING:
            x = np.zeros(len(instance.columns), values.dtype)
            x[indices] = np.where(np.abs(values) > _ROUNDING, values, 0)
            return x
        # The entries that splitting finds last are tiny, but they stand out in the residual.
        pull = np.abs(instance.correlations(residual))
        indices = np.union1d(indices, np.argsort(-pull)[:_NEWCOMERS])
    return None


def _certify(instance: Instance, x: Array, dual: Array) -> Array | None:
    """A λ near `dual` for which Qᴴλ is sign(x) on the support of x, and at most 1 off it."""
    support, pinned = np.flatnonzero(x), x != 0
    g = instance.correlations(dual)
    for _ in range(_CERTIFICATE_PASSES):
        size = np.abs(g)
        pinned |= size > 1 - _MARGIN
        wanted = g * ((1 - _MARGIN) / np.maximum(size, 1 - _MARGIN))
        wanted[support] = np.sign(x[support])
        columns = instance.columns[pinned]
        dual = dual + _solve_gram(columns, (wanted - g)[pinned]) @ columns
        g = instance.correlations(dual)
        if max(np.abs(g).max() - 1, np.abs(g - wanted)[support].max()) <= DUAL_SLACK:
            return dual
    return None


def _solve_gram(columns: Array, correlations: Array) -> Array:
    """The combination of the rows of `columns` that has these correlations with them."""
    if not 0 < len(columns) <= columns.shape[1]:
        raise linalg.LinAlgError("no columns, or more than the rank")
    if np.iscomplexobj(columns):
        square, solve = linalg.blas.zherk, linalg.lapack.zposv
    else:
        square, solve = linalg.blas.dsyrk, linalg.lapack.dposv
    gram = square(1, columns.T, trans=2, lower=True)
    _, values, failure = solve(gram, correlations, lower=True, overwrite_a=True)
    if failure:
        raise linalg.LinAlgError("dependent columns")
    return values
