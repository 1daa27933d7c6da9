"""An interior-point method for min tr Z subject to measure(Z) = b and Z ⪰ 0.

It takes Mehrotra's predictor and corrector along the direction of Helmberg, Kojima and Monteiro.
A step factors one m × m matrix, where a general conic solver factors one of side size²/2 + m.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy import linalg

from resense.arrays import Array
from resense.decoders.lifted.liftings import Lifting

MAX_STEPS = 60
TO_BOUNDARY = 0.9  # bolder steps stall on PhaseLift, whose feasible set can be a single point
# A measurement whose squared distance from the span of the others is this small repeats them.
DEPENDENT = 1e-12


def central_path(lifting: Lifting, b: Array) -> Iterator[tuple[Array, Array]]:
    """Ever better pairs of Z ≻ 0 and a multiplier of the equations, until rounding ends them."""
    identity = np.eye(lifting.size, dtype=lifting.rows.dtype)
    _, order, rank, _ = linalg.lapack.dpstrf(lifting.schur(identity, identity), tol=DEPENDENT)
    kept = np.sort(order[:rank] - 1)
    lifting, multiplier = lifting.only(kept), np.zeros(len(b))
    Z, slack = identity, identity
    with suppress(linalg.LinAlgError):
        for _ in range(MAX_STEPS if rank else 0):
            with np.errstate(all="ignore"):  # an infeasible program diverges
                Z, change, slack = _step(lifting, b[kept], Z, slack)
            if not (np.isfinite(Z).all() and np.isfinite(slack).all()):
                return
            multiplier[kept] += change
            yield Z, multiplier.copy()


def _step(lifting: Lifting, b: Array, Z: Array, slack: Array) -> tuple[Array, Array, Array]:
    """The next Z, the multiplier's change, and the next slack I − spread(multiplier)."""
    Z_root, slack_root = _inverse_root(Z), _inverse_root(slack)
    inverse = slack_root.conj().T @ slack_root
    schur = lifting.schur(Z, inverse)
    schur[np.diag_indices_from(schur)] *= 1 + 1e-14  # singular in the limit, at a low-rank answer
    factor = linalg.cho_factor(schur, overwrite_a=True, check_finite=False)

    def direction(target: Array) -> tuple[Array, Array, Array, float, float]:
        change, move = np.zeros(len(b)), target - Z
        for _ in range(2):  # the second pass restores the equations that rounding broke
            extra = linalg.cho_solve(factor, b - lifting.measure(Z + move), check_finite=False)
            change, move = change + extra, move + Z @ lifting.spread(extra) @ inverse
        move, slack_move = (move + move.conj().T) / 2, -lifting.spread(change)
        return move, change, slack_move, _reach(Z_root, move), _reach(slack_root, slack_move)

    move, _, slack_move, primal, dual = direction(np.zeros_like(Z))
    now, predicted = np.vdot(Z, slack), np.vdot(Z + primal * move, slack + dual * slack_move)
    centre = (predicted.real / now.real) ** 2 * now.real / len(Z)
    move, change, slack_move, primal, dual = direction(
        centre * inverse - move @ slack_move @ inverse
    )
    return Z + primal * move, dual * change, slack + dual * slack_move


def _inverse_root(matrix: Array) -> Array:
    return np.linalg.inv(np.linalg.cholesky(matrix))


def _reach(inverse_root: Array, move: Array) -> float:
    """The longest step, up to 1, that stays well inside the cone."""
    least = np.linalg.eigvalsh(inverse_root @ move @ inverse_root.conj().T)[0]
    return TO_BOUNDARY / max(-least, TO_BOUNDARY)
