"""Reading, checking and reporting."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from periksa._api.job import Inputs, Job
from periksa.checks import run_checks
from periksa.errors import InputError
from periksa.importers.containers import checksum
from periksa.model.building import Building
from periksa.model.evaluation import Result


def read(*inputs: Inputs, settings: Mapping[str, Any] | None = None) -> Building:
    """Read a project file, or export files that together describe one building.

    Args:
        inputs: Paths, or lists of paths.
        settings: The keys of a project file, in place of one.

    Raises:
        InputError: A file or a setting cannot be used.
    """
    job = Job.of(inputs, settings)
    return job.read(job.require_exports())


def check(*inputs: Inputs | Building, settings: Mapping[str, Any] | None = None) -> Result:
    """Check a building. Takes what `read` takes, or the `Building` that it returned. Writes no files."""
    buildings = [own for own in inputs if isinstance(own, Building)]
    job = Job.of([own for own in inputs if not isinstance(own, Building)], settings)
    if len(buildings) > 1:
        raise InputError("Give one building to check, not several.")
    stands_alone = job.curves or job.project.has_details
    building = buildings[0] if buildings else job.read(job.exports if stands_alone else job.require_exports())
    curve_files = job.read_curves()
    building, project = job.with_schedules(building)
    typed = [*job.project_files, *job.schedules]
    evaluation = run_checks(building, project, curve_files)
    evaluation = replace(evaluation, settings_files=tuple((path.name, checksum(path)) for path in typed))
    return Result(evaluation, [*job.exports, *job.curves.values(), *typed])
