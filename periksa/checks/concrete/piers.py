"""ETABS piers as members: their settings, their sizes and their design actions."""

from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.actions.design import design_actions
from periksa.checks.actions.selection import select
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.lateral import seismic_states
from periksa.checks.concrete.sway import amplified
from periksa.checks.context import Context, Output
from periksa.checks.framing import local_axes
from periksa.checks.lengths import Lengths, Segments
from periksa.checks.matching import rows_matching
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.results import Check
from periksa.model.schema import TABLES, conform
from periksa.model.settings.concrete import PierSettings

_SPECIAL = ("bearing-special-wall", "special-wall", "dual-special-wall", "concrete-smf")
NO_FORCES = Message("The export has no design forces for this pier. Export the pier forces for every combination.")
_BETWEEN = Message("The largest moment may fall between the top and the bottom of the pier. Check it separately.")
_KEYS = [key for key in PierSettings.model_fields if key != "select"]


def subject_of(walls: pd.DataFrame) -> pd.Series:
    return walls["wall"].where(walls["storey"] == "", walls["wall"] + "@" + walls["storey"])


def pier_settings(context: Context, piers: pd.DataFrame) -> list[PierSettings]:
    """For each pier and storey. A later table overrides an earlier, key by key."""
    settings = [PierSettings()] * len(piers)
    for number, entry in enumerate(context.project.piers, start=1):
        chosen = rows_matching(piers, entry.select, {"name": "wall", "storey": "storey"}, f"piers[{number}]")
        if not chosen.any():
            raise InputError(f'piers[{number}]: no pier in the results matches. Export the "Pier Forces" table.')
        own = {key: getattr(entry, key) for key in _KEYS if key in entry.model_fields_set}
        settings = [old.model_copy(update=own) if hit else old for old, hit in zip(settings, chosen, strict=True)]
    return settings


def pier_table(context: Context, piers: pd.DataFrame, settings: list[PierSettings]) -> pd.DataFrame:
    """One row for each pier and storey, with the columns that the checks of a column read."""
    building = context.building
    shapes = building.piers.set_index(["name", "storey"]).reindex(pd.MultiIndex.from_frame(piers[["wall", "storey"]]))
    shapes = shapes.reset_index(drop=True)
    materials = building.materials.set_index("name").reindex(shapes["material"]).reset_index(drop=True)
    storey_height = piers["storey"].map(building.storeys.set_index("name")["height"]).astype(float)
    height = (shapes["top_z"] - shapes["z"]).fillna(storey_height)
    typed = pd.DataFrame([(own.length_mm, own.thickness_mm) for own in settings], dtype=float)
    names = subject_of(piers)
    return pd.DataFrame({
        "name": names, "label": piers["wall"], "storey": piers["storey"], "section": piers["wall"], "kind": "column",
        "shape": "rectangle", "material": shapes["material"].fillna(""), "fc": materials["fc"],
        "lightweight": materials["lightweight"], "angle": shapes["angle"], "foot": shapes["z"],
        "depth": typed[0].fillna(shapes[["length", "top_length"]].min(axis=1)),
        "width": typed[1].fillna(shapes[["thickness", "top_thickness"]].min(axis=1)),
        "length": height, "first_station": 0.0, "last_station": height, "lc_major_m": np.nan, "lc_minor_m": np.nan,
    })  # fmt: skip


def pier_frames(
    context: Context, table: pd.DataFrame, blanks: list[Check], output: Output
) -> tuple[ConcreteFrames | None, dict[str, Message]]:
    """The piers with their design actions, and by subject what keeps one from passing."""
    own, count = _pier_context(context, table), len(table)
    selection = select(own.building, own.project, own.basis, own.catalogue, "concrete")
    output.findings += selection.findings
    lacking = [*selection.doubts, *selection.gaps]
    doubts = {blank.subject: lacking[0] for blank in blanks} if lacking else {}
    if not selection.names:
        return None, doubts
    output.combinations[selection.origin] += selection.names
    actions = design_actions(own.catalogue, selection, np.ones(count, dtype=bool))
    # A doubt that names no combination is about stations, which a pier does not have.
    doubts = {
        blanks[member].subject: reason if reason.values else _BETWEEN for member, reason in actions.doubts.items()
    } | doubts
    ends = np.zeros((count, 2), dtype=bool)
    ends[actions.rows.member, (actions.rows.station > 0).astype(int)] = True
    doubts = {blanks[member].subject: NO_FORCES for member in np.flatnonzero(~ends.all(axis=1))} | doubts
    single, never = np.ones(count, dtype=np.intp), np.zeros(count, dtype=bool)
    storeys = Segments(np.arange(count), table["length"].to_numpy(), np.zeros(count), np.ones(count), single, never)
    frames = ConcreteFrames(
        own,
        table,
        actions.rows,
        own.catalogue.forces,
        Lengths(major=storeys, minor=storeys, spans=lambda lift: storeys, connected=~never),
        blanks,
    )
    rows = amplified(
        frames, context.storey_totals, local_axes(np.tile([0.0, 0.0, 1.0], (count, 1)), table["angle"].to_numpy())
    )
    special = seismic_states(own.catalogue, rows)[rows.state] & (context.project.building.system in _SPECIAL)
    return replace(frames, rows=rows.deriving(special=special.astype(float))), doubts


def _pier_context(context: Context, table: pd.DataFrame) -> Context:
    """The building with the piers for its frames, so that their combinations are chosen by the same rules."""
    building = context.building
    forces = building.wall_forces[building.wall_forces["kind"] == "pier"]
    member = subject_of(forces)
    height = member.map(table.set_index("name")["length"]).fillna(1000.0)
    forces = forces.assign(member=member, station=height.where(forces["location"].str.casefold() == "top", 0.0))
    piers = replace(
        building,
        members=conform(table[["name", "label", "storey"]], TABLES["members"]),
        frame_forces=conform(forces, TABLES["frame_forces"]),
        overwrites=building.overwrites.iloc[:0],
    )
    return replace(context, building=piers)
