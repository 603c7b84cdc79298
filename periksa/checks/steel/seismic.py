"""SNI 7860: the members that resist the earthquake, their forces with overstrength, and their hinges."""

from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import V2, P
from periksa.checks.actions.rows import Rows
from periksa.checks.framing import JointPlane
from periksa.checks.steel.basis import Basis
from periksa.checks.steel.lateral import LATERAL_HIGH, LATERAL_LOW
from periksa.checks.steel.pieces import far_ends
from periksa.codes.sni1726.systems import SYSTEMS, default_redundancy
from periksa.codes.sni7860 import members as rules
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, given

# What each system asks of its moment frames and of its concentric braces.
_FRAMES = {"steel-smf": "special", "steel-imf": "intermediate", "steel-omf": "ordinary"} | dict.fromkeys(
    ("dual-scbf", "dual-ebf", "dual-special-wall", "dual-ordinary-wall"), "special"
)
_BRACES = {"steel-scbf": "special", "dual-scbf": "special", "steel-ocbf": "ordinary"}
_NOT_COVERED = ("steel-stmf", "steel-ebf", "steel-brbf", "dual-ebf")

NO_OVERSTRENGTH = Message(
    "Overstrength needs the earthquake cases apart from the gravity loads. Export the frame forces of every load case,"
    " with the combination definitions."
)
_NO_JOINTS = Message(
    "The seismic frames cannot be found without the members' joints. Export the joint coordinates and frame"
    " connectivity."
)
_NO_FRAMES = Message(
    "The steel members with forces in the export make no frame of this system. Check system under [building], and"
    " export the forces of every member."
)


class SeismicSystem:
    """Arrays are by piece."""

    def __init__(self, basis: Basis) -> None:
        self.basis, pieces = basis, basis.pieces
        project = pieces.context.project
        self.name = project.building.system or ""
        self._edition = project.codes.steel_seismic
        self.year = int(self._edition[-4:])
        self.frames, self.bracing = _FRAMES.get(self.name), _BRACES.get(self.name)
        self.is_ductile_frame = self.frames in ("special", "intermediate")
        self.steel: Bools = np.isin(np.arange(len(pieces)), basis.rows.member) & (pieces.setting("seismic") != 0)
        self.beams, self.columns = np.zeros((2, len(pieces)), dtype=bool)  # of moment frames
        self.braces, self.braced_columns, self.chevrons = np.zeros((3, len(pieces)), dtype=bool)
        self.joints: list[JointPlane] = []
        self.partial_joints: set[tuple[str, int]] = set()  # by name and axis: a member of it has no forces
        if self.bracing:
            self._find_braces()
        if self.frames:
            self._find_frames()
        self.braced_columns |= (pieces.setting("seismic") == 1) & pieces.is_column & bool(self.bracing)
        self.columns |= (pieces.setting("seismic") == 1) & pieces.is_column & bool(self.frames)
        self.rows = self._with_overstrength(basis.rows)
        # The force with overstrength is not known.
        self.unamplified: Bools = pieces.highest(self.rows, 1.0 * np.isnan(self.rows.derived["omega_low"])) > 0
        self.unamplified |= pieces.highest(self.rows, self.rows.derived["quake"]) == 0
        self.compression = pieces.highest(self.rows, -self.rows.low[:, P])
        self.amplified_compression = pieces.highest(
            self.rows, -np.fmin(self.rows.derived["omega_low"], self.rows.low[:, P])
        )
        if self.is_ductile_frame:
            self._find_hinges()
            self._find_gravity_shears()

    def clause(self, number: str) -> str:
        return f"{self._edition} {number}"

    def _whole_spans(self, chosen: Bools) -> Bools:
        index = self.basis.pieces.lengths.major.index
        return np.isin(index, index[chosen]) & self.steel

    def _find_braces(self) -> None:
        pieces = self.basis.pieces
        anchored = (pieces.on_column | (pieces.restraints != ""))[pieces.nodes]
        sloping = (pieces.kind == "brace") & (np.abs(pieces.framing.axes[:, 0, 2]) > 0.25) & self.steel
        self.braces = self._whole_spans(sloping & (anchored.any(axis=1) | (pieces.setting("seismic") == 1)))
        on_beam = np.isin(pieces.nodes, pieces.nodes[pieces.kind == "beam"]) & ~anchored
        self.chevrons = self._whole_spans(self.braces & on_beam.any(axis=1))
        # The columns under a braced bay carry its overturning down to the ground.
        ends = pieces.framing.ends
        met = np.isin(pieces.nodes, pieces.nodes[self.braces]).any(axis=1) & pieces.is_column
        self.braced_columns = self._whole_spans(met)
        for x, y, top in np.unique(np.c_[ends[met, 0, :2], ends[met, :, 2].max(axis=1)].round(), axis=0):
            below = (np.hypot(ends[:, 0, 0] - x, ends[:, 0, 1] - y) < 50) & (ends[:, :, 2].max(axis=1) <= top + 1)
            self.braced_columns |= below & pieces.is_column & self.steel

    def _find_frames(self) -> None:
        """A moment frame is wherever a steel beam that is no cantilever meets a steel column without a release."""
        pieces = self.basis.pieces
        can_frame = self.steel & ~pieces.lengths.major.free_end & ~self.braces
        is_steel = (pieces.frames.members["material_kind"] == "steel").to_numpy()[pieces.member]
        no_forces = is_steel & ~self.steel & (pieces.setting("seismic") != 0)
        no_forces &= pieces.is_column | ~pieces.lengths.major.free_end
        for plane in pieces.framing.planes:
            below, above = (
                own if own and own.rigid and self.steel[own.member] else None for own in (plane.below, plane.above)
            )
            beams = tuple(beam for beam in plane.beams if beam.rigid and can_frame[beam.member])
            if beams and (below or above):
                self.joints.append(replace(plane, below=below, above=above, beams=beams))
                self.beams[[beam.member for beam in beams]] = True
                self.columns[[own.member for own in (below, above) if own]] = True
            members = [own.member for own in (plane.below, plane.above, *plane.beams) if own and own.rigid]
            if any(beam.rigid for beam in plane.beams) and no_forces[members].any():
                self.partial_joints.add((plane.joint, plane.axis))
        self.beams, self.columns = self._whole_spans(self.beams), self._whole_spans(self.columns)

    def _with_overstrength(self, rows: Rows) -> Rows:
        """Ω0 replaces ρ. A combination shows its own ρ as its largest factor on an earthquake case."""
        context = self.basis.pieces.context
        catalogue = context.catalogue
        omega = SYSTEMS[self.name].omega0
        rho = context.basis.rho if context.basis else context.project.building.rho or default_redundancy(None)
        scale = np.zeros(len(rows.labels))
        for state, label in enumerate(rows.labels):
            contents = catalogue.contents(label.case).items()
            factors = [size for case, size in contents if "seismic" in context.cases.load_types.get(case, ())]
            if factors:
                scale[state] = 1.0 if max(factors) > 0.99 * omega else omega / np.clip(max(factors), 1.0, rho)
        more = np.maximum(scale - 1, 0)[rows.state]
        low, high = (np.where(more > 0, more * rows.derived[part][:, P], 0) for part in (LATERAL_LOW, LATERAL_HIGH))
        quake = (scale > 0)[rows.state].astype(float)
        return rows.deriving(omega_low=rows.low[:, P] + low, omega_high=rows.high[:, P] + high, quake=quake)

    def _find_hinges(self) -> None:
        """Each beam's probable moment, and the shear that its hinges cause."""
        pieces, sections = self.basis.pieces, self.basis.sections
        segments, geometry = pieces.lengths.major, sections.geometry
        face = np.zeros(2 * len(pieces))
        width = np.where(np.isnan(geometry["bf"]), geometry["d"], geometry["bf"])  # a pipe has none
        for plane in self.joints:
            column = plane.below or plane.above
            assert column is not None
            depth = (geometry["d"] if column.is_major else width)[column.member]
            for beam in plane.beams:
                face[2 * beam.member + beam.end] = depth / 2
        ends = far_ends(segments)
        hinges = (~pieces.hinged.ravel()[ends]).sum(axis=1)
        self.offset: Floats = np.nan_to_num(pieces.setting("hinge_offset_mm"))
        between = segments.length - np.nansum(face[ends], axis=1) - hinges * self.offset
        self.too_short: Bools = ~(between > 0)
        Ry, Fy = given("R_y", sections.ry), given("F_y", sections.material["Fy"], "MPa")
        Fu = given("F_u", sections.material["Fu"], "MPa") if self.frames == "special" and self.year >= 2020 else None
        self.Mpr = rules.probable_moment(Ry, Fy, given("Z_x", geometry["Zx"], "mm³"), Fu)
        self.VE = rules.hinge_shear(self.Mpr, hinges * 1.0, np.where(self.too_short, np.nan, between))

    def _find_gravity_shears(self) -> None:
        """From the gravity loads of the earthquake combinations; failing those, of the gravity ones, or else all."""
        pieces, rows = self.basis.pieces, self.rows
        lateral = (rows.derived[LATERAL_LOW][:, V2] + rows.derived[LATERAL_HIGH][:, V2]) / 2
        gravity = np.abs((rows.low[:, V2] + rows.high[:, V2]) / 2 - lateral)
        apart = (rows.derived["quake"] == 1) & ~np.isnan(gravity)
        tier = np.where(apart, 3.0, np.where(rows.lateral | (rows.derived["quake"] == 1), 1.0, 2.0))
        best = tier == pieces.highest(rows, tier)[rows.member]
        self.rows = rows.deriving(gravity=np.where(best, np.where(apart, gravity, rows.size(V2)), 0))
        self.Vg = given("V_g", pieces.highest(rows, self.rows.derived["gravity"]), "N")

    def gaps(self) -> list[Check]:
        """What the system needs and no member's row can say."""
        reasons = []
        if self.name in _NOT_COVERED:
            reasons.append(
                Message('The rules of SNI 7860 for the system "{system}" are not checked.', system=self.name)
            )
        pieces = self.basis.pieces
        if (self.frames or self.bracing) and (self.steel & ~pieces.lengths.connected).any():
            reasons.append(_NO_JOINTS)
        # The frames of a dual system may be of concrete.
        lacks_frames = self.frames and self.name.startswith("steel-") and not self.joints
        if lacks_frames or (self.bracing and not self.braces.any()):
            reasons.append(_NO_FRAMES)
        return [
            Check("model.steel_system", "model", "not_checked", clause=self._edition, reason=r) for r in reasons[:1]
        ]

    def hinge_notes(self, piece: int) -> tuple[Message, ...]:
        offset = Message(
            "The hinges are {offset:g} mm from the column faces (hinge_offset_mm).", offset=self.offset[piece]
        )
        return offset, self.basis.sections.ry_notes[piece]


def seismic_system(basis: Basis) -> SeismicSystem | None:
    """None unless the project names a system with steel in it."""
    name = basis.pieces.context.project.building.system
    return SeismicSystem(basis) if name in (*_FRAMES, *_BRACES, *_NOT_COVERED) else None
