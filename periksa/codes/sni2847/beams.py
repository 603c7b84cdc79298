"""Chapter 9: where the rules for beams end, and the waiver of their least steel."""

from periksa.working import Term, least, step

AXIAL_SHARE = 0.1  # of f'c Ag: from this compression a beam is designed as a column (9.5.2, 18.6.4.7)


def waived_minimum(minimum: Term, needed: Term) -> Term:
    """The least steel need not be more than a third above what the moment needs."""
    return step("A_s,least", least(minimum, 4 * needed / 3), "mm²", "9.6.1.3")
