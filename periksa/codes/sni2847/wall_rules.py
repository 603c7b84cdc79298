"""Chapter 11 and 18.10: which rules a wall falls under, and the spacing of its bars."""

from periksa.codes.sni2847.walls import MAX_BAR_SPACING
from periksa.working import Bools, Floats, Operand, Term, given, least, step, where

# Multiples of Acv λ √f'c, for a special wall.
LIGHT_SHEAR = 0.083  # 18.10.2.1: up to it, the least steel is that of an ordinary wall
ONE_CURTAIN_SHEAR = 0.17  # 18.10.2.2


def effective_depth(length: Operand) -> Term:
    """For shear in the wall's plane (11.5.4.2)."""
    return step("d", 0.8 * given("l_w", length, "mm"), "mm")


def is_column_like(height: Floats, length: float, thickness: float) -> Bools:
    """A wall pier in the sense of 18.10.8."""
    return (height >= 2 * length) & (length <= 6 * thickness)


def greatest_spacing(thickness: Operand, length: Operand, for_shear: Term, vertical: bool) -> Term:
    """11.7.2.1 and 11.7.3.1. `for_shear`: the wall needs its bars for shear in its plane."""
    usual = least(3 * given("b_w", thickness, "mm"), MAX_BAR_SPACING)
    closer = least(usual, given("l_w", length, "mm") / (3 if vertical else 5))
    return step("s_max", where(for_shear, closer, usual), "mm")
