"""Renaming labels, and restoring those that Excel changed."""

import re
from collections import defaultdict

import numpy as np
import pandas as pd

from periksa.errors import InputError


def rename(frame: pd.DataFrame, column: str, names: dict[str, str]) -> None:
    codes, values = pd.factorize(frame[column].to_numpy(object))
    if any(value in names for value in values):
        renamed = np.array([names.get(value, value) for value in values], dtype=object)
        frame[column] = pd.Series(renamed[codes], index=frame.index, dtype=object)


def restore_labels(frame: pd.DataFrame, column: str, defined: set[str]) -> None:
    """Give back the labels that Excel turned into numbers or dates, where the model shows what they were."""
    strangers = set(pd.unique(frame[column])) - defined - {""}
    if not strangers:
        return
    by_damage: defaultdict[object, list[str]] = defaultdict(list)
    for name in defined:
        by_damage[_as_excel_reads(name)].append(name)
    restored = {}
    for stranger in sorted(strangers):
        candidates = sorted(by_damage.get(_as_excel_reads(stranger), ()))
        if len(candidates) > 1:
            row = frame[frame[column] == stranger].iloc[0]
            raise InputError(
                f'{row["file"]}, table "{row["table"]}", row {row["row"]:.0f}: "{stranger}" could be any of'
                f" {', '.join(candidates)}, changed by Excel. Export the table again and do not re-save it."
            )
        if candidates:
            restored[stranger] = candidates[0]
    rename(frame, column, restored)


def _as_excel_reads(name: str) -> object:
    """Equal for labels that Excel cannot tell apart: 001 and 1; 1-2, 2-1 and the date of either."""
    if match := re.fullmatch(r"(?:\d{4}-)?(\d{1,2})[-/](\d{1,2})", name):
        return frozenset((int(match[1]), int(match[2])))
    if re.fullmatch(r"[+-]?\d+[.,]?\d*(?:[eE][+-]?\d{1,3})?", name, re.ASCII):
        return float(name.replace(",", "."))
    return name
