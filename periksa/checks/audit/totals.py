"""Totals for the whole building: reactions, applied loads and mass."""

import numpy as np
import pandas as pd

from periksa.checks.audit.ledger import SWAY_CHECKS, Coverage, Ledger
from periksa.checks.audit.loads import ACTIONS, AppliedLoads
from periksa.checks.context import Context
from periksa.messages import Message
from periksa.model.units import GRAVITY
from periksa.working import Floats

_FORCES = ACTIONS[:3]
_AGREES = 0.01
_DIFFERS = 0.05
_ROUNDING_N = 10.0
# The mass may leave out what stands on the base, and may hold all of the live load.
_LEAST_MASS, _MOST_MASS = 0.9, 1.1
_LEAST_BY_STOREY = 0.8  # in a real model with a sound mass source, the table by storey had 0.87 of the dead load


class Reactions:
    """Total forces in X, Y and Z by linear static case or combination, from each of the two tables."""

    def __init__(self, context: Context) -> None:
        building, kinds = context.building, context.cases.kinds

        def single(table: pd.DataFrame) -> pd.DataFrame:
            linear = [case for case, kind in kinds.items() if kind in ("static", "combination")]
            return table[(table["step_type"] == "") & table["case"].isin(linear)].dropna(subset=_FORCES)

        self.base = _by_case(single(building.base_reactions).drop_duplicates("case"))
        joints, at_joints = building.joints, single(building.joint_reactions)
        supports = joints[joints["restraints"].str.contains("U")]
        listed = at_joints[at_joints["joint"].isin(supports["name"])].groupby("case")["joint"].nunique()
        # A part of the supports, reactions in turned axes, or springs would not add up to the whole.
        addable = not supports["rotated"].any() and not {"springs", "links"} & set(building.features["feature"])
        whole = listed.index[(listed == len(supports)) & addable]
        self.of_joints = _by_case(at_joints[at_joints["case"].isin(whole)])
        self.total = self.of_joints | self.base


def _by_case(rows: pd.DataFrame) -> dict[str, Floats]:
    sums = rows.groupby("case", sort=False)[_FORCES].sum()
    return dict(zip(sums.index, sums.to_numpy(), strict=True))


def audit_base(reactions: Reactions, ledger: Ledger) -> Coverage:
    cases = [case for case in reactions.base if case in reactions.of_joints]
    for case in cases:
        base, summed = reactions.base[case], reactions.of_joints[case]
        axis = int(np.abs(base - summed).argmax())
        if abs(base - summed)[axis] > _DIFFERS * np.abs(base).max() + _ROUNDING_N:
            message = Message(
                "The joint reactions add up to {joints:.1f} kN in {axis}, but the base reaction is {base:.1f} kN."
                " The tables may be from different runs, or in other units than their headings say.",
                joints=summed[axis] / 1e3,
                axis="XYZ"[axis],
                base=base[axis] / 1e3,
            )
            ledger.find("results.reaction_mismatch", case, message)
    if not cases:
        return False, Message("Needs base reactions, restraints, and the reactions of every support, with no springs.")
    return True, Message("Cases compared: {count}.", count=len(cases))


def audit_loads(applied: AppliedLoads, reactions: Reactions, ledger: Ledger) -> tuple[Coverage, dict[str, bool]]:
    """Also, for each case where that can be told, whether its listed loads are all that the supports carry."""
    complete = applied.frames_only and "whole_model" in applied.features
    count, balanced = 0, {}
    for case, load in applied.resultants.items():
        if case not in reactions.total:
            continue
        carried = -reactions.total[case]
        beyond = np.abs(carried - load.force) - (0, 0, load.slack)
        beyond[[f"inactive_u{axis}" in applied.features for axis in "xyz"]] = 0
        axis = int(beyond.argmax())
        agrees = beyond[axis] <= _AGREES * load.size + _ROUNDING_N
        if agrees or applied.frames_only:
            balanced[case] = bool(agrees)
        lost = carried[axis] * np.sign(load.force[axis]) < abs(load.force[axis]) and load.force[axis] != 0
        # A table that was left out can only add to a gravity load, so a shortfall there is real.
        gravity = (
            axis == 2 and load.force[2] < 0 and applied.load_types.get(case, set()) <= {"dead", "live", "roof_live"}
        )
        judged = complete or (lost and gravity)
        count += bool(agrees or judged)
        if judged and beyond[axis] > _DIFFERS * load.size + _ROUNDING_N:
            message = Message(
                'The loads of "{case}" add up to {applied:.1f} kN in {axis}, but the supports carry {carried:.1f} kN.'
                " Run the analysis again, and export the model with all its loads and the results together.",
                case=case,
                applied=load.force[axis] / 1e3,
                axis="XYZ"[axis],
                carried=carried[axis] / 1e3 + 0.0,
            )
            ledger.find("results.load_mismatch", case, message)
            if lost:
                ledger.doubt_forces(message)
    if not count:
        needs = Message("Needs reactions, and every load of a case. Loads on slabs and walls are not added up.")
        return (False, needs), balanced
    return (True, Message("Cases compared: {count}.", count=count)), balanced


def audit_mass(context: Context, reactions: Reactions, ledger: Ledger) -> Coverage:
    mass = _total_mass(context)
    dead, all_dead = _weight(context, reactions, "dead")
    live, all_live = _weight(context, reactions, "live", "roof_live")
    if not (mass > 0 and dead > 0):
        return False, Message("Needs the masses by storey or by joint, and the reactions of the dead load cases.")
    weight = mass * GRAVITY
    if context.building.joint_masses.empty and _LEAST_BY_STOREY <= weight / dead < _LEAST_MASS:
        message = Message(
            "The storeys' masses weigh {weight:.0f} kN, and the dead load is {dead:.0f} kN. The rest may stand on"
            " restrained joints. Export the assembled joint masses to make sure.",
            weight=weight / 1e3,
            dead=dead / 1e3,
        )
        return False, message
    if weight < _LEAST_MASS * dead:
        message = Message(
            "The model's mass weighs {weight:.0f} kN, but its dead load is {dead:.0f} kN. The seismic weight must hold"
            " all the dead load (SNI 1726 7.7.2). Mend the mass source.",
            weight=weight / 1e3,
            dead=dead / 1e3,
        )
        shaken = bool(context.cases.earthquakes)
        ledger.find("model.mass_mismatch", None, message, "warning" if shaken or context.basis else "info")
        if shaken:
            ledger.doubt_forces(message)
            ledger.doubt_checks(("seismic.",), message)
        ledger.doubt_checks(SWAY_CHECKS, message)
        ledger.doubt_pushovers_lighter_than(_LEAST_MASS * dead, message)
    elif all_dead and all_live and weight > _MOST_MASS * (dead + live):
        message = Message(
            "The model's mass weighs {weight:.0f} kN, but its dead and live loads together are {loads:.0f} kN."
            " The mass source may count the self weight twice.",
            weight=weight / 1e3,
            loads=(dead + live) / 1e3,
        )
        ledger.find("model.mass_mismatch", None, message)
    return True, Message("Mass {weight:.0f} kN; dead load {dead:.0f} kN.", weight=weight / 1e3, dead=dead / 1e3)


def _total_mass(context: Context) -> float:
    """The largest of the export's totals. Diaphragms' masses are not one: they leave out what is between floors."""
    storeys, joints = context.building.storey_masses, context.building.joint_masses
    totals = [
        storeys.loc[storeys["diaphragm"] == "", ["mass_x", "mass_y"]].sum().to_numpy(),
        joints.groupby("source")[["mass_x", "mass_y"]].sum().to_numpy().ravel(),
    ]
    return float(np.concatenate(totals).max())


def _weight(context: Context, reactions: Reactions, *load_types: str) -> tuple[float, bool]:
    """The vertical reaction of these types of load, each pattern once, and whether every pattern is in it."""
    cases = context.cases
    counted = cases.adding_up([case for case in cases.of_type(*load_types) if case in reactions.total])
    whole = len(context.building.patterns) > 0 and cases.hold_every_pattern(counted, *load_types)
    return sum(float(reactions.total[case][2]) for case in counted), whole
