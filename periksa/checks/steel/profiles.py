"""Rows of a table of sections as the values that the shapes of SNI 1729 are made of."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from periksa.codes.sni1729 import shapes
from periksa.codes.sni1729.i_shape import IShape
from periksa.model.schema import TABLES
from periksa.model.shapes.geometry import FILLET_AREA
from periksa.model.shapes.properties import Values, properties
from periksa.working import Bools, Floats

SHAPES: dict[str, type[shapes.Shape]] = {
    "i": IShape,
    "unequal_i": shapes.UnequalI,
    "channel": shapes.Channel,
    "box": shapes.Box,
    "pipe": shapes.Pipe,
    "tee": shapes.Tee,
    "angle": shapes.Angle,
    "double_angle": shapes.DoubleAngle,
    "rod": shapes.Rod,
    "bar": shapes.Bar,
}
COLUMNS = [name for name, kind in TABLES["sections"].items() if kind != "text"]

_EXPORTED = {"Ag": "area", "Ix": "i33", "Iy": "i22", "Sx": "s33", "Sy": "s22", "Zx": "z33", "Zy": "z22", "J": "j"}
_FROM_DIMENSIONS = {
    "Wn": "wn", "eo": "eo", "yc": "yc", "yp": "yp", "ri": "ri", "tan_alpha": "tan_alpha", "beta_w": "beta_w"
}  # fmt: skip
_PRINCIPAL = {"Iw": "iw", "Iz": "iz", "Sw": "sw", "Sz": "sz"}
# CSI's one modulus for an axis is not always that of the furthest fibre.
_LOPSIDED = {"Sx": ("unequal_i", "tee", "angle", "double_angle"), "Sy": ("channel", "angle")}
_MOST_ABOVE = 1.15  # how far an exported property may lie above the one from the dimensions
_MOST_J_ABOVE = 2.0  # fillets add much to the J of an open shape


@dataclass(frozen=True)
class Profiles:
    kind: np.ndarray  # a key of SHAPES, or "" where the shape or its dimensions cannot be used
    values: Values  # by the names of the shapes' fields
    computed: Bools  # a property was lacking
    overstated: Bools  # or too high for the dimensions


def profiles(shape: np.ndarray, table: Mapping[str, Floats], rolled: Floats) -> Profiles:
    """`table` has the COLUMNS of the `sections` table. `rolled` is 1, 0, or NaN where the dimensions must tell."""
    kind = _kinds(shape, table)
    values: defaultdict[str, Floats] = defaultdict(lambda: np.full(len(kind), np.nan))
    computed, overstated = np.zeros((2, len(kind)), dtype=bool)
    for name in set(kind) - {""}:
        own = kind == name
        found, computed[own], overstated[own] = _values(name, {c: table[c][own] for c in COLUMNS}, rolled[own])
        for symbol, value in found.items():
            values[symbol][own] = value
    return Profiles(kind, dict(values), computed, overstated)


def _kinds(shape: np.ndarray, table: Mapping[str, Floats]) -> np.ndarray:
    d, b, tf, tw = (table[column] for column in ("depth", "width", "tf", "tw"))
    b2, t2, gap = table["bottom_width"], table["bottom_tf"], table["gap"]
    uneven = (np.abs(b2 - b) > 0.005 * b) | (np.abs(t2 - tf) > 0.005 * tf)
    plates = (tf > 0) & (tw > 0) & (d > tf) & (b > tw)
    usable = {
        "i": (shape == "i") & ~uneven & plates & (d > 2 * tf),
        "unequal_i": (shape == "i") & uneven & plates & (b2 > tw) & (t2 > 0) & (d > tf + t2),
        "channel": (shape == "channel") & plates & (d > 2 * tf),
        "box": (shape == "box") & plates & (d > 4 * tf) & (b > 4 * tw),
        "pipe": (shape == "pipe") & (tw > 0) & (d > 2 * tw),
        "tee": (shape == "tee") & plates,
        "angle": (shape == "angle") & plates,
        "double_angle": (shape == "double_angle") & plates & (gap >= 0) & (b - gap > 2 * tw),
        "rod": np.isin(shape, ["circle", "rod"]) & (d > 0),
        "bar": np.isin(shape, ["rectangle", "bar"]) & (d > 0) & (b > 0),
    }
    return np.select(list(usable.values()), list(usable), "").astype(object)


def _values(kind: str, table: Values, setting: Floats) -> tuple[Values, Bools, Bools]:
    """With whether a property was lacking, and whether one was too high."""
    fillet, rolled = _corners(kind, table, setting)
    found = properties(kind, table | {"fillet": fillet})
    values = {symbol: found[column] for symbol, column in _FROM_DIMENSIONS.items() if column in found}
    computed, overstated = np.zeros((2, len(fillet)), dtype=bool)
    for symbol, column in _EXPORTED.items():
        exported, own = table[column], found[column]
        computed |= ~(exported > 0)
        if kind in _LOPSIDED.get(symbol, ()):
            inertia = "Ix" if symbol == "Sx" else "Iy"
            own = own * values[inertia] / found[_EXPORTED[inertia]]
            values[symbol] = np.where(exported > 0, np.minimum(exported, own), own)
            continue
        most = _MOST_J_ABOVE if symbol == "J" and kind not in ("box", "pipe", "rod", "bar") else _MOST_ABOVE
        overstated |= exported > most * own
        values[symbol] = np.where((exported > 0) & (exported <= most * own), exported, own)
    if "cw" in found:
        own = found["cw"] * values["Iy"] / found["i22"]
        values["Cw"] = np.where((table["cw"] > 0) & (table["cw"] <= _MOST_ABOVE * own), table["cw"], own)
    if kind == "angle":  # rounded toes take a little from every property
        share = np.minimum(1, np.minimum(values["Ix"] / found["i33"], values["Iy"] / found["i22"]))
        values |= {symbol: share * found[column] for symbol, column in _PRINCIPAL.items()}
    return values | _plates(kind, table, fillet, rolled), computed, overstated


def _corners(kind: str, table: Values, setting: Floats) -> tuple[Floats, Bools]:
    """The radius of the fillets, or of a tube's corners, and whether the shape is rolled or formed."""
    d, bf, tf, tw, fillet = (table[column] for column in ("depth", "width", "tf", "tw", "fillet"))
    fillet, rolled = np.nan_to_num(fillet), np.ones(len(d), dtype=bool)
    if kind == "i":
        # An area above that of the three plates can only be a rolled shape's fillets.
        plates = 2 * bf * tf + (d - 2 * tf) * tw
        spare = table["area"] - plates
        shown = np.where((spare > 0.005 * plates) & (spare < 0.10 * plates), spare, 0)
        fillet = np.where(fillet > 0, fillet, np.sqrt(shown / (4 * FILLET_AREA)))
        rolled = (fillet > 0) | (table["from_catalogue"] == 1)
    elif kind in ("unequal_i", "box"):
        rolled = np.isclose(tf, tw) & (kind == "box")
    rolled = np.where(np.isnan(setting) | (kind not in ("i", "box")), rolled, setting == 1)
    if kind == "box":
        fillet = np.where(rolled, 2 * np.minimum(tf, tw), 0)
    return fillet, rolled


def _plates(kind: str, table: Values, fillet: Floats, rolled: Bools) -> Values:
    """The sizes of the flanges and webs, as B4.1 measures them."""
    d, bf, tf, tw = (table[column] for column in ("depth", "width", "tf", "tw"))
    bf2, tf2 = (table["bottom_width"], table["bottom_tf"]) if kind == "unequal_i" else (bf, tf)
    h, flat = d, {}
    if kind in ("i", "unequal_i", "channel"):
        h = d - tf - tf2 - 2 * np.where(rolled, np.minimum(fillet, (d - 2 * tf) / 4), 0)
    elif kind == "box":
        walls = np.where(rolled, 3, 2)  # B4.1b
        h, flat["b"] = d - walls * tf, bf - walls * tw
    elif kind == "double_angle":
        bf = (bf - table["gap"]) / 2
    sizes = {"d": d, "bf": bf, "tf": tf, "tw": tw, "h": h, "bf2": bf2, "tf2": tf2, "rolled": rolled.astype(float)}
    return flat | sizes
