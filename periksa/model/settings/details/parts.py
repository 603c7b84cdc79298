"""What the details share: a name, bolts, a typed shape and typed demands."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from periksa.model.settings.base import Selection, Settings, YieldStress, between

Thickness = Annotated[float, between(2, 200)]
Distance = Annotated[float, between(10, 5000)]
Span = Annotated[float, between(0.3, 50)]
TensileStress = Annotated[float, between(250, 1300)]
WeldLeg = Annotated[float, between(2, 50)]
Electrode = Annotated[float, between(350, 850)]
Force = Annotated[float, between(-1e6, 1e6)]
ONE_OR_MORE = BeforeValidator(lambda value: [value] if isinstance(value, Mapping) else value)


def require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


class Part(Settings):
    """Names every required key that is missing."""

    @model_validator(mode="before")
    @classmethod
    def _required_keys(cls, data: object) -> object:
        # An unknown key is reported first: it is usually the missing one, misspelt.
        if isinstance(data, Mapping) and set(data) <= set(cls.model_fields):
            missing = [key for key, field in cls.model_fields.items() if field.is_required() and key not in data]
            require(not missing, f"give {', '.join(missing)}")
        return data


class Detail(Part):
    name: Annotated[str, Field(min_length=1), BeforeValidator(lambda name: str(name) if type(name) is int else name)]


class Shape(Part):
    """An I-shape: a catalogue name, or its dimensions."""

    section: str | None = None
    d_mm: Annotated[float, between(50, 3000)] | None = None
    bf_mm: Annotated[float, between(30, 1500)] | None = None
    tw_mm: Thickness | None = None
    tf_mm: Thickness | None = None
    fy_MPa: YieldStress | None = None
    fu_MPa: TensileStress | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.section is not None:
            require(not any((self.d_mm, self.bf_mm, self.tw_mm, self.tf_mm)), "give section or dimensions, not both")
        elif self.d_mm is None or self.bf_mm is None:
            raise ValueError("give section, or d_mm and bf_mm")
        else:
            require(2 * (self.tf_mm or 0) < self.d_mm, "tf_mm must be less than half of d_mm")
            require((self.tw_mm or 0) < self.bf_mm, "tw_mm must be less than bf_mm")
        require(not self.fu_MPa or self.fu_MPa >= (self.fy_MPa or 0), "fu_MPa must not be below fy_MPa")
        return self

    def lacks(self, keys: tuple[str, ...]) -> list[str]:
        return [key for key in keys if getattr(self, key) is None and not (self.section and key.endswith("_mm"))]


class Bolts(Part):
    diameter_mm: Annotated[float, between(10, 100)]
    grade: Literal["A307", "A325", "A490"] | None = None
    fu_MPa: TensileStress | None = None
    threads_excluded: bool = False

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        require((self.grade is None) != (self.fu_MPa is None), "give grade or fu_MPa, and only one of them")
        return self


class ShearBolts(Bolts):
    slip_class: Literal["A", "B"] | None = None

    @model_validator(mode="after")
    def _pretensioned(self) -> Self:
        require(not self.slip_class or self.grade in ("A325", "A490"), 'slip_class needs grade "A325" or "A490"')
        return self


class Shear(Part):
    V_kN: Force


class Bending(Part):
    M_kNm: Annotated[float, between(0, 1e6)]
    V_kN: Force = 0.0


class Forces(Part):
    """Factored forces that act together. P is positive in compression."""

    P_kN: Force = 0.0
    M_kNm: Force = 0.0
    V_kN: Force = 0.0
    M_minor_kNm: Force = 0.0
    V_minor_kN: Force = 0.0

    @model_validator(mode="after")
    def _some_force(self) -> Self:
        require(self.model_fields_set, "give at least one of P_kN, M_kNm and V_kN")
        return self


class OnMembers(Detail):
    """A detail of the selected members, or of a typed shape under typed demands."""

    shape_key: ClassVar[str] = "beam"
    shape_needs: ClassVar[tuple[str, ...]] = ("tw_mm", "tf_mm", "fy_MPa", "fu_MPa")

    select: Selection | None = None
    demand: tuple[Part, ...] = ()

    @property
    def shape(self) -> Shape | None:
        shape: Shape | None = getattr(self, self.shape_key)
        return shape

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        choice = f"give select, or both {self.shape_key} and demand"
        if self.select is not None:
            require(self.shape is None and not self.demand, f"{choice}, but not the two ways together")
        elif self.shape is None or not self.demand:
            raise ValueError(choice)
        elif missing := self.shape.lacks(self.shape_needs):
            raise ValueError(f"{self.shape_key} needs {', '.join(missing)}")
        return self


class Plated(OnMembers):
    fy_MPa: YieldStress
    fu_MPa: TensileStress

    @model_validator(mode="after")
    def _hardens(self) -> Self:
        require(self.fu_MPa >= self.fy_MPa, "fu_MPa must not be below fy_MPa")
        return self
