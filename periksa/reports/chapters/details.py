"""Connections, base plates, composite floors and slabs."""

from collections import defaultdict
from collections.abc import Iterator

from periksa.messages import Message, listing
from periksa.model.details import DetailSummary, SlabSteel
from periksa.model.evaluation import Evaluation
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.chapters.tables import CHECK_HEADINGS, check_cells, left_out
from periksa.reports.document import Block, Bullets, Paragraph, Section, Table
from periksa.reports.names import check_name, name_of

_MOST_SHOWN = 40
_KINDS = {
    "shear_connection": Message("Shear connection"),
    "splice": Message("Splice"),
    "end_plate": Message("End plate"),
    "base_plate": Message("Base plate"),
    "composite_beam": Message("Composite beam"),
    "deck_slab": Message("Slab on steel deck"),
    "slab": Message("Concrete slab"),
}


def details(evaluation: Evaluation) -> Iterator[Block]:
    every = evaluation.all_of(DetailSummary)
    if not every:
        return
    worst_first = sorted(every, key=lambda own: (("fail", "not_checked", "pass").index(own.status), -(own.ratio or 0)))
    shown = worst_first[:_MOST_SHOWN]
    yield Table(
        Message("The governing check of each detail, worst first"),
        (Message("Name"), Message("Kind"), Message("Check"), Message("Ratio"), Message("Status")),
        tuple(
            (
                own.name,
                _KINDS[own.kind],
                check_name(own.governing),
                summary.ratio_text(own.ratio),
                summary.STATUS_WORDS[own.status],
            )
            for own in shown
        ),
        numeric=(3,),
        statuses=tuple(own.status for own in shown),
    )
    yield from left_out(len(shown), len(every))
    checks: defaultdict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in evaluation.checks:
        checks[check.check.partition(".")[0], check.subject].append(check)
    steel = evaluation.all_of(SlabSteel)
    for own in shown:
        blocks = _detail(own, checks[own.kind, own.name], [layer for layer in steel if layer.name == own.name])
        yield Section(Message("{kind} {name}", kind=_KINDS[own.kind], name=own.name), tuple(blocks))


def _detail(detail: DetailSummary, checks: list[Check], steel: list[SlabSteel]) -> Iterator[Block]:
    if detail.members:
        yield Paragraph(Message("Members: {names}.", names=listing(detail.members, 12)))
    yield Table(
        Message("The checks of {name}", name=detail.name),
        (*CHECK_HEADINGS, Message("Status")),
        tuple((*check_cells(check), summary.STATUS_WORDS[check.status]) for check in checks),
        numeric=(3, 4, 5),
        statuses=tuple(check.status for check in checks),
    )
    if steel:
        yield Table(
            Message("The bars of {name}, per metre", name=detail.name),
            (Message("Layer"), "Mu (kN·m)", "d (mm)", Message("Required (mm²)"), Message("Provided (mm²)")),
            tuple(
                (
                    name_of(own.layer),
                    f"{own.moment_kNm_m:.2f}",
                    *map(summary.fixed, (own.d_mm, own.required_mm2_m, own.provided_mm2_m)),
                )
                for own in steel
            ),
            numeric=(1, 2, 3, 4),
        )
    if remarks := tuple(dict.fromkeys(check.reason for check in checks if check.reason)):
        yield Bullets(remarks)
    yield Paragraph(Message("Not covered: {limit_states}", limit_states=detail.not_covered))
