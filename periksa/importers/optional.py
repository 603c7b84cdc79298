"""Tables that a check can do without: a fault in one is a finding, and the rest of the export is still read."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from periksa.errors import InputError
from periksa.importers.aliases import meaning
from periksa.importers.analysis import case_kinds, settle_cases
from periksa.importers.collection import Parts
from periksa.importers.parts import FileParts
from periksa.importers.raw import fault
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.schema import TABLES, conform

_AXES = {"U1": "X", "U2": "Y", "U3": "Z", "UX": "X", "UY": "Y", "UZ": "Z"}
_FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
_LOADS = {"joint_loads", "frame_loads", "other_loads", "patterns"}
_DESIGNED = ["ratio", "column_area", "top_area", "bottom_area", "shear_area"]
_MODIFIERS = ["i33_modifier", "i22_modifier", "weight_modifier"]


def build_optional(
    parts: Parts, files: Sequence[FileParts], cases: pd.DataFrame, combinations: pd.DataFrame
) -> tuple[dict[str, pd.DataFrame], list[Finding]]:
    kinds = case_kinds(cases, combinations)
    skipped = [entry for file in files for entry in file.skipped]
    # Each table of the building: the parts that it needs one of, and how it is made.
    builders: dict[str, tuple[tuple[str, ...], Callable[[], pd.DataFrame]]] = {
        "spectrum_functions": (("spectrum_functions",), lambda: _spectrum_functions(parts["spectrum_functions"])),
        "spectrum_loads": (("case_loads",), lambda: _spectrum_loads(parts["case_loads"], kinds)),
        "shell_forces": (("shell_forces",), lambda: _shell_forces(parts["shell_forces"], kinds)),
        "modifiers": (("sections", "modifiers"), lambda: _modifiers(parts)),
        "area_corners": (("areas",), lambda: _area_corners(parts)),
        "joint_loads": (("joint_loads",), lambda: _loads(parts, "joint")),
        "frame_loads": (("frame_loads",), lambda: _loads(parts, "member")),
        "design_results": (("design_results",), lambda: _design_results(parts, skipped)),
    }
    tables = {}
    for name, (sources, build) in builders.items():
        rows = pd.DataFrame()
        try:
            rows = build() if any(source in parts for source in sources) else rows
        except InputError as error:
            skipped.append((name, str(error)))
        tables[name] = conform(rows, TABLES[name])
    unread = _other_loads(parts, files) | ({"*"} if _LOADS & {part for part, _ in skipped} else set())
    tables["other_loads"] = conform(pd.DataFrame({"pattern": sorted(unread)}), TABLES["other_loads"])
    tables["features"] = conform(pd.DataFrame({"feature": sorted(_features(parts, files))}), TABLES["features"])
    findings = [
        Finding("import.table_skipped", "warning", None, Message("Left out: {cause}", cause=cause))
        for cause in dict.fromkeys(cause for _, cause in skipped)
    ]
    return tables, findings


def _from_first_file(rows: pd.DataFrame, *key: str) -> pd.DataFrame:
    """A model given in two forms must not count twice."""
    if rows["file"].nunique() < 2:
        return rows
    return rows[rows["file"] == rows.groupby(list(key), sort=False)["file"].transform("first")]


def _spectrum_functions(rows: pd.DataFrame) -> pd.DataFrame:
    """A function given only by a code's parameters, or by the name of a file, has no points here."""
    return _from_first_file(rows.dropna(subset=["period", "acceleration"]), "name")


def _spectrum_loads(rows: pd.DataFrame, kinds: dict[str, str]) -> pd.DataFrame:
    loads = zip(rows["case"], rows["pattern"], rows["acceleration"], rows["function"], strict=True)
    shaken = [
        bool(scale) and axis.upper() in _AXES and kinds.get(case, "spectrum" if function else "") == "spectrum"
        for case, axis, scale, function in loads
    ]
    if not any(shaken):
        return pd.DataFrame()
    rows = _from_first_file(rows[np.array(shaken)], "case")
    return rows.assign(direction=rows["pattern"].str.upper().map(_AXES), angle=rows["angle"].fillna(0))


def _shell_forces(rows: pd.DataFrame, kinds: dict[str, str]) -> pd.DataFrame:
    settle_cases(rows, kinds)
    rows["area"] = rows["area"].where(rows["area"] != "", rows["label"] + "@" + rows["storey"])
    rows["label"] = rows["label"].where(rows["label"] != "", rows["area"])
    return _from_first_file(rows, "area", "case")


def _modifiers(parts: Parts) -> pd.DataFrame:
    sections = parts["sections"][["name", *_MODIFIERS]].dropna(subset=_MODIFIERS, how="all")
    rows = sections.drop_duplicates("name").rename(columns={"name": "section"})
    if "modifiers" not in parts:
        return rows
    return pd.concat(
        [rows, parts.named(parts["modifiers"], "member").drop_duplicates("member")[["member", *_MODIFIERS]]]
    )


def _area_corners(parts: Parts) -> pd.DataFrame:
    rows = parts["areas"]
    corners = pd.DataFrame({"area": np.repeat(rows["area"].to_numpy(), 4)})
    corners["joint"] = rows[[f"joint_{corner}" for corner in range(1, 5)]].to_numpy().ravel()
    return parts.named(corners[corners["joint"] != ""].astype(object), "joint")


def _loads(parts: Parts, column: str) -> pd.DataFrame:
    rows = parts["joint_loads" if column == "joint" else "frame_loads"]
    return _from_first_file(parts.named(rows, column), column, "pattern")


def _other_loads(parts: Parts, files: Sequence[FileParts]) -> set[str]:
    """The patterns with loads that the tables of joint and frame loads do not account for."""
    unread = {pattern or "*" for pattern in parts["other_loads"]["pattern"]} if "other_loads" in parts else set()
    patterns = parts["patterns"]
    unread |= {
        name
        for name, automatic in zip(patterns["name"], patterns["automatic"], strict=True)
        if automatic.casefold() not in ("", "none")
    }
    if "joint_loads" in parts:
        rows = parts["joint_loads"]
        unread |= set(rows.loc[~rows["system"].str.casefold().isin(["", "global"]), "pattern"])
    if "frame_loads" in parts:
        rows = parts["frame_loads"]
        summed = rows["system"].str.casefold().isin(["", "global", "local"])
        summed &= rows["direction"].isin(["gravity", *"XYZ123"])
        summed &= rows["force"].notna() | rows[["end", "at_start", "at_end"]].notna().all(axis=1)
        unread |= set(rows.loc[~summed, "pattern"])
    if any(file.text_model for file in files):
        unread.add("*")  # the loads of a text model are not read
    return unread


def _features(parts: Parts, files: Sequence[FileParts]) -> set[str]:
    titles = {title for file in files for title in file.titles}
    features = {feature for title in titles if (feature := meaning("feature", title))}
    if any(file.text_model for file in files):
        features.add("whole_model")
    if "freedoms" in parts:
        features |= {f"inactive_{name}" for name in _FREEDOMS if (parts["freedoms"][name] == 0).any()}
    return features


def _design_results(parts: Parts, skipped: list[tuple[str, str]]) -> pd.DataFrame:
    rows = parts.named(parts["design_results"], "member")
    usable = (rows[_DESIGNED].notna().any(axis=1) & (rows["member"] != "")).groupby(rows["piece"]).transform("any")
    for file, table in rows.loc[~usable, ["file", "table"]].drop_duplicates().itertuples(index=False):
        cause = (
            "it holds no design result under a heading that Periksa knows, so it is not compared. Known are"
            ' "Frame" or "Unique Name" with "Ratio", "PMM Ratio", "PMMArea", "As Top", "As Bot", "FTopArea",'
            ' "FBotArea" or "VRebar".'
        )
        skipped.append(("design_results", str(fault(file, table, cause))))
    codes = {title: title.rpartition(" - ")[2] if " - " in title else "" for title in rows["table"].unique()}
    return rows[usable].assign(code=rows["table"].map(codes))
