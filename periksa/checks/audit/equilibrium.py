"""Equilibrium of the joints, wherever the export holds all that acts on them."""

import numpy as np
import pandas as pd

from periksa.checks.actions.forces import M2, M3, SHEAR_OF
from periksa.checks.audit.ledger import MOST_FINDINGS, Coverage, Ledger
from periksa.checks.audit.loads import AppliedLoads
from periksa.checks.context import Context
from periksa.messages import Message, listing
from periksa.working import Bools, Floats, Ints

_FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
_IN_DIAPHRAGM = [0, 1, 5]
_VERTICAL = 2
# P-Delta alone unbalances the shears at a joint by the storey's stability coefficient.
_OF_JOINT, _OF_CASE = 0.1, 0.01
_ROUNDING = np.repeat([10.0, 1e4], 3)  # N and N·mm
_NEAR_MM = 25.0
_BLOCK = 500


def audit_joints(context: Context, applied: AppliedLoads, balanced: dict[str, bool], ledger: Ledger) -> Coverage:
    building, forces = context.building, context.catalogue.forces
    if applied.features & {"links", "springs", "constraints"}:
        return False, Message("The model has links, springs or constraints, whose forces are not read.")
    cases = [case for case in _closed_cases(applied, balanced) if case in forces.cases]
    if "areas" in applied.features and building.area_corners.empty:
        cases = []
    if not cases or not (building.joints["restraints"] != "").any():
        return False, Message("Needs the whole model with its loads, and frame forces for the linear static cases.")
    joints = _Joints(context, applied)
    worst: dict[int, tuple[float, Message]] = {}
    judged = np.zeros(len(joints.names), dtype=bool)
    for case in cases:
        states = forces.states(case, "static")
        if len(states) != 1 or not states[0].concurrent:
            continue
        residual, largest, tolerance = joints.balance(case, states[0].low)
        excess = np.abs(residual) / tolerance
        judged |= ~np.isnan(excess).all(axis=1)
        excess = np.nan_to_num(excess)
        for joint in np.flatnonzero(excess.max(axis=1) > 1).tolist():
            axis = int(excess[joint].argmax())
            if excess[joint, axis] > worst.get(joint, (0.0,))[0]:
                message = _imbalance(joints, joint, case, axis, residual[joint, axis], largest[joint, axis])
                worst[joint] = excess[joint, axis], message
    for rank, (joint, (_, message)) in enumerate(sorted(worst.items(), key=lambda item: -item[1][0])):
        ledger.doubt_members(joints.members_at(joint), message)
        if rank < MOST_FINDINGS:
            ledger.find("results.joint_imbalance", joints.names[joint], message)
    note = Message(
        "Joints compared: {count} of {total}. Out of balance: {out}.",
        count=int(judged.sum()),
        total=len(judged),
        out=len(worst),
    )
    return bool(judged.any()), note


def _closed_cases(applied: AppliedLoads, balanced: dict[str, bool]) -> list[str]:
    """A selection of tables may lack walls, slabs or loads. It does not if the reactions equal its weight and loads."""
    if "whole_model" in applied.features:
        return [case for case in applied.resultants if balanced.get(case, True)]
    closed = [case for case, agrees in balanced.items() if agrees]
    return closed if applied.frames_only and any(applied.weight_factor(case) > 0 for case in closed) else []


def _imbalance(joints: "_Joints", joint: int, case: str, axis: int, residual: float, largest: float) -> Message:
    scale, unit = (1e3, "kN") if axis < 3 else (1e6, "kN·m")
    return Message(
        'Under "{case}", joint {joint} is out of balance by {residual:.4g} {unit} in {axis}; the largest action on it'
        " is {largest:.4g} {unit}. The results of frames {members} may belong to other frames or to another run.",
        case=case,
        joint=joints.names[joint],
        residual=abs(residual) / scale,
        unit=unit,
        axis=("FX", "FY", "FZ", "MX", "MY", "MZ")[axis],
        largest=largest / scale,
        members=listing(joints.members_at(joint), 8),
    )


class _Joints:
    """Member ends are flattened: member m has ends 2m and 2m + 1."""

    def __init__(self, context: Context, applied: AppliedLoads) -> None:
        self._context, self._applied = context, applied
        building, forces = context.building, context.catalogue.forces
        members = building.members
        self.names = pd.Index(building.joints["name"])
        self._member_names = members["name"].to_numpy()
        self._joint = self.names.get_indexer(pd.Index(members[["joint_i", "joint_j"]].to_numpy().ravel()))
        everyone = np.arange(len(members))
        first, after = (np.searchsorted(forces.member, everyone, side) for side in ("left", "right"))
        self._has_forces = np.repeat(after - first > 1, 2)
        last_slot = len(forces.member) - 1
        self._outer: Ints = np.column_stack([first, after - 1]).ravel().clip(0, last_slot)
        self._inner: Ints = np.column_stack([first + 1, after - 2]).ravel().clip(0, last_slot)
        length = members["length"].to_numpy()
        # From the outermost station to the joint, along axis 1.
        self._reach = np.column_stack([0 * length, length]).ravel() - forces.station[self._outer]
        self._restrained = np.column_stack([building.joints["restraints"].str.contains(own) for own in _FREEDOMS])
        self._unknown = self._carried_otherwise()

    def members_at(self, joint: int) -> list[str]:
        return list(self._member_names[np.flatnonzero(self._joint == joint) // 2])

    def balance(self, case: str, slots: Floats) -> tuple[Floats, Floats, Floats]:
        """By joint and freedom: what is left over (NaN if that is unknown), the largest action, the tolerance."""
        ends, guessed = self._on_joints(slots)
        placed = self._joint >= 0
        joint, ends, guessed = self._joint[placed], ends[placed], guessed[placed]
        residual = self._applied.at_joints(case, self.names)
        largest, allowance = _sizes(residual), np.zeros_like(residual)
        np.add.at(residual, joint, ends)
        np.fmax.at(largest, joint, _sizes(ends))
        np.add.at(allowance, joint, guessed)
        reactions = self._context.building.joint_reactions
        own = reactions[reactions["case"] == case].drop_duplicates("joint").set_index("joint")["fz"]
        # Of the reactions only the vertical one is free of P-Delta.
        support = np.full(residual.shape, np.nan)
        support[:, _VERTICAL] = own.reindex(self.names).to_numpy()
        residual += np.where(self._restrained, support, 0)
        residual[self._unknown] = np.nan
        return residual, largest, _OF_JOINT * largest + _OF_CASE * largest.max(axis=0) + allowance + _ROUNDING

    def _on_joints(self, slots: Floats) -> tuple[Floats, Floats]:
        """What each end exerts on its joint in global axes, and the part that was carried on over an end offset."""
        station = self._context.catalogue.forces.station
        outer, step = slots[self._outer], station[self._outer] - station[self._inner]
        share = np.divide(self._reach, step, out=np.zeros_like(step), where=step != 0)
        added = (outer - slots[self._inner])[:, :3] * share[:, None]
        local = np.column_stack([outer[:, :3] + added, outer[:, 3:]])
        for moment in (M2, M3):
            local[:, moment] -= (outer + local)[:, SHEAR_OF[moment]] / 2 * self._reach
        local[:, M2] *= -1  # CSI's M2 turns against axis 2
        local[1::2] *= -1
        local[~self._has_forces] = np.nan
        axes = np.repeat(self._context.framing.axes, 2, axis=0)
        guessed = np.linalg.norm(added, axis=1)
        return (
            np.einsum("eka,eag->ekg", local.reshape(-1, 2, 3), axes).reshape(-1, 6),
            np.repeat(np.column_stack([guessed, guessed * np.abs(self._reach)]), 3, axis=1),
        )

    def _carried_otherwise(self) -> Bools:
        """By joint and freedom, where something other than the frames' ends may act."""
        joints, features = self._context.building.joints, self._applied.features
        places = joints[["x", "y", "z"]].to_numpy()
        left_out = np.bincount(self._joint[self._joint >= 0], minlength=len(joints)) == 0
        left_out |= (joints["rotated"] == 1).to_numpy() | self._on_spans(places) | self._on_areas(places)
        left_out[self._joint[self._beside_point_loads() & (self._joint >= 0)]] = True
        unknown: Bools = left_out[:, None] | np.array(
            [f"inactive_{freedom.lower()}" in features for freedom in _FREEDOMS]
        )
        tied = (joints["diaphragm"] != "").to_numpy()
        # A floor may get its diaphragm from its slab, and a selection of tables may leave the diaphragms out.
        if "areas" in features or not ("whole_model" in features or tied.any()):
            tied = np.ones_like(tied)
        unknown[:, _IN_DIAPHRAGM] |= tied[:, None]
        if "insertion_points" in features or not self._has_plain_ends():
            unknown[:, 3:] = True
        return unknown

    def _has_plain_ends(self) -> bool:
        """ETABS hangs beams from their top by default, and a selection of tables does not show it."""
        programs = {file.program for file in self._context.building.files}
        return "whole_model" in self._applied.features or programs == {"SAP2000"}

    def _beside_point_loads(self) -> Bools:
        """The ends with a point load between the joint and the outermost station."""
        building, station = self._context.building, self._context.catalogue.forces.station
        loads = building.frame_loads[building.frame_loads["force"].notna()]
        member = pd.Index(self._member_names).get_indexer(pd.Index(loads["member"]))
        at = (loads["start"].to_numpy() * building.members["length"].to_numpy()[member])[member >= 0]
        member = member[member >= 0]
        beside = np.zeros(len(self._joint), dtype=bool)
        beside[2 * member[at <= station[self._outer[2 * member]] + 1]] = True
        beside[2 * member[at >= station[self._outer[2 * member + 1]] - 1] + 1] = True
        return beside

    def _on_spans(self, places: Floats) -> Bools:
        """The programs connect a joint to any frame that passes through it."""
        ends = self._context.framing.ends
        joint, member = _within(places, ends.min(axis=1), ends.max(axis=1))
        axis, offset = self._context.framing.axes[member, 0], places[joint] - ends[member, 0]
        aside = np.linalg.norm(np.cross(offset, axis), axis=1)
        own = (self._joint[2 * member] == joint) | (self._joint[2 * member + 1] == joint)
        return np.isin(np.arange(len(places)), joint[(aside < _NEAR_MM) & ~own])

    def _on_areas(self, places: Floats) -> Bools:
        corners = self._context.building.area_corners
        spread = pd.DataFrame(places, self.names).reindex(corners["joint"]).groupby(corners["area"].to_numpy())
        if (spread.count()[0] < spread.size()).any():
            return np.ones(len(places), dtype=bool)
        joint, _ = _within(places, spread.min().to_numpy(), spread.max().to_numpy())
        return np.isin(np.arange(len(places)), joint)


def _sizes(actions: Floats) -> Floats:
    """The length of the force vector under each force, and of the moment vector under each moment."""
    return np.repeat(np.linalg.norm(actions.reshape(-1, 2, 3), axis=2), 3, axis=1)


def _within(places: Floats, low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """The pairs of a place and a box that holds it."""
    pairs = []
    for start in range(0, len(places), _BLOCK):
        block = places[start : start + _BLOCK]
        inside = np.ones((len(block), len(low)), dtype=bool)
        for axis in range(3):
            along = block[:, axis, None]
            inside &= (along >= low[:, axis] - _NEAR_MM) & (along <= high[:, axis] + _NEAR_MM)
        pairs.append(np.argwhere(inside) + np.array([start, 0]))
    found = np.concatenate(pairs)
    return found[:, 0], found[:, 1]
