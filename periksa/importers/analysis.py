"""Analysis results: cases and steps made alike across the programs' generations, then merged."""

import re
from collections import defaultdict
from pathlib import PurePath

import numpy as np
import pandas as pd

from periksa.importers.collection import Parts
from periksa.importers.labels import restore_labels
from periksa.importers.merging import merge_definitions, merge_results
from periksa.importers.raw import fault
from periksa.model.schema import SOURCE, TABLES, conform

_STEP = ["case", "step_type", "step"]
_KEYS = {
    "frame_forces": ["member", *_STEP, "station"],
    "wall_forces": ["wall", "kind", "storey", "location", *_STEP],
    "joint_displacements": ["joint", *_STEP],
    "joint_reactions": ["joint", *_STEP],
    "base_reactions": _STEP,
    "storey_drifts": ["storey", "direction", *_STEP],
    "storey_forces": ["storey", "location", *_STEP],
    "storey_displacements": ["storey", "direction", *_STEP],
    "diaphragm_displacements": ["storey", "diaphragm", *_STEP],
    "capacity_spectra": ["case", "step"],
    "hinge_states": ["member", "hinge", "position", *_STEP],
    "pushover_curves": ["case", "step"],
}


def build_results(parts: Parts, cases: pd.DataFrame, combinations: pd.DataFrame) -> dict[str, pd.DataFrame]:
    kinds = case_kinds(cases, combinations)
    walls = parts["wall_forces"]
    walls["wall"] = walls["pier"] + walls["spandrel"]
    walls["kind"] = np.where(walls["spandrel"] != "", "spandrel", "pier")
    _gather_drifts(parts["storey_drifts"])
    _name_curves(parts["pushover_curves"])
    results = {}
    for table, key in _KEYS.items():
        rows = parts[table]
        if rows.empty:
            results[table] = conform(rows, TABLES[table])
            continue
        if "case_and_step" in rows:
            settle_cases(rows, kinds)
        values = [name for name in TABLES[table] if name not in (*key, *SOURCE, "case_kind")]
        results[table] = conform(merge_results(rows, key, values), TABLES[table])
    modes = merge_definitions(parts["modes"], ["case", "mode"], ["period", "mass_x", "mass_y", "mass_rz"])
    return results | {"modes": conform(modes, TABLES["modes"])} | _masses(parts)


def case_kinds(cases: pd.DataFrame, combinations: pd.DataFrame) -> dict[str, str]:
    return dict(zip(cases["name"], cases["kind"], strict=True)) | dict.fromkeys(combinations["name"], "combination")


def _masses(parts: Parts) -> dict[str, pd.DataFrame]:
    joints = parts["joint_masses"].assign(joint=lambda rows: rows["joint"] + rows["element"])
    totals = (
        joints["joint"].str.startswith("SumAccel")
        | joints["joint"].isin(["All", "Totals"])
        | joints["storey"].isin(["All", "Totals"])
    )
    masses = {
        "joint_masses": merge_results(joints[~totals], ["joint", "storey", "source"], ["mass_x", "mass_y"]),
        "storey_masses": merge_definitions(
            parts["storey_masses"], ["storey", "diaphragm"], ["mass_x", "mass_y", "x", "y"]
        ),
    }
    return {name: conform(rows, TABLES[name]) for name, rows in masses.items()}


def _require(rows: pd.DataFrame, missing: pd.Series, cause: str) -> None:
    if missing.any():
        row = rows[missing].iloc[0]
        raise fault(row["file"], row["table"], f"{cause} Export the table again.", int(row["row"]))


def _gather_drifts(rows: pd.DataFrame) -> None:
    """Version 9 has a column for each direction."""
    rows["drift"] = rows["drift"].fillna(rows["drift_x"].where(rows["direction"] == "X", rows["drift_y"]))


def _name_curves(rows: pd.DataFrame) -> None:
    """ETABS's curve table names no case: a curve then goes by its file, numbered if there are several."""
    for file, own in rows[rows["case"] == ""].groupby("file"):
        name = pd.Series(PurePath(str(file)).stem, index=own.index)
        if own["piece"].nunique() > 1:
            name += " " + own["piece"].rank(method="dense").astype(int).astype(str)
        rows.loc[own.index, "case"] = name
    rows["step"] = rows["step"].fillna(rows.groupby(["piece", "case"]).cumcount())


def settle_cases(rows: pd.DataFrame, kinds: dict[str, str]) -> None:
    folded = ~rows["case_and_step"].isin([""])  # `isin` is several times quicker than == on text
    if folded.any():
        # Where the step has a column of its own, the name is whole.
        stepped = rows["piece"].isin(rows.loc[rows["step_type"] != "", "piece"])
        rows.loc[folded & stepped, "case"] = rows["case_and_step"]
        names = rows.loc[folded & ~stepped, "case_and_step"]
        unfolded = _unfold(list(names.unique()), kinds).reindex(names).set_axis(names.index)
        for column in _STEP:
            rows.loc[names.index, column] = unfolded[column]
    _require(rows, rows["case"].isin([""]), 'this row has no "Output Case".')
    restore_labels(rows, "case", set(kinds))
    rows.loc[rows["step_type"].isin([""]) & (rows["step"] > 0), "step_type"] = "step"
    rows.loc[rows["step_type"].isin(["", "max", "min"]), "step"] = np.nan
    unknown = rows["case_kind"].isin([""])
    rows.loc[unknown, "case_kind"] = rows.loc[unknown, "case"].map(kinds).astype(object).fillna("")
    rows.loc[rows["step_type"].isin(["mode"]), "case_kind"] = "modal"


def _unfold(names: list[str], kinds: dict[str, str]) -> pd.DataFrame:
    """ETABS 2016 writes "EQ Max" and "PUSH 3". "COMB 3" is a name, unless the model or a step 0 says not."""
    numbered = {name: match for name in names if (match := re.fullmatch(r"(.+) (\d+)", name))}
    steps: defaultdict[str, set[int]] = defaultdict(set)
    for match in numbered.values():
        steps[match[1]].add(int(match[2]))

    def split(name: str) -> tuple[str, str, float]:
        if name not in kinds:
            if match := re.fullmatch(r"(.+) (max|min)", name, re.IGNORECASE):
                return match[1], match[2].lower(), np.nan
            if match := numbered.get(name):
                if kinds.get(match[1], match[1].casefold()) == "modal":
                    return match[1], "mode", float(match[2])
                if match[1] in kinds or {0, 1} <= steps[match[1]]:
                    return match[1], "step", float(match[2])
        return name, "", np.nan

    return pd.DataFrame([split(name) for name in names], index=names, columns=_STEP).astype({"step": float})
