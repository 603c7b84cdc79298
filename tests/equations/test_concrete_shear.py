"""ACI 318M-14 and 318M-11: 22.5 and 22.7, and walls (11 and 18.10). Tension is positive."""

from math import hypot, sqrt

from equations.helpers import around, cases, same

from periksa.codes.sni2847 import EDITION_2013, shear, torsion, walls

BD, AG, AOH, PH = 300 * 500, 300 * 560, 210 * 470, 1360
VC = 0.17 * 5 * BD


def web(fc=25, d=500, **more):
    return shear.Web.of(bw=300, d=d, Ag=AG, fc=fc, **more)


def tube():
    return torsion.Tube.of(AOH, PH)


@cases("stress, later, earlier", [(-7, 1.5, 1.5), (0, 1, 1), (0.7, 0.8, 0.797), (4, 0, 0)])
def test_concrete_with_axial_force(stress, later, earlier):
    same(
        [shear.concrete_shear(own, stress * AG) for own in (web(), web(edition=EDITION_2013))],
        [later * VC, earlier * VC],
    )


def test_strong_and_lightweight_concrete():
    same(shear.concrete_shear(web(81), 0), 0.17 * 8.3 * BD)
    same(shear.concrete_shear(web(lightweight=True), 0), 0.75 * VC)


@cases("area, Vs", [(157, 157 * 400 * 500 / 100), (500, 0.66 * 5 * BD)])
def test_stirrups(area, Vs):
    same(shear.shear_strength(web(), 0, area, 100, 400), 0.75 * (VC + Vs))
    same(shear.shear_strength(web(), 0, area, 100, 400, shear.concrete_shear(web(), 4 * AG)), 0.75 * Vs)
    same(shear.section_limit(web(), 0), 0.75 * (0.17 + 0.66) * 5 * BD)


@cases("fc, floor", [(25, 0.35), (49, 0.062 * 7)])
@cases("share", [*around(0.5), 3])
def test_required_stirrups(share, fc, floor):
    Vc = float(shear.concrete_shear(web(fc), 0))
    Vu, Vs = share * 0.75 * Vc, max(share - 1, 0) * 0.17 * sqrt(fc) * BD
    same(shear.steel_shear(web(fc), 0, Vu), Vs)
    same(shear.required_stirrups(web(fc), 0, Vu, 400), max(Vs / 500, floor * 300) / 400 if share > 0.5 else 0)


@cases("d, light, heavy", [(500, 250, 125), (1400, 600, 300)])
def test_spacing(d, light, heavy):
    same([shear.greatest_spacing(web(d=d), Vs) for Vs in around(0.33 * 5 * 300 * d)], [light, light, heavy])


@cases("stress", [-5, 0, 1, 2])
@cases("factor", [1, 0.75])
def test_threshold_torsion(stress, factor):
    Tth = 0.083 * factor * 5 * AG**2 / 1720 * sqrt(max(1 - stress / (0.33 * factor * 5), 0))
    axial = [stress * AG] if stress else []
    same(shear.threshold_torsion(web(lightweight=factor < 1), 1720, *axial), 0.75 * Tth)
    same(torsion.CRACKING_OVER_THRESHOLD, 4, rel=0.01)


@cases("At", [0.1, 0.25, 0.9])
def test_torsion_steel(At):
    Tn = 2 * (0.85 * AOH) * At * 280
    same(torsion.torsion_stirrups(tube(), 0.75 * Tn, 280), At)
    least = min(0.42 * 5 * AG / 420 - own * PH * 280 / 420 for own in (At, 0.175 * 300 / 280))
    same(torsion.torsion_bars(web(), tube(), 0.75 * Tn, 420, 280), max(Tn * PH / (2 * 0.85 * AOH * 420), least))


def test_the_limit_on_the_section():
    Tu = float(torsion.crushing_torque(web(), tube(), 0, 200e3))
    same(hypot(200e3 / BD, Tu * PH / (1.7 * AOH**2)), 0.75 * (VC / BD + 0.66 * 5))
    same(torsion.crushing_torque(web(), tube(), 0, 900e3), 0)


@cases("Vs, spare", [(120e3, 0.8 - 0.2), (900e3, 0)])  # three legs take Av/s = Vs/(fyt d)
def test_what_shear_leaves_of_the_stirrups(Vs, spare):
    same(torsion.stirrup_torque(web(), tube(), Vs, 80, 3, 100, 400), 0.75 * 2 * 0.85 * AOH * spare * 400)


def test_torsion_spacing():
    same([torsion.torsion_spacing(torsion.Tube.of(AOH, ph)) for ph in (1360, 3000)], [170, 300])


ACV = 200 * 3000


def wall(**more):
    return shear.Web.of(bw=200, d=2400, Ag=ACV, fc=25, **more)


@cases("stress, rho, vn", [(-3, 0.0025, 0.85 + 1), (0.7, 0.0025, 0.68 + 1), (0, 0.02, 0.83 * 5)])
def test_ordinary_walls(stress, rho, vn):
    same(walls.ordinary_shear(wall(), stress * ACV, rho, 400), 0.75 * vn * 0.8 * ACV)


@cases("aspect, alpha", [(1, 0.25), (1.5, 0.25), (1.75, 0.21), (2, 0.17), (3, 0.17)])
@cases("stress, kept", [(-3, 1), (0.7, 0.8), (5, 0)])
def test_special_walls(aspect, alpha, stress, kept):
    found = walls.special_shear(wall(lightweight=True), stress * ACV, 0.003, 400, aspect)
    same(found, 0.60 * ACV * (alpha * 0.75 * 5 * kept + 1.2))


def test_limits_of_walls():
    same(walls.special_shear(wall(), 0, 0.02, 400, 1), 0.60 * 0.83 * ACV * 5)
    same(walls.shared_shear_limit(wall()), 0.60 * 0.66 * ACV * 5)
    assert (walls.MAX_BAR_SPACING, walls.ONE_CURTAIN_THICKNESS) == (450, 250)  # 11.7.2
    assert (walls.BOUNDARY_STRESS, walls.BOUNDARY_STOP_STRESS) == (0.2, 0.15)  # 18.10.6.3


@cases(
    "bar, expected",
    [
        ((16, 420, True), (0.0012, 0.0020)),
        *((bar, (0.0015, 0.0025)) for bar in ((16.1, 420, True), (16, 419, True), (10, 420, False))),
    ],
)
def test_table_11_6_1(bar, expected):
    assert (walls.light_web_steel(*bar, True), walls.light_web_steel(*bar, False)) == expected


@cases("aspect, rho_t, rho_l", [(1.5, 0.0045, 0.0035), (0.2, 0.0045, 0.0045), (3, 0.0045, 0.0025), (3, 0.001, 0.0025)])
def test_vertical_steel(aspect, rho_t, rho_l):
    same(walls.vertical_web_steel(aspect, rho_t), rho_l)


def test_boundary_elements():
    same([walls.edge_stress(P, 600e6, 3000, 200) for P in (1.8e6, -1.8e6)], [3 + 2, 0])  # S = 3e8
    same([walls.boundary_length(c, 3000) for c in (1000, 400)], [700, 200])
