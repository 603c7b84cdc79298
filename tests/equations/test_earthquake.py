"""SNI 1726:2019 and :2012. The tables are from a public transcription (github.com/rianfahmi/strucal) and two theses."""

from math import inf, nan, sqrt

import numpy as np
from equations.helpers import cases, same, term

from periksa.codes.sni1726 import EDITION, EDITION_2012, cited, drift, irregularity, modal, spectrum, systems
from periksa.codes.sni1726 import lateral_force as static
from periksa.codes.sni1726.spectrum import Spectrum


def numbers(text):
    return np.array(text.split(), dtype=float)


@cases(
    "edition, soil, Fa, Fv",
    [
        (EDITION, "SA", "0.8 " * 6, "0.8 " * 6),
        (EDITION, "SB", "0.9 " * 6, "0.8 " * 6),
        (EDITION, "SC", "1.3 1.3 1.2 1.2 1.2 1.2", "1.5 1.5 1.5 1.5 1.5 1.4"),
        (EDITION, "SD", "1.6 1.4 1.2 1.1 1.0 1.0", "2.4 2.2 2.0 1.9 1.8 1.7"),
        (EDITION, "SE", "2.4 1.7 1.3 1.1 0.9 0.8", "4.2 3.3 2.8 2.4 2.2 2.0"),
        (EDITION, None, "2.4 1.7 1.3 1.2 1.2 1.2", "4.2 3.3 2.8 2.4 2.2 2.0"),
        (EDITION_2012, "SA", "0.8 " * 6, "0.8 " * 6),
        (EDITION_2012, "SB", "1.0 " * 6, "1.0 " * 6),
        (EDITION_2012, "SC", "1.2 1.2 1.1 1.0 1.0 1.0", "1.7 1.6 1.5 1.4 1.3 1.3"),
        (EDITION_2012, "SD", "1.6 1.4 1.2 1.1 1.0 1.0", "2.4 2.0 1.8 1.6 1.5 1.5"),
        (EDITION_2012, "SE", "2.5 1.7 1.2 0.9 0.9 0.9", "3.5 3.2 2.8 2.4 2.4 2.4"),
        (EDITION_2012, None, "2.5 1.7 1.2 0.9 0.9 0.9", "3.5 3.2 2.8 2.4 2.4 2.4"),
    ],
)
def test_site_coefficients(edition, soil, Fa, Fv):
    table = np.transpose([numbers(Fa), numbers(Fv)])
    found = [spectrum.site_coefficients(soil, 0.25 * n, 0.1 * n, edition) for n in (0.5, *range(1, 7), 1.5, 8)]
    same(found, [table[0], *table, table[:2].mean(axis=0), table[-1]])
    same(spectrum.near_fault_s1(soil, 2 / 3 * table[-1, 1] * 0.6, edition), 0.6)
    assert spectrum.near_fault_s1(soil, 2 / 3 * table[-1, 1] * 0.599, edition) is None


def test_the_spectrum():
    own = Spectrum.of_site(1.0, 0.4, 1.2, 1.5, 6)  # SDS 0.8, SD1 0.4, Ts 0.5
    same(own.acceleration(numbers("0 0.05 0.1 0.5 2 6 8")), [0.32, 0.56, 0.8, 0.8, 0.2, 0.4 / 6, 2.4 / 64])
    same(Spectrum(0.8, 0.4).acceleration(np.array(8.0)), 0.05)
    assert spectrum.IMPORTANCE == {"I": 1, "II": 1, "III": 1.25, "IV": 1.5}


@cases("tl, longest", [(6, 10), (6, 4), (None, 4)])
def test_a_table_of_the_spectrum_follows_it(tl, longest):
    own, fine = Spectrum(0.8, 0.4, tl), np.linspace(0, longest, 5000)
    periods = own.periods(longest)
    same(np.interp(fine, periods, own.acceleration(periods)), own.acceleration(fine), rel=0.0015)
    same([*periods[:3], periods[-1]], [0, 0.1, 0.5, longest])
    assert len(periods) < 100


@cases(
    "band, sds, sd1",
    [
        (0, 0.166, 0.066),
        (1, 0.167, 0.067),
        (1, 0.329, 0.132),
        (2, 0.33, 0.133),
        (2, 0.499, 0.199),
        (3, 0.5, 2 / 3 * 0.3),
    ],
)
def test_design_category(band, sds, sd1):
    for risk, letters in (("III", "ABCDE"), ("IV", "ACDDF")):
        assert spectrum.design_category(sds, 0, None, risk) == letters[band]
        assert spectrum.design_category(0, sd1, 0.749, risk) == letters[band]
        assert spectrum.design_category(sds, sd1, 0.75, risk) == letters[4]


CONCRETE, STEEL, BRACES, OTHER = (0.0466, 0.9), (0.0724, 0.8), (0.0731, 0.75), (0.0488, 0.75)
# R, Ω0 and Cd, then the height limits for B to F: inf for none and 0 for not permitted.
TABLE_12 = {
    "concrete-smf": ("8 3 5.5 inf inf inf inf inf", CONCRETE),
    "concrete-imf": ("5 3 4.5 inf inf 0 0 0", CONCRETE),
    "concrete-omf": ("3 3 2.5 inf 0 0 0 0", CONCRETE),
    "steel-smf": ("8 3 5.5 inf inf inf inf inf", STEEL),
    "steel-stmf": ("7 3 5.5 inf inf 48 30 0", STEEL),
    "steel-imf": ("4.5 3 4 inf inf 10 0 0", STEEL),
    "steel-omf": ("3.5 3 3 inf inf 0 0 0", STEEL),
    "steel-ebf": ("8 2 4 inf inf 48 48 30", BRACES),
    "steel-scbf": ("6 2 5 inf inf 48 48 30", OTHER),
    "steel-ocbf": ("3.25 2 3.25 inf inf 10 10 0", OTHER),
    "steel-brbf": ("8 2.5 5 inf inf 48 48 30", BRACES),
    "bearing-special-wall": ("5 2.5 5 inf inf 48 48 30", OTHER),
    "bearing-ordinary-wall": ("4 2.5 4 inf inf 0 0 0", OTHER),
    "special-wall": ("6 2.5 5 inf inf 48 48 30", OTHER),
    "ordinary-wall": ("5 2.5 4.5 inf inf 0 0 0", OTHER),
    "dual-ebf": ("8 2.5 4 inf inf inf inf inf", BRACES),
    "dual-scbf": ("7 2.5 5.5 inf inf inf inf inf", OTHER),
    "dual-special-wall": ("7 2.5 5.5 inf inf inf inf inf", OTHER),
    "dual-ordinary-wall": ("6 2.5 5 inf inf 0 0 0", OTHER),
}


def test_systems():
    assert set(systems.SYSTEMS) == set(TABLE_12)
    for name, (row, period) in TABLE_12.items():
        own = systems.SYSTEMS[name]
        assert [own.r, own.omega0, own.cd, *map(own.height_limit_m, "BCDEF")] == numbers(row).tolist(), name
        assert (own.period, own.moment_frame, own.height_limit_m("A")) == (period, name.endswith("mf"), inf), name
    assert (systems.FRAME_SHARE, systems.LIGHT_STEEL_HEIGHT_M) == (0.25, 20)
    assert [systems.default_redundancy(own) for own in (*"ABCDEF", None)] == [1, 1, 1, 1.3, 1.3, 1.3, 1.3]


def test_clause_numbers():
    assert [cited("Table 12", own) for own in (EDITION, EDITION_2012)] == [
        "SNI 1726:2019 Table 12",
        "SNI 1726:2012 Table 9",
    ]


def test_periods():
    same(static.approximate_period(16, 0.0731, 0.75), 0.0731 * 8)
    upper = [static.upper_period(term(2), sd1) for sd1 in (0.05, 0.125, 0.15, 0.2, 0.25, 0.3, 0.6)]
    same(upper, 2 * numbers("1.7 1.65 1.6 1.5 1.45 1.4 1.4"))
    same([static.design_period(term(1), term(1.4), own) for own in (None, 0.8, 1.2, 2)], [1, 1, 1.2, 1.4])


@cases(
    "sds, sd1, s1, period, for_drift, for_strength",
    [
        (0.8, 0.6, 0.5, 0.3, 0.2, 0.2),  # SDS/(R/Ie), with R/Ie = 4
        (0.8, 0.6, None, 2, 0.075, 0.075),  # SD1/(T R/Ie)
        (0.2, 0.6, 0.59, 8, 0.6 * 6 / 256, 0.6 * 6 / 256),  # beyond TL
        (0.8, 0.6, 0.59, 5, 0.03, 0.044 * 0.8 * 1.5),
        (0.1, 0.05, 0.1, 5, 0.0025, 0.01),
        (0.8, 0.6, 0.6, 5, 0.075, 0.075),  # 0.5 S1/(R/Ie)
        (0.8, 0.6, 0.6, 0.3, 0.2, 0.2),
    ],
)
def test_response_coefficient(sds, sd1, s1, period, for_drift, for_strength):
    inputs = Spectrum(sds, sd1, 6), s1, period, 6, 1.5
    same(static.drift_coefficient(*inputs), for_drift)
    same(static.base_shear(static.response_coefficient(*inputs), 5e6), 5e6 * for_strength)


def test_distribution_over_the_height():
    same([static.distribution_exponent(period) for period in (0.2, 0.5, 1.5, 2.5, 4)], [1, 1, 1.5, 2, 2])
    shares = static.vertical_distribution(numbers("5 4 1"), numbers("4 9 16"), 1.5)
    same([shares, static.storey_shears(shares)], np.array([[40, 108, 64], [212, 172, 64]]) / 212)


def test_modes():
    assert [modal.modes_needed(numbers(own)) for own in ("0.7 0.2 0.1", "0.7 0.199 0.1", "0.7 0.199")] == [2, 3, None]
    same(modal.unscaled_factor(6, 1.5), 9806.65 / 4)
    same([modal.force_scale(1000, Vt, own) for Vt in (500, 1200) for own in (EDITION, EDITION_2012)], [2, 1.7, 1, 1])


def test_combining_modes_against_white_noise():
    """ρ is the correlation of two oscillators' responses to white noise, here by integration over frequency."""
    periods, w = numbers("1.0 0.85 0.3"), np.linspace(0, 1500, 50_001)[:, None]
    natural = 2 * np.pi / periods
    transfer = 1 / (natural**2 - w**2 + 2j * 0.05 * natural * w)
    unit = transfer / np.sqrt(np.trapezoid(abs(transfer) ** 2, axis=0))
    responses = np.array([[3.0, 1, 0], [-2, 4, 0], [1, 2, 0]])
    same(modal.combine_modes(responses, periods), np.sqrt(np.trapezoid(abs(unit @ responses) ** 2, axis=0)), rel=1e-6)
    same(modal.combine_modes(numbers("3 4"), numbers("10 0.01")), sqrt(25), rel=1e-5)


@cases(
    "structure, limits",
    [
        ("other", "0.020 0.020 0.015 0.010"),
        ("low-rise", "0.025 0.025 0.020 0.015"),
        ("masonry-cantilever-wall", "0.010 " * 4),
        ("masonry-wall", "0.007 " * 4),
    ],
)
@cases("category, frame, rho", [("C", True, 1), ("D", False, 1), ("D", True, 1.3), ("F", True, 1.3)])
def test_allowable_drift(structure, limits, category, frame, rho):
    risks = "I", "II", "III", "IV"
    found = [drift.allowable_drift(risk, category, 1.3, moment_frame=frame, structure=structure) for risk in risks]
    same(found, numbers(limits) / rho)


def test_stability():
    design = drift.design_drift(0.003, 5.5, 1.5)
    same([design, drift.stability_coefficient(2e7, design, 5e5, 5.5, 1.5)], [0.011, 2e7 * 0.003 / 5e5])
    same([drift.stability_limit(cd) for cd in (4, 1.5)], [0.125, 0.25])
    same(drift.with_p_delta(design, 0.12), 0.0125)
    assert drift.NEGLIGIBLE_STABILITY == 0.10


def test_torsion():
    assert [irregularity.torsion_type(ratio) for ratio in (1.2, 1.21, 1.4, 1.41)] == ["", "1a", "1a", "1b"]
    same(irregularity.torsion_amplifier(numbers("1 1.5 2.4")), [1, 1.5625, 3])


def test_soft_storeys():
    stiffness = numbers("60 70 140 90 50")  # the means of three above are 100 and 93.3
    same(irregularity.stiffness_ratios(stiffness)[1], [0.6, 0.75, nan, nan, nan])
    same(irregularity.softness(stiffness, irregularity.SOFT), [80 / 60, 98 / 70, 63 / 140, 35 / 90, nan])
    same(irregularity.softness(stiffness, irregularity.EXTREME_SOFT), [70 / 60, 84 / 70, 54 / 140, 30 / 90, nan])


def test_mass():
    same(irregularity.mass_ratios(numbers("100 160 80 120 30")), [100 / 160, 2, 80 / 120, 1.5, 0.25])
    same(irregularity.mass_ratios(numbers("100 0 80 40 90")), [nan, nan, 2, 0.5, 2.25])
    assert irregularity.HEAVY == 1.5


@cases(
    "drifts, category, waived",
    [
        ("9", "F", True),
        ("9 1", "D", True),
        ("1 1", "E", False),
        ("1.3 1 0.1", "F", True),
        ("1.31 1 1", "D", False),
        ("1 1 1.31 1 1", "D", False),
        ("2.5 2 1.6 0.1", "D", True),
    ],
)
def test_exceptions_to_the_vertical_types(drifts, category, waived):
    assert irregularity.vertical_types_waived(numbers(drifts), category) == waived


@cases(
    "building, irregular, permitted",
    [
        (("C", "IV", 20, 80, 5), True, True),
        (("D", "II", 2, 8, 1), True, True),
        (("D", "III", 2, 8, 1), True, False),
        (("D", "II", 3, 12, 1), True, False),
        (("E", "II", 12, 48.8, 5), False, True),
        (("E", "II", 12, 49, 3.49), False, True),
        (("E", "II", 12, 49, 3.5), False, False),
    ],
)
def test_where_the_static_procedure_is_permitted(building, irregular, permitted):
    assert irregularity.static_procedure_permitted(*building, irregular=irregular) == permitted
