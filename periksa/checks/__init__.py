"""The model and the standards' equations, brought together as check results and findings."""

from collections.abc import Callable

from periksa.checks.audit import audit
from periksa.checks.concrete.walls import check_walls
from periksa.checks.context import Context, Output
from periksa.checks.details import check_details
from periksa.checks.envelopes import record_envelopes
from periksa.checks.members import check_members
from periksa.checks.pushover import check_pushovers
from periksa.checks.seismic import check_seismic
from periksa.messages import Message
from periksa.model.building import Building
from periksa.model.evaluation import Evaluation
from periksa.model.project import Project
from periksa.model.results import Check

# Each adds its own checks and findings to the output, in this order.
REGISTERED: tuple[Callable[[Context, Output], None], ...] = (
    check_members,
    record_envelopes,
    check_walls,
    check_seismic,
    check_pushovers,
    check_details,
    audit,
)

_NOTHING = Message(
    "These files hold nothing that can be checked: no frame forces, storey drifts or pushover curve."
    " `periksa inspect` lists the tables to export."
)


def run_checks(building: Building, project: Project, curve_files: dict[str, Building]) -> Evaluation:
    context = Context(building, project, curve_files)
    output = Output(findings=[finding for own in (building, *curve_files.values()) for finding in own.findings])
    for run in REGISTERED:
        run(context, output)
    distrust = next((finding.message for finding in output.findings if finding.severity == "error"), None)
    checks = [check.doubted(distrust) for check in output.checks]
    return Evaluation(
        building=building,
        files=tuple(dict.fromkeys(file for own in (building, *curve_files.values()) for file in own.files)),
        codes=tuple(project.codes.model_dump().values()),
        checks=tuple(checks or [Check("model.results", "model", "not_checked", reason=_NOTHING)]),
        findings=tuple(dict.fromkeys(output.findings)),
        combinations={origin: list(dict.fromkeys(names)) for origin, names in output.combinations.items()},
        seismic=context.basis,
        exhibits=tuple(output.exhibits),
        title_block=project.report,
    )
