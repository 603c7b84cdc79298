"""Chapter 11 and 18.10: rectangular walls in their own plane. A `Web` here has d = 0.8 lw and Ag = Acv."""

from periksa.codes.sni2847.shear import PHI_SHEAR, Web, concrete_shear
from periksa.working import Operand, Term, given, largest, least, sqrt, step

PHI_SPECIAL = 0.60  # 21.2.4.1
MIN_WEB_STEEL = 0.0025  # 11.6.2, 18.10.2.1
MAX_BAR_SPACING = 450.0
ONE_CURTAIN_THICKNESS = 250.0  # 11.7.2.3
BOUNDARY_STRESS = 0.2  # of f'c, 18.10.6.3
BOUNDARY_STOP_STRESS = 0.15


def root_force(web: Web) -> Term:
    """Acv λ √f'c, of which the limits of 18.10 are multiples."""
    return step("V_0", web.Ag * web.lightweight_factor * web.root_fc, "N")


def ordinary_shear(web: Web, axial: Operand, rho_t: Operand, fy: Operand) -> Term:
    """φVn, with no credit for compression."""
    Vs = step("V_s", given("ρ_t", rho_t) * web.bw * given("f_yt", fy, "MPa") * web.d, "N", "11.5.4.8")
    limit = step("V_n,max", 0.83 * sqrt(web.fc) * web.bw * web.d, "N", "11.5.4.3")
    Vc = concrete_shear(web, step("N_t", largest(given("N_u", axial, "N", "tension positive"), 0.0), "N"))
    return step("φV_n", PHI_SHEAR * least(Vc + Vs, limit), "N", "11.5.4")


def special_shear(web: Web, axial: Operand, rho_t: Operand, fy: Operand, aspect: Operand) -> Term:
    """φVn. `aspect` is hw/lw. Net tension lowers the concrete's share as it does in 22.5.7."""
    falling = 0.25 - 0.16 * (given("h_w/l_w", aspect) - 1.5)
    alpha = step("α_c", least(largest(falling, 0.17), 0.25), reference="18.10.4.1")
    kept = largest(1 - largest(given("N_u", axial, "N", "tension positive"), 0.0) / (3.5 * web.Ag), 0.0)
    steel = web.Ag * given("ρ_t", rho_t) * given("f_yt", fy, "MPa")
    Vn = step("V_n", alpha * kept * root_force(web) + steel, "N", "18.10.4.1")
    limit = step("V_n,max", 0.83 * web.Ag * sqrt(web.fc), "N", "18.10.4.4")
    return step("φV_n", PHI_SPECIAL * least(Vn, limit), "N", "21.2.4.1")


def shared_shear_limit(web: Web) -> Term:
    """φVn that the piers of one wall may reach on average."""
    return step("φV_n,max", PHI_SPECIAL * 0.66 * web.Ag * sqrt(web.fc), "N", "18.10.4.4")


def light_web_steel(diameter: float, fy: float, deformed: bool, vertical: bool) -> float:
    """Table 11.6.1: the least ratio under little shear."""
    small = deformed and diameter <= 16 and fy >= 420
    return (0.0012 if small else 0.0015) if vertical else (0.0020 if small else 0.0025)


def vertical_web_steel(aspect: Operand, rho_t: Operand) -> Term:
    """Under more than half of φVc. `rho_t` is the horizontal steel that the shear needs."""
    rho_t = given("ρ_t,req", rho_t)
    squat = MIN_WEB_STEEL + 0.5 * (2.5 - given("h_w/l_w", aspect)) * (rho_t - MIN_WEB_STEEL)
    return step("ρ_l,min", largest(least(squat, rho_t), MIN_WEB_STEEL), reference="11.6.2")


def edge_stress(compression: Operand, moment: Operand, length: Operand, thickness: Operand) -> Term:
    """On the gross, elastic section."""
    lw, t = given("l_w", length, "mm"), given("t", thickness, "mm")
    Pu, Mu = given("P_u", compression, "N", "compression"), given("M_u", moment, "N·mm")
    return step("σ", largest(Pu / (lw * t) + 6 * Mu / (t * lw**2), 0.0), "MPa", "18.10.6.3")


def boundary_length(c: Operand, length: Operand) -> Term:
    c = given("c", c, "mm")
    return step("l_be", largest(c - 0.1 * given("l_w", length, "mm"), c / 2), "mm", "18.10.6.4")
