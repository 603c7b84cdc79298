"""AISC 360-16 and 360-10: Table B4.1b and chapter F."""

from dataclasses import replace
from math import atan, cos, inf, nan, pi, sin, sqrt

import numpy as np
from equations.helpers import around, beside, cases, line, same, term
from equations.steel_shapes import (
    FY,
    ROOT,
    E,
    G,
    angle,
    bar,
    box,
    channel,
    double_angle,
    i_shape,
    kc,
    pipe,
    rod,
    tee,
    unequal_i,
)  # fmt: skip

from periksa.codes.sni1729.classes import flange_limits, web_limits
from periksa.codes.sni1729.flexure import major_flexure, minor_clause, minor_flexure_strength, moment_gradient_factor

EDITIONS = [2015, 2020]


def three_ranges(x, plastic, limit, full, reduced, elastic):
    return full if x <= plastic else line(x, (plastic, full), (limit, reduced)) if x <= limit else elastic


def lengths(Lp, Lr):
    return [0.3 * Lp, *beside(Lp, Lr), (Lp + Lr) / 2, 3 * Lr]


def test_moment_gradient():
    same(moment_gradient_factor(100, 20, 50, 90), 1250 / (250 + 60 + 200 + 270))


@cases(
    "s, flange, web",
    [
        (i_shape(), (9.5, 25), (94, 142.5)),  # 0.38 and 1.0; 3.76 and 5.70 times 25
        (i_shape(web=200, rolled=False), (9.5, 0.95 * sqrt(0.35 * E / (0.7 * FY))), (94, 142.5)),
        (channel(), (9.5, 25), (94, 142.5)),
        (box(), (28, 35), (60.5, 142.5)),  # 1.12 and 1.40; 2.42 and 5.70
        (tee(), (9.5, 25), (21, 38)),  # 0.84 and 1.52
        (angle(), (13.5, 22.75), (13.5, 22.75)),  # 0.54 and 0.91
        (pipe(), (43.75, 193.75), (43.75, 193.75)),  # 0.07 and 0.31 times 625
    ],
)
def test_limits_in_flexure(s, flange, web):
    same(flange_limits(s.shape)[1:], flange)
    same(web_limits(s.shape)[1:], web)


def test_an_element_on_its_limit_takes_the_better_class():
    assert [flange_limits(i_shape(flange=r).shape).grade for r in around(9.5, 25)] == [0, 0, 1, 1, 1, 2]


def compact_web(s, c=1.0):
    """Lp, Lr, and Mn against Lb by F2."""
    rts, ho = (s.Iy * s.Cw / s.Sx**2) ** 0.25, s.d - s.tf
    k = s.J * c / (s.Sx * ho)
    Lp = 1.76 * s.ry * ROOT
    Lr = 1.95 * rts * E / (0.7 * FY) * sqrt(k + sqrt(k * k + 6.76 * (0.7 * FY / E) ** 2))

    def Mn(Lb):
        Fcr = pi**2 * E * (rts / Lb) ** 2 * sqrt(1 + 0.078 * k * (Lb / rts) ** 2)
        return three_ranges(Lb, Lp, Lr, FY * s.Zx, 0.7 * FY * s.Sx, Fcr * s.Sx)

    return Lp, Lr, Mn


@cases("cb", [1.0, 1.3])
@cases("s", [i_shape(), i_shape(web=94), channel(), channel(9.5, 94)])
def test_lateral_buckling_with_a_compact_web(s, cb):
    Lp, Lr, Mn = compact_web(s, (s.d - s.tf) / 2 * sqrt(s.Iy / s.Cw))
    Lb = np.array(lengths(Lp, Lr))
    found = major_flexure(s.shape, Lb)
    same(found.strength(cb), [0.9 * min(cb * Mn(own), FY * s.Zx) for own in Lb])
    same([found.Lp, found.Lr], [Lp, Lr])
    assert found.clause == "F2"
    same(major_flexure(s.shape, float(found.Lr)).nominal(1.0), 0.7 * FY * s.Sx)


@cases("s", [channel(flange=9.6), channel(web=95)])
def test_f2_leaves_out_channels_that_are_not_compact(s):
    same(major_flexure(s.shape, 100).strength(1.0), nan)


@cases("rolled", [True, False])
@cases("ratio", [*around(9.5, 25), *beside(0.95 * sqrt(0.5 * E / (0.7 * FY)))])
def test_flange_buckling(ratio, rolled):
    s = i_shape(ratio, 64, rolled=rolled)  # kc = 0.5
    limit = 25 if rolled else 0.95 * sqrt(0.5 * E / (0.7 * FY))
    found = major_flexure(s.shape, 100)
    same(found.nominal(1), three_ranges(ratio, 9.5, limit, FY * s.Zx, 0.7 * FY * s.Sx, 0.45 * E * s.Sx / ratio**2))
    assert found.clause == ("F3" if ratio > 9.5 else "F2")


def girder(s, edition):
    """The clause, Lp, Lr, the section's strength, and Mn against Lb, by F4 or F5."""
    bottom = getattr(s, "tf2", s.tf)
    hc, hp, ho = 2 * (s.yc - s.tf), 2 * (s.yp - s.tf), s.d - s.tf / 2 - bottom / 2
    Sxc, Sxt, web, flange = s.Ix / s.yc, s.Ix / (s.d - s.yc), hc / s.tw, s.bf / 2 / s.tf
    aw, web_r = hc * s.tw / (s.bf * s.tf), 5.7 * ROOT
    rt = s.bf / sqrt(12 + 2 * aw if edition == 2020 else 12 * ho / s.d + 2 * aw * s.h**2 / (ho * s.d))
    Lp = 1.1 * rt * ROOT
    if round(web, 9) > web_r:
        clause, FL, k = "F5", 0.7 * FY, 0
        Sxc *= 1 - aw * (web - web_r) / (1200 + 300 * aw)  # Rpg
        full, tension, Lr = FY * Sxc, FY * Sxt, pi * rt * sqrt(E / FL)
    else:
        clause, Mp = "F4", min(FY * s.Zx, 1.6 * FY * s.Sx)
        web_p = 3.76 * ROOT
        if hasattr(s, "bf2"):
            web_p = min(hc / hp * ROOT / (0.54 * s.Zx / s.Sx - 0.09) ** 2, web_r) if hp > 0 else web_r
        wide = s.tf * s.bf**3 / 12 > 0.23 * s.Iy

        def plastified(My):
            if not wide:
                return min(My, Mp)
            return Mp if web <= web_p else min(Mp, line(web, (web_p, Mp), (web_r, My)))

        full, tension = plastified(FY * Sxc), plastified(FY * Sxt) if Sxt < Sxc else inf
        FL, k = FY * sorted((0.5, Sxt / Sxc, 0.7))[1], s.J / (Sxc * ho) if wide else 0
        Lr = 1.95 * rt * E / FL * sqrt(k + sqrt(k * k + 6.76 * (FL / E) ** 2))
    flange_r = ROOT if s.rolled else 0.95 * sqrt(kc(s) * E / FL)
    local = three_ranges(flange, 9.5, flange_r, full, FL * Sxc, 0.9 * E * kc(s) * Sxc / flange**2)

    def Mn(Lb):
        Fcr = pi**2 * E * (rt / Lb) ** 2 * sqrt(1 + 0.078 * k * (Lb / rt) ** 2)
        return three_ranges(Lb, Lp, Lr, full, FL * Sxc, Fcr * Sxc)

    return clause, Lp, Lr, min(local, tension), Mn


def with_top_share(share, **more):
    """Flanges of equal thickness, with this Iyc/Iy but for the web's part."""
    return unequal_i((300 * (share / (1 - share)) ** (1 / 3), 24), (300, 24), **more)


GIRDERS = [
    *(i_shape(flange, web, rolled=False) for flange in (8, 14, 22) for web in (95, 142.5, 144, 200)),
    *(unequal_i(web=web) for web in (30, 90, 130, 190)),
    *(unequal_i((200, 16), (230, 20), web) for web in (30, 90, 160)),
    *(with_top_share(share, web=60) for share in (0.102, 0.228, 0.233, 0.89)),
    *(unequal_i((300, top), (260, 12), 100) for top in (12, 19, 21, 22, 23, 34, 60)),  # Sxt/Sxc round 0.7 and 0.5
    unequal_i((480, 12), (250, 12), 100),
    unequal_i((500, 12), (260, 12), 240),
    *(unequal_i((190, 12), (200, 70), web) for web in (30, 60)),
    *(unequal_i(web=web, Zx=1.7 * unequal_i(web=web).Sx) for web in (30, 100)),  # Mp is capped at 1.6 Fy Sx
    unequal_i((300, 20.3), (260, 12), 100),
    unequal_i((130, 160), (420, 16), 60, Zx=4e6),  # Myc above Mp, with a top flange too narrow to count
    unequal_i((300, 60), (260, 12), 130, yp=400, Zx=7e6),  # Myc above Mp, with a web that is not compact
    unequal_i((170, 70), (300, 10), 30),  # a narrow top flange that is the heavier
]


@cases("edition", EDITIONS)
@cases("s", GIRDERS)
def test_girders(s, edition):
    clause, Lp, Lr, section, Mn = girder(s, edition)
    Lb = np.array(lengths(Lp, Lr))
    found = major_flexure(s.shape, Lb, edition)
    same([found.Lp, found.Lr, found.section], [Lp, Lr, section])
    same(found.uniform, [Mn(own) for own in Lb])
    same(found.strength(1.1), [0.9 * min(section, 1.1 * Mn(own)) for own in Lb])
    assert found.clause == clause


def test_hogging_turns_unequal_flanges_over():
    _, Lp, Lr, section, Mn = girder(unequal_i((200, 12), (256, 16), 90), 2020)
    found = major_flexure(unequal_i((256, 16), (200, 12), 90).shape, (Lp + Lr) / 2, sagging=False)
    same([found.section, found.uniform], [section, Mn((Lp + Lr) / 2)])


@cases(
    "inside, outside",
    [
        (i_shape(12, 250), i_shape(12, 252)),  # 0.40 E/Fy
        (i_shape(12, 260, Fy=240), i_shape(12, 262, Fy=240)),
        (i_shape(2, 160, tf=16, bf=64), i_shape(2, 162, tf=16, bf=64)),  # aw = 10
        (unequal_i((120, 16), Iy=120**3 * 16 / 12 / 0.1), unequal_i((120, 16), Iy=120**3 * 16 / 12 / 0.099)),
        (unequal_i((240, 16), Iy=240**3 * 16 / 12 / 0.9), unequal_i((240, 16), Iy=240**3 * 16 / 12 / 0.91)),
    ],
)
def test_proportions_outside_f13_have_no_strength(inside, outside):
    assert float(major_flexure(inside.shape, 100).nominal(1)) > 0
    same(major_flexure(outside.shape, 100).nominal(1), nan)


def test_members_are_spread_over_their_rows():
    s, rows = i_shape(), np.array([1, 0, 1])
    Lp, Lr, Mn = compact_web(s)
    found = major_flexure(s.shape, np.array([Lp / 2, 2 * Lr])).take(rows)
    same(found.nominal(1.0), [Mn(2 * Lr), FY * s.Zx, Mn(2 * Lr)])
    assert found.clause.tolist() == ["F2"] * 3
    two = i_shape(bf=np.array([256.0, 400.0]))
    assert major_flexure(two.shape, np.ones(2)).take(rows).clause.tolist() == ["F3", "F2", "F3"]
    same(major_flexure(pipe().shape, 1.0).take(rows).nominal(2.0), FY * pipe().Zx)


@cases("ratio", [3, *around(9.5, 25)])
def test_minor_axis_of_i_shapes(ratio):
    shapes = (
        i_shape(ratio),
        i_shape(ratio, 200),
        unequal_i((96, 16), (32 * ratio, 16)),
        unequal_i((32 * ratio, 16), (60, 16)),
    )
    for s in shapes:
        Mn = three_ranges(ratio, 9.5, 25, min(FY * s.Zy, 1.6 * FY * s.Sy), 0.7 * FY * s.Sy, 0.69 * E * s.Sy / ratio**2)
        same(minor_flexure_strength(s.shape), 0.9 * Mn)


def test_clauses_of_the_minor_axis():
    found = [minor_clause(s.shape) for s in (i_shape(), box(), pipe(), angle(), bar(), tee())]
    assert found == ["F6", "F7", "F8", "F10", "F11", "F12"]


@cases("flange", [*around(1.12 * ROOT, 1.40 * ROOT), 28.005, 60])
@cases("web", [50, 60.51, 61, 142.5, 144])
def test_local_buckling_of_a_tube(flange, web):
    s = box(flange, web)
    Mp, My = FY * s.Zx, FY * s.Sx
    if flange > 1.40 * ROOT:
        lost = s.b - 1.92 * 8 * ROOT * (1 - 0.38 * ROOT / flange)
        by_flange = FY * (s.Ix - lost * (s.d**3 - (s.d - 16) ** 3) / 12) / (s.d / 2)
    else:
        by_flange = Mp - (Mp - My) * max(3.57 * flange / ROOT - 4.0, 0)
    by_web = Mp - (Mp - My) * max(0.305 * web / ROOT - 0.738, 0)
    same(major_flexure(s.shape, 1e6, 2015).nominal(1), nan if web > 142.5 else min(by_flange, by_web))


def test_lateral_buckling_of_a_tube():
    s = box(8, 40)
    Mp, k = FY * s.Zx, E * s.ry * sqrt(s.J * s.Ag)
    Lp, Lr = 0.13 * k / Mp, 2 * k / (0.7 * FY * s.Sx)
    Lb = np.array(lengths(Lp, Lr))
    expected = [0.9 * three_ranges(own, Lp, Lr, Mp, 0.7 * FY * s.Sx, 2 * k / own) for own in Lb]
    same(major_flexure(s.shape, Lb).strength(1.0), expected)
    same(minor_flexure_strength(box(40, 8).shape, Lb), expected)
    same(minor_flexure_strength(box(40, 8).shape, Lb, 2015), 0.9 * Mp)
    for stable in (box(20, 20), box(24, 12)):  # square, or bent about its minor axis
        same(major_flexure(stable.shape, 1e6).nominal(1.0), FY * stable.Zx)


@cases("ratio", [20, 44, 60, *around(0.31 * E / FY, 0.45 * E / FY)])
def test_pipes(ratio):
    s = pipe(ratio)
    stress = 0.021 * E / ratio + FY if ratio <= 0.31 * E / FY else 0.33 * E / ratio
    Mn = nan if ratio >= 0.45 * E / FY else FY * s.Zx if ratio <= 0.07 * E / FY else min(stress * s.Sx, FY * s.Zx)
    same([major_flexure(s.shape, 1e5).strength(2.0), minor_flexure_strength(s.shape)], 0.9 * Mn)


@cases("cb", [1.0, 1.2])
@cases("ratio", [*around(0.08 * E / FY, 1.9 * E / FY), 500])
def test_rectangular_bars(ratio, cb):
    s = bar(128, 16)
    Lb, Mp = ratio * 16**2 / 128, FY * 16 * 128**2 / 4
    buckled = (1.52 - 0.274 * ratio * FY / E) * FY if ratio <= 1.9 * E / FY else 1.9 * E / ratio
    same(major_flexure(s.shape, Lb).nominal(cb), Mp if ratio <= 0.08 * E / FY else min(cb * buckled * s.Sx, Mp))
    same(minor_flexure_strength(s.shape, 1e6), 0.9 * FY * 128 * 16**2 / 4)


def test_square_and_round_bars_do_not_buckle():
    same(major_flexure(bar(32, 32).shape, 1e5).nominal(1), FY * 32**3 / 4)
    same(major_flexure(rod(40).shape, 1e5).nominal(1), 1.6 * FY * pi * 40**3 / 32)


def tee_buckling(s, Lb, sign, edition):
    B = sign * 2.3 * s.d / Lb * sqrt(s.Iy / s.J)
    uniform = 1.95 * E / Lb * sqrt(s.Iy * s.J) if edition == 2020 else pi * sqrt(E * s.Iy * G * s.J) / Lb
    return uniform * (B + sqrt(1 + B * B))


def angle_buckling(My, Mcr):
    """F10-2 and F10-3."""
    return (0.92 - 0.17 * Mcr / My) * Mcr if My > Mcr else My * min(1.92 - 1.17 * sqrt(My / Mcr), 1.5)


def leg_stress(ratio):
    """F10-1, and F10-6 to F10-8."""
    if ratio <= 0.54 * ROOT:
        return 1.5 * FY
    return FY * min(2.43 - 1.72 * ratio / ROOT, 1.5) if ratio <= 0.91 * ROOT else 0.71 * E / ratio**2


@cases("s", [tee(), tee(Zx=1.4 * tee().Sx), double_angle()])
def test_a_stem_in_tension(s):
    My = FY * s.Sx
    Mp, Lp = min(FY * s.Zx, 1.6 * My), 1.76 * s.ry * ROOT
    Lr = 1.95 * E / FY * sqrt(s.Iy * s.J) / s.Sx * sqrt(2.36 * FY / E * s.d * s.Sx / s.J + 1)
    Lb = np.array(lengths(Lp, Lr))
    later = [three_ranges(own, Lp, Lr, Mp, My, tee_buckling(s, own, 1, 2020)) for own in Lb]
    same(major_flexure(s.shape, Lb).nominal(1), later)
    same(major_flexure(s.shape, Lb, 2015).nominal(1), [min(Mp, tee_buckling(s, own, 1, 2015)) for own in Lb])
    same(major_flexure(s.shape, 0, 2015).nominal(1), Mp)


@cases("ratio", [*around(9.5, 25), 15, 22, 24])
def test_a_flange_in_compression(ratio):
    s, two = tee(ratio, 16, yc=110), double_angle(ratio, 16, yc=110)  # so low that the flange governs
    Mp, Sxc = min(FY * s.Zx, 1.6 * FY * s.Sx), s.Ix / 110
    same(major_flexure(s.shape, 1).section, three_ranges(ratio, 9.5, 25, Mp, 0.7 * FY * Sxc, 0.7 * E * Sxc / ratio**2))
    same(major_flexure(two.shape, 1).section, leg_stress(ratio) * two.Ix / 110)


@cases("ratio", [*around(0.84 * ROOT, 1.03 * ROOT, 1.52 * ROOT), 21.5])
def test_a_stem_in_compression(ratio):
    s, x = tee(stem=ratio), ratio / ROOT
    stocky = ratio <= 0.84 * ROOT
    stresses = {
        2020: FY if stocky else (1.43 - 0.515 * x) * FY if ratio <= 1.52 * ROOT else 1.52 * E / ratio**2,
        2015: FY if stocky else (2.55 - 1.84 * x) * FY if ratio <= 1.03 * ROOT else 0.69 * E / ratio**2,
    }
    for edition, Fcr in stresses.items():
        for Lb in (500, 60_000):
            Mn = min(min(Fcr, FY) * s.Sx, tee_buckling(s, Lb, -1, edition))
            same(major_flexure(s.shape, Lb, edition, sagging=False).nominal(1), Mn)


@cases("ratio", [10, *around(0.54 * ROOT, 0.91 * ROOT)])
@cases("Lb", [20, 300, 4000, 20_000, 90_000])
def test_web_legs_in_compression(ratio, Lb):
    s = double_angle(stem=ratio)
    My, local = FY * s.Sx, leg_stress(ratio) * s.Sx
    found = major_flexure(s.shape, Lb, sagging=False)
    same([found.section, found.uniform], [local, angle_buckling(My, tee_buckling(s, Lb, -1, 2020))])
    same(major_flexure(s.shape, Lb, 2015, sagging=False).nominal(1), min(My, local, tee_buckling(s, Lb, -1, 2015)))


@cases("ratio", [8, 24, 30])
def test_tees_about_their_axis_of_symmetry(ratio):
    s, two = tee(ratio), double_angle(ratio)
    local = three_ranges(ratio, 9.5, 25, FY * s.Zy, 0.7 * FY * s.Sy, 0.69 * E * s.Sy / ratio**2)
    same(minor_flexure_strength(s.shape), 0.9 * min(FY * s.Sy, local))
    same(minor_flexure_strength(two.shape), 0.9 * min(FY, leg_stress(ratio)) * two.Sy)


@cases("edition", EDITIONS)
@cases("Lb", [100, 3000, 20_000])
@cases(
    "s",
    [
        angle(),
        angle(7, 11),
        angle(11, 18),
        angle(18, 11),
        *(angle(r, r) for r in [13.505, *around(0.54 * ROOT, 0.91 * ROOT)]),
    ],
)
def test_single_angles(s, Lb, edition):
    beta = -s.beta_w  # with the long leg in compression
    if edition == 2020:
        B = 4.4 * beta * s.rz / (Lb * 8)
        Mcr = 9 * E * s.Ag * s.rz * 8 / (8 * Lb) * (sqrt(1 + B * B) + B)
    elif beta:
        Mcr = 4.9 * E * s.Iz / Lb**2 * (sqrt(beta**2 + 0.052 * (Lb * 8 / s.rz) ** 2) + beta)
    else:
        Mcr = 0.46 * E * s.d**2 * 8**2 / Lb
    stress, alpha = leg_stress(max(s.d, s.bf) / 8), atan(s.tan_alpha)
    Mw, Mz = min(angle_buckling(FY * s.Sw, Mcr), stress * s.Sw), stress * s.Sz
    same(major_flexure(s.shape, Lb, edition).strength(2.0), 0.9 / (cos(alpha) / Mw + sin(alpha) / Mz))
    same(minor_flexure_strength(s.shape, Lb, edition), 0.9 / (sin(alpha) / Mw + cos(alpha) / Mz))


def test_an_angle_is_as_thin_as_its_thinner_leg_and_needs_no_length():
    for s in (angle(20, 20, tf=12), angle(20, 20, tw=12)):
        same(minor_flexure_strength(s.shape), 0.9 * leg_stress(20) * sqrt(2) / (1 / s.Sw + 1 / s.Sz))


def test_a_stem_of_no_length_reaches_first_yield():
    found = major_flexure(tee().shape, 0, sagging=False)
    same([found.section, found.uniform], FY * tee().Sx)


def test_a_web_with_the_centroid_in_its_top_flange_is_compact():
    found = web_limits(unequal_i((400, 60), (100, 8), 10).shape)
    assert 0 < float(found.slenderness) < float(found.compact) <= 5.7 * ROOT


def test_the_compact_limit_of_a_web_is_at_most_its_noncompact_limit():
    same(web_limits(unequal_i((300, 34), (260, 12), 100, yp=40).shape)[1:], 5.7 * ROOT)


def test_a_noncompact_pipe_is_held_to_its_plastic_moment():
    s = pipe(44)
    same(major_flexure(replace(s.shape, Zx=term(1.28 * s.Sx)), 0).section, 1.28 * FY * s.Sx)
