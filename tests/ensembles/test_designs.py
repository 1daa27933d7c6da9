from itertools import combinations

import numpy as np
import pytest

from resense.ensembles import alltop, orthogonal_array, product_array
from resense.ensembles.designs import Alltop, OrthogonalArray, ProductArray
from resense.errors import ParameterError


def whole(design, n):
    return design(np.arange(design.row_count(n)), n).toarray()


def has_strength(array, strength):
    """The definition: any columns of that number show each sign pattern equally often."""
    for chosen in combinations(range(array.shape[1]), strength):
        patterns = (array[:, chosen] > 0) @ 2 ** np.arange(strength)
        if np.ptp(np.bincount(patterns, minlength=2**strength)):
            return False
    return True


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7, 8, 15, 16, 21])
def test_the_orthogonal_array_has_strength_four(n):
    assert has_strength(whole(OrthogonalArray, n), min(4, n))


def test_the_product_array_loses_the_strength_of_its_seed():
    assert has_strength(whole(ProductArray, 5), 4)
    array = whole(ProductArray, 35)
    assert array.shape == (256, 35)
    assert has_strength(array, 2) and not has_strength(array, 3)
    assert ProductArray.row_count(1295) == 65536


def test_alltop_rows_follow_the_formula():
    n, k = 11, np.arange(11)
    rows = [(k + shift) ** 3 + frequency * (k + shift) for shift in k for frequency in k]
    np.testing.assert_allclose(whole(Alltop, n), np.exp(2j * np.pi * np.array(rows) / n))


def test_rows_are_distinct_and_only_they_are_built(rng):
    assert len(np.unique(orthogonal_array(256, 15, rng).toarray(), axis=0)) == 256
    assert orthogonal_array(3, 100_000, rng).toarray().shape == (3, 100_000)


@pytest.mark.parametrize(
    ("ensemble", "m", "n", "message"),
    [
        (alltop, 10, 1024, "nearest primes are 1021 and 1031"),
        (alltop, 26, 5, "has 25 rows"),
        (orthogonal_array, 65, 7, "has 64 rows"),
        (product_array, 257, 35, "has 256 rows"),
        (product_array, 10, 1296, "has 1295 columns"),
    ],
)
def test_impossible_sizes_are_refused(rng, ensemble, m, n, message):
    with pytest.raises(ParameterError, match=message):
        ensemble(m, n, rng)
