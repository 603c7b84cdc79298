"""AISC 360 J8, and Design Guide 1. Compression is positive."""

from math import inf, sqrt

import numpy as np
from equations.helpers import cases, same, term, terms

from periksa.codes.sni1729_joints import base_plates

FP, EDGE = 20, 50


def base(N=600, B=450, d=400, bf=300):
    return base_plates.Base(*terms(N, B, d, bf, FP, EDGE, 3))


def found(own, P, Mx, My=0):
    response = base_plates.response(own, *terms(P, Mx, My))
    return [response.pressure, response.plate_moment, response.anchor_tension]


def by_statics(P, M, sizes=(600, 450, 400, 300), minor=False):
    """The pressure needed, the plate's moment and one anchor's pull."""
    N, B, d, bf = sizes
    length, width, anchors = (B, N, 2) if minor else (N, B, 3)
    f, reach = length / 2 - EDGE, length - EDGE
    about_anchors = M + P * f
    if about_anchors <= 0:  # both rows pull
        return np.array([0, 0, (-P / 2 + M / (2 * f)) / anchors])
    if P > 0 and (length / 2 - P / (2 * FP * width) >= M / P or FP * width * reach <= P):
        Y = length - 2 * M / P
        needed = fp = P / (width * Y)
    else:
        needed = about_anchors / (width * reach**2 / 2)
        fp = max(FP, needed)
        Y = reach if needed > FP else np.roots([fp * width / 2, -fp * width * reach, about_anchors]).min()
    X = min(4 * d * bf / (d + bf) ** 2 * fp * Y / (FP * length), 1)
    arm = max((N - 0.95 * d) / 2, (B - 0.8 * bf) / 2, min(2 * sqrt(X) / (1 + sqrt(1 - X)), 1) * sqrt(d * bf) / 4)
    loaded = min(Y, arm)
    return np.array([needed, fp * loaded * (arm - loaded / 2), max(fp * width * Y - P, 0) / anchors])


@cases("pedestal, gain", [((600, 450), 1), ((900, 900), 1.5), ((1500, 540), 1.2), ((1500, 1500), 2)])
def test_bearing(pedestal, gain):
    same(base_plates.bearing_limit(*terms(25, 600, 450), terms(*pedestal)), 0.65 * 0.85 * 25 * gain)


LOADS = [
    (900e3, 0), (900e3, 90e6), (900e3, 224.8e6), (900e3, 225.2e6), (900e3, 500e6),  # ecrit is 250
    (900e3, 1200e6), (5.2e6, 300e6), (4.9e6, 200e6), (5.6e6, 0), (7e6, 0),  # too much for the concrete
    (0, 100e6), (-200e3, 100e6), (-200e3, 51e6), (-200e3, 49e6), (-200e3, 0),  # uplift
]  # fmt: skip


@cases("sizes", [(600, 450, 400, 300), (600, 450, 500, 200), (600, 450, 570, 440)])  # m, n and λn' govern
@cases("P, M", LOADS)
def test_one_moment(P, M, sizes):
    same(found(base(*sizes), P, M), by_statics(P, M, sizes), near=1e-6)


@cases("P", [900e3, -100e3])
def test_two_moments_are_a_mean_of_one_about_each_axis(P):
    # 180 kN·m over 600 mm and 45 kN·m over 450 mm are eccentricities in the ratio of 3 to 1.
    major, minor = by_statics(P, 240e6), by_statics(P, 180e6, minor=True)
    expected = [major, 0.75 * major + 0.25 * minor, minor, by_statics(P, 0)]
    same(found(base(), P, np.array([240e6, 180e6, 0, 0]), np.array([0, 45e6, 180e6, 0])), np.transpose(expected))


@cases(
    "own, x, spread",
    [(base(), 60, 60 / 110), (base(N=540), 30, 0.5), (base(N=800), 160, 3 * 160 / 450), (base(N=460), 0, 0.5)],
)
def test_tension_side(own, x, spread):
    """x is from the anchors to the middle of the flange."""
    same(base_plates.tension_side_moment(own, *terms(20, 1e5), spread=False), 3e5 * x / 450)
    same(base_plates.tension_side_moment(own, *terms(20, 1e5), spread=True), 1e5 * spread)


def test_thickness_and_grout():
    same(base_plates.required_thickness(term(0.9 * 250 * 30**2 / 4), term(250)), 30)
    assert base_plates.GROUT_FACTOR == 0.80  # ACI 318-14 17.5.1.3


def test_a_load_outside_the_plate_with_no_help_from_the_anchors_cannot_be_borne():
    pressure, moment, _ = found(base(), 5.2e6, 5.2e6 * 310)
    same(pressure, inf)
    assert 0 < float(moment) < inf
