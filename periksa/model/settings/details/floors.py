"""Composite beams, slabs on steel deck, and concrete slabs."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from periksa.model.bars import Mesh, parse_mesh
from periksa.model.settings.base import Names, YieldStress, between, notation
from periksa.model.settings.concrete import ConcreteStrength
from periksa.model.settings.details.parts import (
    ONE_OR_MORE,
    Bending,
    Detail,
    Distance,
    OnMembers,
    Part,
    Shape,
    Span,
    TensileStress,
    require,
)

SlabDepth = Annotated[float, between(40, 2000)]
RibHeight = Annotated[float, between(10, 200)]
Pressure = Annotated[float, between(0, 100)]
Magnitude = Annotated[float, between(0, 5000)]
SlabBars = Annotated[Mesh, notation(parse_mesh)]


class Studs(Part):
    """`count` is from the largest moment to the nearer point of no moment: half of a simple span."""

    diameter_mm: Annotated[float, between(10, 25)]
    height_mm: Annotated[float, between(30, 400)]
    count: Annotated[int, between(1, 1000)]
    per_row: Annotated[int, between(1, 4)] = 1
    fu_MPa: TensileStress | None = None


class CompositeBeam(OnMembers):
    shape_needs: ClassVar[tuple[str, ...]] = ("tw_mm", "tf_mm", "fy_MPa")

    beam: Shape | None = None
    demand: Annotated[tuple[Bending, ...], ONE_OR_MORE] = ()
    span_m: Span
    spacing_m: Span
    edge_m: Annotated[float, between(0, 10)] | None = None
    slab_mm: SlabDepth
    fc_MPa: ConcreteStrength
    rib_mm: RibHeight | None = None
    rib_width_mm: Distance | None = None
    ribs: Literal["perpendicular", "parallel"] | None = None
    studs: Studs
    live_kN_m: Annotated[float, between(0, 1000)] | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        deck = (self.rib_mm, self.rib_width_mm, self.ribs)
        require(all(deck) or not any(deck), "give rib_mm, rib_width_mm and ribs together")
        require((self.rib_mm or 0) < self.slab_mm, "rib_mm must be less than slab_mm, the whole depth")
        require(self.studs.height_mm <= self.slab_mm, "studs.height_mm is more than slab_mm")
        return self


class Areas(Part):
    """Shells of the export. Every key given must match."""

    name: Names = ()
    label: Names = ()
    storey: Names = ()


class StripMoments(Part):
    """Factored sagging and hogging moments per metre, as magnitudes."""

    span_x_kNm_m: Magnitude
    support_x_kNm_m: Magnitude


class PanelMoments(StripMoments):
    span_y_kNm_m: Magnitude | None = None
    support_y_kNm_m: Magnitude | None = None


class Coefficients(Part):
    """M = 0.001 C wu lx², as the handbooks print C."""

    span_x: Annotated[float, between(1, 500)]
    span_y: Annotated[float, between(1, 500)]
    support_x: Annotated[float, between(0, 500)]
    support_y: Annotated[float, between(0, 500)]


class Floor(Detail):
    """x is the direction of the shorter or only span."""

    thickness_mm: SlabDepth
    fc_MPa: ConcreteStrength
    fy_MPa: YieldStress
    cover_mm: Annotated[float, between(5, 150)] | None = None
    exposure: Literal["interior", "weather", "ground"] | None = None
    supports: Literal["simple", "one-end-continuous", "continuous", "cantilever"] | None = None
    superimposed_kPa: Pressure | None = None
    live_kPa: Pressure | None = None
    select: Areas | None = None
    x_axis: Literal[1, 2] | None = None
    demand: StripMoments | None = None
    top_x: SlabBars | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        loads = self.live_kPa is not None
        require(loads == (self.superimposed_kPa is not None), "give superimposed_kPa and live_kPa together")
        require(not (self.select and self.demand), "give select or demand, not both")
        require(loads or self.select or self.demand, "give superimposed_kPa and live_kPa, or select, or demand")
        require(bool(self.select) == bool(self.x_axis), "give select with x_axis, the shells' local axis along x")
        return self


class Deck(Part):
    """The maker's properties, per metre of width."""

    rib_mm: RibHeight
    area_mm2: Annotated[float, between(300, 10_000)]
    inertia_mm4: Annotated[float, between(1e4, 1e8)]
    fy_MPa: YieldStress
    centroid_mm: Annotated[float, between(1, 200)] | None = None


class DeckSlab(Floor):
    span_m: Span
    deck: Deck
    unshored_span_m: Span | None = None
    wet_kPa: Annotated[float, between(0.5, 50)] | None = None
    deflection_ratio: Annotated[float, between(180, 1000)] | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        require(self.deck.rib_mm < self.thickness_mm, "deck.rib_mm must be less than thickness_mm, the whole depth")
        require((self.deck.centroid_mm or 0) < self.deck.rib_mm, "deck.centroid_mm must be less than deck.rib_mm")
        require((self.unshored_span_m or 0) <= self.span_m, "unshored_span_m is more than span_m")
        require(self.supports, "give supports")
        require(self.supports != "cantilever", 'supports: a deck adds nothing to a "cantilever"; use [[slabs]]')
        return self


class Slab(Floor):
    type: Literal["one-way", "two-way"]
    clear_short_m: Span
    clear_long_m: Span | None = None
    span_m: Span | None = None
    alpha_fm: Annotated[float, between(0, 1000)] | None = None
    flexible_edge: bool | None = None
    coefficients: Coefficients | None = None
    demand: PanelMoments | None = None
    bottom_x: SlabBars | None = None
    bottom_y: SlabBars | None = None
    top_y: SlabBars | None = None

    @model_validator(mode="after")
    def _keys_of_type(self) -> Self:
        require((self.clear_long_m or math.inf) >= self.clear_short_m, "clear_long_m is less than clear_short_m")
        require((self.span_m or math.inf) >= self.clear_short_m, "span_m is less than clear_short_m")
        if self.type == "one-way":
            require(self.supports, "a one-way slab needs supports")
            for key in ("alpha_fm", "flexible_edge", "coefficients"):
                require(getattr(self, key) is None, f"a one-way slab takes no {key}")
            return self
        require(self.clear_long_m, "a two-way slab needs clear_long_m")
        require(self.supports is None, "a two-way slab takes no supports: its coefficients carry the edge conditions")
        sources = sum(source is not None for source in (self.coefficients, self.select, self.demand))
        require(sources == 1, "a two-way slab needs one of coefficients, select and demand")
        if self.demand:
            whole = None not in (self.demand.span_y_kNm_m, self.demand.support_y_kNm_m)
            require(whole, "demand needs span_y_kNm_m and support_y_kNm_m in a two-way slab")
        return self
