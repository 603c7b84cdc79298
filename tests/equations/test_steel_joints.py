"""AISC 360-16 and 360-10, chapter J: bolts, welds and plates."""

from itertools import product
from math import hypot, pi, sqrt

import numpy as np
from equations.helpers import beside, cases, same, term, terms

from periksa.codes.sni1729_joints import bolts, plates, welds

OLD, NEW = "SNI 1729:2015", "SNI 1729:2020"
AREA = pi * 100  # of an M20


def m20():
    return bolts.Bolt.of(20, "A325", NEW)


@cases(
    "edition, grade, tension, included, excluded",
    [
        (OLD, "A307", 310, 188, 188),
        (OLD, "A325", 620, 372, 457),
        (OLD, "A490", 780, 457, 579),
        (NEW, "A307", 310, 186, 186),
        (NEW, "A325", 620, 372, 469),
        (NEW, "A490", 780, 469, 579),
        (NEW, 400.0, 300, 180, 225.2),  # 0.75, 0.450 and 0.563 Fu
    ],
)
def test_table_j3_2(edition, grade, tension, included, excluded):
    bolt = bolts.Bolt.of(20, grade, edition)
    same(bolts.tension_strength(bolt), 0.75 * tension * AREA)
    same(bolts.shear_strength(bolt), 0.75 * included * AREA)
    same(bolts.shear_strength(bolts.Bolt.of(20, grade, edition, threads_excluded=True), 2), 1.5 * excluded * AREA)


def test_long_joints():
    same([bolts.shear_strength(m20(), 1, length) for length in (950, 951)], 0.75 * 372 * AREA * np.array([1, 0.833]))


@cases("frv", [0, 50, 150, 279, 400])
def test_tension_with_shear(frv):
    Fnt = min(1.3 * 620 - 620 / (0.75 * 372) * min(frv, 279), 620)
    same(bolts.tension_strength(m20(), frv * AREA), 0.75 * Fnt * AREA)


@cases("clear, length", [(30, 36), (45, 48), (None, 48)])  # 1.2 lc, up to 2.4 d
def test_bearing(clear, length):
    same(bolts.bearing_strength(m20(), 10, 400, clear), 0.75 * length * 10 * 400)


@cases(
    "size, hole, edge",
    [(16, 18, 22), (20, 22, 26), (22, 24, 28), (24, 27, 30), (27, 30, 34), (30, 33, 38), (36, 39, 46), (42, 45, 52.5)],
)
def test_metric_holes_and_edges(size, hole, edge):
    same([bolts.standard_hole(size, NEW), bolts.least_edge(size)], [hole, edge])
    same(bolts.Bolt.of(size, "A325", OLD).net_hole, hole + 2)


@cases(
    "size, edge",
    [
        (12, 19),
        (12.3, 22),
        (16.4, 26),
        (19, 26),
        (20.5, 28),
        (22.5, 30),
        (24.5, 34),
        (27.5, 38),
        (30.5, 46),
        (36.5, 46),
        (37, 46.25),
    ],
)
def test_other_sizes_take_the_next_row(size, edge):
    same(bolts.least_edge(size), edge)  # an M12 takes that of a half-inch bolt
    same(bolts.standard_hole(size, NEW), size + (2 if size < 22 else 3))


@cases(
    "inches, edge",
    [(0.5, 0.75), (0.625, 0.875), (0.75, 1), (0.875, 1.125), (1, 1.25), (1.125, 1.5), (1.25, 1.625), (2.25, 2.8125)],
)
def test_inch_holes_and_edges(inches, edge):
    size = 25.4 * inches
    same(bolts.least_edge(size), 25.4 * edge)
    same(bolts.standard_hole(size, OLD), 25.4 * (inches + 1 / 16))
    same(bolts.standard_hole(size, NEW), 25.4 * (inches + (1 / 8 if inches >= 1 else 1 / 16)))


def test_spacing_and_edge_limits():
    same(bolts.least_spacing(m20()), 20 * (2 + 2 / 3))
    same([bolts.greatest_edge(t) for t in (10, 14)], [120, 150])
    same([bolts.greatest_spacing(t) for t in (10, 14)], [240, 305])


@cases("size, pitch", [(16, 2), (20, 2.5), (22, 2.5), (24, 3), (27, 3), (30, 3.5), (36, 4)])
@cases("grade, Fu", [("A325", 830), ("A490", 1040)])
def test_tabulated_pretension_is_70_percent_of_the_tensile_strength(size, pitch, grade, Fu):
    stress_area = pi / 4 * (size - 0.9382 * pitch) ** 2
    same(bolts.pretension(size, grade), 0.70 * Fu * stress_area, rel=0, near=1e3)


@cases("size, grade, Fu", [(19.05, "A325", 830), (25.4, "A325", 830), (25.5, "A325", 725), (31.75, "A490", 1040)])
def test_other_pretensions(size, grade, Fu):
    same(bolts.pretension(size, grade), 0.70 * Fu * 0.75 * pi * size**2 / 4)


@cases("tension, ksc", [(None, 1), (28_250, 0.75), (150e3, 0)])
@cases("surface, mu", [("A", 0.30), ("B", 0.50)])
def test_slip(surface, mu, tension, ksc):
    same(bolts.slip_strength(100e3, bolts.SLIP_COEFFICIENTS[surface], 2, tension), mu * 113e3 * 2 * ksc)


def test_a_bolt_group_bolt_by_bolt():
    places = list(product((-45, 45), (-140, -70, 0, 70, 140)))
    twist = 9e6 / sum(x * x + y * y for x, y in places)
    worst = max(hypot(30e3 / 10 - twist * y, 80e3 / 10 + twist * x) for x, y in places)
    same(bolts.worst_bolt_force((2, 5), (90, 70), (30e3, 80e3), 9e6), worst)


def test_plates_in_tension_and_shear():
    Fy, Fu, gross = terms(250, 400, 1000)
    same([plates.tension_yield(Fy, gross), plates.shear_yield(Fy, gross)], [225e3, 150e3])
    same([plates.tension_rupture(Fu, term(900)), plates.shear_rupture(Fu, term(900))], [270e3, 162e3])
    same([plates.tension_rupture(Fu, net, gross) for net in terms(800, 900)], [240e3, 255e3])


@cases("length", [180, 400])
def test_block_shear(length):
    shear = 0.6 * min(400 * 10 * (length - 3.5 * 24), 250 * 10 * length)
    block = (terms(250, 400), *terms(10, length), 4, *terms(24, 30))
    same(plates.bolt_line_block(*block), 0.75 * (shear + 400 * 300))
    same(plates.bolt_line_block(*block, 0.5), 0.75 * (shear + 200 * 300))
    same(plates.block_shear(250, 400, 10 * length, 10 * (length - 84), 300), 0.75 * (shear + 400 * 300))


@cases("ratio", beside(25, 1.5 * pi * sqrt(800)))
def test_plates_in_compression(ratio):
    Fe = pi**2 * 200_000 / ratio**2
    Fcr = 250 if ratio <= 25 else 250 * 0.658 ** (250 / Fe) if Fe >= 250 / 2.25 else 0.877 * Fe
    same(plates.compression_strength(*terms(250, 1000, 10, ratio * sqrt(10**2 / 12))), 0.9 * Fcr * 1000)


@cases("holes", [2, 3, 4, 9])
def test_net_plastic_modulus_by_strips(holes):
    y, centres = np.arange(-199.5, 200), 40 * (np.arange(holes) - (holes - 1) / 2)
    solid = abs(y[:, None] - centres).min(axis=1) > 12
    same(plates.net_plastic_modulus(*terms(10, 400), holes, 40, term(24)), 10 * abs(y[solid]).sum())


def test_splices():
    shares = plates.splice_shares(*terms(400, 8, 8000, 2e8))
    same(shares, [0.4, 8 * 400**3 / 12 / 2e8])
    same(plates.splice_shares(*terms(400, 8, 3000, 4e7)), [1, 1])
    same(plates.flange_force(*terms(100e3, 80e6, 400), terms(0.4, 0.25)), 30e3 + 150e3)
    same(plates.combined(*terms(0.3, 0.4)), 0.5)


def test_fillets():
    same(welds.fillet_strength(6, welds.E70), 0.75 * 0.60 * (70 * 6.894757) * 6 * sqrt(0.5), rel=1e-4)
    same([welds.least_fillet(t) for t in (6, 6.1, 13, 13.1, 19, 19.1)], [3, 5, 5, 6, 6, 8])


def test_eccentric_welds():
    V, length, e = 100e3, 300, 70
    same(welds.plate_weld_force(*terms(V, length, e)), hypot(V / 2 / length, V * e / (2 * length**2 / 6)))
    # Each angle's V e/2 is a couple of triangular blocks, 2L/3 apart. The weld has the lower, 5L/6 long.
    pull = 2 * (V * e / 2) / (2 * length / 3) / (5 * length / 6)
    same(welds.angle_weld_force(*terms(V, length, e)), hypot(V / 2 / length, pull))


@cases("tension, major, minor", [(200e3, 90e3, 10e3), (-100e3, 10e3, 90e3), (-5e6, 90e3, 10e3)])
def test_a_weld_round_an_i_shape(tension, major, minor):
    lines = [(200, 200), (200, 200), (192, 187), (192, 187)]  # along the flanges: length, and height from the axis
    Ix = sum(length * y * y for length, y in lines) + 2 * 374**3 / 12
    normal = tension / (784 + 748) + 50e6 * 200 / Ix + 5e6 * 100 / (4 * 200**3 / 12)
    found = welds.outline_weld_force(terms(400, 200, 13, 8), term(tension), terms(50e6, 5e6), terms(major, minor))
    same(found, hypot(max(normal, 0), max(major / 748, minor / 784)))
