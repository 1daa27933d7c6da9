"""Decoders: `name(A, y, ...)` returns a result whose `x` is the estimate.

`A` is an array, a sparse matrix or an operator. `y` is (m,), or (m, k) for k problems, and then
`x` is (n, k) and the other fields of the result are (k,).
"""

from collections.abc import Callable
from typing import Any

from resense import catalog

__all__ = list(catalog.built_in("decoder"))


def __getattr__(name: str) -> Callable[..., Any]:
    return catalog.lazy_attribute("decoder", name)


def __dir__() -> list[str]:
    return __all__
