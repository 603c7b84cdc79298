"""ACI 318M-14: the proportions and demands of chapter 18, and the limits of beams and walls."""

import numpy as np
from equations.helpers import cases, same, term, terms

from periksa.codes.sni2847 import beams, frame_rules, wall_rules


def test_a_beam_ends_at_a_tenth_of_its_squash_load_and_may_have_a_third_more_than_it_needs():
    assert beams.AXIAL_SHARE == 0.1
    same([beams.waived_minimum(*terms(540, needed)) for needed in (300, 450)], [400, 540])


def test_proportions():
    same(frame_rules.least_clear_span(540), 2160)
    same([frame_rules.least_beam_width(h) for h in (600, 900)], [180, 250])
    same([frame_rules.widest_beam(c1, 400) for c1 in (400, 600)], [1000, 1200])
    same([frame_rules.least_column_side(h) for h in (600, 1000)], [300, 400])
    same([frame_rules.beam_middle_spacing(540), frame_rules.least_joint_depth(700)], [270, 350])
    assert frame_rules.HINGE_DEPTHS == 2


@cases("special, at_face, anywhere", [(True, 150, 75), (False, 100, 60)])
def test_least_moment_strengths(special, at_face, anywhere):
    same(frame_rules.least_sagging_strength(300, special), at_face)
    same(frame_rules.least_strength_anywhere(300, special), anywhere)


def test_demands_of_capacity_design():
    same(frame_rules.scaled_shear(70 + 30, 30, 3.0, ""), 70 + 90)
    same(frame_rules.column_moments_needed(500), 600)
    same([frame_rules.joint_shear(1e6, 350e6, height) for height in (3500, np.inf, 100)], [9e5, 1e6, 0])


def test_the_rules_that_a_wall_falls_under():
    assert (wall_rules.LIGHT_SHEAR, wall_rules.ONE_CURTAIN_SHEAR) == (0.083, 0.17)
    same(wall_rules.effective_depth(3000), 2400)
    heights = np.array([2990.0, 3000.0])
    assert wall_rules.is_column_like(heights, 1500, 250).tolist() == [False, True]
    assert not wall_rules.is_column_like(heights, 1500, 249).any()


@cases(
    "thickness, for_shear, vertical, horizontal",
    [(120, False, 360, 360), (120, True, 360, 240), (200, False, 450, 450), (200, True, 400, 240)],
)
def test_spacing_in_a_wall_of_1200_mm(thickness, for_shear, vertical, horizontal):
    found = [wall_rules.greatest_spacing(thickness, 1200, term(for_shear), own) for own in (True, False)]
    same(found, [vertical, horizontal])
