"""The floors and masses that a push moves: those above the highest support, which need not be the model's base."""

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM
from periksa.checks.masses import heaviest_joint_masses
from periksa.model.building import Building
from periksa.working import Floats, Ints


def base_level(building: Building, direction: str) -> float:
    """The highest level that is held against the push, which gives the least height. NaN with no geometry."""
    joints = building.joints
    held = joints["z"] < joints["z"].max() - LEVEL_MM
    for axis in direction or "XY":
        held &= joints["restraints"].str.contains(f"U{axis}").astype(bool)
    levels = (joints.loc[held, "z"].max(), building.storeys["elevation"].min(), joints["z"].min())
    return float(next((level for level in levels if pd.notna(level)), np.nan))


def floor_heights(building: Building, direction: str) -> pd.Series:
    """By storey, the lowest first."""
    heights = building.storeys.set_index("name")["elevation"].sort_values() - base_level(building, direction)
    return heights[heights > LEVEL_MM]


def nearest_floor(heights: pd.Series, height: Floats) -> Ints:
    """Positions in `heights`; -1 is the base, or an unknown height."""
    distance = np.abs(height[:, None] - np.r_[0, heights.to_numpy()])
    return np.asarray(np.nan_to_num(distance, nan=np.inf).argmin(axis=1) - 1)


def free_masses(building: Building, direction: str) -> pd.DataFrame:
    """Joint, height and mass of what is above the base: by joint, unless the storey table has more."""
    column, base = f"mass_{direction.lower() or 'x'}", base_level(building, direction)

    def above_base(rows: pd.DataFrame, joint: pd.Series | str, z: pd.Series) -> pd.DataFrame:
        masses = pd.DataFrame({"joint": joint, "height": z.astype(float) - base, "mass": rows[column]})
        grounded = (masses["height"] <= LEVEL_MM) | (rows["storey"].str.casefold() == "base")
        return masses[~grounded & (masses["mass"] > 0)]

    joints, storeys = heaviest_joint_masses(building, column), building.storey_masses
    if (whole := storeys["diaphragm"] == "").any():
        storeys = storeys[whole]
    by_joint = above_base(joints, joints["joint"], joints["z"])
    by_storey = above_base(storeys, "", storeys["storey"].map(building.storeys.set_index("name")["elevation"]))
    return by_joint if by_joint["mass"].sum() >= 0.98 * by_storey["mass"].sum() else by_storey
