"""Check SAP2000 and ETABS exports to SNI 1726, SNI 1729, SNI 2847 and ATC-40.

The names below are the public interface. The subpackages are internal, and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from periksa._version import __version__
from periksa.errors import InputError

if TYPE_CHECKING:
    from periksa._api.batching import batch
    from periksa._api.checking import check, read
    from periksa._api.compare import compare, report_comparison
    from periksa._api.ddbd import ddbd
    from periksa._api.exports import convert, init, inspect
    from periksa._api.reporting import report
    from periksa._api.seismic import combos, spectrum
    from periksa.model.building import Building
    from periksa.model.comparison import Comparison
    from periksa.model.ddbd import DdbdResult
    from periksa.model.evaluation import Result

__all__ = [
    "Building",
    "Comparison",
    "DdbdResult",
    "InputError",
    "Result",
    "__version__",
    "batch",
    "check",
    "combos",
    "compare",
    "convert",
    "ddbd",
    "init",
    "inspect",
    "read",
    "report",
    "report_comparison",
    "spectrum",
]

_HOMES = {
    "Building": "model.building",
    "Result": "model.evaluation",
    **dict.fromkeys(("check", "read"), "_api.checking"),
    "Comparison": "model.comparison",
    "DdbdResult": "model.ddbd",
    **dict.fromkeys(("compare", "report_comparison"), "_api.compare"),
    "batch": "_api.batching",
    "ddbd": "_api.ddbd",
    **dict.fromkeys(("combos", "spectrum"), "_api.seismic"),
    "report": "_api.reporting",
    **dict.fromkeys(("convert", "init", "inspect"), "_api.exports"),
}


def __getattr__(name: str) -> object:
    """Import on first use, so that `periksa --help` does not wait for pandas."""
    if name not in _HOMES:
        raise AttributeError(f"module 'periksa' has no attribute '{name}'")
    return getattr(import_module(f"periksa.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
