"""Concrete beams: bars, zones, flanges, shear, torsion and depth."""

from math import sqrt

import pytest
from checks.by_hand import bar, concrete_bending, concrete_point, concrete_shear
from checks.concrete_beam import bending, drawn
from pytest import approx
from sap_export import FIXED, PINNED, row


def add_beam(model, length=6, section="B", **loads):
    model.frame("1", (0, 0, 0), (length, 0, 0), section, supports=(FIXED, FIXED))
    model.forces("1", "U", **loads)


def test_sagging_meets_the_bottom_bars_and_hogging_the_top(model):
    add_beam(model, w=40, m3=(-120, -120))
    result = model.check(sections=drawn("4D20", "2D20"))
    top, bottom = row(result, "concrete.flexure_top"), row(result, "concrete.flexure_bottom")
    assert [top.demand, top.capacity, top.station_m] == approx([120, bending(4, 2), 0], rel=1e-3)
    assert [bottom.demand, bottom.capacity, bottom.station_m] == approx([60, bending(2, 4), 3], rel=1e-3)
    assert row(result, "concrete.shear_major").ratio == approx(120 / concrete_shear(300, 540, 100))
    assert result.exit_code == 0


def test_bars_that_do_not_fit_go_into_a_second_layer(model):
    add_beam(model, w=40)
    expected = concrete_bending(300, 600, [(5 * bar(20), 540), (2 * bar(20), 495), (2 * bar(20), 60)])
    found = row(model.check(sections=drawn("2D20", "7D20")), "concrete.flexure_bottom")
    assert found.capacity == approx(expected, rel=1e-3)


@pytest.mark.parametrize("stations", [3, 5, 11])
def test_the_lighter_steel_is_checked_where_the_heavier_stops(model, stations):
    add_beam(model, w=40, stations=stations)
    result = model.check(sections=drawn("2D20", "2D20/4D20", "D10-60/250"))
    moment, shear = row(result, "concrete.flexure_bottom"), row(result, "concrete.shear_major")
    assert (moment.status, moment.station_m) == ("fail", approx(1.5))
    assert moment.ratio == approx(135 / bending(2, 2), rel=1e-3)
    assert (shear.demand, shear.capacity) == (approx(60), approx(concrete_shear(300, 540, 250)))
    assert any("interpolated" in note for note in shear.assumptions) == (stations != 5)


def test_the_quarters_are_those_of_the_span_not_of_its_objects(model):
    model.frame("1", (0, 0, 0), (2, 0, 0), "B", supports=(FIXED, None))
    model.frame("2", (6, 0, 0), (2, 0, 0), "B", supports=(FIXED, None))
    for name in "12":
        model.forces(name, "U", w=40, span=(0, 6), stations=9)
    result = model.check(sections=drawn("2D20", "2D20/4D20"))
    for name in "12":
        assert row(result, "concrete.flexure_bottom", name).ratio == approx(135 / bending(2, 2), rel=1e-3)


def test_exported_beam_bars_differ_by_end(model):
    model.beam_bars("B", top=(4 * bar(20), 2 * bar(20)), bottom=(2 * bar(20), 2 * bar(20)))
    add_beam(model, w=40, m3=(-120, -120))
    result = model.check()
    top = row(result, "concrete.flexure_top")
    assert (top.station_m, top.capacity) == (6, approx(bending(2, 2), rel=1e-3))
    assert row(result, "concrete.shear_major").status == "not_checked"


def test_a_face_with_no_exported_bars_cannot_pass(model):
    model.beam_bars("B", top=(900, 900))
    add_beam(model, w=40, m3=(-120, -120), p=50)
    assert row(model.check(), "concrete.flexure_bottom").status == "not_checked"


def test_a_flange_helps_in_sagging_only(model):
    model.section("T", "C25", "Tee", t3=600, t2=1000, tf=120, tw=300)
    add_beam(model, section="T", w=40, m3=(-120, -120))
    result = model.check(sections={"T": drawn("4D20", "4D20")["B"]})
    wide = concrete_bending(1000, 600, [(4 * bar(20), 540), (4 * bar(20), 60)])
    assert row(result, "concrete.flexure_bottom").capacity == approx(wide, rel=1e-3)
    assert row(result, "concrete.flexure_top").capacity == approx(bending(4, 4), rel=1e-3)


@pytest.mark.parametrize(("sense", "layers"), [(1, (4, 2)), (-1, (2, 4))])
def test_a_beam_in_tension_has_its_own_strength_in_each_sense(model, sense, layers):
    p, m = concrete_point(300, 600, [(layers[0] * bar(20), 60), (layers[1] * bar(20), 540)], c=45)
    add_beam(model, p=-0.8 * p, m3=(0.8 * sense * m,) * 2)
    assert p < 0
    assert row(model.check(sections=drawn("4D20", "2D20")), "concrete.pmm").ratio == approx(0.8, rel=0.01)


def test_a_placeholder_beam_gives_the_steel_it_needs(model):
    model.beam_bars("B")
    add_beam(model, w=60)
    result = model.check()
    bottom, shear = row(result, "concrete.flexure_bottom"), row(result, "concrete.shear_major")
    area = 0.85 * 25 / 420 * (1 - sqrt(1 - 2 * 270e6 / (0.9 * 0.85 * 25 * 300 * 540**2))) * 300 * 540
    assert bottom.required == {"value": approx(area, rel=1e-3), "unit": "mm²"}
    assert shear.required["value"] == approx((180e3 / 0.75 - 0.85 * 300 * 540) / (420 * 540))
    assert set(result.checks.status) == {"not_checked"} and result.checks.ratio.isna().all()


def test_a_placeholder_beam_fails_if_no_steel_would_do(model):
    model.beam_bars("B")
    add_beam(model, w=400)
    result = model.check()
    assert row(result, "concrete.flexure_bottom").status == "fail"
    assert row(result, "concrete.shear_major").ratio == approx(1200e3 / (0.75 * 0.83 * 5 * 300 * 540))


def test_stirrups_too_far_apart_are_not_counted_on(model):
    add_beam(model, w=40)
    assert "d/2" in row(model.check(sections=drawn("2D20", "4D20", "D10-300")), "concrete.shear_major").reason


@pytest.mark.parametrize(("torque", "p", "listed"), [(5.5, 0, False), (5.7, 0, True), (4, 150, True)])
def test_torsion_above_the_threshold_is_listed(model, torque, p, listed):
    # φTth = 0.75 × 0.083 × 5 × 180000² / 1800 = 5.60 kN·m; 150 kN of tension brings it to 3.94.
    add_beam(model, t=torque, p=p)
    result = model.check(sections=drawn("4D20", "4D20"))
    assert ("concrete.torsion" in set(result.checks.check)) == listed
    assert result.exit_code == (3 if listed else 0)


def test_torsion_takes_what_the_shear_leaves_of_the_stirrups(model):
    add_beam(model, w=50, t=30)
    sections = {"B": drawn("4D20", "5D20")["B"] | {"side": "2D13"}}
    result = model.check(sections=sections)
    spare = bar(10) / 100 - (150e3 / 0.75 - 0.85 * 300 * 540) / (2 * 420 * 540)
    assert row(result, "concrete.torsion").capacity == approx(0.75 * 1.7 * 210 * 510 * spare * 420 / 1e6)
    assert row(result, "concrete.stirrup_spacing").capacity == approx(2 * (210 + 510) / 8)
    # The bars' pull acts at mid-depth, so half the lever arm of 480 mm turns it into a moment on the bottom bars.
    pull = 0.9 * 420 * (30e6 / (0.75 * 1.7 * 210 * 510 * 420) * 1440 - 2 * bar(13)) / 1e3
    assert row(result, "concrete.torsion_bars").ratio == approx((225 + 0.24 * pull) / bending(5, 4), rel=0.01)
    reduced = model.check(sections=sections, members=[{"torsion": "compatibility"}])
    assert row(reduced, "concrete.torsion").demand == approx(0.75 * 0.33 * 5 * 180_000**2 / 1800 / 1e6)


def test_beam_steel_spacing_and_depth_limits(model):
    add_beam(model, length=10, w=8)
    result = model.check(sections=drawn("2D13", "6D19+2D19"))
    assert row(result, "concrete.bar_spacing").capacity == approx((200 - 6 * 19) / 5)
    assert row(result, "concrete.bar_spacing").status == "fail"
    depth = row(result, "concrete.min_depth")
    assert (depth.status, depth.demand) == ("not_checked", approx(10_000 / 16))
    light = model.check(sections=drawn("2D13", "2D16"), members=[{"deflection_checked": True}])
    assert row(light, "concrete.min_steel").ratio == approx(1.4 / 420 * 300 * 542 / (2 * bar(16)))
    assert "concrete.min_depth" not in set(light.checks.check)
    assert row(model.check(sections=drawn("2D13", "4D25+4D25")), "concrete.max_steel").status == "fail"


def test_an_l_beam_has_only_its_effective_flange(model):
    add_beam(model, w=40)
    keys = drawn("2D20", "5D20")["B"] | {"flange_mm": [2000, 120], "flange": "L"}
    expected = concrete_bending(300 + 6000 / 12, 600, [(5 * bar(20), 540), (2 * bar(20), 60)])
    assert row(model.check(sections={"B": keys}), "concrete.flexure_bottom").capacity == approx(expected, rel=1e-3)


def test_the_bars_suggested_for_a_beam_do_pass(model):
    model.beam_bars("B")
    add_beam(model, w=60, m3=(-180, -180))
    bars = model.check().table("required_bars").set_index(["position", "zone"])["bars"]
    keys = {key: f"{bars[key, 'support']}/{bars[key, 'span']}" for key in ("top", "bottom", "ties")}
    result = model.check(sections={"B": keys})
    assert result.exit_code == 0 and row(result, "concrete.flexure_top").ratio > 0.75


def add_post(model, x):
    """A column that stands on a beam, and whose top is held sideways by the floor above."""
    model.frame("post", (x, 0, 0), (x, 0, 3), "K", supports=(None, "U1 U2"))
    model.forces("post", "U", p=-100)


@pytest.mark.parametrize("system", [None, "concrete-smf"])
def test_a_column_that_stands_on_a_beam_does_not_end_its_span(model, system):
    model.frame("a", (0, 0, 0), (6, 0, 0), "B", supports=(PINNED, None))
    model.frame("b", (12, 0, 0), (6, 0, 0), "B", supports=(PINNED, None))
    for name in "ab":
        model.forces(name, "U", span=(0, 12), point=(100, 6))
    add_post(model, 6)
    result = model.check(sections=drawn("4D20/2D20", "5D20/3D20"), building={"system": system} if system else {})
    for name in "ab":
        bottom, depth = row(result, "concrete.flexure_bottom", name), row(result, "concrete.min_depth", name)
        assert [bottom.demand, bottom.capacity] == approx([100 * 12 / 4, bending(3, 2)], rel=1e-3)
        assert (depth.status, depth.demand) == ("not_checked", approx(12_000 / 16))


def test_a_beam_that_carries_a_column_at_its_tip_is_a_cantilever(model):
    model.frame("1", (0, 0, 0), (3, 0, 0), "B", supports=(FIXED, None))
    model.forces("1", "U", m3=(-300, 0))
    add_post(model, 3)
    assert row(model.check(sections=drawn("4D20", "2D20")), "concrete.min_depth").demand == approx(3000 / 8)


def test_plain_main_bars_do_not_take_the_exports_strength(model):
    model.beam_bars("B")
    add_beam(model, w=10)
    result = model.check(sections={"B": {"top": "2Ø20", "bottom": "2Ø20", "ties": "Ø10-100"}})
    # The top bars are in tension too, as the neutral axis lies above them: 5419c + 377000(c - 60)/c = 150800.
    c = (-226_195 + sqrt(226_195**2 + 4 * 5418.75 * 376_991 * 60)) / (2 * 5418.75)
    moment = 150_796 * (540 - 0.425 * c) + 376_991 * (60 - c) / c * (60 - 0.425 * c)
    assert row(result, "concrete.flexure_bottom").capacity == approx(0.9 * moment / 1e6, rel=1e-3)
