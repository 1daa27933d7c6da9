"""OMP against scikit-learn, and the semidefinite decoders against their own CVXPY route."""

from functools import partial

from harness import against, print_table, timed

# isort: split
import numpy as np
from sklearn.linear_model import orthogonal_mp

from resense import decoders

M, N, S = 300, 1000, 48


def omp_row(k, target, rng):
    A = rng.standard_normal((M, N))
    A /= np.linalg.norm(A, axis=0)  # scikit-learn assumes it
    x = rng.permuted(np.vstack([rng.standard_normal((S, k)), np.zeros((N - S, k))]), axis=0)
    y, repeats = (A @ x).squeeze(), 30 if k == 1 else 3
    ours, result = timed(lambda: decoders.omp(A, y, S), repeats)
    (plain, theirs), (gram, _) = (
        timed(partial(orthogonal_mp, A, y, n_nonzero_coefs=S, precompute=precompute), repeats)
        for precompute in (False, True)
    )
    times = [f"{1e3 * seconds:.1f} ms" for seconds in (ours, plain, gram)]
    difference = f"{np.abs(result.x - theirs).max():.0e}"
    return [k, *times, against(min(plain, gram) / ours, at_least=target), difference]


def lifted_row(title, decoder, A, y):
    ours, result = timed(lambda: decoder(A, y), 3)
    theirs, check = timed(lambda: decoder(A, y, solver="cvxpy"), 2)
    times = [f"{1e3 * seconds:.0f} ms" for seconds in (ours, theirs)]
    return [title, *times, f"{theirs / ours:.0f}×", f"{result.gap:.0e}", f"{check.gap:.0e}"]


def main():
    rng = np.random.default_rng(0)
    print_table(
        f"OMP, {M} × {N}, s = {S}",
        [
            "problems",
            "omp",
            "orthogonal_mp",
            "with its Gram matrix",
            "against the faster",
            "differ by",
        ],
        [omp_row(1, 1, rng), omp_row(200, 2, rng)],
    )
    A, factor = rng.standard_normal((130, 256)), rng.standard_normal((2, 16, 2))
    B, x = rng.standard_normal((100, 32)), rng.standard_normal(32)
    low_rank = (factor[0] @ factor[1].T).ravel()
    print_table(
        "Semidefinite programs",
        ["program", "ours", "CVXPY", "ratio", "our gap", "its gap"],
        [
            lifted_row("nuclear_norm, 16 × 16, m = 130", decoders.nuclear_norm, A, A @ low_rank),
            lifted_row("phaselift, N = 32, m = 100", decoders.phaselift, B, (B @ x) ** 2),
        ],
    )


if __name__ == "__main__":
    main()
