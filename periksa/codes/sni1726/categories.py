"""What the seismic design category asks of a building."""

from periksa.codes.sni1726 import EDITION_2012
from periksa.codes.sni1726.irregularity import EXTREME_TORSION


def needs_only_ties(design_category: str | None) -> bool:
    """Category A has no design earthquake but the least lateral ties."""
    return design_category == "A"


def directions_act_together(design_category: str | None) -> bool:
    """7.5: 100% with 30%. Categories B and C may take each direction by itself."""
    return design_category not in ("B", "C")


def edges_may_govern_drift(design_category: str) -> bool:
    """7.8.6: in C to F, the drift of a torsionally irregular building is that of its edges."""
    return design_category not in ("A", "B")


def extreme_irregularity_barred(design_category: str) -> bool:
    """7.3.3.1: torsion and soft storeys of type 1b."""
    return design_category in ("E", "F")


def least_redundancy(design_category: str, torsion_ratio: float, edition: str) -> float | None:
    """7.3.4.2: the ρ that extreme torsion calls for in category D. None where it calls for none, as in 2012."""
    applies = design_category == "D" and torsion_ratio > EXTREME_TORSION and edition != EDITION_2012
    return 1.3 if applies else None
