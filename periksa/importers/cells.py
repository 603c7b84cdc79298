"""Cells to text and numbers, a whole column at a time."""

import datetime
import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from periksa.importers.raw import Cells
from periksa.working import Floats, Ints

_NOT_GIVEN = {"", "n/a", "n.a.", "-", "none", "programdetermined"}
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_PLAIN = {mark: re.compile(rf"[+-]?(?:\d+[{mark}]?\d*|[{mark}]\d+){_EXPONENT}", re.ASCII) for mark in ".,"}
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+(?:[{mark}]\d*)?", re.ASCII)
    for mark, other in (".,", ",.")
}
_TIDY = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2019": "'", "\u200b": ""})


class CellError(ValueError):
    """A cell that cannot be read; `position` is its index in the column."""

    def __init__(self, position: int, cause: str) -> None:
        super().__init__(cause)
        self.position = position


def label(cell: object) -> str:
    """A cell as text. Excel's number 13.0 is the label 13; text is never reinterpreted."""
    if isinstance(cell, str):
        return cell.translate({0xA0: " ", 0x200B: None}).strip()
    if isinstance(cell, float):
        return "" if np.isnan(cell) else f"{cell:.15g}"
    if isinstance(cell, datetime.date):
        return f"{cell:%Y-%m-%d}"
    return "" if cell is None else str(cell)


def distinct(cells: Cells) -> tuple[Ints, list[str]]:
    """Each cell's index into the column's distinct labels."""
    codes, values = pd.factorize(cells, use_na_sentinel=False)
    return codes, [label(value) for value in values]


def looks_numeric(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_readings(cell, grouping=True))
    return isinstance(cell, float | int) and not isinstance(cell, bool)


def decimal_evidence(columns: Iterable[Cells], *, grouping: bool) -> dict[str, str]:
    """For each decimal mark that some text cell proves, one such cell."""
    proof: dict[str, str] = {}
    for cells in columns:
        texts = [cell for cell in pd.unique(cells) if isinstance(cell, str)]
        for mark in ".,":
            # One cell settles a mark, so a long clean column costs little.
            for text in (text for text in texts if mark in text):
                readings = _readings(text, grouping=grouping)
                if len(readings) == 1:
                    proof.setdefault(next(iter(readings)), text)
                    break
    return proof


def to_numbers(cells: Cells, *, grouping: bool, file_mark: str | None) -> Floats:
    """Blank gives NaN. The decimal mark is the column's own, else the file's, and never a single cell's."""
    if pd.api.types.infer_dtype(cells, skipna=False) in (
        "floating",
        "integer",
        "mixed-integer-float",
        "empty",
    ):
        numbers = cells.astype(float)
    elif (plain := _plain_text_numbers(cells, grouping)) is not None:
        numbers = plain
    else:
        numbers = _mixed_numbers(cells, grouping, file_mark)
    if np.isinf(numbers).any():
        position = int(np.isinf(numbers).argmax())
        raise CellError(position, f'"{label(cells[position])}" is not a finite number')
    return numbers


def _plain_text_numbers(cells: Cells, grouping: bool) -> Floats | None:
    """The quick way, for text that is provably written with decimal points."""
    try:
        texts = cells.tolist()
        joined = " ".join(texts)
        if joined.encode("ascii").translate(None, b"0123456789eE+-. "):
            return None
        if grouping and "." in joined and not re.search(r"\.(?!\d{3}(?: |$))|(?:^|[ +-])0?\.", joined):
            return None
        if "  " in f" {joined} ":
            texts = [text or "nan" for text in texts]
        return np.fromiter(map(float, texts), float, len(texts))
    except (TypeError, ValueError):
        return None


def _mixed_numbers(cells: Cells, grouping: bool, file_mark: str | None) -> Floats:
    codes, values = pd.factorize(cells, use_na_sentinel=False)

    def error(index: int, cause: str) -> CellError:
        return CellError(int(np.argmax(codes == index)), cause)

    numbers = np.full(len(values), np.nan)
    readings: dict[int, dict[str, float]] = {}
    for index, value in enumerate(values):
        if isinstance(value, float | int) and not isinstance(value, bool):
            numbers[index] = value
        elif "".join(label(value).casefold().split()) not in _NOT_GIVEN:
            readings[index] = _readings(value, grouping=grouping) if isinstance(value, str) else {}
            if not readings[index]:
                raise error(index, f'"{label(value)}" is not a number')

    proof = {next(iter(found)): index for index, found in reversed(readings.items()) if len(found) == 1}
    if len(proof) == 2:
        first, second = (values[index] for index in sorted(proof.values()))
        raise error(max(proof.values()), f'"{first}" and "{second}" have different decimal marks')
    whole = numbers[np.isfinite(numbers)]
    if proof and np.all(whole == np.round(whole)) and np.any(np.abs(whole) >= 1000):
        # Under the other locale Excel keeps 0.5 as text but turns 1.234 into 1234.
        index = int(np.nanargmax(np.abs(numbers)))
        cause = (
            f'{label(values[index])} stands among decimals kept as text, such as "{values[min(proof.values())]}",'
            " so Excel may have dropped its decimal mark. Paste the table again with matching separators"
        )
        raise error(index, cause)
    mark = next(iter(proof), file_mark)
    for index, found in readings.items():
        if mark is None and len(set(found.values())) > 1:
            cause = (
                f'"{values[index]}" could be a decimal or a thousand, and nothing else in the file tells which.'
                ' Set decimal = "." or decimal = "," in the project file'
            )
            raise error(index, cause)
        numbers[index] = found[mark or "."]
    return numbers[codes]


def _readings(text: str, *, grouping: bool) -> dict[str, float]:
    """The value under each decimal mark with which the text is a well-formed number."""
    tidy = text.translate(_TIDY).strip().removeprefix("'")
    if tidy[:1] == "(" and tidy[-1:] == ")":
        tidy = f"-{tidy[1:-1]}"
    found = {}
    for mark in ".,":
        if _PLAIN[mark].fullmatch(tidy):
            found[mark] = float(tidy.replace(mark, "."))
        elif grouping and _GROUPED[mark].fullmatch(tidy):
            found[mark] = float(re.sub(rf"[^\d{mark}+-]", "", tidy).replace(mark, "."))
    return found
