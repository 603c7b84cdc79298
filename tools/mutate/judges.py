"""The tests that judge the mutants, and the lines that each runs. They are called without pytest's runner."""

import importlib
import inspect
import sys
import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, partial
from importlib.machinery import SourceFileLoader
from itertools import product
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

from hypothesis import Phase, settings

COMPILED: dict[str, CodeType] = {}  # by file: what an import runs
_END_TO_END = ("periksa/checks/", "periksa/importers/")


@dataclass(frozen=True, eq=False)
class Judge:
    module: str
    name: str
    case: int
    seconds: float
    lines: frozenset[tuple[str, int]]
    words: frozenset[str]  # the names in its file

    def run(self) -> None:
        _cases(self.module, self.name)[self.case]()


@cache
def _cases(module: str, name: str) -> list[Callable[[], None]]:
    """A test with each of its parameter sets. One that needs a fixture has none."""
    test = getattr(importlib.import_module(module), name)
    tables = []
    for mark in getattr(test, "pytestmark", ()):
        if mark.name == "parametrize":
            keys, rows = mark.args
            keys = keys.replace(" ", "").split(",") if isinstance(keys, str) else keys
            tables.append([dict(zip(keys, row if len(keys) > 1 else [row], strict=True)) for row in rows])
    cases = [{key: value for part in parts for key, value in part.items()} for parts in product(*tables)]
    return [partial(test, **case) for case in cases if set(case) == set(inspect.signature(test).parameters)]


def find_judges(files: Iterable[Path]) -> list[Judge]:
    """The tests that call the equations directly, the fastest first. Each must pass."""
    sys.path.append(str(Path("tests").resolve()))
    _import_from_memory()
    warnings.simplefilter("error", RuntimeWarning)
    settings.register_profile(
        "mutants", derandomize=True, deadline=None, database=None, max_examples=10, phases=[Phase.generate]
    )
    settings.load_profile("mutants")
    judges = []
    for file in files:
        module = ".".join(file.with_suffix("").parts[1:])
        names = vars(importlib.import_module(module))
        words = frozenset("".join(c if c.isalnum() or c == "_" else " " for c in file.read_text("utf-8")).split())
        for name in [name for name in names if name.startswith("test_")]:
            for case, test in enumerate(_cases(module, name)):
                start = time.process_time()
                if (lines := _lines_run(test)) is not None:
                    judges.append(Judge(module, name, case, time.process_time() - start, lines, words))
    _forget_equations()
    return sorted(judges, key=lambda judge: judge.seconds)


def _import_from_memory() -> None:
    from_disk = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType:
        if loader.path not in COMPILED:
            COMPILED[loader.path] = from_disk(loader, name)
        return COMPILED[loader.path]

    SourceFileLoader.get_code = get_code


class _EndToEnd(BaseException):
    pass


def _lines_run(test: Callable[[], None]) -> frozenset[tuple[str, int]] | None:
    lines = set()

    def on_line(frame: FrameType, *_: Any) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    def on_call(frame: FrameType, *_: Any) -> Any:
        file = frame.f_code.co_filename
        if any(folder in file for folder in _END_TO_END):
            raise _EndToEnd
        return on_line if "periksa/codes/" in file else None

    sys.settrace(on_call)
    try:
        test()
    except _EndToEnd:
        return None
    finally:
        sys.settrace(None)
    return frozenset(lines)


def _forget_equations() -> None:
    """So that each fork imports the equations and the tests afresh."""
    _cases.cache_clear()
    folders = tuple(str(Path(folder).resolve()) for folder in ("periksa/codes", "periksa/checks", "tests"))
    for name, module in list(sys.modules.items()):
        places = [vars(module).get("__file__") or "", *vars(module).get("__path__", ())]
        if any(place.startswith(folders) for place in places):
            del sys.modules[name]
