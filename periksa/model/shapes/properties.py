"""Every property that the steel clauses need, from a shape's dimensions.

Sizes have the names of the `sections` table's columns, and so do the properties that it has. Only I-shapes
have fillets here, and only boxes rounded corners. The top is the side of CSI's +2.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from periksa.model.shapes import geometry
from periksa.working import Floats

Values: TypeAlias = dict[str, Floats]
_Sizes: TypeAlias = Mapping[str, Floats]
_Plate: TypeAlias = tuple[Floats | float, Floats | float, Floats | float, Floats | float]  # left, right, top, bottom


def properties(kind: str, sizes: _Sizes) -> Values:
    """`kind` is a key of _KINDS. A box's `fillet` is the outer radius of its corners."""
    with np.errstate(all="ignore"):
        return _KINDS[kind](sizes)


def _edges(plates: Sequence[_Plate]) -> Floats:
    """Edges by plates by sections."""
    flat = np.array(np.broadcast_arrays(*(edge for plate in plates for edge in plate)), dtype=float)
    return np.moveaxis(flat.reshape(len(plates), 4, *flat.shape[1:]), 1, 0)


def _about_one_axis(low: Floats, high: Floats, breadth: Floats) -> tuple[Floats, ...]:
    """The centroid, I, S, the plastic neutral axis and Z of plates that reach from `low` to `high`."""
    area = (breadth * (high - low)).sum(axis=0)
    centroid = (breadth * (high**2 - low**2)).sum(axis=0) / 2 / area
    inertia = (breadth * ((high - centroid) ** 3 - (low - centroid) ** 3)).sum(axis=0) / 3
    before, after = low.min(axis=0), high.max(axis=0)
    modulus = inertia / np.maximum(centroid - before, after - centroid)
    for _ in range(40):
        axis = (before + after) / 2
        past = (breadth * (np.clip(axis, low, high) - low)).sum(axis=0) > area / 2
        before, after = np.where(past, before, axis), np.where(past, axis, after)
    plastic = (breadth * ((high - axis) * np.abs(high - axis) - (low - axis) * np.abs(low - axis))).sum(axis=0) / 2
    return centroid, inertia, modulus, axis, plastic


def _open(plates: Sequence[_Plate]) -> Values:
    left, right, top, bottom = _edges(plates)
    wide, deep = right - left, bottom - top
    yc, i33, s33, yp, z33 = _about_one_axis(top, bottom, wide)
    xc, i22, s22, _, z22 = _about_one_axis(left, right, deep)
    j = (np.maximum(wide, deep) * np.minimum(wide, deep) ** 3).sum(axis=0) / 3
    bending = {"i33": i33, "i22": i22, "s33": s33, "s22": s22, "z33": z33, "z22": z22}
    return bending | {"area": (wide * deep).sum(axis=0), "j": j, "xc": xc, "yc": yc, "yp": yp}


def _four(sizes: _Sizes) -> tuple[Floats, Floats, Floats, Floats]:
    return sizes["depth"], sizes["width"], sizes["tf"], sizes["tw"]


def _i(sizes: _Sizes) -> Values:
    d, bf, tf, tw = _four(sizes)
    return geometry.i_shape(d, bf, tf, tw, sizes["fillet"]) | {"wn": bf * (d - tf) / 4}


def _unequal_i(sizes: _Sizes) -> Values:
    (d, bf, tf, tw), b2, t2 = _four(sizes), sizes["bottom_width"], sizes["bottom_tf"]
    found = _open([(-bf / 2, bf / 2, 0, tf), (-tw / 2, tw / 2, tf, d - t2), (-b2 / 2, b2 / 2, d - t2, d)])
    upper, lower, ho = tf * bf**3 / 12, t2 * b2**3 / 12, d - (tf + t2) / 2
    to_centre = ho * lower / (upper + lower)  # from the middle of the top flange to the shear centre
    return found | {
        "cw": ho * to_centre * upper,
        "wn": np.maximum(bf * to_centre, b2 * (ho - to_centre)) / 2,
        "eo": np.abs(tf / 2 + to_centre - found["yc"]),
    }


def _channel(sizes: _Sizes) -> Values:
    d, bf, tf, tw = _four(sizes)
    found = _open([(0, bf, 0, tf), (0, tw, tf, d - tf), (0, bf, d - tf, d)])
    b, h = bf - tw / 2, d - tf
    behind = 3 * b**2 * tf / (6 * b * tf + h * tw)  # from the middle of the web to the shear centre
    return found | {
        "cw": tf * b**3 * h**2 / 12 * (3 * b * tf + 2 * h * tw) / (6 * b * tf + h * tw),
        "wn": h / 2 * (b - behind),
        "eo": behind + found["xc"] - tw / 2,
    }


def _tee(sizes: _Sizes) -> Values:
    d, bf, tf, tw = _four(sizes)
    found = _open([(-bf / 2, bf / 2, 0, tf), (-tw / 2, tw / 2, tf, d)])
    return found | {"eo": found["yc"] - tf / 2}


def _angle(sizes: _Sizes) -> Values:
    d, bf, tf, tw = _four(sizes)
    plates: list[_Plate] = [(0, bf, 0, tf), (0, tw, tf, d)]
    found = _open(plates)
    xc, yc = found["xc"], found["yc"]
    # Four Gauss points on each plate integrate the cubic of βw exactly.
    left, right, top, bottom = _edges(plates)
    points = [(a, b) for a in (0.5 - 12**-0.5, 0.5 + 12**-0.5) for b in (0.5 - 12**-0.5, 0.5 + 12**-0.5)]
    x = np.concatenate([left + a * (right - left) for a, _ in points]) - xc
    y = np.concatenate([top + b * (bottom - top) for _, b in points]) - yc
    weight = np.concatenate([(right - left) * (bottom - top) / 4] * 4)
    alpha = np.arctan2(-2 * (weight * x * y).sum(axis=0), found["i33"] - found["i22"]) / 2

    def principal(x: Floats, y: Floats) -> tuple[Floats, Floats]:
        return x * np.cos(alpha) + y * np.sin(alpha), y * np.cos(alpha) - x * np.sin(alpha)

    w, z = principal(x, y)
    iw, iz = (weight * z**2).sum(axis=0), (weight * w**2).sum(axis=0)
    corner_w, corner_z = principal(
        np.concatenate([left, right] * 2) - xc, np.concatenate([top, top, bottom, bottom]) - yc
    )
    wo, zo = principal(tw / 2 - xc, tf / 2 - yc)
    return found | {
        "iw": iw,
        "iz": iz,
        "sw": iw / np.abs(corner_z).max(axis=0),
        "sz": iz / np.abs(corner_w).max(axis=0),
        "tan_alpha": np.abs(np.tan(alpha)),
        "beta_w": np.abs((weight * z * (w**2 + z**2)).sum(axis=0) / iw - 2 * zo),
        "eo": np.hypot(wo, zo),
    }


def _double_angle(sizes: _Sizes) -> Values:
    """`width` is over both angles and their gap, as CSI gives it."""
    (d, width, tf, tw), back = _four(sizes), sizes["gap"] / 2
    found = _open(
        [(back, width / 2, 0, tf), (back, back + tw, tf, d), (-width / 2, -back, 0, tf), (-back - tw, -back, tf, d)]
    )
    one = _angle({**sizes, "width": width / 2 - back})
    return found | {"eo": found["yc"] - tf / 2, "ri": np.sqrt(one["iz"] / one["area"])}


def _box(sizes: _Sizes) -> Values:
    (d, b, tf, tw), outer = _four(sizes), sizes["fillet"]
    inner = np.maximum(outer - np.maximum(tf, tw), 0)

    def hollow(d: Floats, b: Floats, tf: Floats, tw: Floats) -> list[Floats]:
        whole, hole = geometry.rounded_rectangle(d, b, outer), geometry.rounded_rectangle(d - 2 * tf, b - 2 * tw, inner)
        return [one - other for one, other in zip(whole, hole, strict=True)]

    (area, i33, z33), (_, i22, z22) = hollow(d, b, tf, tw), hollow(b, d, tw, tf)
    middle = (outer + inner) / 2
    enclosed = (d - tf) * (b - tw) - (4 - np.pi) * middle**2
    j = 4 * enclosed**2 / (2 * (b - tw) / tf + 2 * (d - tf) / tw - 4 * (4 - np.pi) * middle / (tf + tw))
    return {
        "area": area,
        "i33": i33,
        "i22": i22,
        "s33": 2 * i33 / d,
        "s22": 2 * i22 / b,
        "z33": z33,
        "z22": z22,
        "j": j,
    }


def _round(d: Floats, bore: Floats) -> Values:
    inertia, plastic = np.pi * (d**4 - bore**4) / 64, (d**3 - bore**3) / 6
    moduli = {"s33": 2 * inertia / d, "s22": 2 * inertia / d, "z33": plastic, "z22": plastic}
    return moduli | {"area": np.pi * (d**2 - bore**2) / 4, "i33": inertia, "i22": inertia, "j": 2 * inertia}


def _bar(sizes: _Sizes) -> Values:
    d, b = sizes["depth"], sizes["width"]
    long, short = np.maximum(d, b), np.minimum(d, b)
    j = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    return _open([(0, b, 0, d)]) | {"j": j}


_KINDS: dict[str, Callable[[_Sizes], Values]] = {
    "i": _i,
    "unequal_i": _unequal_i,
    "channel": _channel,
    "tee": _tee,
    "angle": _angle,
    "double_angle": _double_angle,
    "box": _box,
    "pipe": lambda sizes: _round(sizes["depth"], sizes["depth"] - 2 * sizes["tw"]),
    "rod": lambda sizes: _round(sizes["depth"], 0 * sizes["depth"]),
    "bar": _bar,
}
