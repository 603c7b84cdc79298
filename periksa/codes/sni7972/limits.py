"""6.4 and 6.9: the span of a beam with end plates, and the room for its bolts."""

from periksa.codes.sni1729_joints.bolts import Bolt
from periksa.working import Term, step


def least_span_over_depth(system: str | None) -> int:
    """Of the clear span. A system that is not named is taken as special."""
    return {"steel-imf": 5, "steel-omf": 0}.get(system or "", 7)


def least_pitch(bolt: Bolt) -> Term:
    """From a flange's face to its row of bolts (6.9.2)."""
    return step("p_f,min", bolt.d + (13 if bolt.diameter <= 25.4 else 19), "mm")
