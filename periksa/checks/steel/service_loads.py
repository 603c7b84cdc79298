"""The unfactored loads under which deflection is checked."""

from typing import NamedTuple

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.context import Context
from periksa.checks.matching import matching
from periksa.errors import InputError
from periksa.messages import Message, listing

Loading = dict[str, list[tuple[float, str]]]  # by name: factors and cases
_LIVE = ("live", "roof_live", "rain")


class Service(NamedTuple):
    loading: Loading
    doubt: Message | None = None  # why it may fall short


def service_loads(context: Context) -> tuple[Service, Service]:
    """All the load, and the live load alone."""
    catalogue = context.catalogue
    dead, floor, roof, rain = (_each_pattern_once(catalogue, kind) for kind in ("dead", *_LIVE))
    exported = [*dead, *floor, *roof, *rain]

    def sums(*choices: list[str]) -> Loading:
        return {" + ".join(own): [(1.0, case) for case in own] for own in choices if own}

    live = sums(floor + roof, floor + rain if rain else [])
    if context.project.steel.service_combinations:
        return Service(_each_alone(_named(context))), Service(live, _lacking(context, exported, _LIVE))
    doubt = _lacking(context, exported, ("dead", *_LIVE))
    flagged = [
        name for name, own in catalogue.definitions.items() if own.steel == "service" and catalogue.is_available(name)
    ]
    if flagged and (doubt or not dead):
        return Service(_each_alone(catalogue.unwrapped(flagged))), Service({} if doubt else live)
    total = sums(dead + floor + roof, dead + floor + rain if rain else []) if dead else {}
    return Service(total, doubt), Service(live, doubt)


def _named(context: Context) -> list[str]:
    catalogue, key = context.catalogue, "steel.service_combinations"
    known = [*catalogue.forces.cases, *context.cases.kinds]
    names = catalogue.unwrapped(matching(context.project.steel.service_combinations, known, key))
    if absent := [name for name in names if not (catalogue.is_available(name) and catalogue.is_action(name))]:
        raise InputError(f"{key}: the export has no frame forces for {listing(absent)}. Export them.")
    return names


def _each_alone(names: list[str]) -> Loading:
    return {name: [(1.0, name)] for name in names}


def _lacking(context: Context, cases: list[str], load_types: tuple[str, ...]) -> Message | None:
    """Names the model's patterns of these types that none of the cases holds."""
    used = {pattern for case in cases for pattern in context.cases.patterns.get(case, (case,))}
    patterns = context.building.patterns
    missing = [name for name in patterns.loc[patterns["load_type"].isin(load_types), "name"] if name not in used]
    if not missing:
        return None
    return Message("The service loads lack {loads}, whose frame forces are not in the export.", loads=listing(missing))


def _each_pattern_once(catalogue: Catalogue, load_type: str) -> list[str]:
    chosen: dict[str, dict[str, float]] = {}
    for case in catalogue.cases.of_type(load_type):
        patterns = catalogue.cases.patterns.get(case, {case: 1.0})
        is_new = not any(patterns.keys() & own.keys() for own in chosen.values())
        if case in catalogue.exported and is_new and set(patterns.values()) == {1.0}:
            chosen[case] = patterns
    return list(chosen)
