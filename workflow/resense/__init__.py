"""Reproduce five compressed-sensing papers, claim by claim."""

from importlib import import_module
from types import ModuleType

__version__ = "1.0.0"

_NUMERICS = ("decoders", "ensembles", "noise", "quantizers", "signals", "sketches", "theory")


def __getattr__(name: str) -> ModuleType:
    # Loaded on first use: the Snakefile imports this package and should not wait for NumPy.
    if name in _NUMERICS:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
