"""Exported shell moments in the design combinations."""

from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.actions.design import design_actions
from periksa.checks.actions.forces import M2, CaseForces, P, T
from periksa.checks.actions.selection import select
from periksa.checks.details.demands import Demands
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.checks.load_cases import LoadCases
from periksa.checks.matching import rows_matching
from periksa.messages import Message, listing
from periksa.model.schema import TABLES, conform
from periksa.model.settings.details.floors import Areas

# Each shell stands in for a member and its points for stations, so that combinations follow the members' rules.
M11, M22, M12 = P, T, M2
_AS_FRAME = {"area": "member", "m11": "p", "m22": "t", "m12": "m2"}


def load_shells(areas: Areas, sheet: Sheet, sources: Sources) -> None:
    """Sets the sheet's demands, or its doubt, or both."""
    context = sources.context
    table = context.building.shell_forces
    if not len(table):
        sheet.doubt = Message('The export has no shell moments. Export "Element Forces - Area Shells".')
        return
    chosen = rows_matching(table, areas, {"name": "area", "label": "label", "storey": "storey"}, sheet.key)
    sheet.require(chosen.any(), "select", "no shell matches all of its keys together")
    table = table[chosen]
    point = table.groupby(["element", "joint"], sort=False).ngroup()
    forces = table.rename(columns=_AS_FRAME).assign(station=point, v2=0.0, v3=0.0, m3=0.0)
    names = np.asarray(table["area"].unique(), dtype=object)
    building = replace(
        context.building,
        members=conform(pd.DataFrame({"name": names}), TABLES["members"]),
        frame_forces=conform(forces, TABLES["frame_forces"]),
    )
    cases = LoadCases(building, context.project)
    catalogue = Catalogue(building, cases, CaseForces(building))
    # A combination that only the frames' table shows is still one that the slab should have.
    cases.kinds.update({name: kind for name, kind in context.cases.kinds.items() if name not in cases.kinds})
    selection = select(building, context.project, context.basis, catalogue, "concrete")
    sources.output.findings += selection.findings
    if selection.doubts or selection.gaps:
        sheet.doubt = Message(
            "The shell moments do not cover every design combination. Export them for all, or name those to use in"
            " `combinations`."
        )
    if not selection.names:
        return
    sources.output.combinations[selection.origin] += selection.names
    actions = design_actions(catalogue, selection, np.ones(len(names), dtype=bool))
    lacking = sorted({*actions.doubts, *np.setdiff1d(np.arange(len(names)), actions.rows.member).tolist()})
    if lacking:
        reason = Message(
            "Rows are missing for shells {names}. Export the table again, whole.", names=listing(names[lacking])
        )
        sheet.doubt = sheet.doubt or reason
    if len(actions.rows):
        sheet.demands = Demands.exported(actions.rows, catalogue.forces, names, shells=True)
