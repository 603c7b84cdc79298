"""The report's chapters, in order."""

import datetime
from collections.abc import Iterator

from periksa.messages import Message
from periksa.model.evaluation import Evaluation
from periksa.model.pushover import HingeHistory
from periksa.reports import summary
from periksa.reports.chapters import audit, concrete, details, members, overview, pushover, seismic, steel
from periksa.reports.document import Block, Document, Section
from periksa.reports.views import hinge_view


def _pushover(evaluation: Evaluation) -> Iterator[Block]:
    # The views come first, as the chapter ends inside its last subsection.
    yield from filter(None, (hinge_view(evaluation.building, history) for history in evaluation.all_of(HingeHistory)))
    yield from pushover.pushover(evaluation)


def build_document(evaluation: Evaluation) -> Document:
    """A chapter with nothing to say is left out."""
    chapters = {
        Message("Summary"): overview.attention,
        Message("Inputs"): overview.inputs,
        Message("Earthquake"): seismic.earthquake,
        Message("Members"): members.members,
        Message("Concrete"): concrete.concrete,
        Message("Steel"): steel.steel,
        Message("Connections and slabs"): details.details,
        Message("Working"): members.working,
        Message("Pushover"): _pushover,
        Message("Audit"): audit.audit,
        Message("Not checked"): overview.not_checked,
    }
    sections = (Section(title, tuple(blocks(evaluation))) for title, blocks in chapters.items())
    title_block = {
        Message("Project"): evaluation.title_block.project,
        Message("Client"): evaluation.title_block.client,
        Message("Report number"): evaluation.title_block.number,
        Message("Date"): datetime.date.today().isoformat(),
        Message("Engineer"): evaluation.title_block.engineer,
        Message("Signature"): "",
    }
    return Document(
        title=Message("Structural calculation report"),
        status=evaluation.status,
        verdict=summary.VERDICTS[evaluation.status],
        tallies=tuple(summary.tallies(evaluation)),
        sections=tuple(section for section in sections if section.blocks),
        footer=summary.FOOTER,
        title_block=tuple(title_block.items()),
    )
