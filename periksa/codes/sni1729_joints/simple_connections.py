"""Double angles and single plates, after Part 10 of the AISC Manual."""

from periksa.codes.sni1729_joints.plates import PHI_RUPTURE, PHI_YIELD
from periksa.working import Term, step

NEGLIGIBLE_ECCENTRICITY = 76.0  # of the web's bolts in double angles


def greatest_edge_weld(thickness: float) -> float:
    """The leg of a fillet along an angle's toe (J2.2b)."""
    return thickness - (2 if thickness >= 6 else 0)


def plastic_moment(Fy: Term, t: Term, length: Term) -> Term:
    return step("φM_p", PHI_YIELD * Fy * t * length**2 / 4, "N·mm")


def rupture_moment(Fu: Term, Znet: Term) -> Term:
    return step("φM_n,u", PHI_RUPTURE * Fu * Znet, "N·mm")


def least_plate_weld(t: Term) -> Term:
    """On each face, so that the plate yields first."""
    return step("w_min", 5 * t / 8, "mm")


def is_conventional(eccentricity: float, edge: float, bolt: float) -> bool:
    """Whether a single plate has the layout for which `greatest_thickness` ensures its rotation."""
    return eccentricity <= 89 and edge >= 2 * bolt


def greatest_thickness(bolt: float, rows: int) -> float:
    """Of the thinner of the plate and the web, in standard holes."""
    return bolt / 2 + (1.6 if rows <= 5 else -1.6)
