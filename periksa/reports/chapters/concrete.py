"""The concrete chapter: the worst of each check, the joints, the walls, the bars needed, and interaction diagrams."""

from collections.abc import Iterator

from periksa.messages import Message
from periksa.model.concrete import InteractionDiagram, JointSway, RequiredBars, WallBoundary
from periksa.model.evaluation import Evaluation
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.chapters.tables import checks_table, left_out
from periksa.reports.document import Block, Figure, Paragraph, Table
from periksa.reports.figures.concrete import interaction
from periksa.reports.summary import fixed

_MOST_ROWS = 30
_MOST_SECTIONS = 200
_MOST_DIAGRAMS = 12
_WORDS = {
    "top": Message("top"),
    "bottom": Message("bottom"),
    "bars": Message("main bars"),
    "ties": Message("ties"),
    "support": Message("support"),
    "span": Message("span"),
    "all": Message("whole length"),
}


def concrete(evaluation: Evaluation) -> Iterator[Block]:
    worst: dict[str, Check] = {}
    judged = (c for c in evaluation.checks if c.check.startswith(("concrete.", "wall.")) and c.status != "not_checked")
    for check in sorted(judged, key=summary.severity):
        worst.setdefault(check.check, check)
    if worst:
        yield checks_table(Message("The worst result of each concrete check"), worst.values())
    yield from _joints(evaluation.all_of(JointSway))
    yield from _boundaries(evaluation.all_of(WallBoundary))
    yield from _required(evaluation.all_of(RequiredBars))
    yield from _diagrams(evaluation.all_of(InteractionDiagram))


def _joints(joints: list[JointSway]) -> Iterator[Block]:
    known = [joint for joint in joints if joint.strong_column_ratio >= 0 and joint.shear_ratio >= 0]
    known.sort(key=lambda joint: -max(joint.strong_column_ratio, joint.shear_ratio))
    headings = (
        Message("Joint"), Message("Storey"), Message("Sway along axis"), Message("ΣMnc (kN·m)"), Message("ΣMnb (kN·m)"),
        Message("1.2 ΣMnb / ΣMnc"), Message("γ"), Message("Vj (kN)"), Message("φVn (kN)"), Message("Vj / φVn"),
    )  # fmt: skip
    rows = tuple(
        (
            j.joint, j.storey, f"{j.sense * j.axis:+d}", fixed(j.columns_kNm), fixed(j.beams_kNm),
            summary.ratio_text(j.strong_column_ratio), fixed(j.gamma, 1), fixed(j.shear_kN), fixed(j.capacity_kN),
            summary.ratio_text(j.shear_ratio),
        )
        for j in known[:_MOST_ROWS]
    )  # fmt: skip
    if rows:
        yield Table(
            Message("Joints of the special moment frame, worst first"), headings, rows, numeric=tuple(range(3, 10))
        )
        yield from left_out(len(rows), len(joints))


def _boundaries(piers: list[WallBoundary]) -> Iterator[Block]:
    headings = (
        Message("Pier"), Message("Storey"), Message("Edge stress (MPa)"), Message("Limit (MPa)"),
        Message("Boundary elements"), Message("Length (mm)"),
    )  # fmt: skip
    rows = tuple(
        (
            pier.pier, pier.storey, fixed(pier.stress_MPa, 2), fixed(pier.limit_MPa, 2),
            Message("needed") if pier.needed else Message("not needed"), fixed(pier.length_mm),
        )
        for pier in sorted(piers, key=lambda pier: -pier.stress_MPa / pier.limit_MPa)[:_MOST_ROWS]
    )  # fmt: skip
    if rows:
        yield Table(Message("Special boundary elements of walls"), headings, rows, numeric=(2, 3, 5))
        yield from left_out(len(rows), len(piers))


def _required(needs: list[RequiredBars]) -> Iterator[Block]:
    headings = Message("Section"), Message("Position"), Message("Zone"), Message("Required"), Message("Bars that fit")
    rows = tuple(
        (
            need.section, _WORDS[need.position], _WORDS[need.zone],
            summary.amount(need.required, need.unit),
            need.bars or Message("none"),
        )
        for need in needs[:_MOST_SECTIONS]
    )  # fmt: skip
    if rows:
        yield Table(Message("Steel needed where the bars are unknown"), headings, rows, numeric=(3,))
        yield Paragraph(
            Message(
                "These bars serve flexure and shear only. Torsion, slenderness and the rules for moment frames may need"
                " more: enter the bars and check again."
            )
        )
        yield from left_out(len(rows), len(needs))


def _diagrams(diagrams: list[InteractionDiagram]) -> Iterator[Block]:
    if diagrams:
        yield Paragraph(
            Message(
                "Each point is one member's governing forces. A point inside the first two curves can still fail under"
                " both moments together; the third curve is cut through the worst member's own forces."
            )
        )
    for diagram in sorted(diagrams, key=lambda own: -own.ratio if own.ratio >= 0 else 0)[:_MOST_DIAGRAMS]:
        yield Figure(Message("Interaction diagram of {section}", section=diagram.section), interaction(diagram))
    if len(diagrams) > _MOST_DIAGRAMS:
        yield Paragraph(
            Message(
                "The {shown} most highly loaded of {count} sections are drawn.",
                shown=_MOST_DIAGRAMS,
                count=len(diagrams),
            )
        )
