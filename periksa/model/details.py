"""What is reported of a detail besides its checks."""

from dataclasses import dataclass

from periksa.messages import Message
from periksa.model.exhibits import Exhibit


@dataclass(frozen=True)
class DetailSummary(Exhibit):
    json_list = "details"
    json_keys = ("name", "kind", "status", "ratio", "governing", "members", "not_covered")

    name: str
    kind: str  # the first part of its checks' names
    status: str
    ratio: float | None
    governing: str
    members: tuple[str, ...]
    not_covered: Message


@dataclass(frozen=True)
class SlabSteel(Exhibit):
    """One layer of bars, per metre of width."""

    json_list = "slab_steel"
    json_keys = ("name", "layer", "moment_kNm_m", "d_mm", "required_mm2_m", "provided_mm2_m")

    name: str
    layer: str
    moment_kNm_m: float
    d_mm: float
    required_mm2_m: float  # NaN if no permitted amount would do
    provided_mm2_m: float | None
