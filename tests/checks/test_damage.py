"""HAZUS damage of the elastoplastic building of test_pushover.py, whose point is at three times its yield."""

from math import log
from statistics import NormalDist

from checks.test_pushover import PLASTIC, YIELD, push
from pytest import approx

from periksa.reports.chapters.pushover import pushover as chapter


def test_damage_from_the_tables(model):
    hazus = {"building_type": "C1M", "code_level": "moderate", "occupancy": "RES1"}
    damage = push(model, PLASTIC, tables={"hazus": hazus}).table("damage").iloc[0]
    thresholds = ((1.5, 0.7), (2.6, 0.7), (7, 0.7), (18, 0.89))
    exceed = [NormalDist().cdf(log(3 * YIELD / 0.0254 / median) / beta) for median, beta in thresholds]
    assert list(damage.p_exceed.values()) == approx(exceed, rel=1e-3)
    added_costs = (0.5, 2.3 - 0.5, 11.7 - 2.3, 23.4 - 11.7)
    assert damage.repair_ratio == approx(sum(p * c for p, c in zip(exceed, added_costs, strict=True)) / 100, rel=1e-3)


def test_damage_from_the_curve_and_for_a_scenario(model):
    scenario = {"magnitude": 6.3, "distance_km": 39.384, "vs30_m_s": 473.53, "fault": "strike-slip"}
    result = push(model, PLASTIC, sd1=1.0, tables={"hazus": {"fragility": "curve", "scenario": scenario}})
    damage = result.table("damage").set_index("earthquake")
    own = damage.loc["scenario"]
    assert list(own.median_sd_m.values()) == approx([0.7 * YIELD, YIELD, YIELD + (0.3 - YIELD) / 4, 0.3])
    assert own.sd_m == approx(0.01238, rel=1e-3)  # the published spectrum at 1 s
    assert min(own.p_state.values()) >= 0 and sum(own.p_state.values()) == approx(1)
    assert list(damage.loc["design", ["status", "p_state"]]) == ["not_reached", None]
    assert list(chapter(result._evaluation))
