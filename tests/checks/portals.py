"""A steel portal frame of the sections of by_hand.py."""

from sap_export import FIXED

WF_IX = (200 * 400**3 - 192 * 374**3) / 12


def portal(model, base=FIXED):
    """4 m high and 6 m wide."""
    for name, x in (("C1", 0), ("C2", 6)):
        model.frame(name, (x, 0, 0), (x, 0, 4), "H", supports=(base, None))
    model.frame("B", (0, 0, 4), (6, 0, 4), "WF")


def loaded_portal(model, drift=0.008):
    portal(model)
    model.pattern("D", "Dead")
    model.pattern("EX", "Quake")
    for name, x, sign in (("C1", 0, 1), ("C2", 6, -1)):
        model.forces(name, "D", p=-500)
        model.forces(name, "EX", p=sign * 20, m3=(60, -40))
        model.displacement((x, 0, 4), "EX", ux=drift)
    model.forces("B", "D", w=10)
    model.forces("B", "EX", m3=(40, -40))
    model.combination("U", {"D": 1.2, "EX": 1.3})
