"""What capacity design in shear takes from the analysis: the gravity shear of spans, and the earthquake's share."""

import numpy as np

from periksa.checks.actions.forces import M3, V2, V3
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.lateral import lateral_part, seismic_states, summed_cases
from periksa.codes.sni2847.frame_rules import scaled_shear
from periksa.working import Term, given, least, where


def with_frame_shears(frames: ConcreteFrames, rows: Rows) -> Rows:
    """The rows with what capacity design needs from whole diagrams.

    A span's shear, less the slope of the chord between its end moments, is that of its own factored
    loads on simple supports. So the gravity shear needs no load case, and follows each combination.
    """
    catalogue, spans = frames.context.catalogue, frames.lengths.major
    seismic = seismic_states(catalogue, rows)
    # The middle of Max/Min rows is exact for a spectrum, but for an envelope it is less than the heaviest load.
    summed = np.array([summed_cases(catalogue, label.case) is not None for label in rows.labels])
    sound = rows.concurrent | summed[rows.state]
    loaded = seismic[rows.state] | (not sound[seismic[rows.state]].all())

    position, span = spans.position(rows), spans.index[rows.member]
    order = np.lexsort((position, rows.state, span))
    opens = np.r_[True, (np.diff(span[order]) != 0) | (np.diff(rows.state[order]) != 0)]
    first, last = order[opens], order[np.r_[opens[1:], True]]
    moment, reach = (rows.low[:, M3] + rows.high[:, M3]) / 2, position[last] - position[first]
    whole = (reach > 0.8 * frames.clear_span[rows.member[first]]) & sound.any()
    chord = np.empty(len(rows))
    chord[order] = ((moment[first] - moment[last]) / np.where(whole, reach, np.nan))[np.cumsum(opens) - 1]
    chord *= spans.sense[rows.member]

    place = 2 * span + (position > spans.length[rows.member] / 2)
    at_face = np.zeros(2 * len(spans.index))
    np.fmax.at(at_face, place, loaded * np.abs((rows.low[:, V2] + rows.high[:, V2]) / 2 - chord))
    rows = rows.deriving(
        seismic=seismic[rows.state].astype(float), loaded=loaded.astype(float), chord=chord, at_face=at_face[place]
    )
    if frames.special:
        return rows
    quakes = {
        f"quake_{shear}": np.abs(lateral_part(frames, rows, shear, {"seismic"})).max(axis=0) for shear in (V2, V3)
    }
    # With no earthquake in a combination there is nothing to scale up, and so no relief.
    return rows.deriving(**{name: np.where(rows.lateral, own, np.nan) for name, own in quakes.items()})


def capped_by_analysis(shear: Term, rows: Rows, component: int, factor: float, reference: str) -> Term:
    """An intermediate frame's design shear need not exceed that of the analysis with the earthquake scaled up."""
    quake = given("V_E", rows.derived[f"quake_{component}"], "N")
    scaled = scaled_shear(rows.size(component), quake, factor, reference)
    return where(given("known", np.isfinite(quake.value)), least(shear, scaled), shear)
