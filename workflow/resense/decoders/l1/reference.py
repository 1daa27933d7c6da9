"""One problem through CVXPY and Clarabel: the last resort, and the independent check."""

import warnings

import numpy as np

from resense.decoders.l1.program import Answer, Instance


def solve_with_cvxpy(instance: Instance) -> Answer:
    """The answer, or zeros if the solver fails."""
    import cvxpy as cp  # takes a second, and is seldom needed

    Q, b, weights = instance.columns.T, instance.b, instance.weights
    is_complex = np.iscomplexobj(b)
    x = cp.Variable(Q.shape[1], complex=is_complex)
    misfit, constraints = Q @ x - b, []
    if instance.radius > 0:
        residual = cp.Variable(len(b), complex=is_complex)
        misfit = misfit + cp.multiply(instance.radius / weights, residual)
        constraints.append(cp.norm(residual, 2) <= 1)
    # Real equations, so that the multiplier's sign and conjugation are beyond doubt.
    equations = [cp.real(misfit) == 0, cp.imag(misfit) == 0] if is_complex else [misfit == 0]
    problem = cp.Problem(cp.Minimize(cp.norm1(x)), equations + constraints)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # the certificate judges the accuracy
        try:
            problem.solve(cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-9, tol_feas=1e-9)
        except cp.SolverError:
            x.value = None
    if x.value is None:
        return Answer(np.zeros(Q.shape[1], b.dtype), np.zeros_like(b), 0)
    parts = [-equation.dual_value for equation in equations]
    dual = parts[0] + 1j * parts[1] if is_complex else parts[0]
    return Answer(x.value, dual, problem.solver_stats.num_iters)
