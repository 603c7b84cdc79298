"""J8 and AISC Design Guide 1 (2nd edition): an unstiffened plate under an I-shape, on a uniform bearing block.

P is positive in compression here, as in the guide. Moments are magnitudes.
"""

from dataclasses import dataclass

import numpy as np

from periksa.working import Term, given, largest, least, sqrt, step, where

PHI_BEARING = 0.65
PHI_BENDING = 0.90
GROUT_FACTOR = 0.80  # on an anchor's shear strength, SNI 2847 17.5.1.3


@dataclass(frozen=True)
class Base:
    """N runs along the column's depth. The anchors stand in two rows of `per_row`, `edge` from the plate's edges."""

    N: Term
    B: Term
    d: Term
    bf: Term
    limit: Term  # of the bearing pressure
    edge: Term
    per_row: Term


@dataclass(frozen=True)
class Response:
    pressure: Term  # where anchors act, the least that gives equilibrium
    plate_moment: Term  # per unit width, over the bearing block
    anchor_tension: Term  # in the worst anchor


def bearing_limit(fc: Term, N: Term, B: Term, pedestal: tuple[Term, Term]) -> Term:
    """A2 is the largest part of the pedestal that is similar to the plate."""
    confinement = step("√(A_2/A_1)", least(pedestal[0] / N, pedestal[1] / B, 2), reference="J8")
    return step("f_p,max", PHI_BEARING * 0.85 * fc * confinement, "MPa", "J8-2")


def response(base: Base, P: Term, Mx: Term, My: Term) -> Response:
    """The guide bends the plate about one axis.

    Two moments are a weighted mean of two one-axis states, each with the whole of P and the sum of the
    relative eccentricities. The same mean of their stresses is in equilibrium, so it is a lower bound.
    """
    if not np.any(My.value):
        return _one_axis(base, P, Mx, minor=False)
    equivalent = step("M_eq,x", Mx + My * base.N / base.B, "N·mm")
    major = _one_axis(base, P, equivalent, minor=False)
    minor = _one_axis(base, P, step("M_eq,y", equivalent * base.B / base.N, "N·mm"), minor=True)
    weight = step("α", Mx / equivalent)

    def mean(symbol: str, x: Term, y: Term) -> Term:
        return step(symbol, where(My > 0, where(Mx > 0, weight * x + (1 - weight) * y, y), x), x.unit)

    return Response(
        mean("f_p,xy", major.pressure, minor.pressure),
        mean("M_pl,xy", major.plate_moment, minor.plate_moment),
        mean("r_ut,xy", major.anchor_tension, minor.anchor_tension),
    )


def _one_axis(base: Base, P: Term, M: Term, *, minor: bool) -> Response:
    """About the minor axis only the corner anchors count."""
    length, width, anchors, mark = (base.B, base.N, 2.0, "'") if minor else (base.N, base.B, base.per_row, "")

    def named(symbol: str, value: Term, unit: str, reference: str = "") -> Term:
        return step(symbol + mark, value, unit, reference)

    q = named("q_max", base.limit * width, "N/mm", "DG1 3.3.4")
    f = named("f", length / 2 - base.edge, "mm")
    reach = named("d_a", f + length / 2, "mm")
    e, critical = named("e", M / P, "mm", "DG1 3.3.6"), named("e_crit", length / 2 - P / (2 * q), "mm", "DG1 3.3.7")
    turning = named("M_a", M + P * f, "N·mm")

    def by_state(small: Term | float, large: Term | float, lifted: Term | float) -> Term:
        # Anchors that lie under the bearing block cannot help it.
        pressed = where(e <= critical, small, where(q * reach > P, large, small))
        return where(P > 0, pressed, where(turning > 0, large, lifted))

    uniform = P / (width * largest(length - 2 * e, 0))
    needed = 2 * turning / (width * reach**2)
    # Where no block balances the moment, bearing fails; the longest block is then used, so that the rest is defined.
    block = reach - sqrt(largest(reach**2 - 2 * turning / q, 0))
    Y = named("Y", by_state(largest(length - 2 * e, 1), block, 0.0), "mm", "DG1 3.3.8, 3.4.3")
    fp = named("f_p", by_state(P / (width * Y), largest(base.limit, needed), 0.0), "MPa")
    T = named("T_u", by_state(0.0, largest(fp * width * Y - P, 0), M / (2 * f) - P / 2), "N", "DG1 3.4.2")

    m = step("m", (base.N - 0.95 * base.d) / 2, "mm", "DG1 3.1.2")
    n = step("n", (base.B - 0.8 * base.bf) / 2, "mm", "DG1 3.1.2")
    used = fp * Y / (base.limit * length)
    X = named("X", least(4 * base.d * base.bf / (base.d + base.bf) ** 2 * used, 1), "")
    inside = named("λn", least(2 * sqrt(X) / (1 + sqrt(1 - X)), 1) * sqrt(base.d * base.bf) / 4, "mm")
    arm = named("l", largest(m, n, inside), "mm")
    moment = where(arm <= Y, fp * arm**2 / 2, fp * Y * (arm - Y / 2))
    return Response(
        named("f_p,req", by_state(uniform, needed, 0.0), "MPa", "DG1 3.3.3, 3.4.4"),
        named("M_pl", moment, "N·mm/mm", "DG1 3.3.14, 3.3.15"),
        named("r_ut", T / anchors, "N"),
    )


def tension_side_moment(base: Base, tf: Term, anchor_tension: Term, *, spread: bool) -> Term:
    """Per unit width (3.4.5). With `spread`, one anchor's pull widens at no more than 45°, as in 3.2.

    That of a corner anchor stops at the plate's side.
    """
    x = step("x", largest((base.N - base.d + tf) / 2 - base.edge, 0), "mm", "DG1 3.4.6")
    share = x * base.per_row / base.B
    corner = largest(x / (x + base.edge), 0.5)
    return step("M_pl,t", anchor_tension * (largest(share, corner) if spread else share), "N·mm/mm", "DG1 3.4.5")


def required_thickness(moment: Term, Fy: Term) -> Term:
    return step("t_req", sqrt(4 * moment / (given("φ_b", PHI_BENDING) * Fy)), "mm", "DG1 3.3.13")
