"""The loads that the model applies in each static case, as far as the export lists them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.working import Floats

ACTIONS = ["fx", "fy", "fz", "mx", "my", "mz"]
_GLOBAL = {"gravity": (0.0, 0.0, -1.0), "X": (1.0, 0.0, 0.0), "Y": (0.0, 1.0, 0.0), "Z": (0.0, 0.0, 1.0)}


@dataclass(frozen=True)
class Resultant:
    force: Floats  # X, Y and Z
    size: float  # the sum of the loads' sizes, whatever their direction
    slack: float  # self weight that the program may leave out, where beams overlap columns


def modifier(context: Context, name: str) -> Floats:
    """By member, its section's modifier times its own. NaN where the export gives neither."""
    table, members = context.building.modifiers, context.building.members
    both = np.array(
        [
            members[own].map(table[table[key] != ""].drop_duplicates(key).set_index(key)[name]).to_numpy(float)
            for key, own in (("section", "section"), ("member", "name"))
        ]
    )
    return np.where(np.isnan(both).all(axis=0), np.nan, np.nanprod(both, axis=0))


class AppliedLoads:
    def __init__(self, context: Context, members: pd.DataFrame) -> None:
        self._context, self._members = context, members
        building = context.building
        self.features = set(building.features["feature"])
        self.self_weight = dict(zip(building.patterns["name"], building.patterns["self_weight"], strict=True))
        self.weight_modifier = np.nan_to_num(modifier(context, "weight_modifier"), nan=1.0)
        self.frames_only = not self.features & {"areas", "links"}
        self.load_types = context.cases.load_types

    @cached_property
    def resultants(self) -> dict[str, Resultant]:
        """For the linear static cases whose every pattern has loads listed, and none that cannot be added up."""
        cases, by_pattern = self._context.cases, self._by_pattern()
        resultants = {}
        for case, patterns in cases.patterns.items():
            if cases.kinds.get(case) == "static" and patterns.keys() <= by_pattern.keys():
                own = [(factor, by_pattern[pattern]) for pattern, factor in patterns.items()]
                resultants[case] = Resultant(
                    np.sum([factor * load.force for factor, load in own], axis=0),
                    sum(abs(factor) * load.size for factor, load in own),
                    sum(abs(factor) * load.slack for factor, load in own),
                )
        return resultants

    def weight_factor(self, case: str) -> float:
        """How many times the case or combination holds the self weight; NaN if the export does not say."""
        patterns = self._context.cases.patterns
        return sum(
            size * factor * self.self_weight.get(pattern, np.nan)
            for own, size in self._context.catalogue.contents(case).items()
            if self._context.cases.kinds.get(own) != "spectrum"
            for pattern, factor in patterns.get(own, {"": 1.0}).items()
        )

    def at_joints(self, case: str, joints: pd.Index) -> Floats:
        loads = self._context.building.joint_loads
        factor = loads["pattern"].map(self._context.cases.patterns[case]).to_numpy(float)
        position = joints.get_indexer(pd.Index(loads["joint"]))
        own = ~np.isnan(factor) & (position >= 0)
        total = np.zeros((len(joints), 6))
        np.add.at(total, position[own], factor[own, None] * loads[ACTIONS].to_numpy()[own])
        return total

    def _by_pattern(self) -> dict[str, Resultant]:
        building, members = self._context.building, self._members
        unread = set(building.other_loads["pattern"])
        if "*" in unread or members.empty:
            return {}
        forces = np.vstack([building.joint_loads[ACTIONS[:3]].to_numpy(), self._on_frames()])
        patterns = np.concatenate([building.joint_loads["pattern"], building.frame_loads["pattern"]])
        per_length = members["area"].to_numpy() * members["unit_weight"].to_numpy() * self.weight_modifier
        length, is_column = members["length"].to_numpy(), (members["kind"] == "column").to_numpy()
        widest = np.nanmax(members[["depth", "width"]].to_numpy()[is_column], initial=0.0)
        overlap = np.nan_to_num(members[["offset_i", "offset_j"]].to_numpy(), nan=widest / 2).sum(axis=1)
        weight, slack = float(per_length @ length), float(per_length @ np.where(is_column, 0, overlap))
        resultants = {}
        for pattern, multiplier in self.self_weight.items():
            own = forces[patterns == pattern]
            down = multiplier * weight if multiplier else 0.0
            size = float(np.linalg.norm(own, axis=1).sum()) + abs(down)
            if pattern not in unread and size > 0:  # false for NaN, from an unknown load or weight
                resultants[pattern] = Resultant(own.sum(axis=0) - (0, 0, down), size, multiplier * slack if down else 0)
        return resultants

    def _on_frames(self) -> Floats:
        """The resultant of each row of frame loads."""
        loads = self._context.building.frame_loads
        member = pd.Index(self._members["name"]).get_indexer(pd.Index(loads["member"]))
        start, end, first, last, point = loads[["start", "end", "at_start", "at_end", "force"]].to_numpy().T
        spread = (first + last) / 2 * np.abs(end - start) * self._members["length"].to_numpy()[member]
        size = np.where(member < 0, np.nan, np.where(np.isnan(point), spread, point))
        direction, along = loads["direction"].to_numpy(), np.full((len(loads), 3), np.nan)
        for name, vector in _GLOBAL.items():
            along[direction == name] = vector
        for axis, name in enumerate("123"):
            along[direction == name] = self._context.framing.axes[member[direction == name], axis]
        resultant: Floats = size[:, None] * along
        return resultant
