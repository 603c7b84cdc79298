"""Pushover cases, damage estimates and displacement-based design."""

from itertools import pairwise
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from periksa.model.settings.base import Acceleration, Positive, Settings, YieldStress, between

Method: TypeAlias = Literal["atc40", "fema440_el", "fema440_dm", "fema356", "asce41"]
Hazard: TypeAlias = Literal["design", "mce"]


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


def _label(value: object) -> object:
    return str(value) if type(value) is int else value


def _needing(*keys: str) -> BeforeValidator:
    def require(data: object) -> object:
        if isinstance(data, dict) and (missing := [key for key in keys if key not in data]):
            raise ValueError(f"give {' and '.join(missing)}")
        return data

    return BeforeValidator(require)


def _rising(values: tuple[float, ...]) -> bool:
    return all(low < high for low, high in pairwise(values))


class TabulatedSpectrum(Settings):
    period_s: tuple[Annotated[float, between(0, 100)], ...]
    sa_g: tuple[Acceleration, ...]

    @model_validator(mode="after")
    def _a_function(self) -> Self:
        if len(self.period_s) != len(self.sa_g) or len(self.sa_g) < 2:
            raise ValueError("give one sa_g for each period_s, and at least two")
        if not _rising(self.period_s) or self.period_s[0] != 0:
            raise ValueError("period_s must start at 0 and rise")
        return self


class PushoverSettings(Settings):
    name: str | None = None
    file: str | None = None
    case: str | None = None
    behaviour: Literal["A", "B", "C"] | None = None
    hazard: Hazard = "design"
    method: Method = "atc40"
    target_level: Literal["IO", "DC", "LS", "CP"] | None = None
    direction: Literal["X", "Y"] | None = None
    control_joint: Annotated[str, BeforeValidator(_label)] | None = None
    weight_kN: Positive | None = None
    height_m: Annotated[float, between(1, 1000)] | None = None
    # One value, or one for each row of the curve.
    alpha1: (
        Annotated[tuple[Annotated[float, between(0.05, 1)], ...], BeforeValidator(_as_list), Field(min_length=1)] | None
    ) = None
    pf_phi: (
        Annotated[tuple[Annotated[float, between(0.1, 5)], ...], BeforeValidator(_as_list), Field(min_length=1)] | None
    ) = None
    c0: Annotated[float, between(0.5, 3)] | None = None
    cm: Annotated[float, between(0.5, 1)] | None = None
    period_s: Annotated[float, between(0.02, 20)] | None = None
    degrading: StrictBool = False
    design_shear_kN: Positive | None = None
    # In place of [site]. They are the demand at `hazard` as they stand.
    ca_g: Acceleration | None = None
    cv_g: Acceleration | None = None
    spectrum: Annotated[TabulatedSpectrum, _needing("period_s", "sa_g")] | None = None

    @model_validator(mode="after")
    def _one_demand(self) -> Self:
        if (self.ca_g is None) != (self.cv_g is None):
            raise ValueError("give ca_g and cv_g together")
        if self.ca_g is not None and self.spectrum is not None:
            raise ValueError("give ca_g and cv_g, or spectrum, but not both")
        return self


class Scenario(Settings):
    """The bounds are those of the ground-motion model."""

    magnitude: Annotated[float, between(5.5, 7.5)]
    distance_km: Annotated[float, between(0, 80)]
    vs30_m_s: Annotated[float, between(100, 2000)]
    fault: Literal["strike-slip", "reverse", "unknown"] = "unknown"


class Hazus(Settings):
    fragility: Literal["table", "curve"] = "table"
    building_type: str | None = None
    code_level: Literal["high", "moderate", "low", "pre"] | None = None
    special: StrictBool = False
    occupancy: str | None = None
    scenario: Annotated[Scenario, _needing("magnitude", "distance_km", "vs30_m_s")] | None = None

    @model_validator(mode="after")
    def _a_row_of_the_table(self) -> Self:
        if self.fragility == "table" and not (self.building_type and self.code_level):
            raise ValueError('give building_type and code_level, or set fragility = "curve"')
        return self


class Bay(Settings):
    span_m: Annotated[float, between(1, 50)]
    depth_mm: Annotated[float, between(100, 3000)]
    count: Annotated[int, between(1, 1000)] = 1


_Bays: TypeAlias = tuple[Annotated[Bay, _needing("span_m", "depth_mm")], ...]


class Ddbd(Settings):
    drift: Annotated[float, between(0.001, 0.05)] | None = None
    hazard: Hazard = "design"
    material: Literal["concrete", "steel"] | None = None
    fy_MPa: YieldStress | None = None
    heights_m: tuple[Annotated[float, between(1, 300)], ...] = ()
    masses_t: tuple[Positive, ...] = ()
    bays_x: _Bays = ()
    bays_y: _Bays = ()

    @model_validator(mode="after")
    def _floors_in_order(self) -> Self:
        if not _rising(self.heights_m):
            raise ValueError("heights_m are the floors' heights above the base, so they must rise")
        return self


class PushoverKeys(Settings):
    pushover: tuple[PushoverSettings, ...] = ()
    hazus: Hazus | None = None
    ddbd: Ddbd | None = None
