"""The model's own combinations against those that SNI 1727 and SNI 1726 ask for."""

from collections import defaultdict
from dataclasses import replace

from periksa.checks.actions.symbols import GRAVITY, SymbolicCombination, Symbols
from periksa.checks.context import Context, Output
from periksa.codes.sni1726 import categories, cited
from periksa.codes.sni1726 import combinations as sni
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.model.seismic import CombinationReview

_ROUNDING = 0.0051  # factors are typed to two decimals
_REDUCED_LIVE = 0.5
_EV_OVER_SDS = 0.2
_EARTHQUAKES = ("static", "spectrum")


def review_combinations(context: Context, output: Output) -> None:
    if context.building.combinations.empty:
        return
    symbols = Symbols(context.catalogue)
    if not symbols.combinations or sni.DEAD not in symbols.gravity:
        output.checks += _not_compared(context)
        return
    required = sni.strength_combinations(symbols.gravity, list(symbols.winds), [], 0.0, 1.0)
    rows = {
        "gravity": [loads for loads, lateral in required if not lateral],
        "wind": [loads | lateral for loads, lateral in required if lateral and symbols.is_asked(lateral)],
        **_earthquake_rows(context, symbols),
    }
    sds = context.basis.sds_g if context.basis else 0.0
    reviews = []
    for family, own in rows.items():
        offered = [combination for combination in symbols.combinations if combination.family == family]
        reviews += _reviewed(family, own, offered, sds)
        if reduced := _with_reduced_live(own, offered):
            message = Message(
                "{names} take half the live load. That is not allowed for garages, places of assembly or live loads"
                " above 4.78 kPa.",
                names=listing(reduced),
            )
            output.findings.append(Finding("combinations.reduced_live", "info", None, message))
    output.exhibits += reviews
    output.findings += _findings(reviews)

    lacking = [review.required for review in reviews if review.family not in _EARTHQUAKES and review.status != "found"]
    if lacking and context.project.building.system:
        reason = Message("The model has no combination for: {formulas}.", formulas=listing(lacking, 4))
        output.checks.append(_unchecked(context, "4.2.2", reason, "model"))

    # Either kind of earthquake, combined in full, is enough for the members.
    whole = {f: all(r.status == "found" for r in reviews if r.family == f) for f in _EARTHQUAKES if f in rows}
    if not whole:
        output.checks += _not_compared(context)
    elif not any(whole.values()):
        reason = Message(
            "The model's earthquake combinations fall short of the standard's, so members may be overloaded under"
            " those that it lacks. `periksa combos` lists them."
        )
        output.checks.append(_unchecked(context, "7.4.2", reason))


def _unchecked(context: Context, clause: str, reason: Message, subject: str = "building") -> Check:
    clause = cited(clause, context.project.codes.seismic)
    return Check("seismic.combinations", subject, "not_checked", clause=clause, reason=reason)


def _not_compared(context: Context) -> list[Check]:
    """Earthquake combinations that cannot be read may lack Ev, rho or the other direction."""
    catalogue, basis = context.catalogue, context.basis
    if not (basis and basis.system) or categories.needs_only_ties(basis.design_category):
        return []
    names = context.building.combinations["name"].unique()
    if not any("seismic" in catalogue.load_types(name) and catalogue.may_be_factored(name) for name in names):
        return []
    reason = Message(
        "The earthquake combinations cannot be compared with the standard's. Export the load patterns with their"
        " types, the load cases and the base reactions."
    )
    return [_unchecked(context, "7.4.2", reason)]


def _earthquake_rows(context: Context, symbols: Symbols) -> dict[str, list[sni.Factors]]:
    """For each kind of earthquake that the model combines; if it combines none, for one that it has."""
    basis = context.basis
    if basis is None or categories.needs_only_ties(basis.design_category):
        return {}
    sds = 0.0 if sni.vertical_effect_waived(basis.sds_g, basis.design_category, basis.edition) else basis.sds_g
    used = [family for family in _EARTHQUAKES if any(own.family == family for own in symbols.combinations)]
    rows = {}
    for family in used or list(symbols.earthquakes)[:1]:
        cases = [sni.Earthquake(name, name, family == "spectrum") for name in symbols.earthquakes.get(family, ())]
        groups = [cases] if categories.directions_act_together(basis.design_category) else [[case] for case in cases]
        if cases:
            rows[family] = [
                {symbol: factor for symbol, factor in loads.items() if symbol in symbols.gravity} | lateral
                for group in groups
                for loads, lateral in sni.earthquake_combinations(group, sds, basis.rho)
            ]
    return rows


def _reviewed(
    family: str, rows: list[sni.Factors], offered: list[SymbolicCombination], sds: float
) -> list[CombinationReview]:
    answers = [next((own for own in offered if _covers(own, row)), None) for row in rows]
    distinct = {own.formula: own for own in reversed(offered) if not own.looks_unfactored}
    spare = [own for own in reversed(distinct.values()) if not any(_covers(own, row) for row in rows)]
    reviews = [
        CombinationReview(sni.formula(row), family, "found", own.name, own.formula)
        if own
        else CombinationReview(sni.formula(row), family, "missing", None, None)
        for row, own in zip(rows, answers, strict=True)
    ]
    # A combination that answers nothing was probably meant for the nearest one that is missing.
    pairs = [(own, i) for own in spare for i, row in enumerate(rows) if not answers[i] and _alike(own, row)]
    for own, i in sorted(pairs, key=lambda pair: _distance(pair[0], rows[pair[1]])):
        if reviews[i].status == "missing" and own in spare:
            spare.remove(own)
            flipped = family in _EARTHQUAKES and _has_ev_reversed(own, rows[i], sds)
            status = "wrong_ev_sign" if flipped else "wrong_factor"
            reviews[i] = replace(reviews[i], status=status, combination=own.name, found=own.formula)
    return reviews


def _has_ev_reversed(own: SymbolicCombination, row: sni.Factors, sds: float) -> bool:
    ev = _EV_OVER_SDS * sds
    mirrored = row[sni.DEAD] + (2 * ev if _relieves(row) else -2 * ev)
    return ev > _ROUNDING and abs(own.factors.get(sni.DEAD, 0) - mirrored) <= _ROUNDING


def _relieves(row: sni.Factors) -> bool:
    """The dead load holds the structure down, so that more of it is unsafe."""
    return row[sni.DEAD] < 1


def _covers(own: SymbolicCombination, row: sni.Factors) -> bool:
    """At least as severe in every load."""
    factors = own.factors
    if _relieves(row):
        others = any(factors.get(symbol, 0) > 0 for symbol in GRAVITY.values() if symbol != sni.DEAD)
        if others or own.heaviest_dead > row[sni.DEAD] + _ROUNDING:
            return False
    for symbol, wanted in row.items():
        has = factors.get(symbol, 0.0)
        if symbol in own.either_way:
            has, wanted = abs(has), abs(wanted)
        elif wanted < 0:
            has, wanted = -has, -wanted
        if symbol == sni.LIVE and wanted == 1:
            wanted = _REDUCED_LIVE
        if has < wanted - _ROUNDING and not (symbol == sni.DEAD and _relieves(row)):
            return False
    return True


def _alike(own: SymbolicCombination, row: sni.Factors) -> bool:
    """With the same main lateral load, in the same sense; or, with none, the same main gravity load."""
    lateral = [symbol for symbol in row if symbol not in GRAVITY.values()]
    candidates = lateral or [symbol for symbol in row if symbol != sni.DEAD]
    if not candidates:
        return list(own.factors) == [sni.DEAD]
    main = max(candidates, key=lambda symbol: abs(row[symbol]))
    has = own.factors.get(main, 0.0)
    leads = all(abs(has) >= abs(own.factors.get(symbol, 0.0)) for symbol in candidates)
    return leads and has != 0 and (main in own.either_way or has * row[main] > 0)


def _distance(own: SymbolicCombination, row: sni.Factors) -> float:
    return sum(abs(own.factors.get(symbol, 0.0) - row.get(symbol, 0.0)) for symbol in {*row, *own.factors})


def _with_reduced_live(rows: list[sni.Factors], offered: list[SymbolicCombination]) -> list[str]:
    names = []
    for row in rows:
        answers = [own for own in offered if row.get(sni.LIVE) == 1 and _covers(own, row)]
        if answers and all(own.factors[sni.LIVE] < 1 - _ROUNDING for own in answers):
            names.append(answers[0].name)
    return list(dict.fromkeys(names))


def _findings(reviews: list[CombinationReview]) -> list[Finding]:
    findings = []
    missing = defaultdict(list)
    for review in reviews:
        values = {"name": review.combination, "found": review.found, "required": review.required}
        if review.status == "missing":
            missing[review.family].append(review.required)
        elif review.status == "wrong_ev_sign":
            message = Message("{name} has Ev with the wrong sign: it is {found}, and should be {required}.", **values)
            findings.append(Finding("combinations.wrong_ev_sign", "warning", review.combination, message))
        elif review.status == "wrong_factor":
            message = Message("{name} is {found}, where the standard asks for {required}.", **values)
            findings.append(Finding("combinations.wrong_factor", "warning", review.combination, message))
    for family, formulas in missing.items():
        message = Message("The model has no combination for: {formulas}.", formulas=listing(formulas, 4))
        findings.append(Finding("combinations.missing", "warning", family, message))
    return findings
