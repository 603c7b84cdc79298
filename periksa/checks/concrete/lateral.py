"""The wind and earthquake part of each combination."""

from collections import defaultdict

import numpy as np

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.working import Bools, Floats


def summed_cases(catalogue: Catalogue, name: str) -> dict[str, float] | None:
    """The load cases of a combination with their signed factors, if it is a plain sum."""
    definition = catalogue.definitions.get(name)
    if definition is None:
        return None if catalogue.cases.kinds.get(name) == "combination" else {name: 1.0}
    total: defaultdict[str, float] = defaultdict(float)
    for term, factor in definition.terms:
        inner = summed_cases(catalogue, term)
        if inner is None or definition.kind != "add":
            return None
        for case, share in inner.items():
            # A spectrum has no sign, so two uses of it never cancel.
            total[case] += abs(factor * share) if catalogue.cases.kinds.get(case) == "spectrum" else factor * share
    return total


def seismic_states(catalogue: Catalogue, rows: Rows) -> Bools:
    """By state: it holds an earthquake, or its loads are unknown. If none does, all count."""
    types = [catalogue.load_types(label.case) for label in rows.labels]
    seismic = np.array(["seismic" in own or not own for own in types])
    return seismic if seismic.any() else ~seismic


def lateral_part(frames: ConcreteFrames, rows: Rows, component: int, load_types: set[str]) -> Floats:
    """The low and high bounds of what these loads add to each row. NaN without the forces of their cases."""
    catalogue, forces = frames.context.catalogue, frames.forces
    stride = np.abs(forces.station).max(initial=0) * 2 + 2
    slot = np.searchsorted(
        forces.member * stride + np.round(forces.station), rows.member * stride + np.round(rows.station)
    )
    part, bounds = np.zeros((2, len(rows))), dict[str, Floats]()
    for state, label in enumerate(rows.labels):
        own, signed = np.flatnonzero(rows.state == state), summed_cases(catalogue, label.case)
        for case, factor in (signed or catalogue.contents(label.case)).items():
            types = catalogue.cases.load_types.get(case, set())
            if types and types.isdisjoint(load_types):
                continue
            if not (types and types <= load_types and case in catalogue.exported):
                part[:, own] = np.nan
                continue
            if case not in bounds:
                every = [ends[:, component] for step in catalogue.states(case) for ends in (step.low, step.high)]
                bounds[case] = np.array([np.min(every, axis=0), np.max(every, axis=0)])
            share = factor * bounds[case][:, slot[own]]
            part[:, own] += np.sort(share, axis=0) if signed else np.abs(share).max(axis=0) * [[-1], [1]]
    return part
