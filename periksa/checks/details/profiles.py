"""The I-shape that a detail belongs to: from the export, the catalogue or typed dimensions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from periksa.checks.details.sheet import Sheet
from periksa.codes.sni1729.i_shape import IShape
from periksa.messages import Message
from periksa.model.settings.details.parts import Shape
from periksa.model.settings.steel import MOST_FU, PLAUSIBLE_FY
from periksa.model.shapes.catalogue import find_shape
from periksa.model.shapes.geometry import i_shape

_PROPERTIES = {"Ag": "area", "Ix": "i33", "Iy": "i22", "Sx": "s33", "Sy": "s22", "Zx": "z33", "Zy": "z22"}
_PLAUSIBLE = 0.15  # how far an exported property may lie from that of the dimensions


@dataclass(frozen=True)
class Profile:
    """In N and mm. What a typed shape leaves out is NaN."""

    d: float
    bf: float
    tf: float
    tw: float
    fillet: float
    fy: float
    fu: float
    shape: IShape

    @classmethod
    def of(cls, section: Mapping[Any, Any], fy: float, fu: float) -> "Profile":
        """From the columns of the `sections` table."""
        d, bf, tf, tw = (float(section[column]) for column in ("depth", "width", "tf", "tw"))
        fillet = float(np.nan_to_num(section.get("fillet", 0.0)))
        computed = i_shape(*(np.asarray(size) for size in (d, bf, tf, tw, fillet)))
        properties = {"J": float(computed["j"]), "Cw": float(computed["cw"])}
        for symbol, column in _PROPERTIES.items():
            own, listed = float(computed[column]), section.get(column, math.nan)
            properties[symbol] = listed if abs(listed / own - 1) <= _PLAUSIBLE else own
        h = d - 2 * tf - 2 * fillet
        shape = IShape.of(rolled=fillet > 0, d=d, bf=bf, tf=tf, tw=tw, h=h, Fy=fy, Fu=fu, **properties)
        return cls(d, bf, tf, tw, fillet, fy, fu, shape)


def typed_profile(shape: Shape, sheet: Sheet, key: str) -> Profile:
    strengths = shape.fy_MPa or math.nan, shape.fu_MPa or math.nan
    if shape.section is None:
        sizes = {"depth": shape.d_mm, "width": shape.bf_mm, "tf": shape.tf_mm, "tw": shape.tw_mm}
        return Profile.of({column: size or math.nan for column, size in sizes.items()}, *strengths)
    found = find_shape(shape.section)
    fault = f'"{shape.section}" is no I-shape of the catalogue. Give d_mm, bf_mm, tw_mm and tf_mm instead'
    sheet.require(found is not None and found["shape"] == "i", f"{key}.section", fault)
    assert found is not None
    return Profile.of(found.to_dict(), *strengths)


def exported_profile(member: Mapping[Any, Any], needs: tuple[str, ...]) -> Profile | Message:
    """Or why there is none. `needs` holds the keys that a typed shape would need."""
    d, bf, tf, tw, fy, fu = (member[column] for column in ("depth", "width", "tf", "tw", "fy", "fu"))
    uneven = abs(member["bottom_width"] - bf) > 0.005 * bf or abs(member["bottom_tf"] - tf) > 0.005 * tf
    if member["shape"] != "i" or uneven or not (0 < 2 * tf < d and 0 < tw < bf) or member["material_kind"] != "steel":
        return Message(
            'Section "{section}" is not known from these files as a doubly symmetric steel I-shape. Export the frame'
            " sections and materials, or narrow `select`.",
            section=member["section"],
        )
    if ("fy_MPa" in needs and not PLAUSIBLE_FY[0] <= fy <= PLAUSIBLE_FY[1]) or (
        "fu_MPa" in needs and not fy <= fu <= MOST_FU
    ):
        return Message(
            'Material "{material}" has no plausible Fy and Fu in these files. Export the steel material data.',
            material=member["material"],
        )
    return Profile.of(member, fy, fu)
