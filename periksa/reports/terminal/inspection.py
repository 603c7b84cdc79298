"""`periksa inspect` on the terminal."""

from periksa.model.inspection import Inspection
from periksa.reports import summary
from periksa.reports.document import Table
from periksa.reports.terminal import Terminal


def print_inspection(found: Inspection) -> None:
    terminal = Terminal()
    for file in found.files:
        origin = " ".join(filter(None, (file.program, file.version))) or "program unknown"
        rows = tuple((table.name, str(table.rows), "yes" if table.used else "") for table in file.tables)
        terminal.table(Table(f"{file.name} ({origin})", ("Table", "Rows", "Used"), rows, numeric=(1,)))
    if found.building is None:
        return
    terminal.heading(summary.sizes(found.building), "")
    if found.problem:
        terminal.heading(found.problem, "yellow")
    for topic in found.topics:
        terminal.heading(f"{topic.name.capitalize()}: {'the tables are here.' if topic.ready else 'export'}")
        for title in topic.export:
            terminal.line(f"    {title}")
        if topic.settings:
            terminal.line(f"  In the project file: {', '.join(topic.settings)}.")
