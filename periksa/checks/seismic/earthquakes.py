"""What the building is designed as, and the load cases that shake it in each direction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.matching import matching
from periksa.checks.seismic.floors import Floors
from periksa.checks.seismic.sway import Sway, sway_of
from periksa.codes.sni1726 import cited
from periksa.codes.sni1726.spectrum import Spectrum
from periksa.codes.sni1726.systems import SYSTEMS, System
from periksa.errors import InputError
from periksa.messages import Message, listing
from periksa.model.results import Check, Source
from periksa.model.seismic import SeismicBasis

NO_HEIGHT = Message(
    'The height is unknown. Export "Story Definitions" or the joints and frames, or set building.height_m.'
)


@dataclass(frozen=True)
class Design:
    """The basis, where the project file gives the site, the risk category and the system."""

    basis: SeismicBasis
    spectrum: Spectrum
    system: System
    risk: str
    category: str
    ie: float
    height_m: float  # NaN if unknown

    @classmethod
    def of(cls, context: Context) -> "Design | None":
        basis, settings = context.basis, context.project.building
        if not (basis and basis.system and basis.design_category and basis.ie and settings.risk_category):
            return None
        spectrum, elevations = Spectrum(basis.sds_g, basis.sd1_g, basis.tl_s), context.building.storeys["elevation"]
        height = settings.height_m or float(elevations.max() - elevations.min()) / 1e3 or np.nan
        system = SYSTEMS[basis.system]
        return cls(basis, spectrum, system, settings.risk_category, basis.design_category, basis.ie, height)

    def blank(self, name: str, clause: str) -> Check:
        return Check(f"seismic.{name}", "building", "not_checked", clause=cited(clause, self.basis.edition))


class Direction:
    """`axis` is X or Y. `combinations` are those that the members were checked for."""

    def __init__(self, context: Context, floors: Floors, axis: str, combinations: list[str]) -> None:
        self._context = context
        self._contents = [context.catalogue.contents(name) for name in combinations]
        self._combined = {case for contents in self._contents for case in contents}
        self.floors, self.axis, self.key = floors, axis, axis.lower()
        self._sways: dict[str, Sway] = {}
        cases, patterns = context.cases, getattr(context.project.drift, self.key)
        self.named = bool(patterns)
        self.has_extent = _has_extent(context, axis)
        # An earthquake with no one direction, such as one at 45 degrees, counts in both.
        wanted = (axis, "") if self.has_extent else (axis,)
        self.earthquakes = [c for c in cases.earthquakes if cases.direction(c) in wanted]
        self.drift_cases = matching(patterns, cases.kinds, f"drift.{self.key}") if patterns else self.earthquakes
        if barred := [case for case in self.drift_cases if not cases.is_action(case)]:
            raise InputError(
                f"drift.{self.key}: {listing(barred)} is a mode shape or a pushover, not a design earthquake."
            )

    def sway(self, case: str) -> Sway:
        if case not in self._sways:
            self._sways[case] = sway_of(self._context, self.floors, case, self.axis)
        return self._sways[case]

    @cached_property
    def linear_cases(self) -> list[str]:
        """Single load cases along this axis: those named for drift first."""
        cases = self._context.cases
        own = [case for case in self.drift_cases if cases.kinds[case] in ("static", "spectrum", "")]
        every = list(dict.fromkeys(own + self.earthquakes))
        return [case for case in every if cases.direction(case) == self.axis] or every

    @cached_property
    def static_cases(self) -> list[str]:
        return [case for case in self.linear_cases if not self.is_spectrum(case)]

    @cached_property
    def strength_cases(self) -> list[str]:
        """Those in the members' combinations, or all where that is unknown."""
        context = self._context
        own, every = (
            [case for case in cases if context.cases.load_types[case] != {"seismic_drift"}]
            for cases in (self.linear_cases, self.earthquakes)
        )
        used = self._combined
        exported = [case for case in own if np.isfinite(self.base_shear(case)[0])]
        # A case that acts in both directions counts where the combinations hold none of this direction's own.
        return [case for case in own if case in used] or [case for case in every if case in used] or exported or own

    @cached_property
    def is_left_out(self) -> bool:
        """The members' combinations hold an earthquake, but none of them is led by one in this direction."""
        cases, used = self._context.cases, self._combined
        if not all(map(cases.load_types.get, used)) or used.isdisjoint(cases.of_type("seismic")):
            return False
        # A case that mixes an earthquake with other loads may be the one.
        mixed = any(cases.load_types[case] > {"seismic"} for case in used)
        return not (mixed or any(map(self.factor_in_combinations, self.strength_cases)))

    def is_spectrum(self, case: str) -> bool:
        """Old exports name no kinds; there, Max rows show a spectrum."""
        building, kind = self._context.building, self._context.cases.kinds[case]
        tables = (building.base_reactions, building.storey_drifts, building.storey_displacements)
        return kind == "spectrum" or (
            kind == "" and any((table.loc[table["case"] == case, "step_type"] == "max").any() for table in tables)
        )

    def base_shear(self, case: str) -> tuple[float, Source | None]:
        """From the base reactions, else the joint reactions, else the lowest storey's shear. NaN with none."""
        context = self._context
        base, joints = context.building.base_reactions, context.building.joint_reactions
        own = base[base["case"] == case]
        if own.empty and not self.is_spectrum(case):
            own = joints[joints["case"] == case].groupby("step", dropna=False)[["fx", "fy"]].sum()
        along = self._along(case, own)
        if along.notna().any():
            row = own.iloc[int(np.nanargmax(along))]
            return float(along.max()), Source(row["file"], row["table"], int(row["row"])) if "file" in row else None
        shears = context.storey_totals.forces(case)[f"v{self.key}"]
        return abs(float(shears.iloc[0])) if len(shears) else np.nan, None

    def _along(self, case: str, reactions: pd.DataFrame) -> pd.Series:
        """The resultant counts only for one load at an angle, not for a load in each direction."""
        along, resultant = reactions[f"f{self.key}"].abs(), (reactions["fx"] ** 2 + reactions["fy"] ** 2) ** 0.5
        loads = self._context.cases.horizontal_spectrum_loads(case)
        if self._context.cases.direction(case) or (self.is_spectrum(case) and len(loads) != 1):
            return along
        # One case can hold a step for each direction.
        return resultant.where(along >= 0.5 * resultant, along)

    def factor_in_combinations(self, case: str) -> float:
        """The least factor on a case where it is a combination's main earthquake; 0 if it never is."""
        earthquakes = self._context.cases.of_type("seismic")
        holding = (sizes for sizes in self._contents if case in sizes)
        main = (sizes[case] for sizes in holding if all(sizes[case] >= sizes.get(other, 0) for other in earthquakes))
        return min(main, default=0.0)


def has_earthquake(context: Context) -> bool:
    project, cases = context.project, context.cases
    untyped_table = any(
        not cases.load_types[case]
        for case in context.building.storey_drifts["case"].unique()
        if cases.kinds[case] in ("static", "")
    )
    named = project.drift.x or project.drift.y
    return bool(named or cases.earthquakes or untyped_table or project.building.system)


def directions(context: Context, combinations: list[str]) -> list[Direction]:
    floors = Floors(context.building)
    both = (Direction(context, floors, axis, combinations) for axis in "XY")
    return [direction for direction in both if direction.drift_cases or direction.has_extent]


def _has_extent(context: Context, axis: str) -> bool:
    """False for a plane frame, across its plane."""
    building = context.building
    tabled = [*building.storey_drifts["direction"].unique(), *building.storey_displacements["direction"].unique()]
    if tabled:
        return axis in tabled or building.joints[axis.lower()].nunique() > 1
    extent = building.joints[["x", "y"]].max() - building.joints[["x", "y"]].min()
    return not (extent[axis.lower()] == 0 and extent.max() > 0)
