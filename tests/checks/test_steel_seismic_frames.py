"""SNI 7860: the joints and members of moment frames and braced frames."""

import pytest
from checks.by_hand import H_AREA, H_MAJOR, WF_PLASTIC
from checks.portals import loaded_portal, portal
from pytest import approx
from sap_export import FIXED, row


def test_the_joint_of_a_special_frame_by_hand(model):
    loaded_portal(model)
    settings = {"building": {"system": "steel-smf", "rho": 1.3}, "steel": {"ry": 1.1}}
    result, joint = model.check(**settings), f"joint {model.joint((6, 0, 4))}"
    mpr = 1.2 * 1.1 * WF_PLASTIC / 0.9  # Cpr = (250 + 410) / 500, but at most 1.2
    earlier = model.check(**settings, codes={"steel": "SNI 1729:2015"})
    assert row(earlier, "steel.seismic_shear").demand == approx(2 * 1.21 * WF_PLASTIC / 0.9 / 5.7 + 1.2 * 30)
    assert row(result, "steel.seismic_shear").demand == approx(2 * mpr / 5.7 + 1.2 * 30)
    assert row(result, "steel.seismic_axial", "C2").demand == approx(600 + 3 * 20)
    panel = row(result, "steel.panel_zone", joint)
    strength = 0.15 * (300 * 10 + 3 * 300 * 15**2 / 400)
    assert (panel.demand, panel.capacity) == (approx(mpr / 0.387 - mpr / 2), approx(strength))
    assert panel.required["value"] == approx((panel.demand - strength) / 45)
    assert row(result, "steel.strong_column", joint).ratio == approx(626 / (0.3 * 0.25 * H_AREA))  # exempt at the roof
    assert "continuity_plate_mm" in row(result, "steel.continuity_plates", joint).reason
    plated = model.check(**settings, members=[{"doubler_mm": 10, "continuity_plate_mm": 13}])
    assert row(plated, "steel.panel_zone", joint).status == "pass"
    assert row(plated, "steel.continuity_plates", joint).ratio == approx(0.5)
    intermediate = row(model.check(building={"system": "steel-imf"}), "steel.panel_zone", joint)
    assert (intermediate.demand, intermediate.capacity) == (approx(52 / 0.387), approx(0.9 * 0.15 * 3000))


def test_braces_of_a_special_frame(model):
    portal(model)
    model.section("O", "BJ41", "Pipe", t3=89.1, tw=2.8)
    model.frame("X", (0, 0, 0), (6, 0, 4), "O")
    for name in ("C1", "C2", "B", "X"):
        model.forces(name, "U", p=-5)
    result = model.check(building={"system": "steel-scbf"})
    wall, length = row(result, "steel.seismic_flange", "X"), row(result, "steel.seismic_slenderness")
    assert (wall.demand, wall.capacity) == (approx(89.1 / 2.8), approx(0.053 * 800 / 1.5))
    assert length.ratio == approx(52**0.5 * 1e3 / ((89.1**2 + 83.5**2) ** 0.5 / 4) / 200)
    assert "Overstrength" in row(result, "steel.seismic_axial", "C1").reason


@pytest.mark.parametrize("system", ["steel-smf", "steel-scbf", "steel-ebf"])
def test_without_joints_a_seismic_system_is_not_passed(model, system):
    loaded_portal(model)
    for table in ("JOINT COORDINATES", "CONNECTIVITY - FRAME", "JOINT RESTRAINT ASSIGNMENTS"):
        del model.tables[table]
    assert row(model.check(building={"system": system}), "model.steel_system").status == "not_checked"


@pytest.mark.parametrize("system", ["steel-smf", "steel-ocbf"])
def test_a_system_whose_frames_are_not_found_is_not_passed(beam, system):
    beam.forces("1", "U", w=1)
    assert "no frame of this system" in row(beam.check(building={"system": system}), "model.steel_system").reason


@pytest.mark.parametrize("absent", [None, "B2", "C2"])
def test_a_joint_does_not_pass_without_the_forces_of_all_its_members(model, absent):
    """Without one beam the columns would seem strong enough, and without the upper column the joint a roof's."""
    model.pattern("D", "Dead")
    model.pattern("EX", "Quake")
    model.combination("U", {"D": 1.2, "EX": 1.3})
    for name, far_end in {"C1": (0, 0, 0), "C2": (0, 0, 8), "B1": (6, 0, 4), "B2": (-6, 0, 4)}.items():
        is_column = name.startswith("C")
        model.frame(name, (0, 0, 4), far_end, "H" if is_column else "WF", supports=(None, FIXED))
        if name != absent:
            model.forces(name, "D", p=-300 * is_column)
            model.forces(name, "EX", m3=(10, -10))
    result = model.check(building={"system": "steel-smf", "second_order": "in_analysis"})
    found = row(result, "steel.strong_column")
    if absent:
        assert found.status == "not_checked" and "no forces" in found.reason
    else:
        beam = 1.2 * 1.5 * WF_PLASTIC / 0.9 * (1 + 2 * 0.15 / 5.85)
        assert found.ratio == approx(beam / (H_MAJOR / 0.9 * (1 - 360 / (0.25 * H_AREA))))


def test_a_joint_does_not_pass_on_one_of_its_two_planes(model):
    loaded_portal(model)
    settings, joint = {"building": {"system": "steel-smf"}}, f"joint {model.joint((6, 0, 4))}"
    assert row(model.check(**settings), "steel.strong_column", joint).status == "pass"
    model.frame("T", (6, 0, 4), (6, 5, 4), "WF", supports=(None, FIXED))
    result = model.check(**settings)
    assert "no forces" in row(result, "steel.strong_column", joint).reason
    assert row(result, "steel.panel_zone", joint).status == "fail"


@pytest.mark.parametrize("shape", [{"shape": "i"}, {"shape": "i", "bottom_bf_mm": 250}, {"shape": "channel"}])
def test_a_columns_web_limit_waits_for_its_force_with_overstrength(model, shape):
    """h/tw is 52: within 2.57 √(E/Ry Fy) = 59 with no axial force, but not from Ca = 0.13."""
    portal(model)
    for name in ("C1", "C2", "B"):
        model.forces(name, "U", p=-5)
    sizes = {"d_mm": 300, "bf_mm": 300, "tf_mm": 20, "tw_mm": 5}
    result = model.check(building={"system": "steel-smf"}, sections={"H": shape | sizes})
    found = row(result, "steel.seismic_web", "C1")
    assert found.status == "not_checked" and "Overstrength" in found.reason
