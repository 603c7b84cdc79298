"""Puts together what several tables and files say, and refuses where they disagree."""

import numpy as np
import pandas as pd

from periksa.errors import InputError
from periksa.model.schema import SOURCE
from periksa.working import Bools, Floats

# Exports round their values, each to its own number of decimals.
_RELATIVE = 2e-3
_OF_LARGEST = 1e-4
_STATION_MM = 1.0


def merge_definitions(rows: pd.DataFrame, key: list[str], columns: list[str]) -> pd.DataFrame:
    """One row per key, in order of first appearance, with each column's first value."""
    if rows.empty:
        return rows[key + columns].reset_index(drop=True)
    group = rows.groupby(key, sort=False, dropna=False).ngroup().to_numpy()
    merged = rows.iloc[np.unique(group, return_index=True)[1]][key].reset_index(drop=True)
    for column in columns:
        values = rows[column].to_numpy()
        text = values.dtype == object
        present = np.flatnonzero(values != "" if text else ~np.isnan(values))
        groups, first = np.unique(group[present], return_index=True)
        origin = np.zeros(len(merged), dtype=np.intp)
        origin[groups] = present[first]
        earlier = origin[group[present]]
        clash = values[present] != values[earlier] if text else _differ(values[present], values[earlier])
        if clash.any():
            raise _conflict(rows, int(earlier[clash][0]), int(present[clash][0]), key, column)
        combined = np.full(len(merged), "" if text else np.nan, dtype=values.dtype)
        combined[groups] = values[origin[groups]]
        merged[column] = pd.Series(combined, dtype=values.dtype)
    return merged


def merge_results(rows: pd.DataFrame, key: list[str], columns: list[str]) -> pd.DataFrame:
    """Drop rows that an earlier table already gave. `rows.piece` numbers the tables.

    Within one table a key may repeat, as a station does at a point load; the nth repeat is
    compared with the nth.
    """
    if rows["piece"].nunique() < 2:
        return rows
    keys = rows[key].copy()
    if "station" in keys:
        keys["station"] = np.round(keys["station"] / _STATION_MM)
    place = keys.groupby(key, sort=False, dropna=False).ngroup().to_numpy()
    piece = rows["piece"].to_numpy()
    repeat = pd.Series(place).groupby([piece, place]).cumcount().to_numpy()
    _, first, slot = np.unique(place * (repeat.max() + 1) + repeat, return_index=True, return_inverse=True)
    earlier = first[slot]
    copies = earlier != np.arange(len(rows))
    # A table may be split between the two rows of a repeated station.
    seam = (
        np.r_[False, (piece[1:] != piece[:-1]) & (place[1:] == place[:-1])] & (np.bincount(piece, copies) == 1)[piece]
    )
    copies &= ~seam
    if not copies.any():
        return rows
    for column in columns:
        values = rows[column].to_numpy()
        clash = copies & (values != values[earlier] if values.dtype == object else _differ(values, values[earlier]))
        if clash.any():
            raise _conflict(rows, int(earlier[clash][0]), int(clash.argmax()), key, column)
    return rows.iloc[np.flatnonzero(~copies)].reset_index(drop=True)


def merge_lists(rows: pd.DataFrame, key: str, item: str) -> pd.DataFrame:
    """For definitions of several rows each, such as combinations: keep the first file's."""
    owner = rows.groupby(key, sort=False)["file"].transform("first")
    for _, copies in rows[rows[key].isin(rows.loc[rows["file"] != owner, key])].groupby(key, sort=False):
        factors = copies.pivot_table(index=item, columns="file", values="factor", aggfunc="sum", sort=False)
        table = factors.fillna(0).to_numpy()
        clash = _differ(table, table[:, :1]).any(axis=0)
        if clash.any():
            files = factors.columns[0], factors.columns[int(clash.argmax())]
            first, second = (int((copies["file"] == file).to_numpy().argmax()) for file in files)
            raise _conflict(copies, first, second, [key], "definition")
    return rows[rows["file"] == owner].reset_index(drop=True)


def _differ(first: Floats, second: Floats) -> Bools:
    size = np.fmax(np.abs(first), np.abs(second))
    largest = np.nanmax(size, initial=0.0)
    differ: Bools = np.abs(first - second) > _RELATIVE * size + _OF_LARGEST * largest + 1e-6
    return differ


def _conflict(rows: pd.DataFrame, first: int, second: int, key: list[str], column: str) -> InputError:
    one, other = rows.iloc[[first, second]].to_dict("records")
    subject = ", ".join(str(one[name]) for name in key if isinstance(one[name], str) and one[name])
    places = ['{}, table "{}", row {:.0f}'.format(*(row[name] for name in SOURCE)) for row in (one, other)]
    return InputError(
        f'{places[0]} and {places[1]} disagree on the {column} of "{subject}".'
        " Give only files from one run of one model."
    )
