"""Sections, materials and stiffness modifiers against what they should be."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from periksa.checks.audit.ledger import MOST_FINDINGS, SWAY_CHECKS, Coverage, Ledger
from periksa.checks.audit.loads import modifier
from periksa.checks.context import Context
from periksa.codes.sni2847.materials import concrete_modulus
from periksa.messages import Message, listing
from periksa.model.shapes.geometry import i_shape

_STIFFNESS_CHECKS = (*SWAY_CHECKS, "pushover.")  # too stiff a curve meets the demand at too small a displacement
_PROPERTIES = {"area": ("A", "mm²", 10.0), "i33": ("I33", "mm⁴", 1e3), "i22": ("I22", "mm⁴", 1e3)}  # with the rounding
# Exported over computed. Fillets add to a rolled shape; tapered flanges, round corners and design thickness take away.
_RANGES = {
    "rectangle": (0.97, 1.03),
    "circle": (0.95, 1.03),
    "pipe": (0.9, 1.05),
    "box": (0.75, 1.05),
    "i": (0.75, 1.15),
}
_UNIT_WEIGHTS = {"concrete": (10.0, 40.0), "steel": (60.0, 100.0)}  # kN/m³
_MODULUS = (0.45, 1.6)  # of the standard's Ec, lightweight concrete included
_BAR_STRENGTH = (200.0, 830.0)


def audit_sections(context: Context, ledger: Ledger) -> Coverage:
    building = context.building
    used = building.sections[building.sections["name"].isin(building.members["section"])]
    compared = differing = 0
    for section in used[used["shape"].isin(list(_RANGES))].to_dict("records"):
        computed = {key: value for key, value in _from_dimensions(section).items() if value > 0 and section[key] > 0}
        compared += bool(computed)
        low, high = _RANGES[section["shape"]]
        for key, value in computed.items():
            symbol, unit, rounding = _PROPERTIES[key]
            if not low * value - rounding <= section[key] <= high * value + rounding:
                message = Message(
                    'Section "{section}" has {symbol} = {exported:.4g} {unit}, but its dimensions give {computed:.4g}'
                    " {unit}.",
                    section=section["name"],
                    symbol=symbol,
                    exported=section[key],
                    unit=unit,
                    computed=value,
                )
                differing += 1
                if differing <= MOST_FINDINGS:
                    ledger.find("model.section_mismatch", section["name"], message)
                break
    if not compared:
        return False, Message("Needs both the dimensions and the properties of the sections.")
    return True, Message("Sections compared: {count}. Differing: {out}.", count=compared, out=differing)


def _from_dimensions(section: Mapping[Any, Any]) -> dict[str, float]:
    d, b, tf, tw = (section[key] for key in ("depth", "width", "tf", "tw"))
    if section["shape"] == "i":
        if abs(section["bottom_width"] - b) > 0.5 or abs(section["bottom_tf"] - tf) > 0.05:
            return {}
        plates = i_shape(*np.array([[d], [b], [tf], [tw], [np.nan_to_num(section["fillet"])]]))
        return {key: float(plates[key][0]) for key in _PROPERTIES}
    if section["shape"] in ("circle", "pipe"):
        bore = d - 2 * tw if section["shape"] == "pipe" else 0.0
        inertia = math.pi * (d**4 - bore**4) / 64
        return {"area": math.pi * (d**2 - bore**2) / 4, "i33": inertia, "i22": inertia}
    high, wide = (d - 2 * tf, b - 2 * tw) if section["shape"] == "box" else (0.0, 0.0)
    return {
        "area": b * d - wide * high,
        "i33": (b * d**3 - wide * high**3) / 12,
        "i22": (d * b**3 - high * wide**3) / 12,
    }


def audit_materials(context: Context, members: pd.DataFrame, ledger: Ledger) -> Coverage:
    """Fy and f'c are judged by the member checks, which cannot go on without them."""
    building = context.building
    bars = pd.concat([building.column_bars, building.beam_bars])
    bars = bars[bars["section"].isin(members["section"])]
    names = {*members["material"], *bars["bar_material"], *bars["tie_material"]}
    used = building.materials[building.materials["name"].isin(names)]
    for material in used.to_dict("records"):
        expected = float(concrete_modulus(material["fc"])) if material["fc"] > 0 else math.nan
        ranges = {
            "concrete": [("E", material["e"], "MPa", _MODULUS[0] * expected, _MODULUS[1] * expected)],
            "rebar": [("fy", material["fy"], "MPa", *_BAR_STRENGTH)],
        }.get(material["kind"], [])
        if material["kind"] in _UNIT_WEIGHTS and material["unit_weight"] != 0:
            ranges.append(("γ", material["unit_weight"] * 1e6, "kN/m³", *_UNIT_WEIGHTS[material["kind"]]))
        for symbol, value, unit, low, high in ranges:
            if value < low or value > high:
                message = Message(
                    'Material "{material}" has {symbol} = {value:.6g} {unit}, but {low:.0f} to {high:.0f} {unit} is'
                    " plausible. Check its units.",
                    material=material["name"],
                    symbol=symbol,
                    value=value,
                    unit=unit,
                    low=low,
                    high=high,
                )
                ledger.find("model.implausible_material", material["name"], message)
                if symbol == "E" and value > high:
                    ledger.doubt_checks(_STIFFNESS_CHECKS, message)
    if used.empty:
        return False, Message("Needs the material properties.")
    return True, Message("Materials compared: {count}.", count=len(used))


def audit_cracking(context: Context, members: pd.DataFrame, ledger: Ledger) -> Coverage:
    """SNI 1726 7.7.3: the model for earthquake must allow for cracking."""
    building = context.building
    factor = modifier(context, "i33_modifier")
    known = (members["material_kind"] == "concrete").to_numpy() & ~np.isnan(factor)
    if not known.any() or not context.cases.earthquakes:
        return False, Message("Applies to concrete frames under earthquake, and needs their stiffness modifiers.")
    gross = known & (factor > 0.99)
    if gross.any():
        message = Message(
            "{count} of {total} concrete members have {factor:.2f} of their gross inertia (sections {sections})."
            " Cracked members have about 0.35 in beams and 0.70 in columns (SNI 2847 6.6.3.1.1), and drift more."
            " If the modifiers are assigned to the frames, export that table too.",
            count=int(gross.sum()),
            total=int(known.sum()),
            factor=float(factor[gross].min()),
            sections=listing(members.loc[gross, "section"].unique()),
        )
        # A few stubs or pedestals do not change the sway, and a selection of tables may lack the frames' modifiers.
        certain = "whole_model" in set(building.features["feature"]) or (building.modifiers["member"] != "").any()
        matters = certain and gross.sum() > 0.25 * known.sum()
        ledger.find("model.uncracked_stiffness", None, message, "warning" if matters else "info")
        if matters:
            ledger.doubt_checks(_STIFFNESS_CHECKS, message)
    return True, Message("Members compared: {count}.", count=int(known.sum()))
