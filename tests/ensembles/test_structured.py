import numpy as np
import pytest
from scipy import linalg, stats

from resense import ensembles
from resense.errors import ParameterError


@pytest.mark.parametrize("n", [1, 2, 32, 64, 2048])
def test_the_fast_hadamard_transform_is_sylvesters_matrix(n, rng):
    A, x = ensembles.partial_hadamard(max(n // 2, 1), n, rng), rng.standard_normal((n, 2))
    np.testing.assert_allclose(A @ x, linalg.hadamard(n, np.int8)[A.rows] @ x, atol=1e-10)


def test_fourier_rows_are_distinct_rows_of_the_dft(rng):
    A = ensembles.partial_fourier(12, 15, rng)
    assert len(set(A.rows)) == 12
    np.testing.assert_allclose(A.toarray(), linalg.dft(15)[A.rows], atol=1e-12)
    low = ensembles.low_pass_fourier(4, 15, rng)
    np.testing.assert_allclose(low.toarray(), linalg.dft(15)[:4], atol=1e-12)


@pytest.mark.parametrize("name", ["partial_fourier", "partial_hadamard"])
def test_transforms_work_where_the_matrix_would_not_fit(name, rng):
    n = 2**17
    A, y = getattr(ensembles, name)(n // 2, n, rng), rng.standard_normal(n // 2)
    np.testing.assert_allclose(A @ (A.H @ y) / n, y, atol=1e-10)


def test_an_expander_column_is_a_uniform_subset(rng):
    A = ensembles.expander(6, 6000, rng, degree=3).toarray()
    subsets, counts = np.unique(A, axis=1, return_counts=True)
    assert set(A.ravel()) == {0, 1}
    assert subsets.sum(axis=0).tolist() == [3] * 20
    assert stats.chisquare(counts).pvalue > 1e-3


def test_entry_sampling_reads_distinct_entries(rng):
    seen = ensembles.entry_sampling(7, 10, rng) @ np.arange(10)
    assert len(set(seen) & set(range(10))) == 7


@pytest.mark.parametrize(
    ("name", "m", "n", "message"),
    [
        ("partial_hadamard", 4, 100, "no power of two; use 64 or 128"),
        ("partial_fourier", 11, 10, "use at most 10"),
        ("entry_sampling", 11, 10, "use at most 10"),
        ("expander", 4, 10, "8 ones don't fit"),
    ],
)
def test_impossible_sizes_are_refused(name, m, n, message, rng):
    with pytest.raises(ParameterError, match=message):
        getattr(ensembles, name)(m, n, rng)
