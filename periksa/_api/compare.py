"""Comparing two projects."""

from collections.abc import Iterable
from pathlib import Path

from periksa._api.checking import check
from periksa._api.job import Inputs, PathLike
from periksa.checks.comparison import compare_evaluations
from periksa.errors import InputError
from periksa.model.comparison import Comparison
from periksa.model.evaluation import Result
from periksa.reports import Content, write_reports
from periksa.reports.document import Document


def compare(before: Inputs | Result, after: Inputs | Result) -> Comparison:
    """Compare two versions of a building, member by member. Writes no files.

    Args:
        before: A project file, export files, or the `Result` of `check`. Changes are relative to this one.
        after: The same, for the changed building.

    Raises:
        InputError: Either cannot be checked, or they have no member in common.
    """
    first, second = _checked(before, "BEFORE"), _checked(after, "AFTER")
    changes = compare_evaluations(first._evaluation, second._evaluation)
    return Comparison(first, second, changes, [*first._inputs, *second._inputs])


def _checked(project: Inputs | Result, side: str) -> Result:
    try:
        return project if isinstance(project, Result) else check(project)
    except InputError as error:  # the two often have files of the same name
        raise InputError(f"{side}: {error}") from None


def report_comparison(
    comparison: Comparison,
    out: PathLike = "periksa-report",
    formats: Iterable[str] = ("html", "json"),
    *,
    lang: str = "en",
) -> list[Path]:
    """Write `comparison.html` and the other formats into the folder `out`, and return their paths."""

    def build() -> Document:
        from periksa.reports.comparison import build_comparison

        return build_comparison(comparison._changes)

    return write_reports(Content("comparison", comparison.to_dict, build), Path(out), formats, comparison._inputs, lang)
