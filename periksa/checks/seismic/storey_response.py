"""Each storey's torsion, stiffness and mass in one direction: what irregularity is judged by."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.seismic.earthquakes import Direction
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.codes.sni1726 import irregularity as sni
from periksa.model.seismic import StoreyResponse

_STILL = 0.05  # of the largest drift: the ratio of two drifts this small, as in a basement, is noise
_SOME_ECCENTRICITY = 0.025  # of the width: half of the accidental eccentricity


def storey_responses(context: Context, procedure: StaticProcedure) -> pd.DataFrame:
    """By storey. Torsion is the worst of all cases; stiffness is that of the first case that gives all of it."""
    direction = procedure.direction
    names = direction.floors.names
    table = pd.DataFrame(np.nan, index=names, columns=["torsion", "twist", "drift", "model_shear"])
    for case in direction.linear_cases:
        own = direction.sway(case).storeys
        moving = ~(own["edge"] < _STILL * own["edge"].max())
        for ratio in ("torsion", "twist"):
            table[ratio] = np.fmax(table[ratio], own[ratio].where(moving | own[ratio].isna(), 1.0))
    used = None
    for case in dict.fromkeys(direction.static_cases + direction.linear_cases):
        sway = direction.sway(case)
        if used is None and not sway.subtracted and (sway.typical > 0).all():
            table["drift"] = sway.typical
            table["model_shear"] = context.storey_totals.forces(case)[f"v{direction.key}"].abs()
            used = case if table["model_shear"].notna().all() else None
    stiffness = (table["model_shear"] / (table["drift"] * direction.floors.heights.reindex(names))).to_numpy(float)
    to_above, to_three = sni.stiffness_ratios(stiffness)
    table = table.assign(
        direction=direction.axis,
        storey=names,
        case=used,
        elevation=direction.floors.elevations,
        weight=procedure.weights,
        force=procedure.forces,
        shear=procedure.shears,
        stiffness=stiffness,
        to_above=to_above,
        to_three=to_three,
        softness=sni.softness(stiffness, sni.SOFT),
        extreme_softness=sni.softness(stiffness, sni.EXTREME_SOFT),
        mass_ratio=sni.mass_ratios(procedure.weights.to_numpy(float)),
        ax=sni.torsion_amplifier(table["twist"].to_numpy()),
        # Without a table of storeys, even their order is a guess.
        waived=len(direction.floors.heights) == len(names)
        and sni.vertical_types_waived(table["drift"].to_numpy(), procedure.design.category),
    )
    return table.assign(types=pd.Series([_types(row) for row in table.to_dict("records")], names, dtype=object))


def has_eccentricity(context: Context, direction: Direction) -> bool:
    """False with no static case, or where the base moments show that every one pushes through the mass centres."""
    floors, base = direction.floors, context.building.base_reactions
    cases = [case for case in direction.static_cases if direction.sway(case).storeys["torsion"].notna().all()]
    across, sense = ("y", -1) if direction.axis == "X" else ("x", 1)
    own = base[base["case"].isin(cases)]
    shares = floors.weights(direction.axis) * floors.elevations
    if own["case"].nunique() < len(cases) or floors.pairs.empty or not shares.sum() > 0:
        return bool(cases)
    centre = (floors.centres[across] * shares).sum(skipna=False) / shares.sum()
    offsets = (sense * own["mz"] / own[f"f{direction.key}"] - centre).abs()
    return not (offsets < _SOME_ECCENTRICITY * np.ptp(floors.pairs[across].to_numpy())).all()


def _types(row: dict[Hashable, Any]) -> tuple[str, ...]:
    torsion = sni.torsion_type(row["torsion"])
    soft = "V1b" if row["extreme_softness"] > 1 else "V1a" if row["softness"] > 1 else ""
    vertical = () if row["waived"] else (soft, "V2" if row["mass_ratio"] > sni.HEAVY else "")
    return tuple(filter(None, (torsion and f"H{torsion}", *vertical)))


def storey_exhibit(row: dict[Hashable, Any]) -> StoreyResponse:
    return StoreyResponse(
        direction=row["direction"],
        storey=row["storey"],
        elevation_m=row["elevation"] / 1e3,
        weight_kN=row["weight"] / 1e3,
        force_kN=row["force"] / 1e3,
        shear_kN=row["shear"] / 1e3,
        case=row["case"] if isinstance(row["case"], str) else None,
        model_shear_kN=row["model_shear"] / 1e3,
        stiffness_kN_m=row["stiffness"],
        stiffness_to_above=row["to_above"],
        stiffness_to_three_above=row["to_three"],
        mass_ratio=row["mass_ratio"],
        torsion_ratio=row["torsion"],
        ax=row["ax"],
        irregularities=row["types"],
    )
