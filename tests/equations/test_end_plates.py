"""AISC 358-16, chapter 6: the 4E and 4ES end plates."""

from math import pi, radians, sqrt, tan

from equations.helpers import cases, same, term, terms

from periksa.codes.sni1729_joints.bolts import Bolt
from periksa.codes.sni7972 import end_plates

E, D, TF, TP, GAUGE, PFO = 200_000, 500, 16, 25, 120, 55
H0 = D + PFO - TF / 2


def layout(stiffened=False, pfi=50, de=45, bp=220, bf=200):
    return end_plates.Layout(*terms(D, bf, TF, TP, bp, GAUGE, PFO, pfi, de), stiffened)


def column(tf=22, tw=14, k=40, bf=350, at_top=False):
    return end_plates.Column(*terms(400, bf, tf, tw, k, 250), at_top)


def bolt(size=24):
    return Bolt.of(size, "A325", "SNI 1729:2020")


def test_table_6_1_against_its_inches():
    shared = {"tf": (3 / 8, 3 / 4), "bp": (7, 10.75)}
    inches = {
        "4E": {"bf": (6, 9.25), "d": (13.75, 55), "tp": (0.5, 2.25), "g": (4, 6), "pfi": (1.5, 4.5), "pfo": (1.5, 4.5)},
        "4ES": {
            "bf": (6, 9),
            "d": (13.75, 24),
            "tp": (0.5, 1.5),
            "g": (3.25, 6),
            "pfi": (1.75, 5.5),
            "pfo": (1.75, 5.5),
        },
    }
    for kind, limits in inches.items():
        expected = {
            key: tuple(round(25.4 * end, -1 if end > 40 else 0) for end in ends)
            for key, ends in (shared | limits).items()
        }
        assert end_plates.PREQUALIFIED[kind] == expected


@cases("Fu, Cpr", [(None, 1.1), (325, 1.15), (410, 1.2)])
def test_probable_moment(Fu, Cpr):
    same(end_plates.probable_moment(*terms(1.5, 250, 2e6), Fu and term(Fu)), Cpr * 750e6)


@cases("own, Sh", [(layout(), 250), (layout(bf=70), 210), (layout(True), 100 / tan(radians(30)) + TP)])
def test_forces_at_the_face(own, Sh):
    Vu = end_plates.hinge_shear(*terms(600e6, 6000, 50e3))
    Mf = end_plates.face_moment(term(600e6), Vu, own)
    same([Vu, Mf, end_plates.flange_force(Mf, own)], [250e3, 600e6 + 250e3 * Sh, (600e6 + 250e3 * Sh) / 484])


def test_bolts():
    Mf = float(end_plates.bolt_moment(bolt(), layout()))
    same(sqrt(2 * Mf / (pi * 0.90 * 620 * (H0 + D - 1.5 * TF - 50))), 24)  # 6.8-3 gives the diameter back
    same(end_plates.bolt_moment_bound(bolt(), *terms(8, 500)), 8 * 0.75 * 620 * pi * 144 * 500)


@cases("pfi", [50, 100])
@cases("bp, de", [(220, 45), (260, 45), (220, 80), (220, 83), (120, 60)])
def test_plate_yield_lines(bp, de, pfi):
    b, h1 = min(bp, 200 + 25), D - 1.5 * TF - pfi
    s = sqrt(b * GAUGE) / 2
    p = min(pfi, s)
    plain = b / 2 * (h1 * (1 / p + 1 / s) + H0 / PFO - 1 / 2) + 2 / GAUGE * h1 * (p + s)
    outer, reach = (1 / PFO + 1 / (2 * s), de + PFO) if de <= s else (1 / s + 1 / PFO, s + PFO)
    stiffened = b / 2 * (h1 * (1 / p + 1 / s) + H0 * outer) + 2 / GAUGE * (h1 * (p + s) + H0 * reach)
    same([end_plates.plate_yield_line(layout(own, pfi, de, bp)) for own in (False, True)], [plain, stiffened])


def bare_flange(bcf, pfi=50):
    s, c, h1 = sqrt(bcf * GAUGE) / 2, PFO + TF + pfi, D - 1.5 * TF - pfi
    return bcf / 2 * (h1 / s + H0 / s) + 2 / GAUGE * (h1 * (s + 0.75 * c) + H0 * (s + 0.25 * c) + c * c / 2) + GAUGE / 2


@cases("pfi", [50, 110])
def test_column_yield_lines(pfi):
    s, h1 = sqrt(350 * GAUGE) / 2, D - 1.5 * TF - pfi
    rows = ((h1, min(pfi + 2, s)), (H0, PFO + 2))  # 12 mm plates behind a 16 mm flange
    stiffened = sum(350 / 2 * h * (1 / s + 1 / p) + 2 / GAUGE * h * (s + p) for h, p in rows)
    same(end_plates.column_yield_line(layout(pfi=pfi), column(), term(12)), stiffened)
    same(end_plates.column_yield_line(layout(pfi=pfi), column(), None), bare_flange(350, pfi))


def test_thicknesses():
    same(end_plates.required_thickness(*terms(600e6, 250, 4000)), sqrt(1.11 * 600))
    same(end_plates.stiffener_thickness(layout(True), *terms(10, 345, 250)), 13.8)
    same(end_plates.stiffener_thickness(layout(True), *terms(5, 250, 320)), 100 / (0.56 * 25))


@cases("Fu", [370, 550])
def test_shear_of_the_extension(Fu):
    net = TP * (220 - 2 * (27 + 2))
    expected = min(0.6 * 250 * 220 * TP, 0.9 * 0.6 * Fu * net)
    same(end_plates.extension_shear_strength(layout(), bolt(), *terms(250, Fu)), expected)


@cases("pfi", [50, 0])
def test_bearing_at_the_compression_bolts(pfi):
    inner, outer = (0.9 * 20 * 400 * min(1.2 * lc, 2.4 * 24) for lc in (PFO + TF + pfi - 27, 45 - 13.5))
    for to_edge, expected in ((True, 2 * inner + 2 * outer), (False, 4 * inner)):
        found = end_plates.bearing_at_compression_bolts(layout(pfi=pfi), bolt(), *terms(20, 400), to_edge=to_edge)
        same(found, expected)


def web_strength(tf, tw, k):
    N = TF + 2 * TP
    buckling = 0.75 * 24 * tw**3 * sqrt(E * 250) / (400 - 2 * k)
    crippling = 0.75 * 0.80 * tw**2 * (1 + 3 * (N / 400) * (tw / tf) ** 1.5) * sqrt(E * 250 * tf / tw)
    return min((6 * k + N) * 250 * tw, buckling, crippling)


@cases("sizes", [(30, 20, 35), (22, 9, 40), (14, 16, 70)])  # yielding, buckling and crippling govern
def test_column_web(sizes):
    found = [end_plates.column_web_strength(layout(), column(*sizes, at_top=top)) for top in (False, True)]
    same(found, [web_strength(*sizes), web_strength(*sizes) / 2])


@cases("tf, bcf, t", [(14, 350, 12), (30, 180, 12), (30, 350, 5), (30, 350, 1)])
def test_a_column_with_continuity_plates(tf, bcf, t):
    bare = min(250 * bare_flange(bcf) * tf**2 / (D - TF), web_strength(tf, 14, 40))
    width = min((min(200, bcf) - 14) / 2, 0.56 * 25 * t)
    found = end_plates.stiffened_column_strength(layout(), column(tf, bf=bcf), *terms(t, 320))
    same(found, bare + 0.9 * 320 * 2 * t * max(width - 25, 0))  # less a 25 mm clip
