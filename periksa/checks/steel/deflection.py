"""Deflection under service loads (L2), by integrating M/EI along each span."""

from dataclasses import dataclass

import numpy as np

from periksa.checks import stability
from periksa.checks.actions.forces import M3, combine
from periksa.checks.actions.rows import Rows, StateLabel
from periksa.checks.context import Output
from periksa.checks.diagrams import SegmentDiagrams
from periksa.checks.governing import Outcome
from periksa.checks.lengths import Segments, end_lift
from periksa.checks.steel.basis import Basis
from periksa.checks.steel.pieces import Pieces, far_ends
from periksa.checks.steel.sections import SteelSections
from periksa.checks.steel.service_loads import Loading, service_loads
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.working import Bools, Floats, Ints, given, step

_STEPS = np.linspace(0, 1, 17)[:, None]  # between two stations, to find the peak
_NO_LOADS = Message(
    "Deflection needs service loads. Export the frame forces of the dead and live load cases, or name"
    " service_combinations under [steel]."
)
_NO_DIAGRAM = Message(
    "Deflection needs one set of forces along the whole span, not an envelope, and every section of it."
)
_ROOT_TURNS = Message("The root of this cantilever can turn. Export the joint displacements of the gravity load cases.")
_FROM_MOMENTS = Message("From M/EI of the bare steel, relative to the supports; no camber or composite action.")
_FROM_JOINTS = Message("The larger of M/EI from a fixed root and the joint displacements.")


@dataclass(frozen=True)
class _Limit:
    check: str
    key: str
    default: float


_TOTAL = _Limit("steel.deflection", "total_deflection_limit", 240)
_LIVE = _Limit("steel.deflection_live", "live_deflection_limit", 360)


def check_deflections(basis: Basis, output: Output) -> list[Check]:
    pieces, context = basis.pieces, basis.pieces.context
    # Sloping members that bend are rafters and stringers; those pinned at both ends with no load across are braces.
    first_yield = basis.sections.material["Fy"] * basis.sections.geometry["Sx"]
    bends = pieces.highest(basis.rows, basis.rows.size(M3)) > 0.02 * first_yield
    beams = (basis.sections.kind != "") & ((pieces.kind == "beam") | ((pieces.kind == "brace") & bends))
    if not beams.any():
        return []
    total, live = service_loads(context)
    checks, spans = [], None
    for limit, (loading, doubt) in ((_TOTAL, total), (_LIVE, live)):
        if loading:
            rows = _rows(basis, loading)
            spans = spans or pieces.lengths.spans(end_lift([rows], len(pieces)))
            found = _check(basis, limit, _with_deflections(basis, loading, rows, spans), beams) if len(rows) else []
            checks += [check.doubted(doubt) for check in found]
            lacking = beams & ~np.isin(np.arange(len(pieces)), rows.member)
        else:
            lacking = beams & ~np.isnan(pieces.setting(limit.key))
        checks += pieces.frames.not_checked(
            limit.check, np.unique(pieces.member[lacking]).tolist(), _NO_LOADS, basis.clause("L2")
        )
    if not total.loading:
        output.findings.append(Finding("steel.no_service_loads", "info", None, _NO_LOADS))
    return checks


def _rows(basis: Basis, loading: Loading) -> Rows:
    pieces, catalogue = basis.pieces, basis.pieces.context.catalogue
    states = [
        combine(name, "add", [(f, catalogue.states(case)) for f, case in terms]) for name, terms in loading.items()
    ]
    steel = np.isin(np.arange(len(pieces.frames.members)), pieces.member[basis.rows.member[basis.rows.diagrams]])
    labels = [StateLabel(name, None, ()) for name in loading]
    return pieces.cut(Rows.of(catalogue.forces, states, labels, [False] * len(states), steel))


def _with_deflections(basis: Basis, loading: Loading, rows: Rows, spans: Segments) -> Rows:
    """The rows with their `deflection`, the `span` of its limit, and how it was found."""
    pieces = basis.pieces
    diagrams = SegmentDiagrams(rows, spans, pieces.framing.axes)
    first, last = diagrams.first, diagrams.last
    stiffness = _stiffness(basis.sections)[diagrams.member]
    known = diagrams.known & ~np.logical_or.reduceat(np.isnan(stiffness), first)

    # The ends of each span in the order of its diagram, as piece * 2 + end.
    leader = diagrams.member[first]
    far = far_ends(spans)[leader]
    ends = np.where((spans.sense[leader] > 0)[:, None], far[:, ::-1], far)
    nodes = pieces.nodes.ravel()[ends]
    cantilever, root = _cantilevers(pieces, diagrams, nodes, spans.free_end[leader])
    clear = np.maximum(diagrams.along[last] - diagrams.along[first], 1.0)
    found = _sag(diagrams, np.nan_to_num(stiffness, nan=np.inf), clear, cantilever, root)

    held = pieces.restraints[nodes[np.arange(len(first)), root]]
    fixed = np.array(["RX" in own and "RY" in own for own in held], dtype=bool)
    turns = cantilever & ~fixed & (diagrams.peak > 1e3)
    moved = _tip_movements(basis, loading, rows.state[diagrams.order[first]], ends, turns)
    tip = np.where(root == 0, last, first)
    found[tip] = np.fmax(found[tip], moved)

    deflection = np.empty(len(rows))
    deflection[diagrams.order] = np.where(known[diagrams.group], found, np.nan)
    flags = {"cantilever": cantilever, "turns": turns & np.isnan(moved), "moved": ~np.isnan(moved)}
    span = diagrams.by_row(clear * np.where(cantilever, 2, 1))
    return rows.deriving(deflection=deflection, span=span, **{k: diagrams.by_row(v * 1.0) for k, v in flags.items()})


def _stiffness(sections: SteelSections) -> Floats:
    """EI by piece. An angle that is free to move sideways also bends about its weak axis."""
    inertia = sections.geometry["Ix"]
    if "tan_alpha" in sections.geometry:
        slope, major, minor = (sections.geometry[name] for name in ("tan_alpha", "Iw", "Iz"))
        inertia = np.where(sections.kind == "angle", (1 + slope**2) / (1 / major + slope**2 / minor), inertia)
    return sections.material["E"] * inertia


def _cantilevers(pieces: Pieces, diagrams: SegmentDiagrams, nodes: Ints, free_end: Bools) -> tuple[Bools, Ints]:
    """By diagram: whether it is a cantilever's, and the end that would be its root.

    A cantilever shows in its moments, even where a fascia beam joins its tip to others.
    """
    first, moment, peak = diagrams.first, diagrams.moment, diagrams.peak
    sizes, each = np.abs(moment[np.c_[first, diagrams.last]]), np.arange(len(first))
    root = sizes.argmax(axis=1)
    at_root, at_tip, tip = sizes[each, root], sizes[each, 1 - root], nodes[each, 1 - root]
    supported = pieces.on_column | np.array(["UZ" in own for own in pieces.restraints])
    one_sense = np.maximum.reduceat(moment, first) * np.minimum.reduceat(moment, first) > -0.02 * peak**2
    loose_tip = ~supported[tip] & (at_tip < 0.1 * peak) & (at_root > 0.9 * peak) & one_sense
    return (free_end & (at_root > 0.5 * peak)) | loose_tip, root


def _sag(diagrams: SegmentDiagrams, stiffness: Floats, clear: Floats, cantilever: Bools, root: Ints) -> Floats:
    """By station: from the chord between the span's ends, or from the tangent at a cantilever's root."""
    first, last, group = diagrams.first, diagrams.last, diagrams.group
    x, v, turn = _elastic_line(diagrams, stiffness)
    datum = np.where(cantilever & (root == 1), last, first)
    datum_slope = np.where(cantilever, turn[datum], (v[0, last] - v[0, first]) / clear)
    sag = np.abs(v - v[0, datum][group] - datum_slope[group] * (x - diagrams.along[datum][group]))
    # The peak between two stations goes to the nearer one.
    half = len(_STEPS) // 2
    behind = np.where(np.diff(group, prepend=-1) == 0, np.roll(sag[half:].max(axis=0), 1), 0)
    return np.asarray(np.maximum(sag[: half + 1].max(axis=0), behind))


def _check(basis: Basis, limit: _Limit, rows: Rows, beams: Bools) -> list[Check]:
    pieces = basis.pieces
    setting = pieces.setting(limit.key)
    divisor = np.nan_to_num(setting, nan=limit.default)

    def evaluate(own: Rows) -> Outcome:
        def notes(row: int) -> list[Message]:
            n = divisor[own.member[row]]
            said = [_FROM_JOINTS if own.derived["moved"][row] else _FROM_MOMENTS]
            if own.derived["cantilever"][row]:
                said.append(Message("The span of a cantilever is twice its length."))
            if np.isnan(setting[own.member[row]]):
                return [*said, Message("The limit is span/{n:g} by default; set {key}.", n=n, key=limit.key)]
            return [*said, Message("The limit is span/{n:g}, from the project file.", n=n)]

        allowed = step("δ_max", given("L", own.derived["span"], "mm") / given("n", divisor[own.member]), "mm")
        doubts = [
            (np.isnan(own.derived["deflection"]), _NO_DIAGRAM),
            (own.derived["turns"] == 1, _ROOT_TURNS),
            (~pieces.lengths.connected[own.member], stability.NO_LENGTHS),
        ]
        demand = given("δ", own.derived["deflection"], "mm", "∬M/EI")
        return Outcome.of(
            demand, allowed, basis.clause("L2"), np.zeros(len(own), dtype=bool), notes=notes, doubts=doubts
        )

    return pieces.govern(limit.check, "mm", rows[beams[rows.member]], evaluate)


def _elastic_line(diagrams: SegmentDiagrams, stiffness: Floats) -> tuple[Floats, Floats, Floats]:
    """Steps by stations: the position and deflection on the way to the next station; and the slope at each station.

    The moment between stations is the cubic through their moments and shears. Each diagram starts level at zero.
    """
    first, group = diagrams.first, diagrams.group
    h = np.where(np.diff(group, append=-1) == 0, np.diff(diagrams.along, append=0), 0)
    k0, s0 = diagrams.moment / stiffness, diagrams.slope / stiffness * h
    k1, s1 = np.roll(k0, -1), np.roll(diagrams.slope / stiffness, -1) * h
    powers = (k0, s0, 3 * (k1 - k0) - 2 * s0 - s1, 2 * (k0 - k1) + s0 + s1)

    def running(gains: Floats) -> Floats:
        before = np.cumsum(gains) - gains
        return np.asarray(before - before[first][group])

    turn = running(h * sum(c / (n + 1) for n, c in enumerate(powers)))
    rise = turn * h * _STEPS + h**2 * sum(c * _STEPS ** (n + 2) / ((n + 1) * (n + 2)) for n, c in enumerate(powers))
    return diagrams.along + h * _STEPS, running(rise[-1]) + rise, turn


def _tip_movements(basis: Basis, loading: Loading, state: Ints, ends: Ints, wanted: Bools) -> Floats:
    """How far one end of each wanted span moves vertically from the other. NaN where the export does not say."""
    found = np.full(len(state), np.nan)
    building = basis.pieces.building
    joints = building.members[["joint_i", "joint_j"]].to_numpy(object).ravel()
    table = building.joint_displacements
    for number, terms in enumerate(loading.values()) if wanted.any() else ():
        own = wanted & (state == number)
        found[own] = 0
        for factor, case in terms:
            uz = table[table["case"] == case].drop_duplicates("joint", keep=False).set_index("joint")["uz"]
            found[own] += factor * np.diff(uz.reindex(joints[ends[own]].ravel()).to_numpy().reshape(-1, 2))[:, 0]
    return np.asarray(np.abs(found))
