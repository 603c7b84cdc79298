"""The unfactored loads under which deflection is checked."""

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.context import Context
from periksa.checks.matching import matching
from periksa.errors import InputError
from periksa.messages import Message, listing

Loading = dict[str, list[tuple[float, str]]]  # by name: factors and cases


def service_loads(context: Context) -> tuple[Loading, Loading, Message | None]:
    """All the load and the live load alone, and why they may fall short."""
    catalogue, cases = context.catalogue, context.cases
    dead, floor, roof, rain = (_each_pattern_once(catalogue, kind) for kind in ("dead", "live", "roof_live", "rain"))

    def sums(*choices: list[str]) -> Loading:
        return {" + ".join(own): [(1.0, case) for case in own] for own in choices if own}

    live = sums(floor + roof, floor + rain if rain else [])
    if named := context.project.steel.service_combinations:
        names = catalogue.unwrapped(
            matching(named, [*catalogue.forces.cases, *cases.kinds], "steel.service_combinations")
        )
        if absent := [name for name in names if not (catalogue.is_available(name) and catalogue.is_action(name))]:
            raise InputError(
                f"steel.service_combinations: the export has no frame forces for {listing(absent)}. Export them."
            )
        return {name: [(1.0, name)] for name in names}, live, None
    used = {pattern for case in (*dead, *floor, *roof, *rain) for pattern in cases.patterns.get(case, (case,))}
    patterns = context.building.patterns
    gravity = patterns.loc[patterns["load_type"].isin(["dead", "live", "roof_live", "rain"]), "name"]
    missing = [name for name in gravity if name not in used]
    flagged = [
        name for name, own in catalogue.definitions.items() if own.steel == "service" and catalogue.is_available(name)
    ]
    if flagged and (missing or not dead):
        return {name: [(1.0, name)] for name in catalogue.unwrapped(flagged)}, {} if missing else live, None
    doubt = Message("The service loads lack {loads}, whose frame forces are not in the export.", loads=listing(missing))
    total = sums(dead + floor + roof, dead + floor + rain if rain else []) if dead else {}
    return total, live, doubt if missing else None


def _each_pattern_once(catalogue: Catalogue, load_type: str) -> list[str]:
    chosen: dict[str, dict[str, float]] = {}
    for case in catalogue.cases.of_type(load_type):
        patterns = catalogue.cases.patterns.get(case, {case: 1.0})
        is_new = not any(patterns.keys() & own.keys() for own in chosen.values())
        if case in catalogue.exported and is_new and set(patterns.values()) == {1.0}:
            chosen[case] = patterns
    return list(chosen)
