"""One building: the model and its analysis results, merged from every file given."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from periksa.model.findings import Finding
from periksa.working import Floats


@dataclass(frozen=True)
class TableListing:
    name: str
    rows: int
    used: bool


@dataclass(frozen=True)
class ExportFile:
    """What a file holds. `name` has no folder, so that owners' paths stay out of reports."""

    name: str
    program: str | None
    version: str | None
    tables: tuple[TableListing, ...]
    sha256: str


@dataclass(frozen=True, eq=False, repr=False)
class Building:
    """Tables with the columns of `schema.TABLES`. One that was not exported is empty."""

    files: tuple[ExportFile, ...]
    findings: tuple[Finding, ...]
    storeys: pd.DataFrame
    joints: pd.DataFrame
    members: pd.DataFrame
    groups: pd.DataFrame
    materials: pd.DataFrame
    sections: pd.DataFrame
    column_bars: pd.DataFrame
    beam_bars: pd.DataFrame
    piers: pd.DataFrame
    overwrites: pd.DataFrame
    joint_masses: pd.DataFrame
    storey_masses: pd.DataFrame
    hinge_limits: pd.DataFrame
    patterns: pd.DataFrame
    cases: pd.DataFrame
    case_loads: pd.DataFrame
    combinations: pd.DataFrame
    frame_forces: pd.DataFrame
    wall_forces: pd.DataFrame
    joint_displacements: pd.DataFrame
    joint_reactions: pd.DataFrame
    base_reactions: pd.DataFrame
    storey_drifts: pd.DataFrame
    storey_forces: pd.DataFrame
    storey_displacements: pd.DataFrame
    diaphragm_displacements: pd.DataFrame
    capacity_spectra: pd.DataFrame
    modes: pd.DataFrame
    pushover_curves: pd.DataFrame
    hinge_states: pd.DataFrame
    spectrum_functions: pd.DataFrame
    spectrum_loads: pd.DataFrame
    shell_forces: pd.DataFrame
    modifiers: pd.DataFrame
    area_corners: pd.DataFrame
    features: pd.DataFrame
    joint_loads: pd.DataFrame
    frame_loads: pd.DataFrame
    other_loads: pd.DataFrame
    design_results: pd.DataFrame

    def sizes(self) -> dict[str, int]:
        """The numbers of joints, members and storeys; the base is no storey."""
        return {"joints": len(self.joints), "members": len(self.members), "storeys": max(len(self.storeys) - 1, 0)}

    def __repr__(self) -> str:
        counts = f"{len(self.joints)} joints, {len(self.members)} members, {len(self.frame_forces)} force rows"
        return f"<Building: {counts}>"


def member_ends(building: Building) -> Floats:
    """Members by ends I and J by X, Y and Z; NaN where the export lacks the joints."""
    places = building.joints.set_index("name")[["x", "y", "z"]]
    return np.stack([places.reindex(building.members[end]).to_numpy() for end in ("joint_i", "joint_j")], axis=1)


def members_with_forces(building: Building) -> pd.DataFrame:
    """All of them, where no frame forces were exported."""
    members, forces = building.members, building.frame_forces
    return members[members["name"].isin(forces["member"])] if len(forces) else members
