"""The search for the RIP₁,₂ constant, against the exact constant of small matrices."""

from itertools import combinations, product

import numpy as np
import pytest

from resense import ensembles
from resense.ensembles.operators import Dense, Scaled
from resense.papers.circulant.rip_search import WithColumn, most_distorted


def exact_constant(A, s, supports):
    """‖Ax‖₁ is largest along Aᵀ(signs), and least where s − 1 rows vanish."""
    patterns = np.array(list(product([-1, 1], repeat=len(A))))
    worst = 0
    for support in supports:
        block = A[:, support]
        corners = np.linalg.svd(block[list(combinations(range(len(A)), s - 1)), :])[2][:, -1]
        least = np.abs(corners @ block.T).sum(axis=1).min()
        worst = max(worst, np.linalg.norm(patterns @ block, axis=1).max() - 1, 1 - least)
    return worst


@pytest.mark.parametrize("use_last", [False, True])
@pytest.mark.parametrize("s", [2, 3])
@pytest.mark.parametrize("seed", range(6))
def test_the_search_is_a_close_lower_bound(seed, s, use_last):
    rng = np.random.default_rng(seed)
    A = Scaled(ensembles.partial_circulant(9, 12, rng), np.sqrt(np.pi / 2) / 9)
    supports = [S for S in combinations(range(12), s) if not use_last or 11 in S]
    found, x = most_distorted(A, s, rng, starts=16, steps=30, use_last=use_last)
    exact = exact_constant(A.toarray(), s, supports)
    assert 0.9 * exact <= found <= exact + 1e-12
    assert np.count_nonzero(x) <= s and np.linalg.norm(x) == pytest.approx(1)
    assert abs(np.abs(A.toarray() @ x).sum() - 1) == pytest.approx(found)


def test_a_matrix_with_no_rows_has_constant_one(rng):
    assert most_distorted(Dense(np.zeros((0, 6))), 2, rng, starts=2, steps=3)[0] == 1


def test_the_extra_column_and_its_adjoint(rng):
    A, h = rng.standard_normal((5, 7)), rng.standard_normal(5)
    B = WithColumn(Dense(A), h)
    assert B.toarray() == pytest.approx(np.column_stack([A, h]))
    assert B.rmatmat(np.eye(5)) == pytest.approx(B.toarray().T)
