"""The parts of all the files of one building, with joints and members under one name each."""

from collections import defaultdict

import numpy as np
import pandas as pd

from periksa.importers.aliases import table_specs
from periksa.importers.labels import rename, restore_labels
from periksa.importers.merging import merge_definitions
from periksa.importers.raw import fault
from periksa.model.schema import SOURCE, conform, stack
from periksa.model.units import DIMENSIONS

_KIND_COLUMNS = ("beam", "column", "brace")


class Parts:
    def __init__(self, converted: list[tuple[str, pd.DataFrame]]) -> None:
        pieces: defaultdict[str, list[pd.DataFrame]] = defaultdict(list)
        numbers: defaultdict[str, list[int]] = defaultdict(list)
        for number, (part, frame) in enumerate(converted):
            pieces[part].append(frame)
            numbers[part].append(number)
        self._frames = {part: stack(frames, _columns(part)) for part, frames in pieces.items()}
        for part, frame in self._frames.items():
            frame["piece"] = np.repeat(numbers[part], list(map(len, pieces[part])))
        self._names: dict[str, tuple[dict[str, str], set[str]]] = {}
        self._name_members()
        self._name_joints()

    def __getitem__(self, part: str) -> pd.DataFrame:
        if part not in self._frames:
            self._frames[part] = conform(pd.DataFrame(), _columns(part))
        return self._frames[part]

    def __contains__(self, part: str) -> bool:
        return part in self._frames and len(self._frames[part]) > 0

    def named(self, rows: pd.DataFrame, column: str) -> pd.DataFrame:
        """Rows of an optional table, with each "member" or "joint" under the name that the model gives it."""
        rows = rows.copy()
        if "label" in rows:
            place = rows["label"] + ("@" + rows["storey"]).where(rows["storey"] != "", "")
            rows[column] = rows[column].where(rows[column] != "", place)
        unique_names, defined = self._names[column]
        rename(rows, column, unique_names)
        restore_labels(rows, column, defined)
        return rows

    def _name_members(self) -> None:
        for part in ("members", "releases", "overwrites", "frame_forces", "hinge_states"):
            frame = self[part]
            if "kind" not in frame:
                frame["kind"] = pd.Series("", index=frame.index, dtype=object)
            for kind in _KIND_COLUMNS if len(frame) else ():
                if (headed := frame[kind].to_numpy() != "").any():
                    frame.loc[headed, "label"] = frame.loc[headed, kind]
                    frame.loc[headed, "kind"] = kind
        elements = self["analysis_frames"]
        self._frames["analysis_frames"] = elements[elements["object_kind"].str.casefold().isin(["frame", ""])].copy()
        self._name(
            "member",
            defining=("members", "analysis_frames"),
            using=("releases", "overwrites", "frame_forces", "hinge_states"),
            references=[("groups", "object")],
        )

    def _name_joints(self) -> None:
        elements = self["analysis_joints"].rename(columns={"element": "joint"})
        elements.loc[~elements["object_kind"].str.casefold().isin(["joint", "point"]), "label"] = ""
        self._frames["analysis_joints"] = elements
        ends = [(part, end) for part in ("members", "analysis_frames") for end in ("joint_i", "joint_j")]
        self._name(
            "joint",
            defining=("joints", "analysis_joints"),
            using=("restraints", "diaphragms", "joint_axes", "joint_displacements", "joint_reactions"),
            references=[*ends, ("cases", "control_joint")],
        )

    def _name(
        self,
        column: str,
        defining: tuple[str, ...],
        using: tuple[str, ...],
        references: list[tuple[str, str]],
    ) -> None:
        """ETABS names an object twice: by a unique name, and by label and storey. The first wins."""
        named = [pd.DataFrame(columns=["place", "unique name"], dtype=object)]
        for part in (part for part in defining + using if len(self[part])):
            frame = self[part]
            triples = frame.drop_duplicates([column, "label", "storey"])
            for _, row in triples[(triples[column] == "") & (triples["label"] == "")].head(1).iterrows():
                raise fault(row["file"], row["table"], f"this row names no {column}.", int(row["row"]))
            placed = triples[(triples[["label", "storey", column]] != "").all(axis=1)]
            named.append(
                pd.DataFrame({"place": placed["label"] + "@" + placed["storey"], "unique name": placed[column]}).join(
                    placed[list(SOURCE)]
                )
            )
            blank = frame[column].to_numpy() == ""
            if blank.any():
                place = ("@" + frame.loc[blank, "storey"]).where(frame.loc[blank, "storey"] != "", "")
                frame.loc[blank, column] = frame.loc[blank, "label"] + place
        both = pd.concat(named).astype({"unique name": object})
        merged = merge_definitions(both[both["place"] != both["unique name"]], ["place"], ["unique name"])
        unique_names = dict(zip(merged["place"], merged["unique name"], strict=True))
        for part, name in [*((part, column) for part in defining + using), *references]:
            rename(self[part], name, unique_names)
        defined = {name for part in defining for name in self[part][column]}
        self._names[column] = unique_names, defined
        for part, name in [*((part, column) for part in using), *references]:
            if part != "groups":
                restore_labels(self[part], name, defined)


def _columns(part: str) -> dict[str, str]:
    own = {
        name: "number" if column.kind in DIMENSIONS or column.kind == "flag" else "text"
        for name, column in table_specs()[part].columns.items()
    }
    return own | SOURCE | {"piece": "number"}
