"""Exported combinations against their recomputation from the load cases."""

from typing import NamedTuple

import numpy as np

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.actions.forces import COMPONENTS, combine
from periksa.checks.audit.ledger import MOST_FINDINGS, Coverage, Ledger
from periksa.checks.context import Context
from periksa.messages import Message
from periksa.working import Floats

_OF_TERMS = 0.01
_OF_LARGEST = 1e-3
_ROUNDING = np.repeat([50.0, 5e4], 3)  # N and N·mm: a table with two decimals, several times over


class _Pair(NamedTuple):
    """Arrays are the low and the high bound, by the slots that both have, by component."""

    exported: Floats
    computed: Floats
    excess: Floats  # their difference over its tolerance
    member: np.ndarray  # each slot's, by name


def audit_combinations(context: Context, ledger: Ledger) -> Coverage:
    catalogue = context.catalogue
    compared = differing = 0
    for name in context.building.combinations["name"].unique():
        pair = _recomputed(catalogue, name)
        if pair is None:
            continue
        compared += 1
        if not (pair.excess > 1).any():
            continue
        message = _mismatch(catalogue, name, pair)
        differing += 1
        if differing <= MOST_FINDINGS:
            ledger.find("results.combination_mismatch", name, message)
        # An export that overstates a force errs on the safe side.
        understated = (np.abs(pair.computed) > np.abs(pair.exported)) | (pair.computed * pair.exported < 0)
        ledger.doubt_members(pair.member[((pair.excess > 1) & understated).any(axis=(0, 2))], message)
    if not compared:
        return False, Message("Needs the definitions, and frame forces for both a combination and its cases.")
    return True, Message("Combinations compared: {count}. Differing: {out}.", count=compared, out=differing)


def _recomputed(catalogue: Catalogue, name: str) -> _Pair | None:
    """None where the export has not both the combination and its terms, in forms that can be compared."""
    definition = catalogue.definitions[name]
    if (
        name not in catalogue.exported
        or definition.kind not in ("add", "envelope")
        or not catalogue.is_computable(name)
    ):
        return None
    theirs, *steps = catalogue.states(name)
    terms = [(factor, catalogue.states(term)) for term, factor in definition.terms if factor]
    ours = combine(name, definition.kind, terms)
    both = theirs.whole & ours.whole
    if steps or not both.any() or (theirs.concurrent and not ours.concurrent):
        return None
    size = np.sum([abs(factor) * np.fmax(-own[0].low, own[0].high) for factor, own in terms], axis=0)[both]
    tolerance = _OF_TERMS * size + _OF_LARGEST * np.repeat(size.reshape(-1, 2, 3).max((0, 2)), 3) + _ROUNDING
    exported, computed = (np.stack([state.low[both], state.high[both]]) for state in (theirs, ours))
    member = catalogue.building.members["name"].to_numpy()[catalogue.forces.member[both]]
    return _Pair(exported, computed, np.abs(exported - computed) / tolerance, member)


def _mismatch(catalogue: Catalogue, name: str, pair: _Pair) -> Message:
    _, slot, component = worst = np.unravel_index(np.nanargmax(pair.excess), pair.excess.shape)
    scale, unit = (1e3, "kN") if component < 3 else (1e6, "kN·m")
    return Message(
        'For member {member}, "{name}" is exported with {force} = {exported:.2f} {unit}, but {formula} gives'
        " {computed:.2f} {unit}. Members that differ: {count}. Export definitions and results from one run.",
        member=pair.member[slot],
        name=name,
        force=COMPONENTS[component].upper(),
        exported=pair.exported[worst] / scale,
        unit=unit,
        formula=catalogue.formula(name),
        computed=pair.computed[worst] / scale,
        count=len(set(pair.member[(pair.excess > 1).any(axis=(0, 2))])),
    )
