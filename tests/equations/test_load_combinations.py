"""ASCE 7-16 2.3, 12.4 and 12.5, as SNI 1726 and SNI 1727 adopt them."""

from equations.helpers import cases

from periksa.codes.sni1726 import EDITION, EDITION_2012
from periksa.codes.sni1726.combinations import Earthquake, formula, strength_combinations, vertical_effect_waived


def written(gravity, winds=(), earthquakes=()):
    rows = strength_combinations(set(gravity.split()), winds, [Earthquake(*own) for own in earthquakes], 0.5, 1.3)
    return sorted(formula(loads | lateral) for loads, lateral in rows)


def test_gravity():
    assert written("D L") == ["1.2 D + 1.6 L", "1.4 D"]
    roofs = [row for roof in ("Lr", "R") for row in (f"1.2 D + 1.6 L + 0.5 {roof}", f"1.2 D + 1.6 {roof} + 1 L")]
    assert written("D L Lr R") == sorted(["1.4 D", *roofs])


def test_wind():
    rows = "1.2 D + 1.6 R {} 0.5 W", "1.2 D + 1 L + 0.5 R {} 1 W", "0.9 D {} 1 W"
    assert written("D L R", ["W"]) == sorted(written("D L R") + [row.format(sign) for row in rows for sign in "+-"])
    rows = "1.2 D + 1 L {} 1 W", "0.9 D {} 1 W"
    assert written("D L", ["W"]) == sorted(written("D L") + [row.format(sign) for row in rows for sign in "+-"])


def both_ways(main, other):
    return [f"{first} 1.3 {main} {second} 0.39 {other}" for first in "+-" for second in "+-"]


SPECTRA = ["+ 1.3 SX + 0.39 SY", "+ 1.3 SY + 0.39 SX"]
X, Y, SX, SY = ("X", "X", False), ("Y", "Y", False), ("SX", "X", True), ("SY", "Y", True)


@cases(
    "earthquakes, effects",
    [
        ([X], ["+ 1.3 X", "- 1.3 X"]),
        ([X, SX], ["+ 1.3 X", "- 1.3 X", "+ 1.3 SX"]),
        ([X, Y, SX, SY], both_ways("X", "Y") + both_ways("Y", "X") + SPECTRA),
        ([X, SY], ["+ 1.3 X + 0.39 SY", "- 1.3 X + 0.39 SY", "+ 1.3 SY + 0.39 X", "+ 1.3 SY - 0.39 X"]),
        ([("SX", "", True), ("SY", "", True)], SPECTRA),
    ],
)
def test_earthquakes(earthquakes, effects):
    """Ev is 0.2 × 0.5 D, and ρ is 1.3."""
    seismic = [f"{gravity} {effect}" for gravity in ("1.3 D + 1 L", "0.8 D") for effect in effects]
    assert written("D L", earthquakes=earthquakes) == sorted(written("D L") + seismic)


def test_where_the_vertical_effect_may_be_left_out():
    assert [vertical_effect_waived(sds, "B", EDITION_2012) for sds in (0.125, 0.126)] == [True, False]
    assert [vertical_effect_waived(0.1, category, EDITION) for category in ("B", "C", None)] == [True, False, False]
