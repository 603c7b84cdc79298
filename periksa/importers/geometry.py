"""Joints, members and groups, from whichever tables describe them."""

import numpy as np
import pandas as pd

from periksa.importers.aliases import fold, table_specs
from periksa.importers.collection import Parts
from periksa.importers.labels import restore_labels
from periksa.importers.merging import merge_definitions
from periksa.model.schema import TABLES, conform

_XYZ = ["x", "y", "z"]
_NO_DIAPHRAGM = {"", "none", "disconnected", "disconnect", "fromshellobject", "fromarea"}
_VERTICAL = np.cos(np.radians(20))
_HORIZONTAL = np.sin(np.radians(20))


def build_geometry(parts: Parts) -> tuple[pd.DataFrame, pd.DataFrame]:
    members = _members(parts)
    joints = _joints(parts, members)
    places = joints.set_index("name")[_XYZ]
    chord = places.reindex(members["joint_j"]).to_numpy() - places.reindex(members["joint_i"]).to_numpy()
    length = np.linalg.norm(chord, axis=1)
    members["length"] = np.where(np.isnan(length), members["length"], length)
    rise = np.abs(chord[:, 2]) / np.where(length > 0, length, np.nan)
    by_slope = np.select([rise > _VERTICAL, rise < _HORIZONTAL, rise > 0], ["column", "beam", "brace"], "")
    members["kind"] = members["kind"].where(members["kind"].isin(["beam", "column", "brace"]), by_slope)
    return joints, conform(members, TABLES["members"])


def build_groups(parts: Parts) -> pd.DataFrame:
    rows = parts["groups"]
    frames = rows[rows["object_kind"].str.casefold().isin(["frame", "line", "beam", "column", "brace"])]
    return conform(frames.rename(columns={"object": "member"}), TABLES["groups"]).drop_duplicates(ignore_index=True)


def _flags_as_words(rows: pd.DataFrame, part: str, key: str) -> pd.Series:
    """Six Yes/No columns become "UX UY UZ", by name of the object."""
    flags = [name for name, column in table_specs()[part].columns.items() if column.kind == "flag"]
    merged = merge_definitions(rows, [key], flags)
    words = np.array([flag.upper() for flag in flags])
    return pd.Series([" ".join(words[on]) for on in merged[flags].to_numpy() == 1], index=merged[key], dtype=object)


def _members(parts: Parts) -> pd.DataFrame:
    described = parts["members"]
    described.loc[described["material"].str.casefold().isin(["default", "none"]), "material"] = ""
    restore_labels(described, "section", set(parts["sections"]["name"]))
    elsewhere = [parts[part].drop_duplicates("member") for part in ("frame_forces", "releases")]
    columns = {**TABLES["members"], "member": "text", "advanced": "number", "file": "text", "table": "text"}
    rows = conform(pd.concat([described, _from_elements(parts), *elsewhere]), columns | {"row": "number"})
    values = [name for name in TABLES["members"] if name not in ("name", "releases", "kind")]
    members = merge_definitions(rows, ["member"], [*values, "advanced"]).rename(columns={"member": "name"})
    # The tables may class a sloping member differently; that is no conflict.
    members["kind"] = members["name"].map(rows[rows["kind"] != ""].groupby("member")["kind"].first())
    members["releases"] = members["name"].map(_flags_as_words(parts["releases"], "releases", "member"))
    members["angle"] = members["angle"].fillna(0).where(members["advanced"] != 1)
    members["label"] = members["label"].where(members["label"] != "", members["name"])
    null_line = members["section"].str.casefold() == "none"
    return members[~null_line | members["name"].isin(elsewhere[0]["member"])].reset_index(drop=True)


def _from_elements(parts: Parts) -> pd.DataFrame:
    """Where connectivity was not exported: an object's ends are the joints that only one of its elements has."""
    connected = parts["members"].loc[parts["members"]["joint_i"] != "", "member"]
    elements = parts["analysis_frames"]
    elements = elements[~elements["member"].isin(connected)]
    starts, ends = (pd.MultiIndex.from_frame(elements[["member", end]]) for end in ("joint_i", "joint_j"))
    return elements.assign(
        joint_i=elements["joint_i"].where(~starts.isin(ends), ""),
        joint_j=elements["joint_j"].where(~ends.isin(starts), ""),
    )


def _joints(parts: Parts, members: pd.DataFrame) -> pd.DataFrame:
    rows = _in_global_axes(parts["joints"])
    elements = parts["analysis_joints"]
    needed = (elements["label"] != "") | elements["joint"].isin(pd.concat([members["joint_i"], members["joint_j"]]))
    fallback = elements[needed & ~elements["joint"].isin(rows["joint"])]
    joints = merge_definitions(pd.concat([rows, fallback], ignore_index=True), ["joint"], ["label", "storey", *_XYZ])
    joints["name"] = joints["joint"]
    joints["label"] = joints["label"].where(joints["label"] != "", joints["name"])
    joints["restraints"] = joints["name"].map(_flags_as_words(parts["restraints"], "restraints", "joint"))
    joints["diaphragm"] = joints["name"].map(_diaphragms(parts))
    axes = parts["joint_axes"]
    turned = (axes[["a", "b", "c"]].fillna(0) % 360 != 0).any(axis=1) | (axes["advanced"] == 1)
    joints["rotated"] = joints["name"].isin(axes.loc[turned, "joint"]).astype(float)
    return conform(joints, TABLES["joints"])


def _in_global_axes(rows: pd.DataFrame) -> pd.DataFrame:
    """Backups give only local coordinates. Those in a system of the user's own stay unknown."""
    kind = rows["system_kind"].str.casefold()
    radius, theta = rows["local_x"], np.radians(rows["theta"])
    cylindrical = kind == "cylindrical"
    local = {
        "x": radius.where(~cylindrical, radius * np.cos(theta)),
        "y": rows["local_y"].where(~cylindrical, radius * np.sin(theta)),
        "z": rows["local_z"],
    }
    usable = rows["system"].str.casefold().isin(["", "global"]) & kind.isin(["", "cartesian", "cylindrical"])
    return rows.assign(**{axis: rows[axis].fillna(local[axis].where(usable)) for axis in _XYZ})


def _diaphragms(parts: Parts) -> pd.Series:
    rows = parts["diaphragms"]
    constraint = rows["constraint"].isin(parts["diaphragm_constraints"]["name"])
    constraint |= rows["constraint_kind"].str.casefold() == "diaphragm"
    names = rows["constraint"].where(constraint, rows["diaphragm"])
    real = ~names.map(fold).isin(_NO_DIAPHRAGM)
    return names[real].groupby(rows.loc[real, "joint"]).first()
