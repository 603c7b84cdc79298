"""18.4 and 18.6 to 18.8: the proportions of a moment frame's members, and the demands of capacity design."""

from periksa.codes.sni2847.seismic import STRONG_COLUMN
from periksa.working import Operand, Term, given, largest, least, step

HINGE_DEPTHS = 2  # a beam's hoops reach this many depths from each face (18.4.2.4, 18.6.4.1)


def least_clear_span(d: Operand) -> Term:
    """18.6.2.1(a)."""
    return step("l_n,min", 4 * given("d", d, "mm"), "mm")


def least_beam_width(h: Operand) -> Term:
    """18.6.2.1(b)."""
    return step("b_w,min", least(0.3 * given("h", h, "mm"), 250.0), "mm")


def widest_beam(c1: float, c2: float) -> float:
    """18.6.2.1(c), on a column that is `c1` along the beam and `c2` across it."""
    return c2 + 2 * min(c2, 0.75 * c1)


def least_sagging_strength(hogging: Operand, special: bool) -> Term:
    """Mn at a joint's face (18.6.3.2, 18.4.2.2)."""
    return step("M_n,min", given("M_n,top", hogging, "N·mm") / (2 if special else 3), "N·mm")


def least_strength_anywhere(greatest_at_faces: Operand, special: bool) -> Term:
    """Mn in either sense, all along the beam (18.6.3.2, 18.4.2.2)."""
    return step("M_n,min", given("M_n,face", greatest_at_faces, "N·mm") / (4 if special else 5), "N·mm")


def beam_middle_spacing(d: Operand) -> Term:
    """Of the stirrups between the hinges (18.6.4.6, 18.4.2.5)."""
    return step("s_max", given("d", d, "mm") / 2, "mm")


def scaled_shear(shear: Operand, earthquake: Operand, factor: float, reference: str) -> Term:
    """An analysed shear with its part from the earthquake multiplied by `factor` (18.4.2.3, 18.4.3.1)."""
    return step("V_u,E", given("V_u", shear, "N") + (factor - 1) * given("V_E", earthquake, "N"), "N", reference)


def least_column_side(long_side: Operand) -> Term:
    """18.7.2.1."""
    return step("b_min", largest(0.4 * given("h", long_side, "mm"), 300.0), "mm")


def column_moments_needed(beam_moments: Operand) -> Term:
    return step("ΣM_nc,req", STRONG_COLUMN * given("ΣM_nb", beam_moments, "N·mm"), "N·mm", "18.7.3.2")


def joint_shear(bar_forces: Operand, probable_moments: Operand, height: Operand) -> Term:
    """The pull of the beams' bars, less the shear of a column that is `height` between its inflections."""
    relief = step("V_col", given("ΣM_pr", probable_moments, "N·mm") / given("l_c", height, "mm"), "N")
    return step("V_j", largest(given("Σ1.25f_yA_s", bar_forces, "N") - relief, 0.0), "N", "18.8.2.1")


def least_joint_depth(beam_depth: Operand) -> Term:
    """18.8.2.4, which the 2013 edition does not have."""
    return step("h_min", given("h_beam", beam_depth, "mm") / 2, "mm")
