"""Steel members and sections."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import StrictBool, model_validator

from periksa.model.settings.base import Metres, Names, Settings, between
from periksa.model.shapes.catalogue import find_shape

# An export's strengths outside these are in the wrong unit.
PLAUSIBLE_FY = (150, 900)
MOST_FU = 1300

_Size = Annotated[float, between(10, 5000)]
_Thickness = Annotated[float, between(1, 200)]
_Plate = Annotated[float, between(0, 200)]
_Share = Annotated[float, between(0.2, 1)]
_SpanOver = Annotated[float, between(50, 2000)]
_Slenderness = Annotated[float, between(50, 1000)]
_Ry = Annotated[float, between(1, 2)]

_FOUR = ("d_mm", "bf_mm", "tf_mm", "tw_mm")
_SIZES_OF = {
    **dict.fromkeys(("i", "channel", "tee", "angle", "box"), _FOUR),
    "double_angle": (*_FOUR, "gap_mm"),
    "pipe": ("d_mm", "tw_mm"),
    "rod": ("d_mm",),
    "bar": ("d_mm", "bf_mm"),
}
_OPTIONAL_SIZES = {"i": ("bottom_bf_mm", "bottom_tf_mm", "fillet_mm")}


class SteelCode(Settings):
    steel: Literal["SNI 1729:2020", "SNI 1729:2015"] = "SNI 1729:2020"
    steel_seismic: Literal["SNI 7860:2020", "SNI 7860:2015"] = "SNI 7860:2020"

    @model_validator(mode="before")
    @classmethod
    def _same_year(cls, data: object) -> object:
        if isinstance(data, Mapping) and data.get("steel") == "SNI 1729:2015":
            return {"steel_seismic": "SNI 7860:2015", **data}
        return data


class SteelMember(Settings):
    lb_m: Metres | None = None
    cb: Annotated[float, between(1, 5)] | None = None
    lc_torsion_m: Metres | None = None
    top_flange_braced: StrictBool | None = None
    sway: StrictBool | None = None
    net_area_ratio: _Share | None = None
    shear_lag: _Share | None = None
    concentric: StrictBool | None = None
    connector_spacing_m: Annotated[float, between(0.05, 10)] | None = None
    total_deflection_limit: _SpanOver | None = None
    live_deflection_limit: _SpanOver | None = None
    seismic: StrictBool | None = None
    hinge_offset_mm: Annotated[float, between(0, 2000)] | None = None
    doubler_mm: _Plate | None = None
    continuity_plate_mm: _Plate | None = None


class SteelSection(Settings):
    rolled: bool | None = None
    shape: str | None = None
    d_mm: Annotated[float, between(4, 5000)] | None = None
    bf_mm: Annotated[float, between(2, 5000)] | None = None
    tf_mm: _Thickness | None = None
    tw_mm: _Thickness | None = None
    bottom_bf_mm: _Size | None = None
    bottom_tf_mm: _Thickness | None = None
    fillet_mm: _Plate | None = None
    gap_mm: _Plate | None = None
    fu_MPa: Annotated[float, between(250, 1200)] | None = None
    ry: _Ry | None = None

    @model_validator(mode="after")
    def _whole_shape(self) -> Self:
        shape, every = self.shape or "", (*_FOUR, "gap_mm", *_OPTIONAL_SIZES["i"])
        if self.shape is not None and shape not in _SIZES_OF and find_shape(shape) is None:
            raise ValueError(
                f'shape "{shape}" is no catalogue name, such as "WF 400x200x8x13", nor one of {", ".join(_SIZES_OF)}'
            )
        needed, sizes = _SIZES_OF.get(shape, ()), [key for key in every if getattr(self, key) is not None]
        if missing := [key for key in needed if key not in sizes]:
            raise ValueError(f'shape "{shape}" needs {", ".join(missing)}')
        if extra := [key for key in sizes if key not in (*needed, *_OPTIONAL_SIZES.get(shape, ()))]:
            remedy = f'shape "{shape}" does not take it' if shape else f"give shape too, one of {', '.join(_SIZES_OF)}"
            raise ValueError(f"{extra[0]}: {remedy}")
        return self

    def replacement(self) -> dict[str, Any] | None:
        """The shape that stands in place of the exported one, by the columns of the `sections` table."""
        if self.shape is None:
            return None
        if self.d_mm is None and (entry := find_shape(self.shape)) is not None:
            return {str(column): value for column, value in entry.drop("material").items()} | {"from_catalogue": 1}
        sizes = {
            "depth": self.d_mm,
            # CSI's width of a double angle is over both angles and their gap.
            "width": self.bf_mm if self.gap_mm is None else 2 * (self.bf_mm or 0) + self.gap_mm,
            "tf": self.tf_mm,
            "tw": self.tw_mm,
            "bottom_width": self.bottom_bf_mm or self.bf_mm,
            "bottom_tf": self.bottom_tf_mm or self.tf_mm,
            "fillet": self.fillet_mm,
            "gap": self.gap_mm,
        }
        return {"shape": self.shape} | {column: math.nan if size is None else size for column, size in sizes.items()}


class Steel(Settings):
    method: Literal["effective_length", "direct"] = "effective_length"
    ry: _Ry | None = None
    tube_wall_factor: Annotated[float, between(0.8, 1)] = 1.0
    compression_slenderness: _Slenderness = 200.0
    tension_slenderness: _Slenderness = 300.0
    service_combinations: Names = ()


class SteelKeys(Settings):
    steel: Steel = Steel()
