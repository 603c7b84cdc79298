"""Chapter C and Appendices 7 and 8: the stiffnesses that a check of stability takes."""

from periksa.working import Term, largest, step, where

G_FIXED, G_PINNED = 1.0, 10.0  # of real column bases, Commentary to Appendix 7
RM_MOMENT_FRAMES = 0.85  # A-8-8, with all the storey's load on moment frames


def reduced_modulus(E: Term, axial_share: Term) -> Term:
    """For the direct analysis method. `axial_share` is Pr/Py."""
    tau = where(axial_share <= 0.5, 1.0, largest(4 * axial_share * (1 - axial_share), 0.0))
    return step("E*", 0.8 * step("τ_b", tau, reference="C2.3") * E, "MPa", "C2.3")
