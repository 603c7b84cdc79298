"""AISC 360-16 chapters C and I, AISC 358-16 chapter 6, and Part 10 of the AISC Manual."""

from equations.helpers import cases, same, term, terms

from periksa.codes.sni1729 import stability
from periksa.codes.sni1729_composite import studs
from periksa.codes.sni1729_joints import simple_connections
from periksa.codes.sni1729_joints.bolts import Bolt
from periksa.codes.sni7972 import limits


@cases("share, tau", [(0.3, 1), (0.5, 1), (0.51, 0.9996), (0.6, 0.96), (0.75, 0.75), (1.1, 0)])
def test_stiffness_for_direct_analysis(share, tau):
    same(stability.reduced_modulus(*terms(200_000, share)), 160_000 * tau)


def test_constants_of_the_appendices():
    assert (stability.G_FIXED, stability.G_PINNED, stability.RM_MOMENT_FRAMES) == (1, 10, 0.85)


def test_studs():
    same([studs.MAX_DIAMETER_IN_DECK, studs.MAX_RIB_HEIGHT, studs.MIN_RIB_WIDTH], [0.75 * 25.4, 3 * 25.4, 50])
    same([studs.least_connection(term(2000)), studs.greatest_diameter(term(8))], [500, 20])
    same([studs.least_flange_width(term(19), count) for count in (2, 3)], [95, 171])
    same([studs.least_spacing(term(19), across_ribs=own) for own in (True, False)], [76, 114])
    same([studs.greatest_spacing(term(slab)) for slab in (100, 125)], [800, 900])
    same(studs.least_slab(term(100)), 113)


def test_strength_and_welds_of_plates_and_angles():
    same(simple_connections.plastic_moment(*terms(250, 10, 200)), 22.5e6)
    same(simple_connections.rupture_moment(*terms(400, 80_000)), 24e6)
    same(simple_connections.least_plate_weld(term(8)), 5)
    same([simple_connections.greatest_edge_weld(thickness) for thickness in (5, 6, 10)], [5, 4, 8])
    assert simple_connections.NEGLIGIBLE_ECCENTRICITY == 76


def test_the_conventional_single_plate():
    layouts = [(89, 40), (90, 40), (89, 39)]
    assert [simple_connections.is_conventional(*layout, 20) for layout in layouts] == [True, False, False]
    same([simple_connections.greatest_thickness(20, rows) for rows in (5, 6)], [11.6, 8.4])


def test_limits_of_end_plates():
    systems = ("steel-smf", None, "steel-imf", "steel-omf")
    assert [limits.least_span_over_depth(system) for system in systems] == [7, 7, 5, 0]
    same([limits.least_pitch(Bolt.of(size, "A325", "SNI 1729:2020")) for size in (25.4, 26)], [38.4, 45])
