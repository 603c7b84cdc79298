"""Where the hinges are, and the mechanism that the yielded ones make."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM, Framing, on_grid
from periksa.checks.pushover.floors import floor_heights
from periksa.messages import Message, listing
from periksa.model.building import Building
from periksa.working import Bools

_END = 0.35  # of the length; a hinge further in is in the span
_SWAYING_SHARE = 0.75
_ETABS_LABELS = {"B": "beam", "C": "column", "D": "brace"}


class Mechanism(NamedTuple):
    kind: str | None
    storeys: tuple[str, ...]
    evidence: tuple[Message, ...]


def located(building: Building, direction: str, hinges: pd.DataFrame) -> pd.DataFrame:
    """Add each hinge's kind of member, end and storey, and for columns what the mechanism needs."""
    members = building.members.reset_index(drop=True)
    row = pd.Index(members["name"]).get_indexer(pd.Index(hinges["member"]))
    own = members[["kind", "storey", "joint_i", "joint_j"]].reindex(row).fillna("").set_axis(hinges.index)
    ends = np.r_[Framing(building).ends, np.full((1, 2, 3), np.nan)][row]
    position = hinges["position"].to_numpy()
    # ETABS names a generated hinge after its member's label, which starts with the member's kind.
    labelled = hinges["hinge"].str.extract(r"^([BCD])\d+H\d+$")[0].map(_ETABS_LABELS).fillna("")
    downward = ends[:, 0, 2] > ends[:, 1, 2]
    up = np.where(downward, 1 - position, position)
    foot, head = ends[:, :, 2].min(axis=1), ends[:, :, 2].max(axis=1)
    restraints = building.joints.set_index("name")["restraints"]
    held = restraints.reindex(np.where(downward, own["joint_j"], own["joint_i"])).fillna("").astype(str)
    supported = held.str.contains("UZ").to_numpy(bool)
    heights = floor_heights(building, direction)
    top = heights.index[-1] if len(heights) else None
    plan = pd.DataFrame(on_grid(ends[:, 0, :2], LEVEL_MM), hinges.index)
    return hinges.assign(
        kind=own["kind"].mask(own["kind"] == "", labelled),
        end=np.select([position <= _END, position >= 1 - _END, position > 0], ["I", "J", "span"], ""),
        storey=own["storey"],
        # Objects one above the other in a storey make one column.
        line=(plan[0].map(str) + " " + plan[1].map(str)).where(plan[0].notna(), hinges["member"]),
        level=np.where(
            np.isnan(foot), np.round(up), np.round((foot + np.round(up * 2) / 2 * (head - foot)) / LEVEL_MM)
        ),
        pinned=supported & ~held.str.contains("RY" if direction == "X" else "RX").to_numpy(bool),
        # A beam-sway mechanism needs hinges at the column bases, and allows them under the roof.
        allowed=(supported & (up <= _END)) | ((own["storey"] == top).to_numpy() & (up >= 1 - _END)),
        placed=~np.isnan(foot),
    )


def mechanism_of(hinges: pd.DataFrame, yielded: Bools) -> Mechanism:
    """A storey mechanism has three quarters of a storey's columns hinged at two levels."""
    hinges = hinges.assign(yielded=yielded)
    beams, columns = (hinges[hinges["kind"] == kind] for kind in ("beam", "column"))
    if not yielded.any():
        return Mechanism(None, (), (Message("No hinge yields."),))
    if (hinges["kind"] == "").any():
        return Mechanism(None, (), (Message("The mechanism needs the members of the hinges. Export the model too."),))
    if columns.empty:
        return Mechanism(None, (), (Message("No column has a hinge, so a storey mechanism cannot show."),))
    hinged = columns[columns["yielded"]]
    evidence = [
        Message(
            "{beams} of {all_beams} beam hinges and {columns} of {all_columns} column hinges yield.",
            beams=beams["yielded"].sum(),
            all_beams=len(beams),
            columns=len(hinged),
            all_columns=len(columns),
        )
    ]
    soft = _swaying_storeys(columns)
    evidence += [
        Message("In {storey}, {count} of {total} columns hinge at both ends.", storey=storey, count=count, total=total)
        for storey, count, total in soft.itertuples()
    ]
    if len(soft):
        return Mechanism("storey", tuple(soft.index), tuple(evidence))
    if len(hinged) and not hinged["placed"].all():
        note = Message("The mechanism needs the places of the columns. Export the joint coordinates too.")
        return Mechanism(None, (), (*evidence, note))
    stray = hinged[~hinged["allowed"]]
    if not beams["yielded"].any():
        return Mechanism(None, (), (*evidence, Message("Too few hinges yield to make a mechanism.")))
    if stray.empty:
        return Mechanism("beam_sway", (), (*evidence, Message("No column yields between the base and the roof.")))
    storeys = tuple(stray["storey"].unique())
    note = Message("Columns yield above the base in {storeys}.", storeys=listing(storeys))
    return Mechanism("mixed", storeys, (*evidence, note))


def _swaying_storeys(columns: pd.DataFrame) -> pd.DataFrame:
    """By storey, of those with enough: how many column lines hinge at two levels, and how many there are."""
    pinned = columns.groupby(["storey", "line"], sort=False)["pinned"].any()
    levels = columns[columns["yielded"]].groupby(["storey", "line"])["level"].nunique()
    swaying = levels.reindex(pinned.index, fill_value=0) + pinned >= 2
    counts = swaying.groupby(level=0, sort=False).agg(["sum", "size"]).drop("", errors="ignore")
    return counts[counts["sum"] >= _SWAYING_SHARE * counts["size"]]
