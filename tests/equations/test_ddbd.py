"""Priestley, Calvi and Kowalsky (2007), chapters 3 and 5: a frame from its drift to its forces."""

from math import pi, sqrt

import numpy as np
from equations.helpers import cases, same

from periksa.codes.atc40.demand import Demand
from periksa.codes.ddbd.frames import Frame, design_frame, inelastic_shape

GRAVITY = 9806.65


def frame(storeys, material="concrete"):
    return Frame(1000 + 3500.0 * np.arange(1, storeys + 1), np.linspace(300, 200, storeys), material, 400, 10)


def profile(own, drift):
    h, top = own.heights, own.heights[-1]
    shape = h if len(h) <= 4 else h * (4 * top - h)
    return min(1.15 - 0.0034e-3 * top, 1) * drift * h[0] * shape / shape[0]


def substitute(own, moves):
    """Δd, He, me, μ, ξ and Rξ."""
    weights = own.masses * moves
    design, height = np.average(moves, weights=weights), np.average(own.heights, weights=weights)
    slope, loop = (0.5, 0.565) if own.material == "concrete" else (0.65, 0.577)
    mu = design / (slope * 440 / 200_000 * 10 * height)
    xi = 0.05 + loop * max(mu - 1, 0) / (mu * pi)
    return design, height, weights.sum() / design, mu, xi, sqrt(7 / (2 + 100 * xi))


@cases("material, C, limit", [("concrete", 0.5, 0.1), ("steel", 1.0, 0.05)])
@cases("storeys, drift", [(4, 0.025), (5, 0.008), (16, 0.025)])
@cases("index", [0.99, 1.01])
def test_design(storeys, drift, material, C, limit, index):
    own = frame(storeys, material)
    moves = profile(own, drift)
    design, height, mass, mu, xi, reduction = substitute(own, moves)
    shares = 0.9 * own.masses * moves / (mass * design) + 0.1 * (own.heights == own.heights[-1])
    # The earthquake is chosen to put the stability index beside its limit.
    shear = GRAVITY * mass * design / (index * limit * shares @ own.heights)
    period = 2 * pi * sqrt(mass * design / shear)
    sd1 = design / reduction * 4 * pi**2 / (GRAVITY * period)
    found = design_frame(own, drift, Demand.of_shape(2 * sd1, sd1), None)
    same([found.profile, found.forces], [moves, shear * shares])
    same(
        [found.substitute.ductility, found.substitute.damping, found.period, found.stiffness],
        [mu, xi, period, shear / design],
    )
    same(
        [found.stability_index, found.p_delta_shear],
        [index * limit, (index > 1) * C * GRAVITY * mass * design / height],
    )
    assert not found.limited


def test_a_stiff_frame_lies_on_the_plateau():
    own = frame(2)
    mass = substitute(own, profile(own, 0.004))[2]
    same(design_frame(own, 0.004, Demand.of_shape(0.8, 0.6), 6).base_shear, 0.8 * GRAVITY * mass, rel=1e-5)


def test_the_corner_limits_the_displacement():
    own = frame(16)
    found = design_frame(own, 0.025, Demand.of_shape(0.8, 0.4), 4)
    design, *_, reduction = substitute(own, found.profile)
    same([design, found.period], [reduction * 0.4 * 4 * GRAVITY / (4 * pi**2), 4])
    same(found.profile / found.profile[0], profile(own, 1) / profile(own, 1)[0])
    assert found.limited
    same(design_frame(own, 0.025, Demand.of_shape(0.8, 0.4), 20).profile, profile(own, 0.025))


def test_the_shape_is_1_at_the_roof():
    same(inelastic_shape(np.arange(1.0, 6)), np.array([19, 36, 51, 64, 75]) / 75)


@cases("share", [0.99, 1.01])
def test_a_frame_is_limited_only_if_the_spectrum_cannot_move_it_so_far(share):
    own = frame(8)
    design, *_, reduction = substitute(own, profile(own, 0.02))
    sd1 = share * design / reduction * 4 * pi**2 / (GRAVITY * 4)
    assert design_frame(own, 0.02, Demand.of_shape(2 * sd1, sd1), 4).limited == (share < 1)
