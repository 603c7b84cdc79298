"""Names in the project file against names in the export."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from periksa.errors import InputError, suggestion
from periksa.messages import listing
from periksa.model.building import Building
from periksa.model.settings.base import Selection, Settings
from periksa.working import Bools


def matching(patterns: Sequence[str], names: Iterable[str], key: str) -> list[str]:
    """The names that match, in their own order. A pattern that matches nothing is a mistake.

    Only `*` and `?` are special, and letter case is ignored. A name typed exactly, such as
    "C 300*600", matches only itself.
    """
    known = list(dict.fromkeys(name for name in names if name))
    matched: set[str] = set()
    for pattern in patterns:
        wildcard = re.compile(re.escape(pattern).replace(r"\*", ".*").replace(r"\?", "."), re.IGNORECASE)
        found = {pattern} if pattern in known else set(filter(wildcard.fullmatch, known))
        if not found:
            hint = suggestion(pattern, known) or (f" There are {listing(known, 8)}." if known else "")
            raise InputError(f'{key}: nothing in the export matches "{pattern}".{hint}')
        matched |= found
    return [name for name in known if name in matched]


def rows_matching(table: pd.DataFrame, selection: Settings, columns: Mapping[str, str], key: str) -> Bools:
    """The rows that match all the keys given in a `select` table. `columns` says which column each key means."""
    chosen = np.ones(len(table), dtype=bool)
    for name, column in columns.items():
        if patterns := getattr(selection, name):
            chosen &= table[column].isin(matching(patterns, table[column].unique(), f"{key}.select.{name}")).to_numpy()
    return chosen


def selected(selection: Selection, building: Building, key: str) -> Bools:
    """Which of the building's members a `select` table means."""
    members, groups = building.members, building.groups
    chosen = rows_matching(members, selection, {own: own for own in ("name", "label", "storey", "section")}, key)
    if selection.group:
        named = groups["name"].isin(matching(selection.group, groups["name"], f"{key}.select.group"))
        chosen &= members["name"].isin(groups.loc[named, "member"]).to_numpy()
    if not chosen.any():
        raise InputError(f"{key}.select: no member matches all of its keys together.")
    return chosen
