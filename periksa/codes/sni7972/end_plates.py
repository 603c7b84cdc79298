"""Chapter 6: four-bolt extended end plates, unstiffened (4E) and stiffened (4ES), the same at both flanges."""

import math
from dataclasses import dataclass
from functools import cached_property

from periksa.codes.sni1729_joints.bolts import Bolt, bearing_strength, tension_strength
from periksa.codes.sni1729_joints.plates import STEEL_MODULUS
from periksa.working import Term, given, largest, least, sqrt, step, where

PHI_DUCTILE = 1.00
PHI_NONDUCTILE = 0.90
# Table 6.1, in mm.
PREQUALIFIED = {
    "4E": {"tf": (10, 19), "bf": (152, 235), "d": (349, 1400), "tp": (13, 57), "bp": (178, 273), "g": (102, 152),
           "pfi": (38, 114), "pfo": (38, 114)},
    "4ES": {"tf": (10, 19), "bf": (152, 229), "d": (349, 610), "tp": (13, 38), "bp": (178, 273), "g": (83, 152),
            "pfi": (44, 140), "pfo": (44, 140)},
}  # fmt: skip
_CLIP = 25.0  # cut from a continuity plate to clear the column's fillet

_E = given("E", STEEL_MODULUS, "MPa")


@dataclass(frozen=True)
class Layout:
    """The beam's d, bf and tf, then the plate in the symbols of Figure 6.2."""

    d: Term
    bf: Term
    tf: Term
    tp: Term
    bp: Term
    g: Term
    pfo: Term
    pfi: Term
    de: Term
    stiffened: bool

    @cached_property
    def h0(self) -> Term:
        return step("h_0", self.d - self.tf / 2 + self.pfo, "mm")

    @cached_property
    def h1(self) -> Term:
        return step("h_1", self.d - 1.5 * self.tf - self.pfi, "mm")

    @cached_property
    def c(self) -> Term:
        return step("c", self.pfo + self.tf + self.pfi, "mm")

    @cached_property
    def width(self) -> Term:
        return step("b_p,eff", least(self.bp, self.bf + 25), "mm", "6.9.3")

    @cached_property
    def stiffener_height(self) -> Term:
        return step("h_st", self.pfo + self.de, "mm")

    @cached_property
    def hinge_distance(self) -> Term:
        """From the column's face. A stiffener has the least length that 6.9.4 allows."""
        if self.stiffened:
            return step("S_h", self.stiffener_height * math.sqrt(3) + self.tp, "mm", "6.8.1")
        return step("S_h", least(self.d / 2, 3 * self.bf), "mm", "6.8.1")


@dataclass(frozen=True)
class Column:
    d: Term
    bf: Term
    tf: Term
    tw: Term
    k: Term
    Fy: Term
    at_top: bool


def probable_moment(Ry: Term, Fy: Term, Zx: Term, Fu: Term | None) -> Term:
    """2.4.3. With no `Fu`, it is the 1.1 Ry Mp of SNI 7860, for a connection that is not prequalified."""
    Cpr = given("C_pr", 1.1) if Fu is None else step("C_pr", least((Fy + Fu) / (2 * Fy), 1.2), reference="2.4-2")
    return step("M_pr", Cpr * Ry * Fy * Zx, "N·mm", "" if Fu is None else "2.4-1")


def hinge_shear(Mpr: Term, between_hinges: Term, gravity: Term) -> Term:
    return step("V_u", 2 * Mpr / between_hinges + gravity, "N", "6.8-2")


def face_moment(Mpr: Term, Vu: Term, layout: Layout) -> Term:
    return step("M_f", Mpr + Vu * layout.hinge_distance, "N·mm", "6.8-1")


def flange_force(Mf: Term, layout: Layout) -> Term:
    return step("F_fu", Mf / (layout.d - layout.tf), "N", "6.8-6")


def bolt_moment(bolt: Bolt, layout: Layout) -> Term:
    """With no prying, which the plate and flange thicknesses below ensure."""
    return step("φM_np", 2 * tension_strength(bolt, phi=PHI_NONDUCTILE) * (layout.h0 + layout.h1), "N·mm", "6.8-3")


def bolt_moment_bound(bolt: Bolt, count: Term, depth: Term) -> Term:
    """What no layout can exceed: every bolt at its full tension, with the whole depth as its lever."""
    return step("φM_n,max", count * tension_strength(bolt) * depth, "N·mm")


def plate_yield_line(layout: Layout) -> Term:
    bp, g, h0, h1, pfo, de = layout.width, layout.g, layout.h0, layout.h1, layout.pfo, layout.de
    s = step("s", sqrt(bp * g) / 2, "mm")
    pfi = step("p_fi,eff", least(layout.pfi, s), "mm")
    inner = bp / 2 * h1 * (1 / pfi + 1 / s) + 2 / g * h1 * (pfi + s)
    if not layout.stiffened:
        return step("Y_p", inner + bp / 2 * (h0 / pfo - 0.5), "mm", "Table 6.2")
    near = bp / 2 * h0 * (1 / pfo + 1 / (2 * s)) + 2 / g * h0 * (de + pfo)
    far = bp / 2 * h0 * (1 / pfo + 1 / s) + 2 / g * h0 * (s + pfo)
    return step("Y_p", inner + where(de <= s, near, far), "mm", "Table 6.3")


def column_yield_line(layout: Layout, column: Column, continuity: Term | None) -> Term:
    """Table 6.5. Continuity plates are centred on the beam's flange."""
    bcf, g, h0, h1, c = column.bf, layout.g, layout.h0, layout.h1, layout.c
    s = step("s_c", sqrt(bcf * g) / 2, "mm")
    if continuity is None:
        lines = bcf / 2 * (h1 + h0) / s + 2 / g * (h1 * (s + 3 * c / 4) + h0 * (s + c / 4) + c**2 / 2) + g / 2
    else:
        pso = step("p_so", layout.pfo + (layout.tf - continuity) / 2, "mm")
        psi = step("p_si", least(layout.pfi + (layout.tf - continuity) / 2, s), "mm")
        lines = bcf / 2 * (h1 * (1 / s + 1 / psi) + h0 * (1 / s + 1 / pso)) + 2 / g * (h1 * (s + psi) + h0 * (s + pso))
    return step("Y_c", lines, "mm", "Table 6.5")


def required_thickness(Mf: Term, Fy: Term, yield_line: Term) -> Term:
    return step("t_req", sqrt(1.11 * Mf / (PHI_DUCTILE * Fy * yield_line)), "mm", "6.8-5, 6.8-13")


def extension_shear_strength(layout: Layout, bolt: Bolt, Fy: Term, Fu: Term) -> Term:
    """Of an unstiffened extension, which carries half of the flange force."""
    yielding = step("φR_n,y", PHI_DUCTILE * 0.6 * Fy * layout.width * layout.tp, "N", "6.8-7")
    An = step("A_n", layout.tp * (layout.width - 2 * bolt.net_hole), "mm²")
    return step("φR_n", least(yielding, step("φR_n,u", PHI_NONDUCTILE * 0.6 * Fu * An, "N", "6.8-8")), "N")


def stiffener_thickness(layout: Layout, web: Term, beam_Fy: Term, Fy: Term) -> Term:
    stocky = layout.stiffener_height / (0.56 * sqrt(_E / Fy))
    return step("t_s,req", largest(web * beam_Fy / Fy, stocky), "mm", "6.8-9, 6.8-10")


def bearing_at_compression_bolts(layout: Layout, bolt: Bolt, t: Term, Fu: Term, *, to_edge: bool) -> Term:
    """Two inner and two outer bolts. A column's flange has no edge to tear to."""
    inner = bearing_strength(bolt, t, Fu, step("l_c", layout.c - bolt.dh, "mm"), PHI_NONDUCTILE)
    outer = bearing_strength(bolt, t, Fu, step("l_ce", layout.de - bolt.dh / 2, "mm"), PHI_NONDUCTILE)
    return step("φR_n", 2 * inner + 2 * (outer if to_edge else inner), "N", "6.8-12")


def column_web_strength(layout: Layout, column: Column) -> Term:
    """The least of local yielding, buckling and crippling. Each is halved at the top of a column."""
    Ct, tw, tf, Fy = given("C_t", 0.5 if column.at_top else 1.0), column.tw, column.tf, column.Fy
    N = step("N", layout.tf + 2 * layout.tp, "mm")
    yielding = step("φR_n,wy", PHI_DUCTILE * Ct * (6 * column.k + N) * Fy * tw, "N", "6.8.2")
    buckling = step("φR_n,wb", 0.75 * Ct * 24 * tw**3 * sqrt(_E * Fy) / (column.d - 2 * column.k), "N", "6.8.2")
    crippling = 0.75 * Ct * 0.80 * tw**2 * (1 + 3 * N / column.d * (tw / tf) ** 1.5) * sqrt(_E * Fy * tf / tw)
    return step("φR_n,w", least(yielding, buckling, step("φR_n,wc", crippling, "N", "6.8.2")), "N")


def stiffened_column_strength(layout: Layout, column: Column, continuity: Term, Fy: Term) -> Term:
    """What the bare column takes, and a pair of continuity plates as wide as the beam's flange."""
    bending = PHI_DUCTILE * column.Fy * column_yield_line(layout, column, None) * column.tf**2
    flange = step("φR_n,f", bending / (layout.d - layout.tf), "N", "6.8-14, 6.8-15")
    outstand = least((least(layout.bf, column.bf) - column.tw) / 2, 0.56 * continuity * sqrt(_E / Fy))
    plates = step("φR_n,s", 0.9 * Fy * 2 * continuity * step("b_s", largest(outstand - _CLIP, 0), "mm"), "N", "J4")
    return step("φR_n", least(flange, column_web_strength(layout, column)) + plates, "N", "6.8.2")
