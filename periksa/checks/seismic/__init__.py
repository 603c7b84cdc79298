"""The building to SNI 1726."""

from periksa.checks.actions.review import review_combinations
from periksa.checks.context import Context, Output
from periksa.checks.seismic.base_shear import check_base_shear
from periksa.checks.seismic.drift import check_storeys, unchecked_drift
from periksa.checks.seismic.earthquakes import Design, Direction, directions, has_earthquake
from periksa.checks.seismic.irregularity import Regularity
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.checks.seismic.system import check_frame_share, check_system
from periksa.codes.sni1726.categories import needs_only_ties
from periksa.messages import Message
from periksa.model.findings import Finding

_SCOPE = Message(
    "Not covered to SNI 1726: irregularities of plan shape, offsets and weak storeys; the conditions for rho = 1.0;"
    " diaphragms, collectors and members that need overstrength; foundations; separation from other buildings."
)


def check_seismic(context: Context, output: Output) -> None:
    review_combinations(context, output)
    if not has_earthquake(context):
        if len(context.building.storeys) > 1:
            message = Message("The export has no earthquake load case, so nothing is checked to SNI 1726.")
            output.findings.append(Finding("seismic.no_earthquake", "warning", None, message))
        return
    shaken = directions(context, [name for names in output.combinations.values() for name in names])
    if design := Design.of(context):
        _check_building(context, design, shaken, output)
    else:
        output.checks += [unchecked_drift(context, direction) for direction in shaken]
    output.findings.append(Finding("scope.seismic", "info", None, _SCOPE))


def _check_building(context: Context, design: Design, shaken: list[Direction], output: Output) -> None:
    procedures = [StaticProcedure(context, design, direction) for direction in shaken if direction.drift_cases]
    regularity = Regularity(context, design, procedures)
    output.checks += [unchecked_drift(context, direction) for direction in shaken if not direction.drift_cases]
    for procedure in procedures:
        check_storeys(context, procedure, regularity.drift_position, output)
    if not procedures or needs_only_ties(design.category):
        return
    check_system(context, design, output)
    for procedure in procedures:
        output.exhibits.append(procedure.exhibit())
        check_base_shear(context, procedure, output)
        output.checks += check_frame_share(context, design, procedure.direction)
    regularity.check(output)
