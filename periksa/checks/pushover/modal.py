"""The mode that carries most mass along the push, and its factors."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM
from periksa.checks.pushover.curves import Pushover
from periksa.checks.pushover.floors import base_level, floor_heights, nearest_floor
from periksa.codes.atc40.capacity_spectrum import modal_factors

_MODES_TRIED = 12
_LEAST_ALPHA = 0.3  # below this the dominant mode was probably not exported
_COVERED = 0.98


class Mode(NamedTuple):
    number: int
    alpha: float
    pf_phi: float | None
    period: float | None


def dominant_mode(pushover: Pushover, masses: pd.DataFrame, control_height: float | None) -> Mode | None:
    """The program's mass ratios choose the mode where they are exported; otherwise the shapes do."""
    building, axis = pushover.building, pushover.direction.lower()
    if not axis:
        return None
    shapes = building.joint_displacements[building.joint_displacements["step_type"] == "mode"]
    listed = building.modes.dropna(subset=f"mass_{axis}")
    if len(listed):
        listed = listed[listed["case"] == next(iter(shapes["case"]), None)] if len(shapes) else listed
    if len(listed):
        best = listed.iloc[int(listed[f"mass_{axis}"].argmax())]
        rows = [
            table[(table["step_type"] == "mode") & (table["case"] == best["case"]) & (table["step"] == best["mode"])]
            for table in (shapes, building.diaphragm_displacements)
        ]
        _, pf_phi = _factors(pushover, masses, control_height, *rows)
        period = float(best["period"]) if best["period"] > 0 else None
        modes = [Mode(int(best["mode"]), float(best[f"mass_{axis}"]), pf_phi, period)]
    else:
        first = shapes[(shapes["case"] == next(iter(shapes["case"]), "")) & (shapes["step"] <= _MODES_TRIED)]
        no_diaphragms = building.diaphragm_displacements.iloc[:0]
        modes = [
            Mode(int(own["step"].iloc[0]), *_factors(pushover, masses, control_height, own, no_diaphragms), None)
            for _, own in first.groupby("step")
        ]
    return max((mode for mode in modes if _LEAST_ALPHA <= mode.alpha <= 1.001), key=lambda m: m.alpha, default=None)


def _factors(
    pushover: Pushover,
    masses: pd.DataFrame,
    control_height: float | None,
    joints: pd.DataFrame,
    diaphragms: pd.DataFrame,
) -> tuple[float, float | None]:
    """α and PF·φ. A mass whose joint has no row moves as its floor does."""
    building, direction = pushover.building, pushover.direction
    heights = floor_heights(building, direction)

    def shape_of(rows: pd.DataFrame, key: str) -> pd.DataFrame:
        shape = pd.DataFrame({"along": rows[f"u{direction.lower()}"], "square": rows["ux"] ** 2 + rows["uy"] ** 2})
        return shape.groupby(rows[key]).mean()

    by_joint = shape_of(joints, "joint")
    z = building.joints.set_index("name")["z"].reindex(by_joint.index).to_numpy() - base_level(building, direction)
    floor = nearest_floor(heights, z)
    on_floor = (floor >= 0) & (np.abs(z - np.r_[heights, np.nan][floor]) <= LEVEL_MM)
    by_floor = by_joint[on_floor].groupby(floor[on_floor]).mean().reindex(range(len(heights)))
    by_floor = by_floor.fillna(shape_of(diaphragms, "storey").reindex(heights.index).reset_index(drop=True))

    of_floor = by_floor.reindex(nearest_floor(heights, masses["height"].to_numpy())).to_numpy()
    own = by_joint.reindex(masses["joint"]).to_numpy()
    along, square = np.where(np.isnan(own), of_floor, own).T
    mass, known = masses["mass"].to_numpy(), ~np.isnan(along + square)
    if not mass[known].sum() > _COVERED * mass.sum():
        return 0.0, None
    across = np.sqrt(np.maximum(square - along**2, 0))
    factor, alpha = modal_factors(mass[known], along[known], across[known])
    at_control = by_joint["along"].get(pushover.control_joint, np.nan)
    if np.isnan(at_control) and control_height and len(heights):
        at_control = np.interp(control_height, np.r_[0, heights], np.r_[0, by_floor["along"]])
    return alpha, float(factor * at_control) if factor * at_control > 0 else None
