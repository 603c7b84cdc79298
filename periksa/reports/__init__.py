"""Results to words, tables and pictures. Nothing here does engineering."""

import json
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from periksa.errors import InputError
from periksa.reports.document import Document
from periksa.reports.files import write_together
from periksa.reports.language import Language

# The renderers are slow to import, so each is named here and loaded when wanted.
_DOCUMENTS = {"html": "html", "pdf": "pdf", "docx": "word"}
FORMATS = ("html", "xlsx", "pdf", "docx", "json")


@dataclass(frozen=True)
class Content:
    """What a command has to say: as data for JSON and Excel, and as a document for the other formats."""

    name: str  # of the files, as in report.html
    data: Callable[[], dict[str, Any]]
    build: Callable[[], Document]


def require_formats(formats: Iterable[str]) -> list[str]:
    """One format, or several."""
    names = [formats] if isinstance(formats, str) else list(formats)
    for name in names:
        if name not in FORMATS:
            raise InputError(f'"{name}" is not a report format. The formats are {", ".join(FORMATS)}.')
    return names


def write_reports(
    content: Content, folder: Path, formats: Iterable[str], inputs: Collection[Path], lang: str = "en"
) -> list[Path]:
    """Write the reports, with their figures in a folder beside them, and return the reports' paths."""
    language, paths = Language(lang), {name: folder / f"{content.name}.{name}" for name in require_formats(formats)}
    files: dict[Path, bytes] = {}
    data = content.data() if paths.keys() & {"json", "xlsx"} else {}
    if "json" in paths:
        files[paths["json"]] = json.dumps(language.data(data), allow_nan=False).encode("ascii")
    if "xlsx" in paths:
        from periksa.reports.render.excel import render_excel

        files[paths["xlsx"]] = render_excel(data, language)
    outdated: list[Path] = []
    if paths.keys() - {"json"}:
        from periksa.reports.render.prepared import Prepared

        prepared = Prepared(content.build(), language)
        for name in paths.keys() & _DOCUMENTS:
            module = import_module(f"periksa.reports.render.{_DOCUMENTS[name]}")
            files[paths[name]] = getattr(module, f"render_{_DOCUMENTS[name]}")(prepared)
        for number, figure in enumerate(prepared.figures, start=1):
            for kind in ("svg", "png"):
                files[folder / "figures" / f"{content.name}-{number:02}.{kind}"] = prepared.picture(figure, kind)
        earlier = (path for kind in ("svg", "png") for path in folder.glob(f"figures/{content.name}-[0-9][0-9].{kind}"))
        outdated = [path for path in earlier if path not in files]
    write_together(files, inputs, outdated)
    return list(paths.values())
