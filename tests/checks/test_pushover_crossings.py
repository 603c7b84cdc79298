"""Curves that meet the demand more than once."""

from checks.test_pushover import YIELD, push
from pytest import approx


def test_of_several_crossings_the_first_is_the_point(model):
    """The curve meets the demand at a ductility of 3, drops below it, and its residual strength meets it again."""
    result = push(model, [(0, 0), (YIELD, 200), (0.25, 200), (0.26, 60), (0.9, 60)])
    point = result.pushover.iloc[0]
    assert (point.status, point.roof_displacement_m) == ("found", approx(3 * YIELD, rel=1e-4))
