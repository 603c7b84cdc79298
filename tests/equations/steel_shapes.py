"""Shapes of a chosen slenderness, as plain numbers with the `shape` that they make.

√(E/Fy) is 25 and the plates are 8 or 16 thick, so that a slenderness can lie exactly on its limit.
"""

from math import pi, sqrt
from types import SimpleNamespace

import numpy as np

from periksa.codes.sni1729 import shapes
from periksa.codes.sni1729.i_shape import IShape

E, G, FY, FU, ROOT = 200_000, 77_200, 320, 450, 25


def section(kind, **values):
    values = {"Fy": FY, "Fu": FU} | values
    radii = {"rx": sqrt(values["Ix"] / values["Ag"]), "ry": sqrt(values["Iy"] / values["Ag"])}
    return SimpleNamespace(shape=kind.of(**values), **values, **radii)


def stacked(*plates):
    """The properties of centred plates, each a width and a height, from the top down."""
    b, t = np.array(plates, dtype=float).T
    bottom = np.cumsum(t)
    top, Ag, d = bottom - t, b @ t, t.sum()
    yc, yp = (b * t) @ (top + t / 2) / Ag, np.interp(Ag / 2, np.r_[0, np.cumsum(b * t)], np.r_[0, bottom])
    Ix, Iy = b @ ((bottom - yc) ** 3 - (top - yc) ** 3) / 3, t @ b**3 / 12
    Zx = b @ ((bottom - yp) * abs(bottom - yp) - (top - yp) * abs(top - yp)) / 2
    J = np.maximum(b, t) @ np.minimum(b, t) ** 3 / 3
    moduli = {"Sx": Ix / max(yc, d - yc), "Sy": 2 * Iy / b.max(), "Zx": Zx, "Zy": t @ b**2 / 4}
    return {"d": d, "Ag": Ag, "yc": yc, "yp": yp, "Ix": Ix, "Iy": Iy, "J": J, **moduli}


def i_shape(flange=8, web=30, kind=IShape, **changes):
    bf, h = (32 if kind is IShape else 16) * flange, 8 * web
    own = stacked((bf, 16), (8, h), (bf, 16)) | {"bf": bf, "tf": 16, "tw": 8, "h": h, "rolled": True}
    return section(kind, **own | {"Cw": own["Iy"] * (h + 16) ** 2 / 4, "Wn": bf * (h + 16) / 4} | changes)


def channel(flange=6, web=30):
    return i_shape(flange, web, shapes.Channel, eo=55.0, Cw=2.5e10)


def unequal_i(top=(256, 16), bottom=(160, 12), web=30, **changes):
    own = stacked(top, (8, 8 * web), bottom) | dict(zip(("bf", "tf", "bf2", "tf2"), top + bottom, strict=True))
    return section(shapes.UnequalI, **own | {"tw": 8, "h": 8 * web, "eo": 45.0, "Cw": 2e11, "rolled": False} | changes)


def tee(flange=6, stem=16, **changes):
    own = stacked((32 * flange, 16), (8, 8 * stem - 16)) | {"bf": 32 * flange, "tf": 16, "tw": 8, "h": 8 * stem}
    return section(shapes.Tee, **own | {"eo": own["yc"] - 8} | changes)


def double_angle(flange=9, stem=10, **changes):
    own = stacked((16 * flange, 8), (16, 8 * stem - 8)) | {"bf": 8 * flange, "tf": 8, "tw": 8, "h": 8 * stem}
    return section(shapes.DoubleAngle, **own | {"eo": own["yc"] - 4, "J": own["Ag"] * 64 / 3, "ri": 14.0} | changes)


def angle(flat=10, upright=10, **changes):
    """The properties are only roughly those of its legs."""
    bf, d = 8 * flat, 8 * upright
    Ag = 8 * (bf + d - 8)
    Ix, Iy, Iz = Ag * (0.31 * d) ** 2, Ag * (0.31 * bf) ** 2, Ag * (0.2 * min(bf, d)) ** 2
    own = {"d": d, "h": d, "bf": bf, "tf": 8, "tw": 8, "Ag": Ag, "Ix": Ix, "Iy": Iy, "Iz": Iz, "Iw": Ix + Iy - Iz}
    own |= {"Sw": own["Iw"] / (0.7 * d), "Sz": Iz / (0.4 * bf), "J": Ag * 64 / 3, "eo": 0.17 * (bf + d), "one_leg": 0}
    own |= {"tan_alpha": (bf / d) ** 2, "beta_w": abs(d - bf), "rz": 0.2 * min(bf, d)}
    return section(shapes.Angle, **own | changes)


def box(flange=20, web=30, tf=8, tw=8):
    b, h = tf * flange, tw * web
    bf, d = b + 2 * tw, h + 2 * tf
    own, flat = stacked((bf, tf), (2 * tw, h), (bf, tf)), stacked((d, tw), (2 * tf, b), (d, tw))
    own |= {"Iy": flat["Ix"], "Sy": flat["Sx"], "Zy": flat["Zx"], "bf": bf, "b": b, "h": h, "tf": tf, "tw": tw}
    return section(shapes.Box, **own | {"J": 2 * ((b + tw) * (h + tf)) ** 2 / ((b + tw) / tf + (h + tf) / tw)})


def pipe(ratio=20, t=8, kind=shapes.Pipe):
    d, bore = t * ratio, t * (ratio - 2)
    inertia = pi * (d**4 - bore**4) / 64
    own = {"d": d, "h": d, "bf": d, "tw": t, "tf": t, "Ag": pi * (d**2 - bore**2) / 4, "Ix": inertia, "Iy": inertia}
    return section(kind, **own, Sx=2 * inertia / d, Zx=(d**3 - bore**3) / 6)


def rod(d=40):
    return pipe(2, d / 2, shapes.Rod)


def bar(d=128, t=16):
    return section(shapes.Bar, **stacked((t, d)), bf=t, tf=d, tw=t, h=d)


def kc(s):
    """Table B4.1, note a."""
    return sorted((0.35, 4 / sqrt(s.h / s.tw), 0.76))[1]
