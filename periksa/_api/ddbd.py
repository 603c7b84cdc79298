"""Direct displacement-based design."""

from collections.abc import Mapping
from typing import Any

from periksa._api.job import Inputs, Job
from periksa.checks.context import Context, Output
from periksa.checks.pushover import check_pushovers
from periksa.model.ddbd import DdbdResult, FrameDesign
from periksa.model.settings.pushover import Ddbd


def ddbd(*inputs: Inputs, settings: Mapping[str, Any] | None = None) -> DdbdResult:
    """Design the building's moment frames for a target drift, and compare the design with its pushovers.

    Args:
        inputs: A project file, or export files. What its `[ddbd]` table leaves out is taken from the export.
        settings: The keys of a project file, in place of one.

    Raises:
        InputError: A file or a setting cannot be used, or the design lacks an input.
    """
    job = Job.of(inputs, settings)
    project = job.project.model_copy(update={"ddbd": job.project.ddbd or Ddbd()})
    output = Output()
    check_pushovers(Context(job.read(job.exports), project, job.read_curves()), output)
    return DdbdResult([exhibit for exhibit in output.exhibits if isinstance(exhibit, FrameDesign)])
