"""What turns a curve into an oscillator: from the project file, else the program's ATC-40 table, else the model."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM
from periksa.checks.pushover.curves import Pushover
from periksa.checks.pushover.floors import base_level, floor_heights, free_masses
from periksa.checks.pushover.modal import Mode, dominant_mode
from periksa.codes import GRAVITY
from periksa.codes.atc40.capacity_spectrum import CapacitySpectrum, to_spectrum
from periksa.errors import InputError
from periksa.messages import Message
from periksa.working import Floats

_PROJECT = Message("the project file")
_TABLE = Message("the program's ATC-40 table")
_MASSES = Message("the exported masses")
_CONSTANT = Message("alpha1 and PF·phi stay the same at every step.")
_BY_STEP = Message("alpha1 and PF·phi change by step.")


@dataclass(frozen=True)
class Properties:
    """None where nothing gives a value. The factors have one for each advancing step."""

    weight: float | None
    exported_weight: float | None
    height: float | None
    storeys: int  # 0 if unknown
    alpha: Floats | None
    pf_phi: Floats | None
    mode: Mode | None
    spectrum: CapacitySpectrum | None
    notes: tuple[Message, ...]


class _ProgramTable(NamedTuple):
    """What the program's ATC-40 table gives, by advancing step."""

    alpha: Floats | None
    pf_phi: Floats | None
    modal_weight: Floats | None  # alpha times the weight
    weight: float | None


def properties_of(pushover: Pushover) -> Properties:
    settings, curve = pushover.settings, pushover.backbone
    heights = floor_heights(pushover.building, pushover.direction)
    masses = free_masses(pushover.building, pushover.direction)
    height, height_note = _height(pushover, heights)
    mode = dominant_mode(pushover, masses, height)
    alpha, pf_phi, modal_weight, implied = _program_table(pushover)
    summed = GRAVITY * float(masses["mass"].sum()) or None
    modal = Message("mode {number}", number=mode.number if mode else 0)
    notes = [pushover.rebuilt, height_note]

    def first(key: str, *choices: tuple[Floats | float | None, Message]) -> Floats | None:
        for value, origin in choices:
            if value is not None:
                notes.append(origin_note(key, origin))
                return np.resize(value, len(curve.x)).astype(float)
        return None

    given_weight = settings.weight_kN and settings.weight_kN * 1e3
    weight = first("weight_kN", (given_weight, _PROJECT), (implied, _TABLE), (summed, _MASSES))
    if alpha is None and modal_weight is not None and weight is not None:
        alpha = modal_weight / weight
    alpha = first("alpha1", (_stated(pushover, "alpha1"), _PROJECT), (alpha, _TABLE), (mode and mode.alpha, modal))
    pf_phi = first("pf_phi", (_stated(pushover, "pf_phi"), _PROJECT), (pf_phi, _TABLE), (mode and mode.pf_phi, modal))
    if weight is not None and alpha is not None:
        modal_weight = weight * alpha
    elif modal_weight is not None:
        notes.append(origin_note("Sa", _TABLE))
    spectrum = None
    if modal_weight is not None and pf_phi is not None:
        spectrum = to_spectrum(curve.x, curve.y, 1.0, modal_weight, pf_phi)
        notes.append(_CONSTANT if np.ptp(modal_weight) == 0 and np.ptp(pf_phi) == 0 else _BY_STEP)
    return Properties(
        weight=None if weight is None else float(weight[0]),
        exported_weight=implied or summed,
        height=height,
        storeys=len(heights),
        alpha=alpha,
        pf_phi=pf_phi,
        mode=mode,
        spectrum=spectrum,
        notes=tuple(filter(None, notes)),
    )


def origin_note(key: str, origin: Message) -> Message:
    return Message("{key} is from {origin}.", key=key, origin=origin)


def _program_table(pushover: Pushover) -> _ProgramTable:
    """Its Sd and Sa imply the factors that it leaves out."""
    curve = pushover.backbone
    sd, sa, alpha, pf_phi = (_by_step(pushover, column) for column in ("sd", "sa", "alpha", "pf_phi"))
    modal_weight = None if sa is None else _from_origin(curve.y[1:] / sa[1:])
    if pf_phi is None and sd is not None:
        pf_phi = _from_origin(curve.x[1:] / sd[1:])
    weight = None if modal_weight is None or alpha is None else float(np.median(modal_weight / alpha))
    return _ProgramTable(alpha, pf_phi, modal_weight, weight)


def _height(pushover: Pushover, heights: pd.Series) -> tuple[float | None, Message | None]:
    if stated := pushover.settings.height_m:
        return stated * 1e3, origin_note("height_m", _PROJECT)
    building, joint = pushover.building, pushover.control_joint
    height = building.joints.set_index("name")["z"].get(joint, np.nan) - base_level(building, pushover.direction)
    if height > LEVEL_MM:
        return float(height), Message("The height is that of joint {joint} above the supports.", joint=joint)
    if len(heights):
        note = Message("The control joint is taken to be on the top floor; set height_m if not.")
        return float(heights.iloc[-1]), note
    return None, None


def _stated(pushover: Pushover, key: str) -> Floats | None:
    values: tuple[float, ...] | None = getattr(pushover.settings, key)
    if values is None:
        return None
    curve = pushover.curve
    if len(values) not in (1, len(curve)):
        raise InputError(f"pushover.{key}: give one value, or one for each of the curve's {len(curve)} rows.")
    return _on_advancing_steps(pushover, pd.Series(np.resize(values, len(curve)), index=curve["step"]))


def _by_step(pushover: Pushover, column: str) -> Floats | None:
    return _on_advancing_steps(pushover, pushover.spectrum.set_index("step")[column].abs())


def _on_advancing_steps(pushover: Pushover, by_step: pd.Series) -> Floats | None:
    own = by_step.groupby(level=0).last().reindex(pushover.advancing["step"].iloc[1:]).to_numpy()
    return _from_origin(own) if (own > 0).all() else None


def _from_origin(values: Floats) -> Floats:
    """The origin's factor is a placeholder, and multiplies zero."""
    return np.asarray(np.r_[values[0], values])
