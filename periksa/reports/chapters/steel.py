"""The steel chapter."""

import math
from collections import defaultdict
from collections.abc import Iterator

from periksa.messages import Message, listing
from periksa.model.evaluation import Evaluation
from periksa.model.results import Check
from periksa.model.steel import BucklingCurve, SteelMemberBasis, StoreySway, Suggestion
from periksa.reports import summary
from periksa.reports.chapters.tables import checks_table, limited
from periksa.reports.document import Block, Figure, Paragraph, Table
from periksa.reports.figures import steel as figures

_MOST_ROWS = 40
_CLASSES = {"compact": Message("compact"), "noncompact": Message("noncompact"), "slender": Message("slender")}


def steel(evaluation: Evaluation) -> Iterator[Block]:
    if members := evaluation.all_of(SteelMemberBasis):
        yield from limited(_sections(members), _MOST_ROWS)
    if curves := evaluation.all_of(BucklingCurve):
        caption = Message("Bending strength against unbraced length. A member may pass above the line by its own Cb.")
        yield Figure(caption, figures.buckling(curves))
    if sways := evaluation.all_of(StoreySway):
        yield from limited(_sway(sways), _MOST_ROWS)
    own = [check for check in evaluation.checks if check.check.startswith("steel.")]
    for caption, chosen in (
        (Message("Service deflection: the worst member of each section"), [c for c in own if "deflection" in c.check]),
        (Message("SNI 7860 members: the worst of each section"), [c for c in own if "seismic" in c.check]),
        (Message("SNI 7860 joints: the worst of each column section"), [c for c in own if c.members]),
    ):
        if chosen:
            yield from limited(checks_table(caption, _worst_of_each_section(chosen)), _MOST_ROWS)
    if suggestions := evaluation.all_of(Suggestion):
        yield Paragraph(
            Message(
                "Each suggestion is the lightest catalogue shape that passes on the present forces and lengths."
                " New sizes change the forces and the joints: analyse and check the model again."
            )
        )
        yield from limited(_suggestions(suggestions), _MOST_ROWS)


def _worst_of_each_section(checks: list[Check]) -> list[Check]:
    """What could not be checked comes before what passed, so that a pass never stands for it."""
    order = {"fail": 0, "not_checked": 1, "pass": 2}
    worst: dict[tuple[str, str | None], Check] = {}
    for check in sorted(checks, key=lambda own: (order[own.status], -(own.ratio or 0))):
        worst.setdefault((check.check, check.section), check)
    return list(worst.values())


def _range(values: list[float]) -> str:
    known = [value for value in values if math.isfinite(value)]
    return "–".join(dict.fromkeys(f"{own(known):.2f}" for own in (min, max))) if known else ""


def _sections(members: list[SteelMemberBasis]) -> Table:
    alike: defaultdict[tuple[str, float], list[SteelMemberBasis]] = defaultdict(list)
    for member in members:
        alike[member.section, member.fy_MPa].append(member)
    headings = (
        Message("Section"), Message("Members"), Message("Fy (MPa)"), Message("Flange"), Message("Web"),
        Message("In compression"), Message("Lb (m)"), Message("K major"), Message("K minor"),
    )  # fmt: skip
    rows = tuple(
        (
            section,
            str(len(own)),
            f"{fy:.0f}",
            _CLASSES[own[0].flange_class],
            _CLASSES[own[0].web_class],
            Message("slender") if own[0].slender_in_compression else Message("nonslender"),
            *(_range([getattr(member, key) for member in own]) for key in ("lb_m", "k_major", "k_minor")),
        )
        for (section, fy), own in alike.items()
    )
    return Table(Message("Section classes (B4.1) and lengths"), headings, rows, numeric=(1, 2, 6, 7, 8))


def _sway(sways: list[StoreySway]) -> Table:
    headings = (
        Message("Storey"),
        Message("Direction"),
        Message("Case"),
        Message("Storey load (kN)"),
        Message("H·L/Δ (kN)"),
        Message("B2"),
    )
    rows = tuple(
        (
            own.storey,
            own.direction,
            own.case,
            f"{own.load_kN:.0f}",
            f"{own.stiffness_kN:.0f}",
            f"{own.b2:.3f}".replace("inf", "∞"),
        )
        for own in sorted(sways, key=lambda own: -own.b2)
    )
    return Table(Message("Sway amplifier B2 (Appendix 8), highest first"), headings, rows, numeric=(3, 4, 5))


def _suggestions(suggestions: list[Suggestion]) -> Table:
    alike: defaultdict[tuple[str, str | None], list[Suggestion]] = defaultdict(list)
    for own in suggestions:
        alike[own.section, own.suggested].append(own)
    headings = (
        Message("Members"),
        Message("Section"),
        Message("Mass (kg/m)"),
        Message("Suggested"),
        Message("Mass (kg/m)"),
        Message("Ratio"),
    )
    rows = tuple(
        (
            listing(member.subject for member in own),
            section,
            f"{own[0].mass_kg_m:.1f}",
            suggested or Message("none in the catalogue"),
            f"{own[0].suggested_mass_kg_m:.1f}" if suggested else "",
            summary.ratio_text(max(member.ratio for member in own)) if suggested else "",
        )
        for (section, suggested), own in alike.items()
    )
    return Table(Message("Suggested sizes, which need re-analysis"), headings, rows, numeric=(2, 4, 5))
