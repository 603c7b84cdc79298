"""Concrete slabs, and slabs on steel deck."""

from collections.abc import Iterator

from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.checks.details.strips import LAYERS, TRIAL_BAR, Load, Strips
from periksa.codes.sni2847_slabs import moments, strips, thickness
from periksa.codes.steel_deck import STANDARD
from periksa.codes.steel_deck import slabs as deck
from periksa.messages import Message
from periksa.model.bars import Mesh
from periksa.model.results import Check
from periksa.model.settings.details.floors import DeckSlab, Slab
from periksa.working import Term, given, step

SLAB_NOT_COVERED = Message(
    "calculated deflection, punching shear, point loads, openings, corner bars, bar anchorage and laps, plain bars,"
    " diaphragm forces, and fire."
)
DECK_NOT_COVERED = Message(
    "shear bond (it needs the maker's tests, and often governs), vertical shear, the bare deck's strength and web"
    " crippling, deflection in service, bending across the ribs, shrinkage bars,"
    " point loads, diaphragm forces, and fire."
)

_STIFF_BEAMS = 1.0  # αfm from which the beams, not the slab, take the shear to the columns


def check_slab(detail: Slab, sheet: Sheet, sources: Sources) -> Iterator[Sheet]:
    slab = Strips(detail, sheet, sources, detail.type == "two-way")
    short = given("l_n", 1e3 * detail.clear_short_m, "mm")
    _check_thickness(detail, slab, short)
    load = slab.factored_load(moments.self_weight(slab.h))
    by_layer = slab.given_moments()
    if by_layer is None:
        sheet.require(load, "coefficients", "they need superimposed_kPa and live_kPa")
        assert load is not None
        by_layer = _coefficient_moments(detail, slab, load, short)

    depths = {layer: _depth(detail, slab.cover, layer) for layer in LAYERS}
    # A one-way slab needs shrinkage bars across its span, on the face of its main bars.
    across = "top_y" if detail.supports == "cantilever" else "bottom_y"
    for layer in LAYERS if by_layer else ():
        bars, moment = getattr(detail, layer), by_layer.get(layer)
        if slab.two_way or layer.endswith("x"):
            slab.check_layer(layer, bars, depths[layer], moment, slab.main_spacing())
        elif bars or layer == across or moment is not None:
            idle = moment is None or (layer == across and not moment.value.any())
            slab.check_layer(layer, bars, depths[layer], None if idle else moment, strips.shrinkage_spacing(slab.h))

    if load is None:
        sheet.skip("shear", slab.clause("shear"), Message("Set superimposed_kPa and live_kPa, for the shear."))
    else:
        d = given("d", min(depths["bottom_x"], depths["top_x"]), "mm")
        demand = moments.support_shear(load.wu, short, detail.supports)
        sheet.verify("shear", slab.clause("shear"), demand, strips.shear_strength(d, slab.fc), "kN/m")
    if detail.alpha_fm is not None and detail.alpha_fm < _STIFF_BEAMS:
        reason = Message("With beams this flexible, the slab carries shear to the columns. Punching is not covered.")
        sheet.skip("punching", slab.clause("punching"), reason)
    yield sheet


def _depth(detail: Slab, cover: float, layer: str) -> float:
    """The x bars are the outer layer on each face."""

    def size(name: str) -> float:
        bars: Mesh | None = getattr(detail, name)
        return bars.diameter if bars else TRIAL_BAR

    outer = size(layer.replace("_y", "_x")) if layer.endswith("y") else 0.0
    return detail.thickness_mm - cover - outer - size(layer) / 2


def _check_thickness(detail: Slab, slab: Strips, short: Term) -> None:
    sheet, clause = slab.sheet, slab.clause("thickness")
    notes = [Message("A thinner slab is permitted only if its deflection is calculated.")]
    fy = given("f_y", detail.fy_MPa, "MPa")
    if detail.supports:
        span = given("l", 1e3 * (detail.span_m or detail.clear_short_m), "mm")
        notes += [] if detail.span_m else [Message("The span is the clear span; set span_m for centre lines.")]
        least = thickness.one_way_thickness(span, fy, detail.supports)
    elif detail.alpha_fm is None or detail.clear_long_m is None:
        sheet.skip(
            "thickness", clause, Message("Set alpha_fm, the mean stiffness of the panel's beams over the slab's.")
        )
        return
    else:
        if detail.flexible_edge is None:
            notes.append(Message("Any discontinuous edge has a beam with αf of 0.8 or more; else set flexible_edge."))
        long = given("l_n,long", 1e3 * detail.clear_long_m, "mm")
        least = thickness.two_way_thickness(long, short, fy, detail.alpha_fm, flexible_edge=bool(detail.flexible_edge))
        if detail.clear_long_m > 2 * detail.clear_short_m:
            notes.append(Message("The panel is over twice as long as it is wide, so it may be checked as one-way."))
    sheet.verify("thickness", clause, least, slab.h, "mm", *notes)


def _coefficient_moments(detail: Slab, slab: Strips, load: Load, short: Term) -> dict[str, Term]:
    slab.sheet.assume(Message("The slab's own weight is added at 24 kN/m³."))
    if detail.coefficients is None and detail.supports != "simple":
        return slab.one_way_moments(load, short, short)
    span = given("l_x", 1e3 * slab.sheet.default("span_m", detail.span_m, detail.clear_short_m), "mm")
    if detail.coefficients is None:
        return slab.one_way_moments(load, short, span)
    return {
        layer: moments.coefficient_moment(getattr(detail.coefficients, place) / 1e3, load.wu, span)
        for layer, place in LAYERS.items()
    }


def check_deck(detail: DeckSlab, sheet: Sheet, sources: Sources) -> Iterator[Sheet]:
    slab, own = Strips(detail, sheet, sources, two_way=False), detail.deck
    centroid = sheet.default("deck.centroid_mm", own.centroid_mm, own.rib_mm / 2)
    strip = deck.DeckStrip(
        h=slab.h,
        rib=given("h_r", own.rib_mm, "mm"),
        centroid=given("y_s", centroid, "mm"),
        As=given("A_s", own.area_mm2, "mm²"),
        inertia=given("I_s", own.inertia_mm4, "mm⁴"),
        Fy=given("F_y", own.fy_MPa, "MPa"),
        fc=slab.fc,
    )
    topping = step("h_c", strip.h - strip.rib, "mm")
    clause = f"{sources.context.project.codes.steel} I3.2c"
    sheet.verify("topping", clause, given("h_c,min", deck.LEAST_TOPPING, "mm"), topping, "mm")
    sheet.assume(Message("The concrete is of normal weight, and weighs as if it were solid over the whole depth."))
    sheet.checks.append(_wet_deflection(detail, sheet.fresh(), strip))

    span, by_layer = given("L", 1e3 * detail.span_m, "mm"), slab.given_moments()
    if by_layer is None:
        load = slab.factored_load(deck.self_weight(strip))
        assert load is not None
        by_layer = slab.one_way_moments(load, span, span)
    if by_layer:
        sheet.verify("flexure", STANDARD, by_layer["bottom_x"], deck.sagging_strength(strip), "kN·m/m")
        bar = detail.top_x.diameter if detail.top_x else TRIAL_BAR
        fits = detail.top_x is None or slab.cover + bar <= float(topping)
        sheet.require(fits, "cover_mm", "with top_x it is more than the concrete above the ribs")
        sheet.assume(Message("The top bars' depth is taken to the middle of the ribs."))
        d = detail.thickness_mm - slab.cover - bar / 2 - own.rib_mm / 2
        slab.check_layer("top_x", detail.top_x, d, by_layer["top_x"], slab.main_spacing())
    yield sheet


def _wet_deflection(detail: DeckSlab, own: Sheet, strip: deck.DeckStrip) -> Check:
    """`own` keeps this stage's defaults off the other checks."""
    span = given("L", 1e3 * own.default("unshored_span_m", detail.unshored_span_m, detail.span_m), "mm")
    limit = deck.wet_deflection_limit(
        span, own.default("deflection_ratio", detail.deflection_ratio, deck.DEFLECTION_RATIO)
    )
    pressure = given("w_s", detail.wet_kPa / 1e3, "MPa") if detail.wet_kPa else deck.self_weight(strip)
    note = Message("Under wet concrete each sheet is a simple span.")
    return own.verify("wet_deflection", STANDARD, deck.wet_deflection(strip, pressure, span), limit, "mm", note)
