"""The parameters of the paper's experiments."""

from typing import Self

from pydantic import model_validator

from resense.errors import ParameterError
from resense.pipeline.config.spec import Cost, Spec
from resense.pipeline.config.values import Count, Fraction, Grid, NonNegative
from resense.requirements import s_within_n

LARGEST_SHATTERED_N = 12


def _check_pairs(lengths: list[int], sparsities: list[int]) -> None:
    if min(sparsities) < 2:
        raise ParameterError("s", "a pair at a chosen distance needs s of 2 or more; raise it.")
    s_within_n(min(lengths), max(sparsities))


class NoisyMetric(Spec):
    stages = "resense.papers.embedding.metric:Metric"

    n: Count
    s: Count
    m: Count
    sigma: Grid[NonNegative]
    distance: Grid[Fraction]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        _check_pairs([self.n], [self.s])
        return self

    @property
    def quantizes(self) -> bool:
        return True

    def cost(self) -> Cost:
        signals = 2 * len(self.distance)
        megabytes = 32e-6 * (self.m + self.n) * signals * len(self.sigma)
        return Cost(0.02 + 2e-8 * self.m * (self.n + signals), megabytes, "m")


class RipScaling(Spec):
    stages = "resense.papers.embedding.deviation:Deviation"

    n: Grid[Count]
    s: Grid[Count]
    m: Grid[Count]
    sigma: Grid[NonNegative]
    distance: Grid[Fraction]
    starts: Count
    rounds: Count

    @model_validator(mode="after")
    def _fits(self) -> Self:
        _check_pairs(self.n, self.s)
        return self

    def cost(self) -> Cost:
        products = len(self.s) * len(self.sigma) * self.starts * self.rounds
        width = max(self.n) + 4 * self.starts * len(self.distance)
        return Cost(
            1 + 1e-9 * sum(self.m) * sum(self.n) * products, 16e-6 * max(self.m) * width, "m"
        )


class VcDimension(Spec):
    stages = "resense.papers.embedding.dimension:Dimension"

    n: Grid[Count]
    s: Grid[Count]
    moves: Count

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if max(self.n) > LARGEST_SHATTERED_N:
            raise ParameterError(
                "n",
                f"{max(self.n)} points have too many subsets to decide one by one; "
                f"use at most {LARGEST_SHATTERED_N}.",
            )
        s_within_n(max(self.n), min(self.s))
        return self

    @property
    def sizes(self) -> list[tuple[int, int]]:
        return [(n, s) for n in self.n for s in self.s if s <= n]

    def cost(self) -> Cost:
        return Cost(sum(2e-4 * self.moves + 1e-3 * 2**n for n, _ in self.sizes), 50, "n")
