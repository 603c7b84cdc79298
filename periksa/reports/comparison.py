"""The comparison of two projects, as a document."""

from collections.abc import Iterator

from periksa.messages import Message, listing
from periksa.model.comparison import Changes
from periksa.reports import comparison_tables as tables
from periksa.reports import summary
from periksa.reports.document import Block, Bullets, Document, Figure, Paragraph, Section, Table
from periksa.reports.figures import comparison as figures

_ROWS = 60
_FORCES_EACH = 4


def build_comparison(changes: Changes) -> Document:
    parts = {
        Message("Summary"): _attention,
        Message("Inputs"): _inputs,
        Message("Members"): _members,
        Message("Earthquake"): _earthquake,
    }
    sections = (
        Section(title, tuple(block for block in blocks(changes) if not isinstance(block, Table) or block.rows))
        for title, blocks in parts.items()
    )
    return Document(
        title=Message("Before and after"),
        status=changes.after.status,
        verdict=summary.VERDICTS[changes.after.status],
        tallies=tables.tallies(changes),
        sections=tuple(section for section in sections if section.blocks),
        footer=summary.FOOTER,
    )


def _attention(changes: Changes) -> Iterator[Block]:
    yield tables.newly_failing(changes, _ROWS)
    if groups := summary.alike(tables.remarks(changes)):
        yield Bullets(tuple(summary.remark(message, subjects) for message, subjects in groups))


def _inputs(changes: Changes) -> Iterator[Block]:
    yield Table(
        Message("The two projects"),
        (Message("Project"), Message("Files"), Message("Model"), Message("Status")),
        tuple(
            (side, listing(file.name for file in own.files), summary.sizes(own.building), summary.VERDICTS[own.status])
            for side, own in ((Message("Before"), changes.before), (Message("After"), changes.after))
        ),
    )
    yield Paragraph(
        Message(
            "Changes are relative to the first project. The verdict is that of the second, and covers only what"
            " `periksa check` covers: foundations are not checked."
        )
    )
    yield tables.sections(changes, _ROWS)


def _members(changes: Changes) -> Iterator[Block]:
    if plot := figures.ratios(changes.members):
        yield Figure(Message("Each member's highest ratio. Above the diagonal it has grown"), plot)
    yield tables.members(changes, _ROWS)
    yield tables.forces(changes, _FORCES_EACH)


def _earthquake(changes: Changes) -> Iterator[Block]:
    yield tables.periods(changes)
    if plot := figures.drifts(changes.drifts, list(changes.after.building.storeys["name"])):
        yield Figure(Message("Design drift before and after"), plot)
    yield tables.drifts(changes, _ROWS)
