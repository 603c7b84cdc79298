"""The program's own design results beside Periksa's, with the likely cause of each difference."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from periksa.checks.context import Context, Output
from periksa.checks.members import check_members
from periksa.messages import Message, listing
from periksa.model.audit import DesignDifference
from periksa.model.findings import Finding
from periksa.model.project import SectionSettings
from periksa.model.results import Check
from periksa.model.settings.concrete import LAYOUTS

_AGREES = 0.01
_NOTABLE = 0.05
_BAR_KEYS = {"ties", *(key for keys in LAYOUTS for key in keys)}
_STEEL_CHECKS = ("interaction", "tension", "compression", "flexure_major", "flexure_minor")
_LENGTH_KEYS = ["length_major", "length_minor", "length_ltb", "k_major", "k_minor", "cb"]
# The American standard that each SNI adopts, as the programs' titles spell it once spaces and hyphens are dropped.
_ADOPTED = {
    "SNI 2847:2019": "ACI31814",
    "SNI 2847:2013": "ACI31811",
    "SNI 1729:2020": "AISC36016",
    "SNI 1729:2015": "AISC36010",
}


class _Quantity(NamedTuple):
    name: str
    case: str  # the column with the program's combination
    check: str
    unit: str
    rounding: float


_QUANTITIES = {
    "ratio": _Quantity("ratio", "case", "concrete.pmm", "", 0.01),
    "column_area": _Quantity("column_steel", "case", "concrete.pmm", "mm²", 5.0),
    "top_area": _Quantity("top_steel", "top_case", "concrete.flexure_top", "mm²", 5.0),
    "bottom_area": _Quantity("bottom_steel", "bottom_case", "concrete.flexure_bottom", "mm²", 5.0),
    "shear_area": _Quantity("shear_steel", "shear_case", "concrete.shear_major", "mm²/mm", 0.005),
}


def compare_design(context: Context, members: pd.DataFrame, output: Output) -> None:
    table = context.building.design_results
    if table.empty:
        return
    ours, differences = _OwnResults(context, members, output), []
    for column, quantity in _QUANTITIES.items():
        # A member that the program could not check, or checked in place of designing, reads 0.
        given = table[table[column] > 0] if quantity.case == "case" else table.dropna(subset=column)
        largest = given.loc[given.groupby("member", sort=False)[column].idxmax()]
        differences += [ours.beside(row, row[column], quantity) for row in largest.to_dict("records")]
    output.exhibits += differences
    output.findings += _findings(differences)


class _OwnResults:
    def __init__(self, context: Context, members: pd.DataFrame, output: Output) -> None:
        self._context = context
        self._checks = {(check.subject, check.check): check for check in output.checks}
        self._members = dict(zip(members["name"], members.to_dict("records"), strict=True))
        self._combinations = {name for names in output.combinations.values() for name in names}
        self._program_lengths = context.building.design_results.groupby("member")[_LENGTH_KEYS].max().to_dict("index")

    def beside(self, row: Mapping[Any, Any], theirs: float, quantity: _Quantity) -> DesignDifference:
        name, member = row["member"], self._members.get(row["member"], {})
        is_steel, codes = member.get("material_kind") == "steel", self._context.project.codes
        check = _steel_ratio(self._checks, name) if is_steel else self._checks.get((name, quantity.check))
        if quantity.unit and check and not check.required:
            check = self._unsized.get((name, quantity.check))
        ours, case = _our_value(check, quantity), self._combination(row[quantity.case])
        causes: tuple[Message, ...] = ()
        if check is None or ours is None:
            causes = (check.reason if check and check.reason else Message("Periksa has no such result."),)
        elif abs(ours - theirs) > _AGREES * theirs + quantity.rounding:
            causes = (
                *_other_input(row, member, codes.steel if is_steel else codes.concrete),
                *_other_combination(case, check, self._combinations),
                *(_other_lengths(self._program_lengths[name], member, self._checks) if is_steel else ()),
            ) or (_usual_cause(quantity, is_steel),)
        return DesignDifference(
            subject=name,
            label=member.get("label"),
            storey=member.get("storey") or None,
            quantity=quantity.name if quantity.unit else "steel_ratio" if is_steel else "column_ratio",
            unit=quantity.unit,
            program=theirs,
            periksa=ours,
            difference=ours / theirs - 1 if ours is not None and theirs else None,
            program_code=row["code"] or None,
            program_case=case or None,
            case=check.case if check else None,
            causes=causes,
        )

    def _combination(self, written: str) -> str:
        """The programs add a mark to the name, as in "U2 (Sp)" or "U2-1"."""
        return written if written in self._combinations else re.sub(r"(\((Sp|C|T)\)|-\d+)$", "", written).strip()

    @cached_property
    def _unsized(self) -> dict[tuple[str, str], Check]:
        return _without_bars(self._context)


def _our_value(check: Check | None, quantity: _Quantity) -> float | None:
    if check is None:
        return None
    if quantity.unit:
        return check.required.value if check.required else None
    return check.ratio


def _steel_ratio(checks: Mapping[tuple[str, str], Check], member: str) -> Check | None:
    own = [check for name in _STEEL_CHECKS if (check := checks.get((member, f"steel.{name}")))]
    unchecked = next((check for check in own if check.ratio is None), None)
    return unchecked or max(own, key=lambda check: check.ratio or 0.0, default=None)


def _without_bars(context: Context) -> dict[tuple[str, str], Check]:
    """The concrete checks as if no bars were known, which makes them give the required steel."""
    building, project = context.building, context.project
    sections, scheduled = (
        {name: _without_bar_keys(own) for name, own in by_name.items()}
        for by_name in (project.sections, project.scheduled)
    )
    bare = replace(
        building,
        beam_bars=building.beam_bars.assign(top_i=0.0, top_j=0.0, bottom_i=0.0, bottom_j=0.0),
        column_bars=building.column_bars.assign(to_be_designed=1.0),
    )
    output = Output()
    check_members(Context(bare, project.model_copy(update={"sections": sections}).with_schedule(scheduled), {}), output)
    return {(check.subject, check.check): check for check in output.checks}


def _without_bar_keys(section: SectionSettings) -> SectionSettings:
    kept = {key: getattr(section, key) for key in section.model_fields_set - _BAR_KEYS}
    return SectionSettings().model_copy(update=kept)


def _other_input(row: Mapping[Any, Any], member: Mapping[Any, Any], edition: str) -> Iterator[Message]:
    if row["section"] and member.get("section") not in (None, "", row["section"]):
        yield Message(
            'The program designed section "{theirs}"; the analysis has "{ours}".',
            theirs=row["section"],
            ours=member["section"],
        )
    if row["code"] and not re.sub(r"[\s-]", "", row["code"].upper()).startswith(_ADOPTED.get(edition, edition)):
        yield Message("Another code: {theirs}, against {ours}.", theirs=row["code"], ours=edition)


def _other_combination(case: str, check: Check, combinations: set[str]) -> Iterator[Message]:
    if case and case not in combinations:
        yield Message('The program\'s combination "{theirs}" is not among those checked here.', theirs=case)
    elif case and case != check.case:
        yield Message('Another combination governs: "{theirs}", against "{ours}".', theirs=case, ours=check.case)


def _other_lengths(
    theirs: Mapping[Any, float], member: Mapping[Any, Any], checks: Mapping[tuple[str, str], Check]
) -> Iterator[Message]:
    """Periksa's lengths and Cb are read from the working of its own checks."""
    ours: defaultdict[str, float] = defaultdict(lambda: float("nan"))
    for name in ("steel.compression", "steel.flexure_major"):
        check = checks.get((member["name"], name))
        if working := check and check.working():
            ours |= {line.symbol: line.value for line in working.inputs + working.steps}
    length = member["length"]
    for axis, symbol in (("major", "L_cx"), ("minor", "L_cy")):
        k = theirs[f"k_{axis}"] if theirs[f"k_{axis}"] > 0 else 1.0
        if abs(k * theirs[f"length_{axis}"] * length / ours[symbol] - 1) > _NOTABLE:
            yield Message(
                "Another effective length {symbol}: {theirs:.2f} m with K = {k:.2f}, against {ours:.2f} m.",
                symbol=symbol.replace("_", ""),
                theirs=k * theirs[f"length_{axis}"] * length / 1e3,
                k=k,
                ours=ours[symbol] / 1e3,
            )
    if abs(theirs["length_ltb"] * length / ours["L_b"] - 1) > _NOTABLE:
        yield Message(
            "Another unbraced length Lb: {theirs:.2f} m, against {ours:.2f} m.",
            theirs=theirs["length_ltb"] * length / 1e3,
            ours=ours["L_b"] / 1e3,
        )
    if abs(theirs["cb"] / ours["C_b"] - 1) > _NOTABLE:
        yield Message("Another Cb: {theirs:.2f}, against {ours:.2f}.", theirs=theirs["cb"], ours=ours["C_b"])


def _usual_cause(quantity: _Quantity, is_steel: bool) -> Message:
    if is_steel:
        return Message("Probably another unbraced length, K or Cb. The program's detailed design table shows them.")
    if quantity.name == "shear_steel":
        return Message("Probably the program's capacity shear for a seismic frame, or another effective depth.")
    if quantity.check == "concrete.pmm":
        return Message("Probably other bars, slenderness or least eccentricity.")
    return Message("Probably another effective depth, least steel, or the program's rules for a seismic frame.")


def _findings(differences: list[DesignDifference]) -> Iterator[Finding]:
    compared = [(own, own.periksa) for own in differences if own.periksa is not None]
    for own, ours in compared:
        if not own.unit and ours <= 1 < own.program:
            message = Message(
                "The program's ratio is {theirs:.3f}, but Periksa's is {ours:.3f}. Find out why before relying on it.",
                theirs=own.program,
                ours=ours,
            )
            yield Finding("design.program_fails", "warning", own.subject, message)
    if apart := [
        own.subject for own, ours in compared if own.causes and abs(ours - own.program) > _NOTABLE * own.program
    ]:
        message = Message(
            "{count} of the {total} design results of the program differ from Periksa's by more than 5% (members"
            " {members}). The audit lists both, with the likely cause.",
            count=len(apart),
            total=len(compared),
            members=listing(dict.fromkeys(apart)),
        )
        yield Finding("design.difference", "info", None, message)
