"""ACI 318M-14: 19.2, 21.2 and 22.2 for beams."""

from math import inf

import numpy as np
from equations.helpers import cases, line, same

from periksa.codes.sni2847 import EDITION_2013, flexure, materials
from periksa.codes.sni2847.flexure import Beam


@cases(
    "fc, later, earlier",
    [
        (20, 0.85, 0.85),
        (28, 0.85, 0.85),
        (28.7, 0.845, 0.845),
        (54.6, 0.66, 0.66),
        (55, 0.65, 0.85 - 0.05 * 27 / 7),
        (70, 0.65, 0.65),
    ],
)
def test_stress_block(fc, later, earlier):
    same([materials.stress_block_factor(fc), materials.stress_block_factor(fc, EDITION_2013)], [later, earlier])


@cases(
    "strain, tied, spiral",
    [(0.001, 0.65, 0.75), (0.002, 0.65, 0.75), (0.003, 0.65 + 0.25 / 3, 0.8), (0.005, 0.9, 0.9), (0.01, 0.9, 0.9)],
)
def test_phi(strain, tied, spiral):
    same(
        [materials.strength_reduction(strain, 400), materials.strength_reduction(strain, 400, spiral=True)],
        [tied, spiral],
    )


def test_materials():
    same(materials.concrete_modulus(25), 23_500)
    assert (materials.MAX_FY, materials.MAX_FYT, materials.MAX_FYT_CONFINING) == (550, 420, 700)  # Table 20.2.2.4a


@cases("fc, stress", [(25, 1.4), (36, 1.5)])
def test_minimum_steel(fc, stress):
    same(flexure.minimum_steel(Beam(300, fc, 400), 500), stress / 400 * 150_000)


def at_depth(c, compression=0.0, flange=(300, 0), top=60):
    """The steel at d = 500 that puts the neutral axis of a 300 mm web at c, with Mn and φMn. f'c is 25, fy 400."""
    a = 0.85 * c
    t = min(a, flange[1])
    fs = np.clip(600 * (c - top) / c, -400, 400) - (0.85 * 25 if top < a else 0)
    forces = [(0.85 * 25 * 300 * a, a / 2), (0.85 * 25 * (flange[0] - 300) * t, t / 2), (compression * fs, top)]
    strain, Mn = 0.003 * (500 - c) / c, sum(force * (500 - depth) for force, depth in forces)
    phi = np.clip(line(strain, (0.002, 0.65), (0.005, 0.9)), 0.65, 0.9)
    return sum(force for force, _ in forces) / min(400, 200_000 * strain), Mn, phi * Mn


@cases("flange", [None, (900, 100)])
@cases("c, compression", [(45, 300), (65, 900), (110, 0), (150, 900), (230, 900), (380, 0), (495, 0)])
def test_strain_compatibility(c, compression, flange):
    As, Mn, strength = at_depth(c, compression, flange or (300, 0))
    found = flexure.flexural_strength(Beam(300, 25, 400, flange), [(compression, 60), (As, 500)])
    same([found.c, found.net_tensile_strain, found.Mn, found.strength], [c, 1.5 / c - 0.003, Mn, strength], rel=1e-6)


@cases("flange", [None, (900, 100)])
@cases("c, compression, top", [(60, 0, 60), (150, 0, 60), (187.5, 700, 50), (187.5, 700, 100)])  # εt = 0.005 at 187.5
def test_required_steel(c, compression, top, flange):
    As, _, strength = at_depth(c, compression, flange or (300, 0), top)
    found = flexure.required_steel(Beam(300, 25, 400, flange), 500, top, np.array([strength]))
    same(found, [As, compression], rel=1e-5)


def test_bars_below_the_neutral_axis_cannot_serve_in_compression():
    same(flexure.required_steel(Beam(300, 25, 400), 500, 190, np.array([1e8, 9e8]))[1], [0, inf])


def test_greatest_strength():
    # 4% on each face leaves the strain above 0.004.
    found = flexure.greatest_strength(Beam(300, 25, 400), 500, 60)
    c = np.roots([0.85 * 25 * 300 * 0.85, 6000 * (600 - 0.85 * 25 - 400), -6000 * 600 * 60]).max()
    same(found, at_depth(c, 6000)[2], rel=1e-6)
    # Compression bars near the axis do little, so the strain of 0.004 sets the steel.
    same(flexure.greatest_strength(Beam(300, 25, 400), 500, 170), at_depth(500 * 3 / 7, 6000, top=170)[2], rel=1e-6)
    assert at_depth(500 * 3 / 7, 6000, top=170)[0] < 6000 < at_depth(500 * 3 / 7, 6000)[0]
