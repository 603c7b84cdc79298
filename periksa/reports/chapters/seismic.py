"""The building under SNI 1726."""

import math
from collections.abc import Iterator

from periksa.messages import Message
from periksa.model.evaluation import Evaluation
from periksa.model.seismic import CombinationReview, LateralForce, Scaling, StoreyResponse
from periksa.reports.chapters.tables import checks_table, limited
from periksa.reports.document import Block, Bullets, Figure, Paragraph, Table
from periksa.reports.figures import seismic as figures
from periksa.reports.seismic import basis_blocks

_MOST_FAULTS = 40
_FAULTS = {
    "missing": Message("missing"),
    "wrong_factor": Message("wrong factor"),
    "wrong_ev_sign": Message("wrong sign of Ev"),
}


def earthquake(evaluation: Evaluation) -> Iterator[Block]:
    if basis := evaluation.seismic:
        yield from basis_blocks(basis)
        if basis.assumptions:
            yield Bullets(basis.assumptions)
        yield Figure(Message("Design spectrum, 5% damping"), figures.spectrum(basis, evaluation.building.modes))
    checks = [check for check in evaluation.checks if check.check.startswith("seismic.")]
    if whole := [check for check in checks if check.subject != check.storey]:
        yield checks_table(Message("The building as a whole"), whole)
    yield from _base_shear(evaluation)
    yield from _storeys(evaluation.all_of(StoreyResponse))
    drifts, stability = (
        [check for check in checks if check.check.startswith(name) and check.subject == check.storey]
        for name in ("seismic.drift", "seismic.stability")
    )
    if any(check.ratio is not None for check in drifts):
        yield Figure(Message("Design drift and stability against their limits"), figures.drift(drifts, stability))
    if drifts:
        yield checks_table(Message("Design storey drift, as a fraction of the storey height"), drifts)
    if stability:
        yield checks_table(Message("Stability coefficient θ"), stability)
    yield from _combinations(evaluation.all_of(CombinationReview))


def _base_shear(evaluation: Evaluation) -> Iterator[Block]:
    yield from _table(
        Message("Period and static base shear"),
        (
            Message("Direction"),
            "Ta (s)",
            "Cu Ta (s)",
            Message("Computed T (s)"),
            "T (s)",
            "Cs",
            "k",
            "W (kN)",
            "V (kN)",
        ),
        [
            (
                f.direction,
                f.ta_s,
                f.upper_period_s,
                f.computed_period_s,
                f.period_s,
                f.cs,
                f.k,
                f.weight_kN,
                f.base_shear_kN,
            )
            for f in evaluation.all_of(LateralForce)
        ],
    )
    yield from _table(
        Message("Base shear of the earthquake cases"),
        (
            Message("Direction"),
            Message("Case"),
            Message("Base shear (kN)"),
            Message("Required (kN)"),
            Message("Multiply by"),
            Message("Scale factor (m/s²)"),
            Message("To enter (m/s²)"),
        ),
        [
            (s.direction, s.case, s.base_shear_kN, s.required_kN, s.factor, s.scale_m_s2, s.scale_to_enter_m_s2)
            for s in evaluation.all_of(Scaling)
        ],
    )


def _storeys(storeys: list[StoreyResponse]) -> Iterator[Block]:
    if plot := figures.shears(storeys):
        yield Figure(Message("Storey shear and stiffness"), plot)
    top_first = [storey for axis in "XY" for storey in reversed(storeys) if storey.direction == axis]
    place = Message("Direction"), Message("Storey")
    yield from _table(
        Message("Vertical distribution of the static force"),
        (*place, Message("Height (m)"), "w (kN)", "Fx (kN)", "Vx (kN)", Message("Case"), Message("Its shear (kN)")),
        [
            (s.direction, s.storey, s.elevation_m, s.weight_kN, s.force_kN, s.shear_kN, s.case or "", s.model_shear_kN)
            for s in top_first
        ],
    )
    if plot := figures.regularity(storeys):
        yield Figure(Message("Regularity, with the limits of types 1a, 1b and 2"), plot)
    yield from _table(
        Message("Regularity"),
        (
            *place,
            Message("Stiffness (kN/m)"),
            Message("To storey above"),
            Message("To three above"),
            Message("Mass ratio"),
            Message("Torsion ratio"),
            "Ax",
            Message("Irregularity"),
        ),
        [
            (
                s.direction,
                s.storey,
                s.stiffness_kN_m,
                s.stiffness_to_above,
                s.stiffness_to_three_above,
                s.mass_ratio,
                s.torsion_ratio,
                s.ax,
                " ".join(s.irregularities),
            )
            for s in top_first
        ],
    )


def _combinations(reviews: list[CombinationReview]) -> Iterator[Block]:
    faults = [review for review in reviews if review.status in _FAULTS]
    if reviews:
        yield Paragraph(
            Message(
                "The model has {found} of the {count} combinations that the standards ask for.",
                found=len(reviews) - len(faults),
                count=len(reviews),
            )
        )
    headings = Message("Required"), Message("Fault"), Message("Name"), Message("In the model")
    rows = tuple((f.required, _FAULTS[f.status], f.combination or "", f.found or "") for f in faults)
    yield from limited(Table(Message("Combinations to correct"), headings, rows), _MOST_FAULTS)


def _table(caption: Message, headings: tuple[str, ...], rows: list[tuple[str | float, ...]]) -> Iterator[Table]:
    """Without its empty columns, and nothing if it has no number."""
    cells = tuple(tuple(cell if isinstance(cell, str) else _number(cell) for cell in row) for row in rows)
    numeric = tuple(i for i, cell in enumerate(rows[0] if rows else ()) if not isinstance(cell, str))
    if (table := Table(caption, headings, cells, numeric).without_empty_columns()).numeric:
        yield table


def _number(value: float) -> str:
    if not math.isfinite(value):
        return ""
    return f"{value:.{0 if value >= 1e4 else 1 if value >= 30 else 3 if value >= 0.2 else 4}f}"
