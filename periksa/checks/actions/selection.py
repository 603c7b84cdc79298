"""Which combinations meet the strengths. Only factored actions may.

In order: the project file's; the exported ones (those flagged for strength, if any are); those
computed from their definitions; an exported envelope; SNI combinations made from the load types.
"""

from dataclasses import dataclass, field

import numpy as np

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.actions.generation import generate
from periksa.checks.matching import matching
from periksa.errors import InputError
from periksa.messages import Message, listing
from periksa.model.building import Building
from periksa.model.findings import Finding
from periksa.model.project import Project
from periksa.model.seismic import SeismicBasis

_LOAD_TYPES = ("dead", "live", "roof_live", "rain", "wind", "seismic")


@dataclass
class Selection:
    names: list[str]
    origin: Message
    doubts: list[Message] = field(default_factory=list)  # no member can pass
    gaps: list[Message] = field(default_factory=list)  # members stand on these names, but the building is incomplete
    findings: list[Finding] = field(default_factory=list)


def select(
    building: Building, project: Project, basis: SeismicBasis | None, catalogue: Catalogue, material: str
) -> Selection:
    if project.combinations:
        named = _named(project, catalogue)
        named.findings += _taken_on_trust(catalogue, named.names)
        return named
    own = _models_own(catalogue, material)
    if own.names:
        own.gaps += _types_left_out(catalogue, own.names)
        own.findings += _taken_on_trust(catalogue, own.names)
        return own
    definitions, doubts = generate(building, catalogue, basis)
    if definitions:
        catalogue.definitions |= definitions
        origin = Message("SNI 1727 and SNI 1726 combinations generated from the load types.")
        return Selection(list(definitions), origin, doubts, own.gaps)
    reason = Message(
        "No factored combination was found. Export the frame forces for the strength combinations, or for"
        " every load case together with the load definitions, or name them in `combinations`."
    )
    return Selection([], reason, [reason])


def _named(project: Project, catalogue: Catalogue) -> Selection:
    kinds = catalogue.cases.kinds
    matched = matching(project.combinations, [*catalogue.forces.cases, *kinds], "combinations")
    # A wildcard means combinations; a load case counts only by its exact name, or if nothing else matches.
    combinations = [name for name in matched if kinds.get(name) in ("combination", "") or name in project.combinations]
    names = [name for name in combinations or matched if catalogue.is_action(name)]
    if not names:
        raise InputError(f"combinations: {listing(matched)} are mode shapes or pushover steps, never design actions.")
    selection = Selection(list(filter(catalogue.is_available, names)), Message("Named in the project file."))
    if absent := [name for name in names if name not in selection.names]:
        selection.doubts.append(
            Message(
                "The export has no frame forces for {names}, named in `combinations`, nor the linear cases to"
                " compute them.",
                names=listing(absent),
            )
        )
    if bare := [name for name in selection.names if kinds.get(name) not in ("combination", "")]:
        message = Message(
            "{names}: load cases, taken as already factored because `combinations` names them.",
            names=listing(bare),
        )
        selection.findings.append(Finding("actions.load_case_as_combination", "warning", None, message))
    for gap in _types_left_out(catalogue, selection.names):
        selection.findings.append(Finding("actions.load_left_out", "warning", None, gap))
    return selection


def _models_own(catalogue: Catalogue, material: str) -> Selection:
    definitions, kinds = catalogue.definitions, catalogue.cases.kinds
    every = [name for name in kinds if kinds[name] == "combination" and catalogue.is_action(name)]
    every.sort(key=lambda name: name not in definitions)
    flags = {name: (definitions[name].steel, definitions[name].concrete) for name in every if name in definitions}
    not_service = [name for name in every if "service" not in flags.get(name, ())]
    flagged = [name for name in flags if getattr(definitions[name], material) == "strength"]
    flagged = flagged or [name for name in flags if "strength" in flags[name]]
    wanted = catalogue.unwrapped(flagged or not_service)
    names, absent = _with_forces(catalogue, wanted, list(filter(catalogue.is_envelope, every)), flagged=bool(flagged))
    unflagged = [
        name
        for name in not_service
        if name in catalogue.exported and name not in wanted + names
        if not catalogue.is_envelope(name) and catalogue.may_be_factored(name)
    ]
    if not names:
        names, unflagged = unflagged, []
    computed = any(name not in catalogue.exported for name in names)
    origin = (
        Message("The model's combinations, computed from its load cases.")
        if computed
        else Message("The exported combinations.")
    )
    selection = Selection(names, origin)
    if absent:
        message = Message(
            "The model defines {names}, but the export has no frame forces for them. Export them, or name"
            " the combinations to use in `combinations`.",
            names=listing(absent),
        )
        selection.gaps.append(message)
    if unflagged:
        message = Message(
            "{names}: exported, but left out as not flagged for {material} strength design.",
            names=listing(unflagged),
            material=material,
        )
        selection.findings.append(Finding("actions.not_flagged", "warning", None, message))
    return selection


def _with_forces(
    catalogue: Catalogue, wanted: list[str], envelopes: list[str], *, flagged: bool
) -> tuple[list[str], list[str]]:
    """The combinations to use, and those that are absent. An exported envelope stands in for what it holds."""
    exported = [name for name in wanted if name in catalogue.exported]
    if not flagged and any(map(catalogue.may_be_factored, exported)):
        names = _without_unnamed_envelopes(catalogue, exported)
    else:
        available = list(filter(catalogue.is_available, wanted))
        names = available if flagged or any(map(catalogue.may_be_factored, available)) else []
    absent = [name for name in wanted if name not in exported + names and (flagged or catalogue.may_be_factored(name))]
    for envelope in envelopes:
        inside = catalogue.unwrapped([envelope])
        if envelope in catalogue.exported and set(inside) & set(absent):
            names.append(envelope)
            absent = [name for name in absent if name not in inside]
    return names, absent


def _without_unnamed_envelopes(catalogue: Catalogue, names: list[str]) -> list[str]:
    """With no definitions, an envelope shows itself by being exactly the bounds of the others."""
    if len(names) < 3 or all(name in catalogue.definitions for name in names):
        return names
    states = {name: catalogue.states(name) for name in names}

    def bounds(own: list[str]) -> np.ndarray:
        every = [state for name in own for state in states[name]]
        return np.stack([np.fmin.reduce([s.low for s in every]), np.fmax.reduce([s.high for s in every])])

    ranged = [name for name in names if name not in catalogue.definitions and not states[name][0].concurrent]
    if not ranged:
        return names
    whole = bounds(names)
    rest = [n for n in names if n not in ranged or not np.allclose(bounds([n]), whole, rtol=1e-6, equal_nan=True)]
    return rest if rest and np.allclose(bounds(rest), whole, rtol=1e-6, equal_nan=True) else names


def _taken_on_trust(catalogue: Catalogue, names: list[str]) -> list[Finding]:
    kinds = catalogue.cases.kinds
    combinations = [name for name in names if kinds.get(name) in ("combination", "")]
    if unknown := [name for name in combinations if name not in catalogue.definitions]:
        message = Message(
            "The export does not define {names}. They are taken as factored, and sway (P-Delta) under them as"
            " negligible or already included. Export the load and combination definitions.",
            names=listing(unknown),
        )
        return [Finding("actions.undefined", "warning", None, message)]
    if combinations and not any(map(catalogue.may_be_factored, names)):
        message = Message(
            "No load in {names} has a factor above 1.0, but they are used as strength combinations.",
            names=listing(combinations),
        )
        return [Finding("actions.unfactored", "warning", None, message)]
    return []


def _types_left_out(catalogue: Catalogue, names: list[str]) -> list[Message]:
    """Whole types of load, such as the earthquake, that the model has and no chosen combination holds."""
    cases = catalogue.cases
    if not names or not all(cases.load_types.get(case) for name in names for case in catalogue.contents(name)):
        return []
    covered = {kind for name in names for kind in catalogue.load_types(name)}
    left_out = [case for kind in _LOAD_TYPES if kind not in covered for case in cases.of_type(kind)]
    if not left_out:
        return []
    return [Message("No design combination includes {cases}, or any other load of that type.", cases=listing(left_out))]
