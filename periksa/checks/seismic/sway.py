"""How each storey moves under one case: at its edges and at its mass centre. Drifts are elastic ratios."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.seismic.floors import Floors
from periksa.checks.seismic.spectrum_modes import ModalResponse, modal_response
from periksa.checks.storey_drifts import storey_drifts
from periksa.messages import Message
from periksa.working import Floats

_SOURCE = ["step_type", "step", "file", "table", "row"]
_SHAPE = ["edge", "centre", "mean", "torsion", "twist"]
_EDGE_MM = 20.0
_RIGID = 0.05  # how far a joint's drift may lie off the line between the edges', as a part of the largest

_FROM_MAXIMA = Message("The drift is from the storeys' displacements, taking one edge to move most on every floor.")


@dataclass(frozen=True)
class Sway:
    """`storeys` has the row behind each drift and these, NaN where unknown:

    edge: the largest drift.  centre: that of the mass centre.  mean: of both edges.
    torsion: the larger edge's drift over that mean.  twist: the same ratio of their displacements.
    """

    storeys: pd.DataFrame
    incomplete: frozenset[str] = frozenset()  # storeys that lack some rows
    subtracted: bool = False  # from displacements that were already combined, so possibly too low
    notes: tuple[Message, ...] = ()

    @property
    def exported(self) -> bool:
        return bool(self.incomplete) or bool(self.storeys[["edge", "centre"]].notna().any(axis=None))

    @property
    def typical(self) -> pd.Series:
        """The best drift for the storey as a whole."""
        return self.storeys["centre"].fillna(self.storeys["mean"]).fillna(self.storeys["edge"])


def sway_of(context: Context, floors: Floors, case: str, axis: str) -> Sway:
    """The largest drift and its row are `found` in the best table; the rest comes from the floors' `shape` in plan."""
    building, component = context.building, f"u{axis.lower()}"
    rows, by_difference = storey_drifts(building, case, axis)
    incomplete = frozenset(rows.loc[rows["drift"].isna(), "storey"])
    worst = rows.sort_values("drift", ascending=False, kind="stable").drop_duplicates("storey").set_index("storey")
    found = worst.reindex(floors.names)[_SOURCE].assign(edge=worst["drift"].astype(float))

    joints, maxima, centres = (
        table[table["case"] == case]
        for table in (building.joint_displacements, building.storey_displacements, building.diaphragm_displacements)
    )
    maxima = maxima[maxima["direction"] == axis]
    is_spectrum = context.cases.kinds[case] == "spectrum"
    combined = is_spectrum or any(own["step_type"].isin(["max", "min"]).any() for own in (joints, maxima, centres))
    modal = modal_response(building, floors.joint_masses, case, component) if is_spectrum else None
    shape = pd.DataFrame(np.nan, index=floors.names, columns=_SHAPE)
    notes = []
    if modal:
        shape = shape.fillna(_of_modes(floors, axis, modal))
        if by_difference:
            found["edge"] = np.maximum(found["edge"], shape["edge"])
            count = len(modal.periods)
            notes.append(Message("The drift is the CQC of the drifts of {count} exported modes.", count=count))
    elif len(joints) and not combined:
        shape = shape.fillna(_of_steps(floors, axis, joints))

    if len(maxima):
        of_maxima = _of_maxima(floors, maxima)
        if rows.empty:
            found = of_maxima[[*_SOURCE, "edge"]]
            notes.append(_FROM_MAXIMA)
        if not combined:
            shape = shape.fillna(of_maxima[["mean", "twist"]])
            shape["torsion"] = shape["torsion"].fillna(found["edge"] / shape["mean"])
    only_centres = rows.empty and maxima.empty
    if len(centres) and (only_centres or (not combined and shape["centre"].isna().any())):
        shape["centre"] = shape["centre"].fillna(_drift(floors, _by_step(floors, centres, component)))
        if only_centres:
            found = _sources(floors, centres).assign(edge=np.nan)
    # The program's table may know points that have no exported displacements; the centre keeps its share.
    centre = shape["centre"] * (found["edge"] / shape["edge"]).fillna(1.0)
    centre = centre.where(found["row"].notna())  # a storey with no exported row of its own has no drift
    storeys = found.join(shape[["mean", "torsion", "twist"]]).assign(centre=centre.clip(upper=found["edge"]))
    return Sway(storeys, incomplete, combined and by_difference and not modal, tuple(notes))


def _of_modes(floors: Floors, axis: str, modal: ModalResponse) -> pd.DataFrame:
    return _of_joints(floors, axis, modal.joints, modal.displacements, lambda each: modal.combined(each)[None])


def _of_steps(floors: Floors, axis: str, rows: pd.DataFrame) -> pd.DataFrame:
    steps = rows.fillna({"step": 0}).pivot_table(f"u{axis.lower()}", index="step", columns="joint", aggfunc="first")
    return _of_joints(floors, axis, steps.columns, steps.to_numpy(), np.abs) if len(steps) else pd.DataFrame()


def _of_joints(
    floors: Floors, axis: str, joints: pd.Index, moved: Floats, sizes: Callable[[Floats], Floats]
) -> pd.DataFrame:
    """`moved` has the joints on its last axis. `sizes` turns it, or anything linear in it, into steps by points."""
    pairs, across = floors.pairs, "y" if axis == "X" else "x"
    padded = np.concatenate([moved, np.full((*moved.shape[:-1], 1), np.nan)], axis=-1)
    upper, lower = (padded.take(joints.get_indexer(pd.Index(pairs[end])), axis=-1) for end in ("upper", "lower"))
    lower = np.where(pairs[f"held_u{axis.lower()}"].to_numpy(bool) & np.isnan(lower), 0.0, lower)
    drifts, places = (upper - lower) / pairs["height"].to_numpy(), pairs[across].to_numpy()
    found = {}
    for storey, own in pairs.groupby("storey").indices.items():
        place, drift = places[own], drifts[..., own]
        largest, width = sizes(drift).max(), np.ptp(place)
        found[storey] = {"edge": largest}
        if width <= _EDGE_MM or not largest > 0:
            continue
        sides = np.stack([place <= place.min() + _EDGE_MM, place >= place.max() - _EDGE_MM], axis=1)
        at_edges = sides / sides.sum(axis=0)
        edges = drift @ at_edges
        share = (np.r_[place, floors.centres[across][str(storey)]] - place.min()) / width
        line = edges @ np.stack([1 - share, share])
        rigid = sizes(line[..., :-1] - drift).max() <= _RIGID * largest
        found[storey] |= {
            "centre": sizes(line[..., -1:]).max() if rigid else np.nan,
            "mean": sizes(edges.mean(axis=-1, keepdims=True)).max(),
            "torsion": _larger_over_mean(edges, sizes),
            "twist": _larger_over_mean(upper[..., own] @ at_edges, sizes),
        }
    return pd.DataFrame.from_dict(found, orient="index", dtype=float)


def _larger_over_mean(edges: Floats, sizes: Callable[[Floats], Floats]) -> float:
    larger, mean = sizes(edges).max(axis=-1), sizes(edges.mean(axis=-1, keepdims=True))[:, 0]
    # One load case can hold steps in both directions; those across this one say nothing.
    along = ~(larger < 0.5 * larger.max())
    with np.errstate(all="ignore"):
        return float((larger / mean)[along].max())


def _by_step(floors: Floors, rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """Storeys by steps. A floor with several diaphragms has no one displacement."""
    single = rows.assign(key=rows["step_type"] + rows["step"].map(str).astype(str))
    single = single.drop_duplicates(["storey", "key"], keep=False)
    return single.pivot(index="storey", columns="key", values=column).reindex(floors.names).astype(float)


def _drift(floors: Floors, displacements: pd.DataFrame) -> pd.Series:
    """The largest over the steps. The base is taken as still."""
    between_floors = (displacements - displacements.shift(fill_value=0.0)).abs()
    drifts = between_floors.div(floors.heights.reindex(floors.names), axis=0)
    return drifts.max(axis=1, skipna=False).astype(float)


def _sources(floors: Floors, rows: pd.DataFrame) -> pd.DataFrame:
    return rows.drop_duplicates("storey").set_index("storey").reindex(floors.names)[_SOURCE]


def _of_maxima(floors: Floors, rows: pd.DataFrame) -> pd.DataFrame:
    """From "Story Max Over Avg Displacements", whose average is that of the two edges."""
    largest, mean = _by_step(floors, rows, "maximum").abs(), _by_step(floors, rows, "average").abs()
    edge = np.fmax(_drift(floors, largest), _drift(floors, 2 * mean - largest))
    return _sources(floors, rows).assign(edge=edge, mean=_drift(floors, mean), twist=(largest / mean).max(axis=1))
