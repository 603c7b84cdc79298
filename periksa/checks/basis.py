"""The seismic basis: spectrum, importance, design category and system, from the project file."""

from typing import NamedTuple

import numpy as np

from periksa.codes.sni1726 import EDITION_2012
from periksa.codes.sni1726.spectrum import IMPORTANCE, Spectrum, design_category, near_fault_s1, site_coefficients
from periksa.codes.sni1726.systems import SYSTEMS, default_redundancy
from periksa.messages import Message
from periksa.model.exhibits import Curve
from periksa.model.project import Project
from periksa.model.seismic import SeismicBasis
from periksa.model.settings.seismic import Site

_PLOTTED_PERIOD_S = 4.0


class _SiteSpectrum(NamedTuple):
    spectrum: Spectrum
    s1: float | None
    fa: float | None
    fv: float | None
    note: Message | None


def seismic_basis(project: Project) -> SeismicBasis | None:
    """None without a site: there is no default earthquake."""
    site, building = project.site, project.building
    edition, assumptions = project.codes.seismic, []
    tl = None if edition == EDITION_2012 else site.tl_s
    if tl != site.tl_s:
        assumptions.append(Message("The spectrum of 2012 has no long-period branch, so tl_s is not used."))
    found = _from_design_values(site, tl, edition) or _from_mapped_values(site, tl, edition)
    if found is None:
        return None
    spectrum, s1, fa, fv, note = found
    if note:
        assumptions.append(note)
    risk = building.risk_category
    category = None if risk is None else design_category(spectrum.sds, spectrum.sd1, s1, risk)
    rho = building.rho or default_redundancy(category)
    if building.rho is None:
        assumptions.append(Message("rho = {rho} by default.", rho=rho))
    system = SYSTEMS.get(building.system or "")
    periods = np.union1d(np.linspace(0, _PLOTTED_PERIOD_S, 201), [spectrum.t0, spectrum.ts])
    return SeismicBasis(
        edition=edition,
        s1_g=s1,
        sds_g=spectrum.sds,
        sd1_g=spectrum.sd1,
        t0_s=spectrum.t0,
        ts_s=spectrum.ts,
        tl_s=spectrum.tl,
        fa=fa,
        fv=fv,
        ie=None if risk is None else IMPORTANCE[risk],
        design_category=category,
        system=building.system,
        r=system.r if system else None,
        cd=system.cd if system else None,
        omega0=system.omega0 if system else None,
        rho=rho,
        assumptions=tuple(assumptions),
        spectrum=Curve(periods, spectrum.acceleration(periods)),
    )


def _from_design_values(site: Site, tl: float | None, edition: str) -> _SiteSpectrum | None:
    if site.sds_g is None or site.sd1_g is None:
        return None
    s1, note = site.s1_g, None
    if s1 is None and (s1 := near_fault_s1(site.site_class, site.sd1_g, edition)):
        note = Message("S1 is not given, so it is {s1:.3f} g, from SD1 and Fv.", s1=s1)
    elif s1 is None:
        note = Message("S1 is not given, so it is taken as below 0.6 g: no category E or F, no bound on Cs.")
    return _SiteSpectrum(Spectrum(site.sds_g, site.sd1_g, tl), s1, None, None, note)


def _from_mapped_values(site: Site, tl: float | None, edition: str) -> _SiteSpectrum | None:
    if site.ss_g is None or site.s1_g is None:
        return None
    fa, fv = site_coefficients(site.site_class, site.ss_g, site.s1_g, edition)
    note = None
    if site.site_class is None and edition == EDITION_2012:
        note = Message("The site class is not given, so it is SE.")
    elif site.site_class is None:
        note = Message("The site class is not given, so it is SE, with Fa at least 1.2.")
    elif site.site_class == "SB" and edition != EDITION_2012:
        note = Message("Class SB is taken as shown by a measured shear-wave velocity.")
    return _SiteSpectrum(Spectrum.of_site(site.ss_g, site.s1_g, fa, fv, tl), site.s1_g, fa, fv, note)
