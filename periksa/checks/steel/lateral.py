"""The wind and earthquake inside each design combination: for B2 (Appendix 8), and for overstrength."""

from dataclasses import dataclass

import numpy as np

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.actions.forces import combine
from periksa.checks.actions.rows import Rows
from periksa.checks.context import Context
from periksa.checks.steel.pieces import Pieces
from periksa.codes.sni1729.interaction import storey_amplifier
from periksa.codes.sni1729.stability import RM_MOMENT_FRAMES
from periksa.model.steel import StoreySway
from periksa.working import Floats, Term

LATERAL_LOW, LATERAL_HIGH = "lateral low", "lateral high"  # in Rows.derived; NaN where the part is not known
_LATERAL = {"seismic", "wind"}
_BRACED_SYSTEMS = ("steel-scbf", "steel-ocbf", "steel-ebf", "steel-brbf")
_LEVEL_MM = 20.0


def _lateral_terms(catalogue: Catalogue, name: str) -> list[tuple[float, str]] | None:
    """The terms of a sum that are wind or earthquake alone. None if they cannot be told from the gravity loads."""
    kinds = catalogue.load_types(name)
    if kinds.isdisjoint(_LATERAL):
        return []
    definition = catalogue.definitions.get(name)
    if kinds <= _LATERAL and (definition is None or definition.kind != "add"):
        linear = catalogue.cases.kinds.get(name) in ("static", "spectrum", "combination")
        return [(1.0, name)] if linear and catalogue.is_available(name) else None
    if definition is None or definition.kind != "add":
        return None
    terms = []
    for term, factor in definition.terms:
        inner = _lateral_terms(catalogue, term) if factor else []
        if inner is None:
            return None
        terms += [(factor * share, case) for share, case in inner]
    return terms


def with_lateral_parts(rows: Rows, catalogue: Catalogue) -> Rows:
    """For the rows of whole members."""
    low, high = np.zeros((2, *rows.low.shape))
    slots = catalogue.forces.member
    sizes = np.diff(rows.diagrams, append=len(rows))
    slot = np.searchsorted(slots, rows.member) + np.arange(len(rows)) - np.repeat(rows.diagrams, sizes)
    complete = np.repeat(sizes, sizes) == np.bincount(slots)[rows.member]
    for state in np.unique(rows.state[rows.lateral]).tolist():
        own, name = rows.state == state, rows.labels[state].case
        low[own] = high[own] = np.nan
        if terms := _lateral_terms(catalogue, name):
            part = combine(name, "add", [(factor, catalogue.states(case)) for factor, case in terms])
            own &= complete
            low[own], high[own] = part.low[slot[own]], part.high[slot[own]]
    return rows.deriving(**{LATERAL_LOW: low, LATERAL_HIGH: high})


@dataclass(frozen=True)
class StoreyAmplifiers:
    """The totals behind B2 by state and storey, for the direction that gives the most. The last storey is unknown."""

    load: Floats
    stiffness: Floats
    rm: float
    storeys: np.ndarray  # pieces by the two storeys that each touches
    exhibits: list[StoreySway]

    def b2(self, rows: Rows) -> Term:
        """Of the row's combination; a beam takes the greater of the storeys above and below."""
        touched = self.storeys[rows.member]
        load, stiffness = self.load[rows.state[:, None], touched], self.stiffness[rows.state[:, None], touched]
        worse = (np.arange(len(rows)), np.argmax(load / stiffness, axis=1))
        return storey_amplifier(load[worse], stiffness[worse], self.rm)


def storey_amplifiers(pieces: Pieces, rows: Rows) -> StoreyAmplifiers:
    context = pieces.context
    rm = 1.0 if context.project.building.system in _BRACED_SYSTEMS else RM_MOMENT_FRAMES
    totals = context.storey_totals
    load, stiffness = np.full((2, len(rows.labels), len(totals.storeys) + 1), np.nan)
    highest: dict[tuple[str, str], StoreySway] = {}
    for state in np.unique(rows.state[rows.lateral]).tolist() if len(totals.storeys) else ():
        name = rows.labels[state].case
        springs = {own: totals.sway_stiffness[own].to_numpy(float) for own in _directions(context, name)}
        stiffness[state, :-1] = np.min(list(springs.values()), axis=0)
        if np.isnan(stiffness[state]).all():
            continue
        load[state, :-1] = totals.forces(name)["p"].to_numpy(float)
        for direction, spring in springs.items():
            found = storey_amplifier(load[state, :-1], spring, rm).value
            for storey, p, k, b2 in zip(totals.storeys, load[state, :-1], spring, found, strict=True):
                if b2 > (highest[storey, direction].b2 if (storey, direction) in highest else 0):
                    highest[storey, direction] = StoreySway(storey, direction, name, p / 1e3, k / 1e3, float(b2))
    return StoreyAmplifiers(load, stiffness, rm, _storeys_touched(pieces), list(highest.values()))


def _directions(context: Context, name: str) -> list[str]:
    cases = context.cases
    pushing = [case for case in context.catalogue.contents(name) if cases.load_types.get(case, set()) & _LATERAL]
    return sorted({direction for case in pushing for direction in cases.direction(case) or "XY"})


def _storeys_touched(pieces: Pieces) -> np.ndarray:
    storeys, names = pieces.building.storeys, pieces.context.storey_totals.storeys
    named = names.get_indexer(pieces.building.members["storey"])
    if len(storeys) < 2:
        return np.asarray(np.column_stack([named, named]))
    heights = np.sort(pieces.framing.ends[:, :, 2], axis=1)
    inwards = heights + np.array([_LEVEL_MM, -_LEVEL_MM])
    touched = (np.searchsorted(storeys["elevation"].to_numpy(), inwards) - 1).clip(0, len(storeys) - 2)
    return np.asarray(np.where(np.isnan(heights), named[:, None], touched))
