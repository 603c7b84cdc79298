"""I3.2 and I8: the limits on studs, and on the deck that they pass through."""

from periksa.working import Term, least, step

# I3.2c, at the inch sizes where the metric ones are rounded down.
MAX_DIAMETER_IN_DECK = 19.05
MAX_RIB_HEIGHT = 76.2
MIN_RIB_WIDTH = 50.0


def least_connection(full: Term) -> Term:
    """ΣQn for a quarter of full composite action (Commentary I3.2d)."""
    return step("C_min", 0.25 * full, "N")


def greatest_diameter(tf: Term) -> Term:
    """Of a stud that is not over the web (I8.1)."""
    return step("d_max", 2.5 * tf, "mm")


def least_flange_width(diameter: Term, per_row: int) -> Term:
    """For a row of studs four diameters apart (I8.2d)."""
    return step("b_min", (4 * (per_row - 1) + 1) * diameter, "mm")


def least_spacing(diameter: Term, *, across_ribs: bool) -> Term:
    """Along the beam (I8.2d)."""
    return step("s_min", (4 if across_ribs else 6) * diameter, "mm")


def greatest_spacing(slab: Term) -> Term:
    """I8.2d."""
    return step("s_max", least(8 * slab, 900), "mm")


def least_slab(stud_height: Term) -> Term:
    """For the cover over a stud in a deck (I3.2c)."""
    return step("t_min", stud_height + 13, "mm")
