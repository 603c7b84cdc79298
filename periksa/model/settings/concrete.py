"""Concrete sections, wall piers and their bars."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from periksa.model.bars import (
    BarGroups,
    Bars,
    BeamFace,
    Ties,
    parse_bars,
    parse_beam_face,
    parse_curtains,
    parse_groups,
    parse_ties,
)
from periksa.model.settings.base import Names, Settings, YieldStress, between, notation

LAYOUTS = (("bars",), ("bar_positions_mm",), ("top", "bottom"))  # a section has one of these
PLAUSIBLE_FC = (8, 120)

ConcreteStrength = Annotated[float, between(*PLAUSIBLE_FC)]
_Size = Annotated[float, between(50, 30_000)]
_Coordinate = Annotated[float, between(-5000, 5000)]
_Cover = Annotated[float, between(10, 150)]
_PlacedBar = tuple[_Coordinate, _Coordinate, Annotated[float, between(6, 60)]]


class ConcreteCode(Settings):
    concrete: Literal["SNI 2847:2019", "SNI 2847:2013"] = "SNI 2847:2019"


class ConcreteMember(Settings):
    gravity_only: bool | None = None
    clear_height_m: Annotated[float, between(0.1, 50)] | None = None
    deflection_checked: bool | None = None
    torsion: Literal["equilibrium", "compatibility"] | None = None


class ConcreteSection(Settings):
    bars: Annotated[BarGroups, notation(parse_groups)] | None = None
    bar_positions_mm: Annotated[tuple[_PlacedBar, ...], Field(min_length=4, max_length=200)] | None = None
    top: Annotated[BeamFace, notation(parse_beam_face)] | None = None
    bottom: Annotated[BeamFace, notation(parse_beam_face)] | None = None
    side: Annotated[Bars, notation(parse_bars)] | None = None
    ties: Annotated[Ties, notation(parse_ties)] | None = None
    spiral: bool | None = None
    cover_mm: _Cover | None = None
    size_mm: tuple[_Size, _Size] | None = None
    flange_mm: tuple[_Size, _Size] | None = None
    flange: Literal["T", "L"] | None = None
    slab_bars_mm2: Annotated[float, between(0, 20_000)] | None = None
    fc_MPa: ConcreteStrength | None = None
    fy_MPa: YieldStress | None = None
    fyt_MPa: YieldStress | None = None

    @model_validator(mode="after")
    def _one_layout(self) -> Self:
        if (self.top is None) != (self.bottom is None):
            raise ValueError("give top and bottom together")
        if sum(getattr(self, keys[0]) is not None for keys in LAYOUTS) > 1:
            raise ValueError("give bars or bar_positions_mm (a column), or top and bottom (a beam), not both")
        if self.side and self.side.count % 2:
            raise ValueError("side counts the bars of both sides together, so it must be even")
        return self


class PierSelection(Settings):
    name: Names = ()
    storey: Names = ()


class PierSettings(Settings):
    select: PierSelection = PierSelection()
    vertical: Annotated[Ties, notation(parse_curtains)] | None = None
    horizontal: Annotated[Ties, notation(parse_curtains)] | None = None
    end_bars: Annotated[Bars, notation(parse_bars)] | None = None
    end_length_mm: _Size | None = None
    length_mm: _Size | None = None
    thickness_mm: _Size | None = None
    cover_mm: _Cover | None = None
    fc_MPa: ConcreteStrength | None = None
    fy_MPa: YieldStress | None = None

    @model_validator(mode="after")
    def _whole_ends(self) -> Self:
        if (self.end_bars is None) != (self.end_length_mm is None):
            raise ValueError("give end_bars and end_length_mm together")
        if self.end_bars and self.end_bars.count % 2:
            raise ValueError("end_bars lie in pairs across the wall, so their count must be even")
        return self


class ConcreteKeys(Settings):
    schedule: Names = ()
    piers: tuple[PierSettings, ...] = ()
