"""Magnitudes that betray a wrong unit: forces against self weight, moments against shears, period against height."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from periksa.checks.actions.forces import M3, V2, P
from periksa.checks.audit.ledger import Coverage, Ledger
from periksa.checks.audit.loads import AppliedLoads
from periksa.checks.context import Context
from periksa.codes.sni1726.lateral_force import approximate_period
from periksa.codes.sni1726.systems import SYSTEMS
from periksa.messages import Message
from periksa.working import Floats

_KGF = 9.80665
_FORCE_SLIPS = (_KGF, 1e3 / _KGF, 1e3)  # N and kgf or kN and tonf; kgf and kN; N and kN or kgf and tonf
_MOMENT_SLIPS = (*_FORCE_SLIPS, 1e3 * _KGF, 1e6)  # cm for m is as near to kgf for kN as makes no difference
_UNIT_WEIGHTS = {"concrete": 24e-6, "steel": 77e-6}
_DEAD_FACTORS = (0.6, 1.7)  # the range of the factor on dead load, with the vertical earthquake
_ALIKE, _MOST = 0.1, 0.8
_NO_LOAD, _UNDER_WEIGHT = 5e-4, 0.5  # of a beam's own weight
_MANY = 10  # a model of a few beams may well leave self weight out


class _Measure(NamedTuple):
    ratio: float  # what the export shows over what statics expects
    expected: float


def audit_units(context: Context, members: pd.DataFrame, applied: AppliedLoads, ledger: Ledger) -> Coverage:
    by_weight, by_load, by_shear = _measured(context, members, applied)
    _against_weight(by_weight, ledger)
    _against_beam_weight(by_load, ledger)
    _against_shear(by_shear, ledger)
    if by_weight:
        return True, Message("Forces were compared with the columns' own weight, and moments with shears.")
    if by_shear:
        return True, Message(
            "Moments were compared with shears. No column shows its own weight to compare forces with."
        )
    return False, Message("Needs frame forces for a static case or a combination.")


def _measured(context: Context, members: pd.DataFrame, applied: AppliedLoads) -> tuple[dict[str, _Measure], ...]:
    """By case, the slopes between stations: of P over a column's weight, of V2 over a beam's, and of M3 over V2."""
    catalogue, forces = context.catalogue, context.catalogue.forces
    span = np.diff(forces.station)
    pairs = np.flatnonzero((np.diff(forces.member) == 0) & (span > 1))
    member, span = forces.member[pairs], span[pairs]
    unit_weight = members["unit_weight"].fillna(members["material_kind"].map(_UNIT_WEIGHTS)).to_numpy(float)
    per_length = (members["area"].to_numpy() * unit_weight * applied.weight_modifier)[member]
    # What its own weight adds, per length, to a column's axial force and to a beam's shear.
    weight, across = (per_length * context.framing.axes[member, axis, 2] for axis in (0, 1))
    upright, level = (np.abs(share) > 0.9 * per_length for share in (weight, across))
    many_beams = len(np.unique(member[level])) >= _MANY
    by_weight, by_load, by_shear = {}, {}, {}
    for case in forces.cases:
        definition, kind = catalogue.definitions.get(case), context.cases.kinds.get(case)
        if kind not in ("static", "combination") or (definition and definition.kind != "add"):
            continue
        state = forces.states(case, kind)[0]
        middle = (state.low + state.high) / 2
        slope = (middle[pairs + 1] - middle[pairs]) / span[:, None]
        factor = applied.weight_factor(case)
        if factor != 0 and (ratio := _common(slope[upright, P] / weight[upright])) > 0:
            own = ratio / (1.0 if np.isnan(factor) else factor)
            by_weight[case] = _Measure(own, float(np.median(np.abs(weight[upright]))) * ratio / own)
        known = level & np.isfinite(slope[:, V2])
        if known.any() and (factor > 0 or (np.isnan(factor) and kind == "combination" and many_beams)):
            least = across[known] * (factor if factor > 0 else _DEAD_FACTORS[0])
            by_load[case] = _Measure(float(np.median(slope[known, V2] / least)), float(np.median(np.abs(least))))
        shear = (middle[pairs + 1, V2] + middle[pairs, V2]) / 2
        large = np.abs(shear) > 0.1 * np.nanmax(np.abs(shear), initial=0.0)
        if (definition or state.concurrent) and (ratio := _common(-slope[large, M3] / shear[large])) > 0:
            by_shear[case] = _Measure(ratio, float(np.median(np.abs(shear[large]))))
    return by_weight, by_load, by_shear


def _common(ratios: Floats) -> float:
    """The value that most of them share, or NaN."""
    ratios = ratios[np.isfinite(ratios)]
    if not len(ratios):
        return np.nan
    middle = float(np.median(ratios))
    return middle if np.mean(np.abs(ratios - middle) <= _ALIKE * abs(middle)) >= _MOST else np.nan


def _against_weight(by_case: dict[str, _Measure], ledger: Ledger) -> None:
    """One case that shows the weight rightly clears the table."""
    if not by_case:
        return
    case, (ratio, weight) = min(by_case.items(), key=lambda item: abs(np.log(item[1].ratio)))
    low, high = _DEAD_FACTORS
    too_small = any(low <= ratio * slip <= high for slip in _FORCE_SLIPS)
    # Cladding hung on a column may well be ten times its weight.
    if too_small or any(low <= ratio / slip <= high for slip in _FORCE_SLIPS[1:]):
        message = Message(
            'Under "{case}" the columns\' axial force grows by {found:.4g} kN/m, but their weight is {weight:.4g} kN/m.'
            " The frame forces are probably not in the unit that their heading states. Export them again.",
            case=case,
            found=ratio * weight,
            weight=weight,
        )
        ledger.find("results.implausible_units", None, message, "error" if too_small else "warning")


def _against_beam_weight(by_case: dict[str, _Measure], ledger: Ledger) -> None:
    """ETABS has a table for beams alone. They carry other loads too, so their weight is only a lower bound."""
    if not by_case or ledger.differs:
        return
    case, (ratio, weight) = max(by_case.items(), key=lambda item: item[1].ratio)
    if _NO_LOAD < ratio < _UNDER_WEIGHT:
        message = Message(
            'Under "{case}" the beams carry {found:.4g} kN/m, but their weight alone is {weight:.4g} kN/m.'
            " The frame forces are probably not in the unit that their heading states. Export them again.",
            case=case,
            found=ratio * weight,
            weight=weight,
        )
        ledger.find("results.implausible_units", None, message, "error")


def _against_shear(by_case: dict[str, _Measure], ledger: Ledger) -> None:
    if not by_case:
        return
    case, (ratio, shear) = min(by_case.items(), key=lambda item: abs(np.log(item[1].ratio)))
    if any(abs(max(ratio, 1 / ratio) / slip - 1) < _ALIKE for slip in _MOMENT_SLIPS):
        message = Message(
            'Under "{case}" the moments have a slope of {slope:.4g} kN where the shear is {shear:.4g} kN. The forces,'
            " moments or stations are probably not in the unit that their heading states. Export them again.",
            case=case,
            slope=ratio * shear / 1e3,
            shear=shear / 1e3,
        )
        ledger.find("results.implausible_units", None, message, "error")


def audit_periods(context: Context, ledger: Ledger) -> Coverage:
    building = context.building
    height = np.ptp(building.storeys["elevation"].to_numpy()) / 1e3 if len(building.storeys) else np.nan
    period = building.modes["period"].max()
    if not (height > 0 and period > 0):
        return False, Message("Needs the modal periods and the storeys.")
    # The approximate periods of the stiffest and the softest system, with wide margins.
    stiff, soft = (float(approximate_period(height, *SYSTEMS[name].period)) for name in ("special-wall", "steel-smf"))
    if not stiff / 10 <= period <= 4 * soft + 1:
        message = Message(
            "The longest period is {period:.3g} s, but a building {height:.1f} m high has about {stiff:.2f} to"
            " {soft:.2f} s. Check the units of mass and modulus, and look for a loose member.",
            period=period,
            height=height,
            stiff=stiff,
            soft=soft,
        )
        ledger.find("results.implausible_period", None, message)
    return True, Message("Period {period:.3g} s; height {height:.1f} m.", period=period, height=height)
