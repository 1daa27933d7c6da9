"""Checks of the options that the iterative decoders share."""

from numbers import Integral
from typing import Any

from resense.errors import InputError


def whole_number(value: Any, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        raise InputError(f"{name} is {value!r}; pass a whole number of 1 or more.")
    return int(value)
