"""The section and the steel of every piece, with what had to be assumed and what cannot be checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from periksa.checks.context import Output
from periksa.checks.steel.pieces import Pieces
from periksa.checks.steel.profiles import COLUMNS, SHAPES, Profiles, profiles
from periksa.codes.sni1729.shapes import ELASTIC_MODULUS, Shape
from periksa.codes.sni7860.members import default_ry
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.project import SectionSettings
from periksa.model.settings.steel import MOST_FU, PLAUSIBLE_FY
from periksa.model.shapes.properties import Values
from periksa.working import Floats

_PLAUSIBLE_E = (150_000, 230_000)
_COLD_FORMED_MM = 3.25  # no channel is rolled this thin
_THINNED = ("tf", "tw", "area", "i33", "i22", "s33", "s22", "z33", "z22", "j")
_UNSET = SectionSettings()


@dataclass(frozen=True)
class SteelSections:
    """Arrays are by piece. `kind` is "" for one that is not steel or has an obstacle."""

    kind: np.ndarray
    geometry: Values
    material: Values  # and whatever else stays when the section is exchanged for another
    ry: Floats
    obstacles: dict[int, Message]  # by member
    notes: list[tuple[Message, ...]]
    ry_notes: list[Message]

    @cached_property
    def shapes(self) -> dict[str, Shape]:
        """Each has a value for every piece, meaningless for those of another kind."""
        return {kind: shape_of(kind, self.geometry | self.material) for kind in SHAPES if (self.kind == kind).any()}


def shape_of(kind: str, values: Values) -> Shape:
    return SHAPES[kind].of(rolled=values["rolled"] == 1, **{k: v for k, v in values.items() if k != "rolled"})


def overwrite(pieces: Pieces, column: str) -> Floats:
    """The program's design overwrite for each piece, NaN where there is none."""
    table = pieces.building.overwrites
    own = table[table["material"] == "steel"].drop_duplicates("member").set_index("member")[column]
    return np.asarray(own.reindex(pieces.building.members["name"]).to_numpy(float))


def read_sections(pieces: Pieces, output: Output) -> SteelSections:
    """Members alike in section and steel are read once."""
    frames, keys = pieces.frames, pieces.context.project.steel
    members = frames.members.iloc[pieces.member].assign(overwritten=overwrite(pieces, "fy"))
    alike = members.groupby(["section", "material", "overwritten"], dropna=False, sort=False).ngroup().to_numpy()
    table = members.iloc[np.unique(alike, return_index=True)[1]]
    settings = [pieces.context.section_settings.get(name, _UNSET) for name in table["section"]]
    is_steel = np.isin(pieces.member, np.unique(frames.rows.member))

    def setting(key: str) -> Floats:
        return np.array([getattr(own, key) for own in settings], dtype=float)

    shape, sizes = _sizes(table, settings)
    thinned = np.isin(shape, ["box", "pipe"]) & (sizes["from_catalogue"] != 1)
    for column in _THINNED:
        sizes[column] = np.where(thinned, keys.tube_wall_factor, 1) * sizes[column]
    found = profiles(shape, sizes, setting("rolled"))
    fy = _first(setting("fy_MPa"), table["overwritten"].to_numpy(), table["fy"].to_numpy())
    fu, e = _first(setting("fu_MPa"), table["fu"].to_numpy()), table["e"].to_numpy()
    ry_set = _first(setting("ry"), np.full(len(table), keys.ry or np.nan))
    ry = _first(ry_set, default_ry(fy))

    notes, ry_notes, obstacles = [], [], {}
    used = set(alike[is_steel].tolist())
    for n, (row, own) in enumerate(zip(table.to_dict("records"), settings, strict=True)):
        kind, said = found.kind[n], _shape_notes(found, n, own)
        if thinned[n]:
            said.append(
                Message("The design wall thickness is {factor:g} times the given one.", factor=keys.tube_wall_factor)
            )
        notes.append((*said, *_steel_notes(own, row, fy[n], fu[n])))
        ry_notes.append(_ry_note(ry[n], is_default=np.isnan(ry_set[n])))
        if n in used:
            thin = kind == "channel" and own.shape is None and max(row["tf"], row["tw"]) <= _COLD_FORMED_MM
            of_steel = _material_obstacle(row["material"], fy[n], e[n], output)
            if obstacle := _shape_obstacle(row["section"], shape[n], kind, thin) or of_steel:
                obstacles[n] = obstacle

    blocked = np.isin(alike, list(obstacles))
    material = {
        "Fy": fy,
        "Fu": np.where(fu > MOST_FU, fy, np.fmax(fu, fy)),
        "E": np.where(np.isnan(e), ELASTIC_MODULUS, e),
    }
    joined = {"a": pieces.setting("connector_spacing_m") * 1e3, "one_leg": 1.0 * (pieces.setting("concentric") != 1)}
    return SteelSections(
        kind=np.where(is_steel & ~blocked, found.kind[alike], ""),
        geometry={name: values[alike] for name, values in found.values.items()},
        material={name: values[alike] for name, values in material.items()} | joined,
        ry=ry[alike],
        obstacles={int(pieces.member[p]): obstacles[alike[p]] for p in np.flatnonzero(is_steel & blocked)},
        notes=[notes[n] for n in alike],
        ry_notes=[ry_notes[n] for n in alike],
    )


def _first(*choices: Floats) -> Floats:
    """The first that is not NaN."""
    return choices[0] if len(choices) == 1 else np.where(np.isnan(choices[0]), _first(*choices[1:]), choices[0])


def _sizes(table: pd.DataFrame, settings: list[SectionSettings]) -> tuple[np.ndarray, Values]:
    """The export's, but a shape in the project file replaces the whole section."""
    shape, numbers = table["shape"].to_numpy(object, copy=True), table[COLUMNS].to_numpy(float, copy=True)
    for n, own in enumerate(settings):
        if sizes := own.replacement():
            shape[n], numbers[n] = sizes["shape"], [sizes.get(column, np.nan) for column in COLUMNS]
    return shape, dict(zip(COLUMNS, numbers.T, strict=True))


def _shape_notes(found: Profiles, n: int, own: SectionSettings) -> list[Message]:
    kind, notes = found.kind[n], []
    if own.shape is not None:
        notes.append(Message('The section is "{shape}", from the project file.', shape=own.shape))
    if kind == "i" and own.rolled is None and not found.values["rolled"][n]:
        notes.append(Message("Taken as welded, as the export shows no fillets; set rolled = true if it is rolled."))
    if kind == "box" and own.rolled is None and found.values["rolled"][n]:
        notes.append(Message("Taken as a formed tube, as its walls are alike; set rolled = false if it is welded."))
    if found.computed[n] and own.shape is None:
        notes.append(Message("Section properties that the export lacks are computed from the dimensions."))
    if found.overstated[n]:
        notes.append(
            Message("An exported section property is too high for the dimensions, so the computed one is used.")
        )
    return notes


def _steel_notes(own: SectionSettings, row: Mapping[Any, Any], fy: float, fu: float) -> Iterator[Message]:
    if own.fy_MPa:
        yield Message("Fy = {fy:g} MPa, from the project file.", fy=fy)
    elif row["overwritten"] > 0:
        yield Message("Fy = {fy:.4g} MPa, from the design overwrites.", fy=fy)
    if np.isnan(row["e"]):
        yield Message("E = 200000 MPa, as the export gives none.")
    if fu > MOST_FU:
        yield Message("Fu is taken as Fy, as the export's {fu:.0f} MPa is not plausible. Set fu_MPa.", fu=fu)
    elif not fu >= fy:
        yield Message("Fu is taken as Fy, as the export gives no higher value.")


def _ry_note(ry: float, is_default: bool) -> Message:
    if is_default:
        return Message("Ry = {ry:g} by default; set ry under [steel] or [sections].", ry=ry)
    return Message("Ry = {ry:g}, from the project file.", ry=ry)


def _shape_obstacle(section: str, shape: str, kind: str, cold_formed: bool) -> Message | None:
    if cold_formed:
        return Message(
            'Section "{section}" is so thin that it must be cold-formed (SNI 7971), which Periksa does not check.'
            " If it is hot-rolled, give its shape under [sections].",
            section=section,
        )
    if kind:
        return None
    if not shape:
        return Message(
            'Section "{section}" has no shape in these files. Export the frame section properties.', section=section
        )
    if shape in (*SHAPES, "circle", "rectangle"):
        return Message(
            'Section "{section}" has no usable dimensions. Export the frame section properties, or give its shape'
            " under [sections].",
            section=section,
        )
    return Message(
        'Section "{section}" is of shape "{shape}", which Periksa cannot check. If it is a standard shape, give'
        " its shape under [sections].",
        section=section,
        shape=shape,
    )


def _material_obstacle(material: str, fy: float, e: float, output: Output) -> Message | None:
    if np.isnan(fy):
        return Message(
            'Material "{material}" has no Fy in these files. Export the steel material data.', material=material
        )
    if PLAUSIBLE_FY[0] <= fy <= PLAUSIBLE_FY[1] and not (e < _PLAUSIBLE_E[0] or e > _PLAUSIBLE_E[1]):
        return None
    message = Message(
        'Material "{material}" has Fy = {fy:.4g} MPa and E = {e:.6g} MPa, which is not plausible for steel. Check'
        " its units.",
        material=material,
        fy=fy,
        e=e,
    )
    output.findings.append(Finding("model.implausible_material", "warning", material, message))
    return message
