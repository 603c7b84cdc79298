"""The fixed columns of a building's tables: the same for both programs.

Each column is text or a quantity in N, mm, MPa or s, with CSI's signs. Missing text is "" and a
missing number is NaN.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd


def _columns(**by_kind: str) -> dict[str, str]:
    return {name: kind for kind, names in by_kind.items() for name in names.split()}


SOURCE = _columns(text="file table", number="row")
_CASE = _columns(text="case case_kind step_type", number="step")
_MEMBER_FORCES = _columns(force="p v2 v3", moment="t m2 m3")
_REACTIONS = _columns(force="fx fy fz", moment="mx my mz")

# SAP2000's single run of states, then the bins that only ETABS's two runs (A to E, A to CP) have.
HINGE_BINS = ("a_b", "b_io", "io_ls", "ls_cp", "cp_c", "c_d", "d_e", "beyond_e", "b_c", "a_io", "beyond_cp")

TABLES: dict[str, dict[str, str]] = {
    "storeys": _columns(text="name", length="elevation height"),
    "joints": _columns(text="name label storey restraints diaphragm", length="x y z", number="rotated"),
    "members": _columns(
        text="name label storey kind joint_i joint_j section material releases",
        length="length offset_i offset_j",
        degrees="angle",
    ),
    "groups": _columns(text="name member"),
    "materials": _columns(text="name kind", stress="e fy fu fc", number="lightweight", density="unit_weight"),
    "sections": _columns(
        text="name material shape",
        number="from_catalogue",
        length="depth width tf tw bottom_width bottom_tf fillet gap",
        area="area",
        length3="s33 s22 z33 z22",
        length4="i33 i22 j",
        length6="cw",
    ),
    "column_bars": _columns(
        text="section bar_material tie_material layout",
        number="to_be_designed spiral bars_2 bars_3 bars_round legs_2 legs_3",
        length="cover bar_diameter corner_diameter tie_diameter tie_spacing",
        area="bar_area corner_area tie_area",
    ),
    "beam_bars": _columns(
        text="section bar_material tie_material",
        length="top_cover bottom_cover",
        area="top_i top_j bottom_i bottom_j",
    ),
    "piers": _columns(
        text="name storey material", length="length thickness top_length top_thickness x y z top_z", degrees="angle"
    ),
    # Lengths are fractions of the frame object's. What the user did not set is NaN, not the program's 0.
    "overwrites": _columns(
        text="member material",
        number="length_major length_minor length_ltb k_major k_minor k_sway_major k_sway_minor k_ltb cb net_area",
        stress="fy",
    ),
    "joint_masses": _columns(text="joint storey source", mass="mass_x mass_y", length="x y z"),
    "storey_masses": _columns(text="storey diaphragm", mass="mass_x mass_y", length="x y"),
    "hinge_limits": _columns(text="name level", number="limit"),
    "patterns": _columns(text="name load_type", number="self_weight"),
    "cases": _columns(text="name kind load_type control control_joint direction"),
    "case_loads": _columns(text="case pattern", number="factor"),
    "combinations": _columns(text="name kind steel concrete term", number="factor"),
    "frame_forces": _columns(text="member") | _CASE | _columns(length="station") | _MEMBER_FORCES | SOURCE,
    "wall_forces": _columns(text="wall kind storey location") | _CASE | _MEMBER_FORCES | SOURCE,
    "joint_displacements": _columns(text="joint") | _CASE | _columns(length="ux uy uz", number="rx ry rz") | SOURCE,
    "joint_reactions": _columns(text="joint") | _CASE | _REACTIONS | SOURCE,
    "base_reactions": _CASE | _REACTIONS | SOURCE,
    "storey_drifts": _columns(text="storey direction") | _CASE | _columns(number="drift") | SOURCE,
    "storey_forces": _columns(text="storey location") | _CASE | _columns(force="p vx vy", moment="t mx my") | SOURCE,
    "storey_displacements": _columns(text="storey direction") | _CASE | _columns(length="maximum average") | SOURCE,
    "diaphragm_displacements": _columns(text="storey diaphragm")
    | _CASE
    | _columns(length="ux uy x y z", number="rz")
    | SOURCE,
    "capacity_spectra": _columns(
        text="case", number="step damping sa sa_demand alpha pf_phi", time="period", length="sd sd_demand"
    )
    | SOURCE,
    "modes": _columns(text="case", number="mode", time="period") | _columns(number="mass_x mass_y mass_rz"),
    "pushover_curves": _columns(text="case", number="step", length="displacement", force="base_shear")
    | _columns(number=" ".join(HINGE_BINS))
    | SOURCE,
    "hinge_states": _columns(text="member hinge property state status")
    | _CASE
    | _columns(number="position r2 r3")
    | SOURCE,
    # A function's values have no unit; times a load's scale they are an acceleration.
    "spectrum_functions": _columns(text="name", time="period", number="acceleration"),
    # X, Y and Z are the case's own axes, turned by `angle` about Z.
    "spectrum_loads": _columns(text="case direction function", acceleration="scale", degrees="angle"),
    "shell_forces": _columns(text="area label storey kind element joint")
    | _CASE
    | _columns(plate_moment="m11 m22 m12")
    | SOURCE,
    # A row is a section's or a member's. Both apply, multiplied.
    "modifiers": _columns(text="section member", number="i33_modifier i22_modifier weight_modifier"),
    "area_corners": _columns(text="area joint"),
    "features": _columns(text="feature"),  # see [vocabulary.feature] in the importer's spellings
    "joint_loads": _columns(text="joint pattern") | _REACTIONS,
    # Positions are fractions of the length. A row has a point `force` at `start`, or a load along the span.
    "frame_loads": _columns(
        text="member pattern direction", number="start end", line_load="at_start at_end", force="force"
    ),
    "other_loads": _columns(text="pattern"),  # patterns with loads in neither table; "*" stands for all
    "design_results": _columns(
        text="member section code case top_case bottom_case shear_case",
        number="ratio length_major length_minor length_ltb k_major k_minor cb",
        area="column_area top_area bottom_area",
        area_per_length="shear_area",
    )
    | SOURCE,
}


def conform(frame: pd.DataFrame, columns: dict[str, str]) -> pd.DataFrame:
    """Exactly these columns, in order, with blanks where `frame` has nothing."""
    return stack([frame], columns)


def stack(frames: Sequence[pd.DataFrame], columns: dict[str, str]) -> pd.DataFrame:
    """The frames, conformed, one under another. Each value is copied once."""
    if not any(map(len, frames)):
        return _empty(tuple(columns.items())).copy()
    return _stacked(frames, columns)


def repeated(text: str, count: int) -> np.ndarray:
    texts = np.empty(count, dtype=object)
    texts.fill(text)  # np.full would make a new string for each
    return texts


@cache
def _empty(columns: tuple[tuple[str, str], ...]) -> pd.DataFrame:
    return _stacked([pd.DataFrame()], dict(columns)).copy()


def _stacked(frames: Sequence[pd.DataFrame], columns: dict[str, str]) -> pd.DataFrame:
    index = pd.RangeIndex(sum(map(len, frames)))
    tidy: dict[str, object] = {}
    for name, kind in columns.items():
        values = np.concatenate([_values(frame, name, kind) for frame in frames])
        tidy[name] = pd.Series(values, index, dtype=object, copy=False) if kind == "text" else values
    return pd.DataFrame(tidy, index, copy=False)


def _values(frame: pd.DataFrame, name: str, kind: str) -> np.ndarray:
    if kind != "text":
        return frame[name].to_numpy(float) if name in frame else np.full(len(frame), np.nan)
    if name not in frame:
        return repeated("", len(frame))
    texts = frame[name].to_numpy(object)
    # Proving that all are text is many times quicker than looking for what is missing.
    return texts if pd.api.types.infer_dtype(texts, skipna=False) == "string" else np.where(pd.isna(texts), "", texts)
