"""The phase transition of basis pursuit: the statistical dimension of the ℓ₁ descent cone.

With ρ = s/n, and k = 1 for real or 2 for complex signals, the transition lies at

    m/n = (1/k) min over t of [ρ(k + t²) + (1 − ρ) E(χₖ − t)₊²].

Setting the derivative in t to zero makes both ρ and m/n explicit, decreasing functions of t, so
the curve and its inverse are each one bisection.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from resense.arrays import Array
from resense.errors import InputError

_LARGEST_THRESHOLD = 35.0  # the normal tail underflows soon after


def critical_measurements(density: ArrayLike, *, complex: bool = False) -> Any:
    """The m/n at which half of the signals with s/n = `density` are recovered."""
    threshold = _solve(lambda t: _curve(t, complex)[0], density, "density")
    return _curve(threshold, complex)[1]


def critical_density(undersampling: ArrayLike, *, complex: bool = False) -> Any:
    """The s/n at which half of the signals are recovered from m/n = `undersampling`."""
    threshold = _solve(lambda t: _curve(t, complex)[1], undersampling, "undersampling")
    return _curve(threshold, complex)[0]


def critical_sparsity(m: ArrayLike, n: ArrayLike, *, complex: bool = False) -> Any:
    """The s at which half of the signals of length n are recovered from m measurements."""
    return np.multiply(n, critical_density(np.divide(m, n), complex=complex))


def _curve(t: Array, complex: bool) -> tuple[Array, Array]:
    """The point (s/n, m/n) of the transition at which `t` is the best threshold."""
    bell, tail = np.exp(-(t**2) / 2), np.sqrt(2 * np.pi) * ndtr(-t)
    # The first and second moments of (χₖ − t)₊.
    if complex:
        k, first, second = 2, tail, 2 * (bell - t * tail)
    else:
        scale = np.sqrt(2 / np.pi)
        k, first, second = 1, scale * (bell - t * tail), scale * ((1 + t**2) * tail - t * bell)
    density = first / (t + first)
    return density, (density * (k + t**2) + (1 - density) * second) / k


def _solve(decreasing: Callable[[Array], Array], target: ArrayLike, name: str) -> Array:
    values = np.asarray(target, float)
    if not ((values >= 0) & (values <= 1)).all():
        raise InputError(f"{name} is {values}; it is a fraction of n, from 0 to 1.")
    low, width = np.zeros_like(values), _LARGEST_THRESHOLD
    for _ in range(60):
        width /= 2
        low = low + width * (decreasing(low + width) > values)
    return low
