"""Torsional, soft-storey and mass irregularity, and what the standard makes of them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import pandas as pd

from periksa.checks.context import Context, Output
from periksa.checks.seismic.case_drifts import Position
from periksa.checks.seismic.earthquakes import Design
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.checks.seismic.storey_response import has_eccentricity, storey_exhibit, storey_responses
from periksa.checks.verdicts import judged
from periksa.codes.sni1726 import categories, cited
from periksa.codes.sni1726 import irregularity as sni
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.working import given

_NO_TORSION = Message(
    "Torsional irregularity cannot be judged. It needs a static earthquake case with accidental eccentricity in each"
    ' direction, and its "Joint Displacements" or "Story Max Over Avg Displacements".'
)
_NO_STIFFNESS = Message(
    'Soft storeys cannot be judged. Export the drifts and "Story Forces" of an earthquake load case, with the storeys.'
)
_NO_MASS = Message('Mass irregularity cannot be judged. Export "Mass Summary by Story" or "Assembled Joint Masses".')


class Regularity:
    def __init__(self, context: Context, design: Design, procedures: list[StaticProcedure]) -> None:
        self._context, self._design, self._procedures = context, design, procedures
        places = context.building.joints[["x", "y"]].dropna()
        self._plane_frame = len(places) > 0 and bool((places.max() == places.min()).any())

    @cached_property
    def _storeys(self) -> pd.DataFrame:
        """One row for each direction and storey."""
        return pd.concat([storey_responses(self._context, own) for own in self._procedures], ignore_index=True)

    @cached_property
    def _torsion_judged(self) -> bool:
        known = len(self._procedures) == 2 and self._storeys["torsion"].notna().all()
        return bool(known and all(has_eccentricity(self._context, own.direction) for own in self._procedures))

    @cached_property
    def drift_position(self) -> Position:
        if not categories.edges_may_govern_drift(self._design.category):
            return Position(False, Message("In design categories A and B, the edges do not govern drift."))
        if (self._storeys["torsion"] > sni.TORSION).any():
            return Position(True, Message("The building is torsionally irregular, so the drift is that of its edges."))
        if self._torsion_judged:
            reason = Message("The static cases show no torsional irregularity, with the eccentricities that they have.")
            return Position(False, reason)
        return Position(True, Message("Torsional irregularity cannot be judged, so the largest drift is used."))

    def check(self, output: Output) -> None:
        storeys = self._storeys
        if storeys.empty:
            return
        output.exhibits += map(storey_exhibit, storeys.to_dict("records"))
        for axis, own in storeys.groupby("direction"):
            output.findings += _irregularities(str(axis), own)
        torsion_gap = None if self._torsion_judged or self._plane_frame else _NO_TORSION
        stiffness_gap = _NO_STIFFNESS if (storeys["stiffness"].isna() & ~storeys["waived"]).any() else None
        mass_gap = _NO_MASS if (storeys["weight"].isna() & ~storeys["waived"]).any() else None
        output.findings += [
            Finding("seismic.regularity_unknown", "info", None, gap)
            for gap in (torsion_gap, stiffness_gap, mass_gap)
            if gap
        ]
        design = self._design
        if categories.extreme_irregularity_barred(design.category):
            if not self._plane_frame:
                self._forbid("torsion", storeys["torsion"], sni.EXTREME_TORSION, torsion_gap, output)
            softness = storeys["extreme_softness"].mask(storeys["waived"], 0.0)
            self._forbid("soft_storey", softness, 1.0, stiffness_gap, output)
        if rho := categories.least_redundancy(design.category, storeys["torsion"].max(), design.basis.edition):
            note = Message("Extreme torsional irregularity requires rho = 1.3.")
            blank = replace(design.blank("redundancy", "7.3.4.2"), assumptions=(note,))
            output.checks.append(judged(blank, given("ρ_min", rho), given("ρ", design.basis.rho), ""))
        for key, message in self._procedure_barred().items():
            output.findings.append(Finding("seismic.static_procedure", "warning", None, message))
            name = f"seismic.base_shear_{key}"
            output.checks[:] = [check.doubted(message) if check.check == name else check for check in output.checks]

    def _forbid(self, name: str, values: pd.Series, limit: float, gap: Message | None, output: Output) -> None:
        note = Message("Type 1b is not permitted in design categories E and F.")
        blank = replace(self._design.blank(name, "7.3.3.1"), assumptions=(note,), reason=gap)
        if values.notna().any():
            blank = replace(blank, storey=self._storeys["storey"].iloc[values.argmax()])
        output.checks.append(judged(blank, given("worst", values.max()), given("limit", limit), "").doubted(gap))

    def _procedure_barred(self) -> dict[str, Message]:
        """By direction."""
        design, barred = self._design, {}
        for procedure in self._procedures:
            direction, period = procedure.direction, float(procedure.period)
            static_only = direction.strength_cases and not any(map(direction.is_spectrum, direction.strength_cases))
            if (
                static_only
                and math.isfinite(period)
                and not sni.static_procedure_permitted(
                    design.category,
                    design.risk,
                    len(direction.floors.names),
                    design.height_m,
                    period / design.spectrum.ts,
                    irregular=any(self._storeys["types"]),
                )
            ):
                barred[direction.key] = Message(
                    "The earthquake in {direction} is static only. For a building this irregular or tall, {clause}"
                    " asks for a dynamic analysis.",
                    direction=direction.axis,
                    clause=cited("Table 16", design.basis.edition),
                )
        return barred


def _worst(storeys: pd.DataFrame, column: str) -> str:
    return str(storeys["storey"].iloc[storeys[column].argmax()])


def _irregularities(axis: str, storeys: pd.DataFrame) -> Iterator[Finding]:
    """Of one direction."""
    twisted, soft, heavy = (
        storeys[[any(kind.startswith(prefix) for kind in types) for types in storeys["types"]]]
        for prefix in ("H1", "V1", "V2")
    )
    if len(twisted):
        message = Message(
            "Torsional irregularity of type {kind} in {direction}, in {storeys}: an edge drifts {ratio:.2f}"
            " times the mean of both. In categories C to F, multiply the accidental torsion by Ax, here up to"
            " {ax:.2f}; Periksa cannot tell whether the model does.",
            kind=sni.torsion_type(twisted["torsion"].max()),
            direction=axis,
            storeys=listing(twisted["storey"]),
            ratio=float(twisted["torsion"].max()),
            ax=float(storeys["ax"].max()),
        )
        yield Finding("seismic.torsional_irregularity", "warning", _worst(twisted, "torsion"), message)
    if len(soft):
        message = Message(
            "Soft storey of type {kind} in {direction}, in {storeys}: the stiffness is {ratio:.0%} of that above.",
            kind="1b" if soft["extreme_softness"].max() > 1 else "1a",
            direction=axis,
            storeys=listing(soft["storey"]),
            ratio=float(soft["to_above"].min()),
        )
        yield Finding("seismic.soft_storey", "warning", _worst(soft, "softness"), message)
    if len(heavy):
        message = Message(
            "Mass irregularity in {storeys}: {ratio:.0%} of the mass of the next floor.",
            storeys=listing(heavy["storey"]),
            ratio=float(heavy["mass_ratio"].max()),
        )
        yield Finding("seismic.mass_irregularity", "warning", _worst(heavy, "mass_ratio"), message)
