"""The moments on a slab, and each layer of its bars in a strip one metre wide."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from periksa.checks.details.demands import AS_TYPED
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.shells import M11, M12, M22, load_shells
from periksa.checks.details.sources import Sources
from periksa.codes.sni2847 import EDITION_2013
from periksa.codes.sni2847.materials import MAX_FY
from periksa.codes.sni2847_slabs import moments, strips
from periksa.messages import Message
from periksa.model.bars import Mesh
from periksa.model.details import SlabSteel
from periksa.model.results import Requirement
from periksa.model.settings.details.floors import Floor
from periksa.working import Term, given, step

TRIAL_BAR = 10.0  # the size taken where none is given
LAYERS = {"bottom_x": "span_x", "top_x": "support_x", "bottom_y": "span_y", "top_y": "support_y"}
# Each rule's clause in the 2013 edition, then in the 2019 edition for one-way and for two-way slabs.
_CLAUSES = {
    "thickness": ("9.5", "7.3.1.1", "8.3.1"),
    "flexure": ("10.2", "7.5.2.1", "8.5.2.1"),
    "ductility": ("10.3.5", "7.3.3.1", "8.3.3.1"),
    "minimum_steel": ("7.12.2.1", "7.6.1.1", "8.6.1.1"),
    "spacing": ("7.6, 13.3.2", "7.7.2", "8.7.2"),
    "cover": ("7.7.1", "20.6.1.3.1", "20.6.1.3.1"),
    "shear": ("11.2.1.1", "22.5.5.1", "22.5.5.1"),
    "punching": ("11.11", "22.6", "22.6"),
}


class Load(NamedTuple):
    wu: Term
    live_over_dead: float


class Strips:
    def __init__(self, detail: Floor, sheet: Sheet, sources: Sources, two_way: bool) -> None:
        self.detail, self.sheet, self.sources, self.two_way = detail, sheet, sources, two_way
        sheet.edition = sources.context.project.codes.concrete
        self.h, self.fc = given("h", detail.thickness_mm, "mm"), given("f'_c", detail.fc_MPa, "MPa")
        self.fy = given("f_y", min(detail.fy_MPa, MAX_FY), "MPa")
        if detail.fy_MPa > MAX_FY:
            sheet.assume(Message("fy is limited to {fy:g} MPa.", fy=MAX_FY))
        self.cover = sheet.default("cover_mm", detail.cover_mm, float(strips.least_cover(self.exposure, TRIAL_BAR)))

    @property
    def exposure(self) -> str:
        return self.detail.exposure or "interior"

    def clause(self, rule: str) -> str:
        return _CLAUSES[rule][0 if self.sheet.edition == EDITION_2013 else 1 + self.two_way]

    def factored_load(self, self_weight: Term) -> Load | None:
        """None if no loads are given."""
        detail = self.detail
        if detail.live_kPa is None or detail.superimposed_kPa is None:
            return None
        dead = step("w_D", self_weight + given("w_SD", detail.superimposed_kPa / 1e3, "MPa"), "MPa")
        live = given("w_L", detail.live_kPa / 1e3, "MPa")
        return Load(moments.factored_load(dead, live), float(live) / float(dead))

    def main_spacing(self) -> Term:
        """The most for the bars that carry a moment."""
        if self.two_way:
            return strips.two_way_spacing(self.h)
        return strips.one_way_spacing(self.h, self.fy, given("c_c", self.cover, "mm"))

    def given_moments(self) -> dict[str, Term] | None:
        """By layer, from `demand` or the shells. None if neither is asked for; empty if the shells have none."""
        detail, sheet = self.detail, self.sheet
        if detail.demand is not None:
            sheet.assume(AS_TYPED)
            typed = {layer: getattr(detail.demand, f"{place}_kNm_m", None) for layer, place in LAYERS.items()}
            return {layer: given("m_u", 1e3 * value, "N·mm/mm") for layer, value in typed.items() if value is not None}
        if detail.select is None:
            return None
        load_shells(detail.select, sheet, self.sources)
        if sheet.demands is None:
            assert sheet.doubt is not None
            sheet.skip("strength", None, sheet.doubt)
            return {}
        sheet.assume(Message("The shells' local axis 3 points up. Peaks are not averaged, and twisting is added."))
        twist, found = given("|m_12|", sheet.demands.size(M12), "N·mm/mm"), {}
        for axis, component in zip("xy", (M11, M22) if detail.x_axis == 1 else (M22, M11), strict=True):
            for face, bending in ("bottom", sheet.demands.high), ("top", -sheet.demands.low):
                found[f"{face}_{axis}"] = moments.design_moment(given("m", bending[:, component], "N·mm/mm"), twist)
        return found

    def one_way_moments(self, load: Load, clear_span: Term, span: Term) -> dict[str, Term]:
        supports = self.detail.supports or ""
        if "continuous" in supports:
            self.sheet.assume(Message("The load is uniform, and neighbouring spans differ by at most 20%."))
            if load.live_over_dead > moments.MOST_LIVE_OVER_DEAD:
                self.sheet.doubt = Message(
                    "The moment coefficients hold only for a live load up to three times the dead."
                )
        length = span if supports == "simple" else clear_span
        coefficients = zip(("bottom_x", "top_x"), moments.one_way_coefficients(supports), strict=True)
        return {layer: moments.coefficient_moment(c, load.wu, length) for layer, c in coefficients}

    def check_layer(self, layer: str, bars: Mesh | None, d: float, moment: Term | None, most_spacing: Term) -> None:
        """`moment` is None for shrinkage bars. A layer with no bars and no moment is not needed."""
        sheet, fc, fy = self.sheet, float(self.fc), float(self.fy)
        largest = 0.0 if moment is None else float(np.max(moment.value))
        if bars is None and moment is not None and largest == 0:
            return
        sheet.require(d > 0, "cover_mm", f"with the bars of {layer}, it leaves no depth in thickness_mm")
        least = strips.minimum_steel(self.h, self.fy)
        required = float(np.maximum(strips.steel_for_strength(largest * strips.WIDTH, d, fc, fy), float(least)))
        self.sources.output.exhibits.append(
            SlabSteel(sheet.name, layer, largest / 1e3, d, required, bars.area if bars else None)
        )
        if bars is None:
            self._size(layer, d, moment, required)
            return
        note, area = Message("The bars are {layer}.", layer=layer), given("A_s", bars.area, "mm²")
        if moment is not None:
            flexure = strips.strip_flexure(bars.area, d, fc, fy)
            strength = step("φm_n", flexure.strength / strips.WIDTH, "N·mm/mm")
            sheet.verify(f"flexure_{layer}", self.clause("flexure"), moment, strength, "kN·m/m")
            strain = given("ε_t,min", strips.LEAST_STRAIN)
            sheet.verify("ductility", self.clause("ductility"), strain, flexure.net_tensile_strain, "", note)
        sheet.verify("minimum_steel", self.clause("minimum_steel"), least, area, "mm²/m", note)
        spacing, closest = given("s", bars.spacing, "mm"), strips.least_spacing(given("d_b", bars.diameter, "mm"))
        sheet.verify("spacing", self.clause("spacing"), spacing, most_spacing, "mm", note)
        sheet.verify("spacing", self.clause("spacing"), closest, spacing, "mm", note)
        notes = [] if self.detail.exposure else [Message("The slab is indoors; set exposure if it is not.")]
        cover = strips.least_cover(self.exposure, bars.diameter)
        sheet.verify("cover", self.clause("cover"), cover, given("c_c", self.cover, "mm"), "mm", *notes)

    def _size(self, layer: str, d: float, moment: Term | None, required: float) -> None:
        sheet, clause = self.sheet, self.clause("flexure")
        if moment is not None and math.isnan(required):
            most = step("φm_n", strips.greatest_strength(d, float(self.fc), float(self.fy)) / strips.WIDTH, "N·mm/mm")
            note = Message("No permitted amount of {bar:g} mm bars would do.", bar=TRIAL_BAR)
            sheet.verify(f"flexure_{layer}", clause, moment, most, "kN·m/m", note)
            return
        reason = Message(
            "Set {layer}. It needs {area:.0f} mm²/m in {bar:g} mm bars.", layer=layer, area=required, bar=TRIAL_BAR
        )
        check = sheet.skip(f"flexure_{layer}", clause, reason, moment, "kN·m/m")
        sheet.checks[-1] = replace(check, required=Requirement(required, "mm²/m"))
