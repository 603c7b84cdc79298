"""Shear connections, splices, end plates and base plates."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from periksa.model.settings.base import Metres, YieldStress, between
from periksa.model.settings.concrete import ConcreteStrength
from periksa.model.settings.details.parts import (
    ONE_OR_MORE,
    Bolts,
    Distance,
    Electrode,
    Forces,
    OnMembers,
    Part,
    Plated,
    Shape,
    Shear,
    ShearBolts,
    Span,
    TensileStress,
    Thickness,
    WeldLeg,
    require,
)


class ShearConnection(Plated):
    """One line of bolts through the beam's web."""

    type: Literal["double-angle", "single-plate"]
    beam: Shape | None = None
    demand: Annotated[tuple[Shear, ...], ONE_OR_MORE] = ()
    bolts: ShearBolts
    rows: Annotated[int, between(1, 12)]
    pitch_mm: Distance
    edge_mm: Distance
    thickness_mm: Thickness
    eccentricity_mm: Distance | None = None
    support_bolts: Annotated[int, between(2, 24)] | None = None
    support_thickness_mm: Thickness | None = None
    support_fu_MPa: TensileStress | None = None
    weld_mm: WeldLeg | None = None
    fexx_MPa: Electrode | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.type == "single-plate":
            require(self.rows > 1, "rows must be 2 or more in a single plate")
            require(self.support_bolts is None, "a single plate is welded to its support: leave out support_bolts")
            require(self.weld_mm, "a single plate needs weld_mm")
        require(not (self.weld_mm and self.support_bolts), "give support_bolts or weld_mm, not both")
        require(self.eccentricity_mm or not self.weld_mm, "give eccentricity_mm, from the support to the bolt line")
        require((self.eccentricity_mm or self.edge_mm) >= self.edge_mm, "eccentricity_mm must not be below edge_mm")
        count = self.support_bolts or 0
        require(count % 2 == 0 and count <= 2 * self.rows, "support_bolts must be even, and at most twice rows")
        return self


class FlangePlate(Part):
    """One outer plate on each flange, with two lines of bolts. `rows` is on each side of the joint."""

    thickness_mm: Thickness
    width_mm: Distance
    rows: Annotated[int, between(1, 30)]
    gauge_mm: Distance


class WebPlates(Part):
    """One plate on each face of the web. `lines` is on each side of the joint."""

    thickness_mm: Thickness
    rows: Annotated[int, between(2, 30)]
    lines: Annotated[int, between(1, 6)] = 1


class Splice(Plated):
    shape_key: ClassVar[str] = "member"

    member: Shape | None = None
    demand: Annotated[tuple[Forces, ...], ONE_OR_MORE] = ()
    at_m: Metres | None = None
    bolts: ShearBolts
    pitch_mm: Distance
    edge_mm: Distance
    gap_mm: Annotated[float, between(0, 100)] = 10.0
    flange: FlangePlate
    web: WebPlates


class EndPlate(Plated):
    """`demand` is the gravity shear; the moment is the beam's probable strength."""

    type: Literal["4E", "4ES", "other"]
    beam: Shape | None = None
    column: Shape | None = None
    demand: Annotated[tuple[Shear, ...], ONE_OR_MORE] = ()
    span_m: Span | None = None
    ry: Annotated[float, between(1, 2)] | None = None
    bolts: Bolts
    thickness_mm: Thickness
    width_mm: Distance | None = None
    gauge_mm: Distance | None = None
    pitch_outer_mm: Distance | None = None
    pitch_inner_mm: Distance | None = None
    edge_mm: Distance | None = None
    stiffener_mm: Thickness | None = None
    continuity_plate_mm: Thickness | None = None
    column_top: bool | None = None
    bolt_count: Annotated[int, between(2, 60)] | None = None
    depth_mm: Distance | None = None

    @model_validator(mode="after")
    def _keys_of_type(self) -> Self:
        layout = ("width_mm", "gauge_mm", "pitch_outer_mm", "pitch_inner_mm", "edge_mm")
        by_type = {"4E": layout, "4ES": (*layout, "stiffener_mm"), "other": ("bolt_count", "depth_mm")}
        for key in (*by_type["4ES"], *by_type["other"]):
            needed = key in by_type[self.type]
            fault = f'type "{self.type}" {"needs" if needed else "takes no"} {key}'
            require(needed == (getattr(self, key) is not None), fault)
        require(self.select or self.span_m, "give span_m, between the columns' centre lines")
        require(self.type == "other" or self.bolts.grade in ("A325", "A490"), 'bolts.grade must be "A325" or "A490"')
        missing = self.column.lacks(self.shape_needs) if self.column else []
        require(not missing, f"column needs {', '.join(missing)}")
        return self


class Anchors(Bolts):
    """Two equal rows across the plate's width, `edge_mm` from its edges."""

    count: Annotated[int, between(4, 40)]
    edge_mm: Distance
    welded_washers: bool = False

    @model_validator(mode="after")
    def _two_rows(self) -> Self:
        require(self.count % 2 == 0, "count must be even: the anchors stand in two equal rows")
        require(self.edge_mm > self.diameter_mm / 2, "edge_mm must be more than half of diameter_mm")
        return self


class BasePlate(OnMembers):
    """`length_mm` runs along the column's depth."""

    shape_key: ClassVar[str] = "column"
    shape_needs: ClassVar[tuple[str, ...]] = ()

    column: Shape | None = None
    demand: Annotated[tuple[Forces, ...], ONE_OR_MORE] = ()
    length_mm: Annotated[float, between(50, 5000)]
    width_mm: Annotated[float, between(50, 5000)]
    thickness_mm: Thickness
    fy_MPa: YieldStress
    fc_MPa: ConcreteStrength
    pedestal_mm: tuple[Annotated[float, between(50, 50_000)], ...] | None = None
    anchors: Anchors | None = None
    weld_mm: WeldLeg | None = None
    fexx_MPa: Electrode | None = None
    milled: bool = False

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.pedestal_mm is not None:
            require(len(self.pedestal_mm) == 2, "pedestal_mm is a length and a width, such as [700, 700]")
            fits = self.pedestal_mm[0] >= self.length_mm and self.pedestal_mm[1] >= self.width_mm
            require(fits, "pedestal_mm is smaller than the plate's length_mm and width_mm")
        if own := self.anchors:
            require(self.length_mm - 2 * own.edge_mm > own.diameter_mm, "anchors.edge_mm is too large for length_mm")
            spacing = (self.width_mm - 2 * own.edge_mm) / (own.count / 2 - 1)
            require(spacing > own.diameter_mm, "anchors.count and anchors.edge_mm do not fit in width_mm")
        return self
