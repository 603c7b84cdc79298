"""Matches the project file's [[pushover]] tables with the curves and hinge states in the export."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.matching import matching
from periksa.checks.pushover.steps import Steps
from periksa.codes.atc40.backbone import RETAINED_STRENGTH, Backbone
from periksa.errors import InputError
from periksa.messages import Message, listing
from periksa.model.building import Building
from periksa.model.results import Source
from periksa.model.schema import TABLES
from periksa.model.settings.pushover import PushoverSettings


@dataclass(frozen=True)
class Pushover:
    name: str
    settings: PushoverSettings
    steps: Steps
    curve: pd.DataFrame  # as exported or rebuilt, by step
    rebuilt: Message | None
    spectrum: pd.DataFrame  # the program's own ATC-40 table

    @property
    def building(self) -> Building:
        return self.steps.building

    @property
    def case(self) -> str:
        return self.steps.case

    @property
    def direction(self) -> str:
        return self.steps.direction

    @property
    def has_curve(self) -> bool:
        return len(self.curve) > 0 and len(self.advancing) > 1

    @property
    def source(self) -> Source:
        first = self.curve.iloc[0]
        return Source(first["file"], first["table"], int(first["row"]))

    @cached_property
    def control_joint(self) -> str:
        return self.steps.joint_of(self.curve)

    @cached_property
    def path(self) -> pd.DataFrame:
        """Step, displacement and base shear, positive and from the end of the gravity case."""
        curve = self.curve
        displacement, shear = curve["displacement"].to_numpy(), curve["base_shear"].to_numpy()
        steps = curve["step"].to_numpy()
        if len(curve) and abs(shear[0]) > 0.01 * np.abs(shear).max():  # the table starts after the origin
            displacement, shear, steps = np.r_[0, displacement], np.r_[0, shear], np.r_[steps[0] - 1, steps]
        displacement, shear = displacement - displacement[:1], shear - shear[:1]
        displacement, shear = (v * np.sign(v[np.abs(v).argmax()]) if len(v) else v for v in (displacement, shear))
        return pd.DataFrame({"step": steps, "displacement": displacement, "base_shear": shear})

    @cached_property
    def advancing(self) -> pd.DataFrame:
        """The path without steps that snap back, repeat another, or have lost all strength."""
        path = self.path
        onward = (path["displacement"] >= path["displacement"].cummax()) & (path["displacement"] > 0)
        collapsed = ((path["base_shear"] <= 0) & (path.index > path["base_shear"].to_numpy().argmax())).cummax()
        kept = (onward & (path["base_shear"] > 0) & ~collapsed) | (path.index == 0)
        return path[kept].drop_duplicates(["displacement", "base_shear"])

    @cached_property
    def backbone(self) -> Backbone:
        return Backbone(self.advancing["displacement"].to_numpy(), self.advancing["base_shear"].to_numpy())

    @cached_property
    def places(self) -> pd.DataFrame:
        """The path by step, in the units of the reports."""
        path = self.path.drop_duplicates("step", keep="last").set_index("step")
        return pd.DataFrame(
            {"roof_displacement_m": path["displacement"] / 1e3, "base_shear_kN": path["base_shear"] / 1e3}
        )

    @property
    def collapses(self) -> bool:
        shear = self.path["base_shear"]
        return bool(shear.iloc[-1] < RETAINED_STRENGTH * shear.max())

    def strength_lost(self, position: float) -> float:
        """The greatest share of the strength that is lost on the way to a position, snap-backs included."""
        passed = self.path["base_shear"].to_numpy()[1 : self.advancing.index[int(np.ceil(position))]]
        shear = np.r_[passed, self.backbone.at(np.array(position))[1]]
        strongest = np.maximum.accumulate(shear)
        return float(1 - np.min(shear[strongest > 0] / strongest[strongest > 0]))


def value_at(position: float, values: pd.Series) -> float:
    """A position counts rows, and lies between two of them."""
    return float(np.interp(position, np.arange(len(values)), values.to_numpy(float)))


def find_pushovers(context: Context) -> list[Pushover]:
    """Those of the project file, then any other in the export, so that none is passed over in silence."""
    building = context.building
    pushovers = [
        _listed(context, settings, f"pushover[{number}]")
        for number, settings in enumerate(context.project.pushover, start=1)
    ]
    if len({pushover.name for pushover in pushovers}) < len(pushovers):
        raise InputError("pushover: two tables have the same name. Give each its own.")
    taken = {pushover.case for pushover in pushovers} | {case for own in pushovers for case in own.curve["case"]}
    hinged = building.hinge_states.loc[building.hinge_states["case_kind"].isin(["nonlinear", ""]), "case"]
    gravity = set(building.cases.loc[building.cases["control"] == "load", "name"])
    certain = dict.fromkeys([*building.pushover_curves["case"], *hinged.unique()])
    for case in certain | dict.fromkeys(sorted(context.cases.pushovers & _cases_with_shear(building))):
        if case not in taken | gravity:
            pushover = _pushover(context, case, PushoverSettings(), building, case, case)
            if case in certain or pushover.has_curve:
                pushovers.append(pushover)
    return pushovers


def _cases_with_shear(building: Building) -> set[str]:
    tables = (building.base_reactions, building.storey_forces, building.joint_reactions)
    return {case for table in tables for case in table.loc[table["step_type"] == "step", "case"].unique()}


def _listed(context: Context, settings: PushoverSettings, key: str) -> Pushover:
    source = context.curve_files[settings.file] if settings.file else context.building
    in_table = _case_of(settings, source, key)
    case = settings.case if settings.file and settings.case and len(source.pushover_curves) else in_table
    building = _with_file(context.building, source) if settings.file else source
    if settings.control_joint:
        known = [*building.joints["name"], *building.joint_displacements["joint"].unique()]
        joint = matching([settings.control_joint], known, f"{key}.control_joint")[0]
        settings = settings.model_copy(update={"control_joint": joint})
    return _pushover(context, settings.name or settings.case or case, settings, building, case, in_table)


def _case_of(settings: PushoverSettings, source: Building, key: str) -> str:
    """The name under which the curve stands in its tables."""
    curves = list(source.pushover_curves["case"].unique()) or sorted(_cases_with_shear(source))
    if settings.file and not curves:
        raise InputError(
            f"{key}.file: {settings.file} holds no pushover curve (a displacement and a base force column)."
        )
    if settings.case is None:
        if len(curves) == 1 or settings.name in curves:
            return str(settings.name if settings.name in curves else curves[0])
        found = f"there are curves for {listing(curves)}" if curves else "the export has no pushover curve"
        raise InputError(f"{key}: set its case or its file; {found}.")
    if settings.file and len(curves) == 1:
        return str(curves[0])
    if not settings.file:
        tables = (source.hinge_states, source.joint_displacements)
        curves += [*_cases_with_shear(source), *source.cases["name"], *(c for t in tables for c in t["case"].unique())]
    return matching([settings.case], curves, f"{key}.case")[0]


def _with_file(building: Building, file: Building) -> Building:
    """The building with the results of a pushover's own file, and its definitions where the building has none."""
    tables = {"pushover_curves": file.pushover_curves, "capacity_spectra": file.capacity_spectra}
    for name, columns in TABLES.items():
        theirs, own = getattr(building, name), getattr(file, name)
        if name in tables or own.empty:
            continue
        if theirs.empty:
            tables[name] = own
        elif "step_type" in columns:
            tables[name] = pd.concat([theirs[~theirs["case"].isin(own["case"])], own], ignore_index=True)
    return replace(building, **tables)  # type: ignore[arg-type]


def _pushover(
    context: Context, name: str, settings: PushoverSettings, building: Building, case: str, in_table: str
) -> Pushover:
    defined = building.cases[building.cases["name"] == case]
    joint = settings.control_joint or next(iter(defined["control_joint"]), "")
    steps = Steps(building, case, settings.direction or context.cases.direction(case), joint)
    curves = building.pushover_curves.dropna(subset=["displacement", "base_shear"])
    curve, rebuilt = curves[curves["case"] == in_table].sort_values("step", kind="stable"), None
    if curve.empty:
        curve, rebuilt = steps.curve()
    spectrum = _program_spectrum(building, in_table, set() if settings.file else context.cases.pushovers)
    return Pushover(name, settings, steps, curve.reset_index(drop=True), rebuilt, spectrum)


def _program_spectrum(building: Building, case: str, pushovers: set[str]) -> pd.DataFrame:
    """An ATC-40 table that names no case is this one's only if no other curve, in its file or at all, may own it."""
    table, curves = building.capacity_spectra, building.pushover_curves
    beside = curves[curves["file"].isin(table.loc[table["case"] == "", "file"])]
    owners = set(beside["case"]) or set(curves["case"]) or pushovers
    return table[table["case"].isin([case, ""] if owners <= {case} else [case])]
