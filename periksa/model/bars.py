"""Reinforcement as written on Indonesian drawings: 16D22, 5D19/3D19, 4D22+2D19, Ø10-150, 4D13-100/150."""

import math
import re
from dataclasses import dataclass, replace

_SIZE = r"(?P<kind>[DSPØΦ∅⌀])(?P<diameter>\d{1,2}(?:\.\d+)?)"
_DEFORMED = "DS"  # S is "sirip", ribbed; the rest are plain


@dataclass(frozen=True)
class Bars:
    count: int
    diameter: float
    plain: bool = False

    @property
    def bar_area(self) -> float:
        return _area(self.diameter)


BarGroups = tuple[Bars, ...]  # a beam's layers from the face inwards, or a column's corner bars and then the rest


@dataclass(frozen=True)
class BeamFace:
    """The bars of one face at the supports (tumpuan) and in the span (lapangan)."""

    support: BarGroups
    span: BarGroups


@dataclass(frozen=True)
class Ties:
    legs: int  # those along the depth, which carry V2
    diameter: float
    plain: bool
    support_spacing: float
    span_spacing: float
    cross_legs: int | None = None  # those along the width, if stated
    in_span: "Ties | None" = None  # where the span has other legs or another size

    @property
    def leg_area(self) -> float:
        return _area(self.diameter)


@dataclass(frozen=True)
class Mesh:
    """A slab's bars in one direction."""

    diameter: float
    spacing: float

    @property
    def area(self) -> float:
        """In a strip one metre wide."""
        return _area(self.diameter) * 1000 / self.spacing


def parse_bars(text: str) -> Bars:
    match = re.fullmatch(rf"(?P<count>[1-9]\d{{0,2}}){_SIZE}", _compact(text))
    if match is None or float(match["diameter"]) == 0:
        raise ValueError(f'"{text}" is not a bar count and size such as "16D22"')
    return Bars(int(match["count"]), float(match["diameter"]), match["kind"] not in _DEFORMED)


def parse_groups(text: str) -> BarGroups:
    return tuple(map(parse_bars, text.split("+")))


def parse_beam_face(text: str) -> BeamFace:
    support, _, span = text.partition("/")
    return BeamFace(parse_groups(support), parse_groups(span or support))


def parse_ties(text: str) -> Ties:
    """The leading number counts legs; a closed stirrup with none given has two. "3x5" counts each way.

    "4D13-100/2D10-150" gives each zone its own.
    """
    support, _, span = text.partition("/")
    if re.search(_SIZE, _compact(span)):
        near, far = parse_ties(support), parse_ties(span)
        alike = replace(near, support_spacing=0, span_spacing=0) == replace(far, support_spacing=0, span_spacing=0)
        return replace(near, span_spacing=far.span_spacing, in_span=None if alike else far)
    pattern = (
        rf"(?:(?P<legs>[1-9]\d?)(?:[X×](?P<cross>[1-9]\d?))?)?{_SIZE}[-–@](?P<support>[1-9]\d+)(?:/(?P<span>[1-9]\d+))?"
    )
    match = re.fullmatch(pattern, _compact(text))
    if match is None or float(match["diameter"]) == 0:
        raise ValueError(f'"{text}" is not legs, size and spacing in mm such as "2D13-100/150"')
    return Ties(
        legs=int(match["legs"] or 2),
        diameter=float(match["diameter"]),
        plain=match["kind"] not in _DEFORMED,
        support_spacing=float(match["support"]),
        span_spacing=float(match["span"] or match["support"]),
        cross_legs=int(match["cross"]) if match["cross"] else None,
    )


def parse_curtains(text: str) -> Ties:
    """A wall's bars. The leading number counts curtains, and is never assumed."""
    if not re.fullmatch(rf"[12]{_SIZE}[-–@][1-9]\d+", _compact(text)):
        raise ValueError(f'"{text}" is not curtains (1 or 2), size and spacing in mm such as "2D13-200"')
    return parse_ties(text)


def parse_mesh(text: str) -> Mesh:
    match = re.fullmatch(r"[DSPMØΦ∅⌀](\d{1,2}(?:\.\d+)?)[-–@](\d+)", _compact(text))
    if match is None or not 0 < float(match[1]) < float(match[2]):
        raise ValueError(f'"{text}" is not a bar size and a larger spacing in mm, such as "D10-150"')
    return Mesh(float(match[1]), float(match[2]))


def _compact(text: str) -> str:
    return "".join(text.split()).upper().replace(",", ".")


def _area(diameter: float) -> float:
    return math.pi * diameter**2 / 4
