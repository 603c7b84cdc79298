"""`periksa ddbd` in the terminal."""

from collections.abc import Iterable

from periksa.messages import Message
from periksa.model.ddbd import FrameDesign
from periksa.reports.chapters.ddbd import design_blocks
from periksa.reports.document import Table
from periksa.reports.terminal import Terminal


def print_designs(designs: Iterable[FrameDesign], lang: str) -> None:
    terminal = Terminal(lang)
    for design in designs:
        terminal.heading(Message("Displacement-based design in {direction}", direction=design.direction))
        for block in design_blocks(design):
            if isinstance(block, Table):
                terminal.table(block)
                continue
            terminal.line()
            for item in block.items:
                terminal.line(f"- {terminal.say(item)}")
