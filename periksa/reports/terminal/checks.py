"""`periksa check` and `periksa explain` on the terminal."""

from collections.abc import Sequence
from pathlib import Path

from periksa.messages import Message
from periksa.model.evaluation import Evaluation
from periksa.model.pushover import METHOD_TITLES, Performance
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.calculations import calculation_notes, calculation_title
from periksa.reports.chapters.tables import checks_table
from periksa.reports.document import Table
from periksa.reports.names import name_of
from periksa.reports.terminal import Terminal, style_of

_WORST_SHOWN = 10


def print_summary(evaluation: Evaluation, written: Sequence[Path], lang: str = "en") -> None:
    terminal = Terminal(lang)
    terminal.verdict(evaluation.status)
    for line in summary.tallies(evaluation):
        terminal.line(line)
    others = [check for check in evaluation.checks if not summary.is_of_member(check) and check.status != "not_checked"]
    for title, checks in (
        (Message("Members"), summary.worst_by_subject(summary.member_checks(evaluation))),
        (Message("Building, joints and details"), sorted(others, key=summary.severity)),
    ):
        if checks:
            caption = Message(
                "{title}, worst first ({shown} of {count})",
                title=title,
                shown=len(checks[:_WORST_SHOWN]),
                count=len(checks),
            )
            terminal.table(checks_table(caption, checks[:_WORST_SHOWN], brief=True))
    if points := evaluation.all_of(Performance):
        terminal.table(_points(points))
    neediest_first = sorted(evaluation.checks, key=lambda check: -check.required.value if check.required else 0)
    unchecked = ((c.reason, summary.title_of(c)) for c in neediest_first if c.status == "not_checked" and c.reason)
    terminal.groups(Message("Not checked"), unchecked)
    terminal.groups(
        Message("Findings"), ((f.message, f.subject or "") for f in summary.remarks(evaluation) if f.severity != "info")
    )
    terminal.groups(Message("Scope"), ((message, "") for message in summary.scope(evaluation)))
    terminal.written(written)


def _points(points: list[Performance]) -> Table:
    headings = (
        Message("Pushover"),
        Message("Method"),
        Message("Status"),
        Message("Roof (m)"),
        Message("Shear (kN)"),
        Message("Level"),
    )
    rows = tuple(
        (
            p.name,
            METHOD_TITLES[p.method],
            name_of(p.status),
            summary.amount(p.roof_displacement_m, ""),
            summary.amount(p.base_shear_kN, ""),
            name_of(p.level or ""),
        )
        for p in points
    )
    return Table(Message("Performance point"), headings, rows, numeric=(3, 4))


def print_working(checks: Sequence[Check], lang: str = "en") -> None:
    terminal = Terminal(lang)
    say = terminal.say
    terminal.line(Message("Numbers are substituted in N, mm and MPa."))
    for check in checks:
        terminal.heading(calculation_title(check), "bold " + style_of(check.status))
        for note in calculation_notes(check):
            terminal.line(f"  {say(note)}", wrap=False)
        if working := check.working():
            for step in working.inputs + working.steps:
                reference = f"  [{say.reference(step.reference)}]" if step.reference else ""
                terminal.line(f"    {step.text(say.decimal_mark)}{reference}", wrap=False)
