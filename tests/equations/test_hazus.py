"""HAZUS's tables against public transcriptions, RISK-UE's thresholds, and the scenario spectrum."""

import csv
from math import exp, hypot, log
from statistics import NormalDist

import numpy as np
from equations.helpers import cases, same
from published.cases import DATA

from periksa.codes.hazus.fragility import Fragility, repair_ratio, state_probabilities
from periksa.codes.hazus.scenario import scenario_spectrum
from periksa.codes.hazus.tables import ORDINARY, SPECIAL, STRUCTURAL_REPAIR_PERCENT


def rows(name):
    return list(csv.DictReader((DATA / name).read_text(encoding="utf-8").splitlines()))


def table(quantity):
    states = ("slight", "moderate", "extensive", "complete")
    own = (row for row in rows("hazus_tables.csv") if row["quantity"] == quantity)
    return {(row["kind"], row["code_level"]): np.array([float(row[state]) for state in states]) for row in own}


def test_ordinary_buildings():
    medians, betas = table("sd_median"), table("sd_beta")
    assert set(ORDINARY) == set(medians)
    found = [Fragility.tabulated(*key, special=False) for key in medians]
    same([own.medians / 25.4 for own in found], list(medians.values()))
    same([own.betas for own in found], [betas[key] for key in medians])
    assert Fragility.tabulated("C3L", "high", special=False) is None


def test_special_buildings_go_a_quarter_further_and_scatter_no_more():
    medians, betas = table("sd_median"), table("sd_beta")
    assert set(SPECIAL) == {key for key in medians if key[1] != "pre"}
    found = [Fragility.tabulated(*key, special=True) for key in SPECIAL]
    same([own.medians / 25.4 for own in found], [1.25 * medians[key] for key in SPECIAL], rel=0, near=0.0126)
    assert all(own.betas.mean() < betas[key].mean() for own, key in zip(found, SPECIAL, strict=True))


def test_repair_cost():
    costs, states = table("repair_cost_structural"), np.array([0.1, 0.4, 0.25, 0.2, 0.05])
    assert set(STRUCTURAL_REPAIR_PERCENT) == {kind for kind, _ in costs}
    same([100 * repair_ratio(states, kind) for kind, _ in costs], [own @ states[1:] for own in costs.values()])


def test_fragility_from_a_capacity_spectrum():
    found, spread = Fragility.of_curve(20, 100), log(5)
    medians = [14, 20, 40, 100]
    betas = [0.25 + 0.07 * spread, 0.20 + 0.18 * spread, 0.10 + 0.40 * spread, 0.15 + 0.50 * spread]
    same([found.medians, found.betas], [medians, betas])
    reached = [NormalDist(log(median), beta).cdf(log(35)) for median, beta in zip(medians, betas, strict=True)]
    same(found.exceedance(np.array(35.0)), reached)
    same(state_probabilities(np.array([0.9, 0.6, 0.2, 0.05])), [0.1, 0.3, 0.4, 0.15, 0.05])
    same(state_probabilities(found.exceedance(np.array(0.0))), [1, 0, 0, 0, 0])


@cases("fault", ["strike-slip", "reverse", "unknown"])
def test_scenario_spectrum(fault):
    periods, expected = [], []
    for row in rows("boore_1997.csv"):
        c = {key: float(value) for key, value in row.items()}
        source = c[f"b1_{fault}"] + c["b2"] * 1.3 + c["b3"] * 1.3**2
        periods.append(c["period_s"])
        expected.append(exp(source) * hypot(12, c["h"]) ** c["b5"] * (300 / c["va"]) ** c["bv"])
    same(scenario_spectrum(7.3, 12, 300, fault), [periods, expected])
