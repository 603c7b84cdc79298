"""What each load case is: its kind, its type of load and the direction in which it pushes."""

from functools import cached_property

import pandas as pd

from periksa.checks.matching import matching
from periksa.model.building import Building
from periksa.model.project import Project

# Sway across the load, from torsion or a 30% share, stays well below this part of the sway along it.
_ACROSS = 0.7


class LoadCases:
    def __init__(self, building: Building, project: Project) -> None:
        self._building = building
        self._project = project
        self._results = [
            building.frame_forces,
            building.joint_displacements,
            building.storey_drifts,
            building.base_reactions,
            building.joint_reactions,
            building.storey_displacements,
            building.diaphragm_displacements,
            building.storey_forces,
        ]

    @cached_property
    def kinds(self) -> dict[str, str]:
        """static, spectrum, modal, nonlinear, history or combination; "" where nothing says."""
        building = self._building
        kinds = dict(zip(building.cases["name"], building.cases["kind"], strict=True))
        for table in self._results:
            for case, kind in table[["case", "case_kind"]].drop_duplicates().itertuples(index=False):
                kinds[case] = kind or kinds.get(case, "")
        for name in building.patterns["name"]:
            if kinds.get(name) == "":
                kinds[name] = "static"
        return kinds | dict.fromkeys(building.combinations["name"], "combination")

    @cached_property
    def pushovers(self) -> set[str]:
        building = self._building
        names = {*building.cases.loc[building.cases["control"] == "displacement", "name"]}
        names |= {*building.pushover_curves["case"], *(settings.case for settings in self._project.pushover)}
        under_load = set(building.cases.loc[building.cases["control"] == "load", "name"])
        for table in (*self._results, building.hinge_states):
            stepped = table[(table["step_type"] == "step") & (table["step"] > 1)]
            from_rest = set(table.loc[table["step"] == 0, "case"])
            for case in set(stepped["case"]) - under_load:
                kind = self.kinds.get(case, "nonlinear")
                if kind == "nonlinear" or (kind == "" and case in from_rest):
                    names.add(case)
        return {name for name in names if name and self.kinds.get(name) != "combination"}

    def is_action(self, case: str) -> bool:
        """Mode shapes and pushover steps are never design actions."""
        return self.kinds.get(case) != "modal" and case not in self.pushovers

    @cached_property
    def patterns(self) -> dict[str, dict[str, float]]:
        """Each case's load patterns with their factors; by its name where the loads were not exported."""
        building = self._building
        by_name = {name: {name: 1.0} for name in building.patterns["name"] if self.kinds.get(name) == "static"}
        listed = building.case_loads.fillna({"factor": 1.0}).groupby("case", sort=False)
        return by_name | {str(case): dict(zip(own["pattern"], own["factor"], strict=True)) for case, own in listed}

    @cached_property
    def load_types(self) -> dict[str, set[str]]:
        """The types of load in each case; empty where unknown."""
        building = self._building
        of_pattern = dict(zip(building.patterns["name"], building.patterns["load_type"], strict=True))
        declared = dict(zip(building.cases["name"], building.cases["load_type"], strict=True))
        types = {}
        for case, kind in self.kinds.items():
            own = {of_pattern.get(pattern, "") for pattern in self.patterns.get(case, ())} - {""}
            types[case] = {"seismic"} if kind == "spectrum" else own or {declared.get(case, "")} - {""}
        return types

    def of_type(self, *load_types: str) -> list[str]:
        """The linear cases that hold only these types of load."""
        linear = (case for case, kind in self.kinds.items() if kind in ("static", "spectrum"))
        return [case for case in linear if self.load_types[case] and self.load_types[case] <= set(load_types)]

    @cached_property
    def earthquakes(self) -> list[str]:
        """The linear earthquake cases, those for drift alone included."""
        return self.of_type("seismic", "seismic_drift")

    def adding_up(self, cases: list[str]) -> list[str]:
        """Those of these cases whose sum holds each load pattern once, at its full value."""
        counted: set[str] = set()
        chosen = []
        for case in cases:
            patterns = self.patterns.get(case, {case: 1.0})
            if counted.isdisjoint(patterns) and all(factor == 1 for factor in patterns.values()):
                counted.update(patterns)
                chosen.append(case)
        return chosen

    def hold_every_pattern(self, cases: list[str], *load_types: str) -> bool:
        patterns = self._building.patterns
        held = {pattern for case in cases for pattern in self.patterns.get(case, (case,))}
        return held.issuperset(patterns.loc[patterns["load_type"].isin(load_types), "name"])

    def horizontal_spectrum_loads(self, case: str) -> pd.DataFrame:
        loads = self._building.spectrum_loads
        return loads[(loads["case"] == case) & (loads["direction"] != "Z")]

    def direction(self, case: str) -> str:
        """X or Y: as the project file says, else as the model defines it, else as the building responds."""
        return self._directions.get(case, "")

    @cached_property
    def own_directions(self) -> dict[str, str]:
        """X or Y by the export alone, for the cases that have one."""
        building = self._building
        drifts = building.storey_drifts
        responses = [
            building.diaphragm_displacements.rename(columns={"ux": "X", "uy": "Y"}),
            building.storey_forces.rename(columns={"vx": "X", "vy": "Y"}),
            drifts.assign(**{axis: drifts["drift"].where(drifts["direction"] == axis, 0) for axis in "XY"}),
            building.joint_displacements.rename(columns={"ux": "X", "uy": "Y"}),
            building.joint_reactions.rename(columns={"fx": "X", "fy": "Y"}),
            building.base_reactions.rename(columns={"fx": "X", "fy": "Y"}),
        ]
        directions: dict[str, str] = {}
        for table in responses:
            directions |= _dominant(table[["X", "Y"]].abs().groupby(table["case"]).sum())
        defined = building.cases[building.cases["direction"].isin(["X", "Y"])]
        return directions | dict(zip(defined["name"], defined["direction"], strict=True))

    @cached_property
    def _directions(self) -> dict[str, str]:
        x, y = self._project.drift.x, self._project.drift.y
        named = {
            axis: set(matching(names, self.kinds, f"drift.{axis.lower()}")) for axis, names in (("X", x), ("Y", y))
        }
        only = dict.fromkeys(named["X"] - named["Y"], "X") | dict.fromkeys(named["Y"] - named["X"], "Y")
        return self.own_directions | only


def _dominant(sizes: pd.DataFrame) -> dict[str, str]:
    return {str(case): "X" if x > y else "Y" for case, x, y in sizes.itertuples() if min(x, y) < _ACROSS * max(x, y)}
