"""Results of direct displacement-based design."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from periksa.messages import Message
from periksa.model.evaluation import SCHEMA
from periksa.model.exhibits import Exhibit
from periksa.working import Term


@dataclass(frozen=True)
class Floor:
    height_m: float
    mass_t: float
    displacement_m: float
    force_kN: float
    shear_kN: float  # in the storey below


@dataclass(frozen=True)
class AgainstPushover:
    """None where the curve does not go so far."""

    name: str
    shear_at_design_roof_kN: float | None
    strength_over_design: float | None  # that shear over the design's, with its P-delta addition
    roof_displacement_m: float | None  # at the pushover's point under the same hazard
    base_shear_kN: float | None
    displacement_over_design: float | None


@dataclass(frozen=True)
class FrameDesign(Exhibit):
    json_list = "ddbd"
    json_keys = (
        "direction", "hazard", "drift", "design_displacement_m", "effective_height_m", "effective_mass_t",
        "yield_drift", "yield_displacement_m", "ductility", "damping", "damping_reduction", "effective_period_s",
        "effective_stiffness_kN_m", "base_shear_kN", "overturning_kNm", "stability_index", "p_delta_shear_kN",
        "floors", "pushovers", "assumptions",
    )  # fmt: skip

    direction: str
    hazard: str
    drift: float
    design_displacement_m: float
    effective_height_m: float
    effective_mass_t: float
    yield_drift: float
    yield_displacement_m: float
    ductility: float
    damping: float
    damping_reduction: float
    effective_period_s: float
    effective_stiffness_kN_m: float
    base_shear_kN: float
    overturning_kNm: float
    stability_index: float
    p_delta_shear_kN: float
    floors: tuple[Floor, ...]  # the lowest first
    pushovers: tuple[AgainstPushover, ...]
    assumptions: tuple[Message, ...]
    trace: Term = field(repr=False, compare=False)


class DdbdResult:
    """The outcome of `periksa.ddbd`."""

    def __init__(self, designs: list[FrameDesign]) -> None:
        self._designs = designs

    @property
    def designs(self) -> pd.DataFrame:
        """One row for each direction."""
        return pd.DataFrame(self.to_dict()["ddbd"]).drop(columns=["floors", "pushovers"])

    @property
    def floors(self) -> pd.DataFrame:
        return self._nested("floors")

    @property
    def pushovers(self) -> pd.DataFrame:
        return self._nested("pushovers")

    def to_dict(self) -> dict[str, Any]:
        """The content of `periksa ddbd --json`."""
        return {"schema": SCHEMA, "ddbd": [row for design in self._designs for row in design.records()]}

    def _nested(self, key: str) -> pd.DataFrame:
        designs = self.to_dict()["ddbd"]
        return pd.DataFrame([{"direction": design["direction"], **row} for design in designs for row in design[key]])

    def __repr__(self) -> str:
        return f"<DdbdResult: {', '.join(design.direction for design in self._designs)}>"
