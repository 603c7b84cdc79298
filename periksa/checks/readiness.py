"""What can be checked from a building's files, and which tables to export for the rest."""

import pandas as pd

from periksa.checks.context import Context
from periksa.checks.load_cases import LoadCases
from periksa.checks.pushover.curves import find_pushovers
from periksa.model.building import Building
from periksa.model.inspection import Topic
from periksa.model.project import Project

_TABLES = {
    "forces": {
        "SAP2000": ["Element Forces - Frames"],
        "ETABS": ["Element Forces - Beams", "Element Forces - Columns", "Element Forces - Braces"],
    },
    "joints": {"SAP2000": ["Joint Coordinates"], "ETABS": ["Point Object Connectivity"]},
    "connectivity": {
        "SAP2000": ["Connectivity - Frame"],
        "ETABS": ["Beam Object Connectivity", "Column Object Connectivity", "Brace Object Connectivity"],
    },
    "assignments": {
        "SAP2000": ["Frame Section Assignments"],
        "ETABS": ["Frame Assignments - Section Properties"],
    },
    "sections": {
        "SAP2000": ["Frame Section Properties 01 - General"],
        "ETABS": [
            "Frame Section Property Definitions - Summary",
            "Frame Section Property Definitions - Steel I/Wide Flange",
            "Frame Section Property Definitions - Concrete Rectangular",
        ],
    },
    "materials": {
        "SAP2000": ["Material Properties 01 - General"],
        "ETABS": ["Material Properties - General"],
    },
    "steel": {
        "SAP2000": ["Material Properties 03a - Steel Data"],
        "ETABS": ["Material Properties - Steel Data"],
    },
    "concrete": {
        "SAP2000": ["Material Properties 03b - Concrete Data"],
        "ETABS": ["Material Properties - Concrete Data"],
    },
    "rebar": {
        "SAP2000": ["Material Properties 03e - Rebar Data"],
        "ETABS": ["Material Properties - Rebar Data"],
    },
    "loads": {
        "SAP2000": ["Combination Definitions", "Load Case Definitions", "Load Pattern Definitions"],
        "ETABS": [
            "Load Combination Definitions",
            "Load Case Definitions - Summary",
            "Load Pattern Definitions",
        ],
    },
    "drifts": {"SAP2000": ["Joint Displacements"], "ETABS": ["Story Drifts"]},
    "reactions": {"SAP2000": ["Base Reactions"], "ETABS": ["Base Reactions"]},
    "masses": {"SAP2000": ["Assembled Joint Masses"], "ETABS": ["Assembled Joint Masses"]},
    "modes": {"SAP2000": ["Modal Participating Mass Ratios"], "ETABS": ["Modal Participating Mass Ratios"]},
    "curve": {"SAP2000": ["Pushover Capacity Curve"], "ETABS": ["Base Shear vs Monitored Displacement"]},
    "hinges": {"SAP2000": ["Frame Hinge States"], "ETABS": ["Hinge States"]},
}
_FRAMES = ("forces", "joints", "connectivity", "assignments", "sections", "materials", "loads")


def readiness(building: Building) -> list[Topic]:
    context = Context(building, Project(), {})
    has = _frame_tables(context) | _result_tables(context)
    programs = [p for p in ("SAP2000", "ETABS") if any((file.program or "").startswith(p) for file in building.files)]

    def topic(name: str, needs: tuple[str, ...], settings: tuple[str, ...] = ()) -> Topic:
        lacking = [need for need in needs if not has[need]]
        tables = [title for need in lacking for p in programs or ("SAP2000", "ETABS") for title in _TABLES[need][p]]
        return Topic(name, not lacking, tuple(dict.fromkeys(tables)), settings)

    members = {
        "steel": topic("steel members", (*_FRAMES, "steel")),
        "concrete": topic(
            "concrete members", (*_FRAMES, "concrete", "rebar"), ("[sections] with the real bars and ties",)
        ),
    }
    kinds = set(_used_materials(building)["kind"]) & members.keys() or members.keys()
    by_storey = _has_drifts_by_storey(context) or (programs == ["ETABS"] and not has["drifts"])
    from_joints = () if by_storey else ("joints", "connectivity")
    return [
        *(own for kind, own in members.items() if kind in kinds),
        topic("storey drift", ("drifts", *from_joints), ("[site]", "[building]", "[drift]")),
        topic("audit of mass and periods", ("reactions", "masses", "modes")),
        topic("performance point", ("curve",), ("[site]", "[[pushover]]")),
        topic("hinge counts", ("hinges",)),
    ]


def earthquakes_by_direction(building: Building) -> dict[str, tuple[str, ...]]:
    """The earthquake load cases that have drifts or displacements in the export."""
    cases = LoadCases(building, Project())
    tables = (building.storey_drifts, building.storey_displacements, building.joint_displacements)
    exported = {case for table in tables for case in table["case"].unique()}
    earthquakes = [case for case in cases.earthquakes if case in exported]
    found = {axis: tuple(case for case in earthquakes if cases.direction(case) == axis) for axis in "XY"}
    return {axis: own for axis, own in found.items() if own}


def _frame_tables(context: Context) -> dict[str, bool]:
    building = context.building
    members, materials, used = building.members, building.materials, _used_materials(building)
    return {
        "forces": _has_actions(context, building.frame_forces),
        "joints": bool(building.joints["x"].notna().any()),
        "connectivity": any(members["joint_i"]),
        "assignments": any(members["section"]),
        "sections": bool(_used_sections(building)["depth"].notna().any()),
        "materials": any(used["kind"]),
        "steel": bool(used.loc[used["kind"] == "steel", "fy"].notna().any()),
        "concrete": bool(used["fc"].notna().any()),
        "rebar": bool(materials.loc[materials["kind"] == "rebar", "fy"].notna().any()),
        "loads": bool((building.frame_forces["case_kind"] == "combination").any())
        or len(building.combinations) + len(building.patterns) > 0,
    }


def _result_tables(context: Context) -> dict[str, bool]:
    building = context.building
    return {
        "drifts": _has_drifts_by_storey(context) or _has_actions(context, building.joint_displacements),
        "reactions": len(building.base_reactions) + len(building.joint_reactions) > 0,
        # The masses of diaphragms leave out what is between floors, so the audit does not use them.
        "masses": len(building.joint_masses) > 0 or not all(building.storey_masses["diaphragm"]),
        "modes": len(building.modes) > 0,
        "curve": any(pushover.has_curve for pushover in find_pushovers(context)),
        "hinges": bool(
            building.pushover_curves["a_b"].notna().any() or (building.hinge_states["step_type"] == "step").any()
        ),
    }


def _has_actions(context: Context, results: pd.DataFrame) -> bool:
    """Rows other than mode shapes and pushover steps."""
    return any(map(context.cases.is_action, results["case"].unique()))


def _has_drifts_by_storey(context: Context) -> bool:
    building = context.building
    has_heights = len(building.storeys) > 1
    return _has_actions(context, building.storey_drifts) or (
        has_heights and _has_actions(context, building.storey_displacements)
    )


def _used_sections(building: Building) -> pd.DataFrame:
    """All of them where none is assigned."""
    sections, assigned = building.sections, building.members["section"]
    return sections[sections["name"].isin(assigned)] if any(assigned) else sections


def _used_materials(building: Building) -> pd.DataFrame:
    names = [*_used_sections(building)["material"], *building.members["material"]]
    return building.materials[building.materials["name"].isin(names)]
