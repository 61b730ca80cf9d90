"""labctl controls the soil compaction (Proctor) test, and finds MDD and OMC from its trials."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Finding",
    "LabctlError",
    "Oversize",
    "Repeatability",
    "Result",
    "Stated",
    "Trial",
    "__version__",
    "analyse",
]

# Every command imports this package first, so each name is loaded only when it is asked for.
_HOMES = {"LabctlError": "labctl.errors", "analyse": "labctl.analyse_points"}  # else labctl.analysis

if TYPE_CHECKING:
    from labctl.analyse_points import analyse
    from labctl.analysis import Finding, Oversize, Repeatability, Result, Stated, Trial
    from labctl.errors import LabctlError

    __version__: str
else:  # hidden from type checkers, which would otherwise accept any misspelt name

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version("labctl-proctor")
        if name in __all__:
            return getattr(import_module(_HOMES.get(name, "labctl.analysis")), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
