"""Elastic storey drifts by case and step: the program's table, else from joint displacements."""

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM, on_grid
from periksa.model.building import Building

_COLUMNS = ["storey", "case", "step_type", "step", "drift", "file", "table", "row"]
_PLAN_MM = 20.0


def storey_drifts(building: Building, case: str, direction: str) -> tuple[pd.DataFrame, bool]:
    """The largest drift of each storey in each step, and whether it came from displacements."""
    table = building.storey_drifts
    own = table[(table["case"] == case) & (table["direction"] == direction)]
    if len(own):
        return own[_COLUMNS].assign(drift=own["drift"].abs()), False
    return _from_displacements(building, case, "ux" if direction == "X" else "uy"), True


def _from_displacements(building: Building, case: str, component: str) -> pd.DataFrame:
    """Between joints one above the other on successive floors; NaN for a storey where one lacks its row."""
    moved = building.joint_displacements[building.joint_displacements["case"] == case]
    pairs = stacked_joints(building)
    step = ["step_type", "step"]
    wanted = pairs.merge(moved[step].drop_duplicates(), how="cross")
    upper = wanted.merge(moved, left_on=["upper", *step], right_on=["joint", *step], how="left")
    lower = wanted.merge(moved, left_on=["lower", *step], right_on=["joint", *step], how="left")
    if len(upper) != len(wanted) or len(lower) != len(wanted):  # a joint listed twice
        return pd.DataFrame(columns=_COLUMNS)
    # A support that holds this direction needs no row.
    below = lower[component].mask(lower[f"held_{component}"] & lower[component].isna(), 0.0)
    upper["drift"] = (upper[component] - below).abs() / upper["height"]
    ranked = upper.sort_values("drift", ascending=False, na_position="first", kind="stable")
    worst = ranked.drop_duplicates(["storey", *step])
    return worst.assign(case=case)[_COLUMNS]


def stacked_joints(building: Building) -> pd.DataFrame:
    """Pairs of joints, `upper` over `lower`, with the `storey` between them and its `height`."""
    joints, storeys, members = building.joints, building.storeys, building.members
    columns = members[members["kind"] != "beam"]
    # Joints on columns and braces, where there are any: a slab's mesh points need not be exported.
    framed = joints["name"].isin(pd.concat([columns["joint_i"], columns["joint_j"]]))
    joints = joints[(framed | (not framed.any())) & (joints["rotated"] != 1)].dropna(subset=["x", "y", "z"])
    elevations = storeys["elevation"].to_numpy()
    distance = np.abs(joints["z"].to_numpy()[:, None] - np.r_[elevations, np.inf])
    placed = pd.DataFrame(
        {
            "name": joints["name"],
            "level": np.nan_to_num(distance, nan=np.inf).argmin(axis=1),
            "x": on_grid(joints["x"].to_numpy(), _PLAN_MM),
            "y": on_grid(joints["y"].to_numpy(), _PLAN_MM),
            "held_ux": joints["restraints"].str.contains("UX").astype(bool),
            "held_uy": joints["restraints"].str.contains("UY").astype(bool),
        }
    )[distance.min(axis=1) <= LEVEL_MM]
    above = placed[["name", "level", "x", "y"]].rename(columns={"name": "upper"})
    pairs = above.merge(
        placed.assign(level=placed["level"] + 1).rename(columns={"name": "lower"}), on=["level", "x", "y"]
    )
    level = pairs["level"].to_numpy()
    pairs["storey"], pairs["height"] = storeys["name"].to_numpy()[level], elevations[level] - elevations[level - 1]
    return pd.DataFrame(pairs)
