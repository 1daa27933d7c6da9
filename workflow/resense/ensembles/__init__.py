"""Random measurement operators: `name(m, n, rng)` returns a SciPy `LinearOperator`.

Each has `.toarray()`. Entries have mean square 1 unless the docstring says otherwise.
"""

from collections.abc import Callable
from typing import Any

from resense import catalog

__all__ = list(catalog.built_in("ensemble"))


def __getattr__(name: str) -> Callable[..., Any]:
    return catalog.lazy_attribute("ensemble", name)


def __dir__() -> list[str]:
    return __all__
