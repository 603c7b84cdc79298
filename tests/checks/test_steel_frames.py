"""What a steel member takes from its frame: K, B2 and brace points."""

from itertools import pairwise
from math import pi, tan

import pytest
from checks.by_hand import H_IX, H_MAJOR, WF_PLASTIC, h_compression, wf_buckling
from checks.portals import WF_IX, loaded_portal, portal
from pytest import approx
from sap_export import FIXED, PINNED, Export, row


def basis_of(result, subject):
    return result.table("steel_members").set_index("subject").loc[subject]


@pytest.mark.parametrize(("base", "foot"), [(FIXED, 1), (PINNED, 10)])
def test_k_of_a_portal_solves_the_sway_equation(model, base, foot):
    portal(model, base)
    for name in ("C1", "C2", "B"):
        model.forces(name, "U", p=-100)
    found = basis_of(model.check(), "C1")
    head, u = H_IX / 4 / (WF_IX / 6), pi / found.k_major
    assert (foot * head * u**2 - 36) / (6 * (foot + head)) == approx(u / tan(u))
    assert found.k_major > 1 and found.k_minor == 1
    assert basis_of(model.check(steel={"method": "direct"}), "C1").k_major == 1
    model.frame("X", (0, 0, 0), (6, 0, 4), "H")
    assert basis_of(model.check(), "C1").k_major == 1


def test_a_column_of_a_space_frame_tied_one_way_is_a_cantilever_the_other(model):
    portal(model)
    model.frame("T", (6, 0, 4), (6, 5, 4), "WF", supports=(None, PINNED))
    for name in ("C1", "C2", "B", "T"):
        model.forces(name, "U", p=-100)
    result = model.check()
    assert row(result, "steel.compression", "C1").capacity == approx(h_compression(2.1 * 4))
    assert basis_of(result, "C2").k_minor == 1


def test_k1_does_not_shorten_a_cantilever(model):
    model.frame("1", (0, 0, 0), (0, 0, 4), "H", supports=(FIXED, None))
    model.forces("1", "U", p=-100)
    model.add("OVERWRITES - STEEL DESIGN - AISC 360-16", Frame="1", K1Major=1, K1Minor=1)
    assert row(model.check(), "steel.compression").capacity == approx(h_compression(2.1 * 4))


@pytest.mark.parametrize("supports", [True, False])
def test_a_truss_vertical_does_not_hold_its_chord_sideways(model, supports):
    """A purlin's restraint at the ridge is no footing for the king post."""
    for name, x in (("L", 0), ("R", 8)):
        model.frame(f"B{name}", (x, 0, 0), (4, 0, 0), "H", supports=(PINNED if supports else None, None))
        model.frame(f"T{name}", (x, 0, 0), (4, 0, 2), "H")
        model.forces(f"B{name}", "U", p=-100)
    model.frame("V", (4, 0, 0), (4, 0, 2), "H", supports=(None, "U2" if supports else None))
    assert row(model.check(), "steel.compression", "BL").capacity == approx(h_compression(8))


def test_b2_multiplies_the_earthquake_only(model):
    loaded_portal(model)
    b2 = 1 / (1 - 1200 / (0.85 * 50 * 4 / 0.008))
    result = model.check(members=[{"lc_major_m": 4.0}])
    assert result.table("steel_sway")["b2"].tolist() == approx([b2])
    expected = (600 + b2 * 26) / h_compression(4) + 8 / 9 * b2 * 78 / H_MAJOR
    assert row(result, "steel.interaction", "C2").ratio == approx(expected)


@pytest.mark.parametrize(("drift", "status"), [(0.05, "not_checked"), (0.2, "fail")])
def test_a_soft_storey_does_not_pass(model, drift, status):
    loaded_portal(model, drift)
    assert row(model.check(), "steel.interaction", "C2").status == status


def test_overwrites_give_way_to_the_project_file(model):
    model.frame("1", (0, 0, 0), (0, 0, 8), "H", supports=(PINNED, PINNED))
    model.forces("1", "U", p=-100)
    model.add("OVERWRITES - STEEL DESIGN - AISC 360-16", Frame="1", XLMajor=0, XLMinor=0.5, XLLTB=0, K2Minor=1.5, Fy=0)
    found = row(model.check(), "steel.compression")
    assert found.capacity == approx(h_compression(6)) and "design overwrites" in str(found.assumptions)
    assert row(model.check(members=[{"lc_minor_m": 7.0}]), "steel.compression").capacity == approx(h_compression(7))


def test_a_slab_braces_sagging_only(beam):
    beam.forces("1", "U", m3=(100, 100))
    settings = [{"lb_m": 8.0, "top_flange_braced": True}]
    assert row(beam.check(members=settings), "steel.flexure_major").capacity == approx(WF_PLASTIC)
    beam.forces("1", "UPLIFT", m3=(-60, -60))
    assert row(beam.check(members=settings), "steel.flexure_major").capacity == approx(wf_buckling(8), rel=1e-3)


def girder(path, cuts, backwards=False):
    """16 m, with a secondary beam at 7 m."""
    model = Export(path)
    model.i_section("WF", 400, 200, 8, 13)
    model.pattern("D", "Dead")
    model.combination("U", {"D": 1.4})
    model.support((0, 0, 0))
    model.support((16, 0, 0))
    model.frame("S", (7, 0, 0), (7, 3, 0), "WF", supports=(None, PINNED))
    for n, (start, end) in enumerate(pairwise(cuts)):
        stations = list(range(end - start + 1))
        if backwards and n % 2:
            model.frame(f"B{n}", (end, 0, 0), (start, 0, 0), "WF")
            model.forces(f"B{n}", "D", span=(16 - end, 16), stations=stations, p=-90, w=2, m3=(10, -30), m2=(1, -2))
        else:
            model.frame(f"B{n}", (start, 0, 0), (end, 0, 0), "WF")
            model.forces(f"B{n}", "D", span=(start, 16), stations=stations, p=-90, w=2, m3=(-30, 10), m2=(2, -1))
    result = model.check()
    return result.checks.dropna(subset="ratio").groupby("check")["ratio"].max(), result


def test_splitting_changes_nothing(tmp_path):
    whole, result = girder(tmp_path / "whole.s2k", (0, 16))
    assert basis_of(result, "B0")[["lb_m", "lc_major_m"]].tolist() == approx([9, 16])
    assert {"steel.deflection", "steel.interaction"} < set(whole.index)
    for cuts, backwards in (((0, 7, 16), False), ((0, 3, 7, 8, 13, 16), True), ((0, 5, 16), True)):
        assert girder(tmp_path / "split.s2k", cuts, backwards)[0].to_dict() == approx(whole.to_dict(), rel=1e-4)
