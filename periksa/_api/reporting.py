"""Writing a result's reports."""

from collections.abc import Iterable
from pathlib import Path

from periksa._api.job import PathLike
from periksa.model.evaluation import Result
from periksa.reports import Content, write_reports
from periksa.reports.document import Document


def report(
    result: Result, out: PathLike = "periksa-report", formats: Iterable[str] = ("html", "json"), *, lang: str = "en"
) -> list[Path]:
    """Write `report.html` and the other formats into the folder `out`, and return their paths."""

    def build() -> Document:
        from periksa.reports.contents import build_document

        return build_document(result._evaluation)

    return write_reports(Content("report", result.to_dict, build), Path(out), formats, result._inputs, lang)
