"""ASCE 7-16 11.7, 12.3.3.1, 12.3.4.2, 12.5 and 12.8.6, as SNI 1726 adopts them."""

from math import nan

import pytest

from periksa.codes.sni1726 import EDITION, EDITION_2012, categories


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (categories.needs_only_ties, "A"),
        (categories.edges_may_govern_drift, "CDEF"),
        (categories.extreme_irregularity_barred, "EF"),
    ],
)
def test_the_categories_of_each_rule(rule, expected):
    assert "".join(filter(rule, "ABCDEF")) == expected


def test_the_directions_act_together_from_d_on_and_where_the_category_is_unknown():
    assert list(filter(categories.directions_act_together, [*"BCDEF", None])) == [*"DEF", None]


@pytest.mark.parametrize(
    ("category", "torsion", "edition", "rho"),
    [
        ("D", 1.41, EDITION, 1.3),
        ("D", 1.4, EDITION, None),
        ("D", nan, EDITION, None),
        ("C", 1.41, EDITION, None),
        ("D", 1.41, EDITION_2012, None),
    ],
)
def test_extreme_torsion_sets_the_redundancy_in_category_d(category, torsion, edition, rho):
    assert categories.least_redundancy(category, torsion, edition) == rho
