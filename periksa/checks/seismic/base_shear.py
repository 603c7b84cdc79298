"""The model's earthquake cases and modes against the static procedure."""

import math
from dataclasses import replace

from periksa.checks.context import Context, Output
from periksa.checks.seismic.earthquakes import NO_HEIGHT
from periksa.checks.seismic.lateral_force import CLEARLY_LESS, StaticProcedure
from periksa.checks.verdicts import judged
from periksa.codes.sni1726 import modal
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.model.seismic import Scaling
from periksa.working import Term, given, step

_ROUNDING = 0.999  # g taken as 9.8 and a scale factor typed to four digits can fall about this far short

_NO_WEIGHT = Message(
    'The seismic weight is unknown. Export "Mass Summary by Story" or "Assembled Joint Masses", or set'
    " building.weight_kN."
)
_ROUNDED = Message(
    "The base shear is just below the required one. A shortfall of up to 0.1% is taken as rounding, so the demand"
    " shown is 99.9% of what the standard asks."
)
_NO_MODES = Message('The export has no modal mass ratios. Export "Modal Participating Mass Ratios".')


def check_base_shear(context: Context, procedure: StaticProcedure, output: Output) -> None:
    """One row for the worst static case, and one for the worst spectrum case."""
    design, direction = procedure.design, procedure.direction
    spectra = [case for case in direction.strength_cases if direction.is_spectrum(case)]
    statics = [case for case in direction.strength_cases if case not in spectra]
    too_low = [finding for case in statics if (finding := _too_low_in_height(context, procedure, case))]
    doubt = None
    if direction.is_left_out:
        doubt = Message(
            "No design combination has the earthquake in {direction} as its main load. Check the directions of"
            " the load cases, and the combinations.",
            direction=direction.axis,
        )
    elif too_low and not spectra:
        doubt = too_low[0].message
    for cases in (statics, spectra):
        if checks := [_check_case(context, procedure, case, output) for case in cases]:
            worst = max(checks, key=lambda c: (c.status == "fail", c.status != "pass", c.ratio or 0))
            output.checks.append(worst.doubted(doubt))
    if not direction.strength_cases:
        reason = Message(
            "No load case is known to be the design earthquake in {direction}. Export the load patterns and cases.",
            direction=direction.axis,
        )
        output.checks.append(design.blank(f"base_shear_{direction.key}", "7.8.1").unchecked(reason))
    if spectra:
        output.checks.append(_check_modal_mass(procedure))
    output.findings += too_low


def _check_case(context: Context, procedure: StaticProcedure, case: str, output: Output) -> Check:
    design, direction = procedure.design, procedure.direction
    spectrum = direction.is_spectrum(case)
    name, clause = ("scaling", "7.9.1.4.1") if spectrum else ("base_shear", "7.8.1")
    shear, source = direction.base_shear(case)
    blank = replace(design.blank(f"{name}_{direction.key}", clause), case=case, source=source)
    if math.isnan(design.height_m) or math.isnan(procedure.weight):
        return blank.unchecked(NO_HEIGHT if math.isnan(design.height_m) else _NO_WEIGHT)
    if math.isnan(shear):
        return blank.unchecked(Message('The export has no base shear for {case}. Export "Base Reactions".', case=case))

    notes, credit = _assumptions(context, procedure), _credit(context, procedure, case)
    provided = given("V_t", shear, "N")
    if credit != 1:
        provided = step("V_t,scaled", given("f_combination", credit) * provided, "N")
        notes.append(Message("The combinations scale {case} by {factor:.3f} besides rho.", case=case, factor=credit))

    def least(static: Term) -> Term:
        return modal.least_modal_shear(static, design.basis.edition) if spectrum else static

    required = least(procedure.base_shear)
    required_kN, scale = float(required) / 1e3, _scale_m_s2(context, case)
    factor = max(1.0, 1e3 * required_kN / float(provided)) if shear else math.inf
    kind = "spectrum" if spectrum else "static"
    scaling = Scaling(direction.axis, case, kind, float(provided) / 1e3, required_kN, factor, scale, scale * factor)
    output.exhibits.append(scaling)
    check = _verdict(blank, required, provided)
    check = replace(check, assumptions=(*check.assumptions, *notes))
    if check.status != "fail":
        return check
    if procedure.computed_period is None:  # which may justify a lower shear, down to that of Cu Ta
        lowest = least(procedure.shear_at(procedure.upper_period))
        if _verdict(blank, lowest, provided).status == "pass":
            return check.unchecked(_NO_MODES)
    remedies = _remedies(scaling)
    output.findings += remedies
    return replace(check, reason=remedies[0].message)


def _verdict(blank: Check, required: Term, provided: Term) -> Check:
    strict = judged(blank, required, provided, "kN")
    rounded = judged(blank, step("V_accepted", _ROUNDING * required, "N"), provided, "kN")
    return replace(rounded, assumptions=(_ROUNDED,)) if rounded.status != strict.status else strict


def _remedies(scaling: Scaling) -> list[Finding]:
    """The multiplier, then the scale factor to enter if the case has one."""
    remedy = Message(
        "{case} gives a base shear of {shear:.1f} kN, below the {required:.1f} kN required. Multiply it by"
        " {factor:.4f} and run the analysis again: until then, the members' forces are too low.",
        case=scaling.case,
        shear=scaling.base_shear_kN,
        required=scaling.required_kN,
        factor=scaling.factor,
    )
    findings = [Finding("seismic.base_shear_low", "warning", scaling.case, remedy)]
    if math.isfinite(scaling.scale_to_enter_m_s2):
        entry = Message(
            "The scale factor to enter for {case} is {new:.4f} m/s², in place of {old:.4f} m/s².",
            case=scaling.case,
            new=scaling.scale_to_enter_m_s2,
            old=scaling.scale_m_s2,
        )
        findings.append(Finding("seismic.scale_factor", "warning", scaling.case, entry))
    return findings


def _credit(context: Context, procedure: StaticProcedure, case: str) -> float:
    """Some engineers scale an earthquake in the combinations, not in its case; others put rho in the case.

    A factor in the case counts towards rho when the combinations are reviewed, so it must not count twice.
    """
    credit = procedure.direction.factor_in_combinations(case) / procedure.design.basis.rho
    factored = any(abs(factor) > 1 for factor in context.cases.patterns.get(case, {}).values())
    return credit if credit * _ROUNDING > 1 or (factored and 0 < credit < _ROUNDING) else 1.0


def _scale_m_s2(context: Context, case: str) -> float:
    """The case's scale factor in its main direction."""
    return float(context.cases.horizontal_spectrum_loads(case)["scale"].abs().max()) / 1e3


def _assumptions(context: Context, procedure: StaticProcedure) -> list[Message]:
    settings = context.project.building
    notes = []
    if settings.weight_kN is None:
        notes.append(Message("W is the model's mass above the base; set building.weight_kN to replace it."))
    if settings.height_m is None:
        notes.append(Message("hn runs from the model's base to its top floor; set building.height_m to replace it."))
    if procedure.computed_period is None:
        notes.append(Message("T = Ta, since the export has no modal mass ratios."))
    return [*notes, *procedure.design.basis.assumptions]


def _check_modal_mass(procedure: StaticProcedure) -> Check:
    blank, modes = procedure.design.blank(f"modal_mass_{procedure.direction.key}", "7.9.1.1"), procedure.modes
    if modes.empty:
        return blank.unchecked(_NO_MODES)
    note = Message("{count} modes. 90% of the mass is taken as enough.", count=len(modes))
    blank = replace(blank, case=modes["case"].iloc[0], assumptions=(note,))
    reached = given("Σm", round(float(modes["mass"].sum()), 9))
    return judged(blank, given("Σm_min", modal.LEAST_MASS), reached, "")


def _too_low_in_height(context: Context, procedure: StaticProcedure, case: str) -> Finding | None:
    """A static load that has its base shear, but too little of it in the upper storeys."""
    totals = context.storey_totals.forces(case)[f"v{procedure.direction.key}"]
    share = _credit(context, procedure, case) * totals.abs().reindex(procedure.shears.index) / procedure.shears
    low = share[share < CLEARLY_LESS]
    if low.empty or share.index[0] in low.index or procedure.computed_period is None:
        return None
    message = Message(
        "The storey shear of {case} in {storeys} is as little as {share:.0%} of that from the distribution of"
        " 7.8.3, with k = {k:.2f}.",
        case=case,
        storeys=listing(low.index),
        share=float(low.min()),
        k=procedure.exponent,
    )
    return Finding("seismic.vertical_distribution", "warning", case, message)
