import numpy as np
import pytest
from scipy import integrate, optimize, stats

from resense.errors import InputError
from resense.theory import critical_density, critical_measurements, critical_sparsity


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("density", [0.01, 0.2, 0.8])
def test_the_curve_is_the_minimum_that_defines_it(density, k):
    def dimension(t):
        tail = integrate.quad(lambda r: (r - t) ** 2 * stats.chi.pdf(r, k), t, 12)[0]
        return (density * (k + t**2) + (1 - density) * tail) / k

    least = optimize.minimize_scalar(dimension, bounds=(0, 5)).fun
    assert critical_measurements(density, complex=k == 2) == pytest.approx(least, rel=1e-7)


@pytest.mark.parametrize("is_complex", [False, True])
def test_the_two_directions_are_inverse(is_complex):
    fractions = np.linspace(0, 1, 21)
    density = critical_density(fractions, complex=is_complex)
    assert critical_measurements(density, complex=is_complex) == pytest.approx(fractions, abs=1e-9)
    assert critical_sparsity(100 * fractions, 100, complex=is_complex) == pytest.approx(
        100 * density
    )


@pytest.mark.parametrize("value", [-0.1, 1.5, np.nan])
def test_only_fractions_are_taken(value):
    with pytest.raises(InputError, match="fraction of n"):
        critical_density(value)
