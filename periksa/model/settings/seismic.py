"""The site, the building and its earthquake cases."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from periksa.model.settings.base import Acceleration, Names, Positive, Settings, between

System = Literal[
    "concrete-smf",
    "concrete-imf",
    "concrete-omf",
    "steel-smf",
    "steel-stmf",
    "steel-imf",
    "steel-omf",
    "steel-ebf",
    "steel-scbf",
    "steel-ocbf",
    "steel-brbf",
    "bearing-special-wall",
    "bearing-ordinary-wall",
    "special-wall",
    "ordinary-wall",
    "dual-ebf",
    "dual-scbf",
    "dual-special-wall",
    "dual-ordinary-wall",
]


class SeismicCode(Settings):
    seismic: Literal["SNI 1726:2019", "SNI 1726:2012"] = "SNI 1726:2019"


class Site(Settings):
    site_class: Literal["SA", "SB", "SC", "SD", "SE", "SF"] | None = Field(default=None, alias="class")
    ss_g: Acceleration | None = None
    s1_g: Acceleration | None = None
    sds_g: Acceleration | None = None
    sd1_g: Acceleration | None = None
    tl_s: Annotated[float, between(2, 30)] | None = None

    @model_validator(mode="after")
    def _whole_pairs(self) -> Self:
        if (self.sds_g is None) != (self.sd1_g is None):
            raise ValueError("give sds_g and sd1_g together")
        if self.sds_g is None and (self.ss_g is None) != (self.s1_g is None):
            raise ValueError("give ss_g and s1_g together")
        if self.sds_g is None and self.site_class == "SF":
            raise ValueError("class SF needs a site-specific study: give its sds_g and sd1_g")
        return self


class SeismicBuilding(Settings):
    risk_category: Literal["I", "II", "III", "IV"] | None = None
    system: System | None = None
    rho: Annotated[float, between(1.0, 1.3)] | None = None
    second_order: Literal["amplify", "in_analysis"] = "amplify"
    height_m: Annotated[float, between(1, 700)] | None = None
    weight_kN: Positive | None = None


class Drift(Settings):
    x: Names = ()
    y: Names = ()
    structure: Literal["other", "low-rise", "masonry-cantilever-wall", "masonry-wall"] = "other"


class SeismicKeys(Settings):
    site: Site = Site()
    drift: Drift = Drift()
