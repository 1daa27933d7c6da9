"""The fast path: split all problems together, and finish each as soon as a method can."""

from collections.abc import Iterator

import numpy as np

from resense.arrays import Array
from resense.decoders.l1.interior import interior_point_on_likely_columns
from resense.decoders.l1.program import Answer, Program
from resense.decoders.l1.simplex import simplex
from resense.decoders.l1.splitting import SPARSE_FILL, Splitting
from resense.decoders.l1.support import finish_sparse
from resense.decoders.results import GAP_TOLERANCE

_BATCH = 128  # more rows no longer fit the cache, and don't speed up the products

# Splitting crawls towards a real answer with as many nonzero entries as Q has rows: a vertex.
_VERTEX_FILL = 0.97

# How many iterations a dense iterate gets before an exact method takes over.
_SIMPLEX_AT_VERTEX, _SIMPLEX_NEAR_VERTEX, _INTERIOR_AT_VERTEX = 80, 160, 160
_MAX_ITERATIONS = 1000


def solve_batch(program: Program) -> list[Answer]:
    """An answer to every problem, not yet certified."""
    answers: dict[int, Answer] = {}
    count = len(program.b)
    for which in np.array_split(np.arange(count), -(-count // _BATCH)):
        answers.update(_split_and_finish(program, which))
    return [answers[index] for index in range(count)]


def _split_and_finish(program: Program, which: Array) -> Iterator[tuple[int, Answer]]:
    splitting = Splitting(program, which)
    # A failed sparse finish is tried again after half as many iterations more.
    next_try = np.zeros(len(program.b))
    while len(splitting.which):
        splitting.advance()
        unfinished = np.ones(len(splitting.which), bool)
        for row, index in enumerate(splitting.which):
            if (answer := _finish(splitting, row, next_try)) is not None:
                unfinished[row] = False
                yield index, answer._replace(steps=answer.steps + splitting.iterations)
        if not unfinished.all():
            splitting.keep(unfinished)


def _finish(splitting: Splitting, row: int, next_try: Array) -> Answer | None:
    index, z, fill = splitting.which[row], splitting.z[row], splitting.fill[row]
    instance, iterations = splitting.program.instance(index), splitting.iterations
    converged = splitting.gap[row] < 0.9 * GAP_TOLERANCE
    age, gave_up = splitting.age[row], iterations >= _MAX_ITERATIONS
    is_real, has_ball = not np.iscomplexobj(z), instance.radius > 0
    at_vertex = is_real and fill >= _VERTEX_FILL

    if not has_ball and fill < SPARSE_FILL and (converged or iterations >= next_try[index]):
        if (answer := finish_sparse(instance, z, splitting.dual[row])) is not None:
            return answer
        next_try[index] = 1.5 * iterations
    if converged:
        return Answer(splitting.feasible[row].copy(), splitting.dual[row].copy(), 0)
    if is_real and not has_ball:
        if gave_up or age >= (_SIMPLEX_AT_VERTEX if at_vertex else _SIMPLEX_NEAR_VERTEX):
            return simplex(instance, z)
    elif gave_up or (at_vertex and age >= _INTERIOR_AT_VERTEX):
        return interior_point_on_likely_columns(instance, z)
    return None
