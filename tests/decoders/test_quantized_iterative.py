import numpy as np
import pytest

from resense import decoders, ensembles
from resense.errors import InputError
from resense.quantizers import Comparator, signs_of


@pytest.fixture
def x():
    return np.concatenate([[0.8, -0.48, 0.36], np.zeros(197)])


def test_binary_iht_matches_every_sign_and_beats_one_step(x, rng):
    A = ensembles.gaussian(600, 200, rng)
    signs = signs_of(A @ x)
    result, step = decoders.binary_iht(A, signs, 3), decoders.one_bit_threshold(A, signs, 3).x
    assert result.converged and (signs_of(A @ result.x) == signs).all()
    assert np.linalg.norm(result.x) == pytest.approx(1) and np.count_nonzero(result.x) == 3
    assert np.linalg.norm(result.x - x) < np.linalg.norm(step / np.linalg.norm(step) - x) / 2


def test_binary_iht_ignores_the_scale_and_the_rest_of_the_batch(x, rng):
    A = rng.standard_normal((150, 200))
    signs = signs_of(A @ np.column_stack([x, x[::-1]]))
    batch = decoders.binary_iht(A, signs, 3)
    single = decoders.binary_iht(1e-9 * A, signs[:, 1], 3)
    assert batch.x[:, 1] == pytest.approx(single.x) and batch.iterations[1] == single.iterations


def test_binary_iht_reports_its_limit_and_a_zero_matrix(rng):
    signs = signs_of(rng.standard_normal(80))
    result = decoders.binary_iht(rng.standard_normal((80, 20)), signs, 2, max_iterations=7)
    assert (result.converged, result.iterations) == (False, 7)
    result = decoders.binary_iht(np.zeros((80, 20)), signs, 2)
    assert not result.converged and not result.x.any()


@pytest.mark.parametrize("gain", [1, 1e-6])
def test_adaptive_thresholds_halve_the_error_with_each_batch(gain, x, rng):
    A = gain * rng.standard_normal((3000, 200))
    result = decoders.adaptive_one_bit(A, Comparator(A @ x), 3, 1.0, rng, batch_size=200)
    assert result.converged and result.iterations == 15
    assert np.linalg.norm(result.x - x) <= 2**-15


def test_adaptive_thresholds_recover_from_too_small_a_radius(x, rng):
    A = rng.standard_normal((3000, 200))
    result = decoders.adaptive_one_bit(A, Comparator(A @ x), 3, 0.1, rng)
    assert result.converged and np.linalg.norm(result.x - x) < 0.01
    assert not decoders.adaptive_one_bit(A, Comparator(A @ x), 3, 1e-9, rng).converged


def test_adaptive_thresholds_need_a_comparator(rng):
    with pytest.raises(InputError, match="Comparator"):
        decoders.adaptive_one_bit(np.eye(2), np.ones(2), 1, 1.0, rng)
