"""What the report shows of steel members besides their checks."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from periksa.checks.steel.basis import UNDER_SLAB, Basis
from periksa.checks.steel.sections import shape_of
from periksa.codes.sni1729 import classes, flexure
from periksa.model.exhibits import Curve
from periksa.model.results import Check
from periksa.model.steel import BucklingCurve, SteelMemberBasis

_CLASSES = np.array(["compact", "noncompact", "slender"], dtype=object)
_MOST_CURVES = 3


def member_bases(basis: Basis) -> Iterator[SteelMemberBasis]:
    pieces, sections, spans = basis.pieces, basis.sections, basis.spans
    flange, web = np.zeros((2, len(pieces)), dtype=np.intp)
    slender = np.zeros(len(pieces), dtype=bool)
    for kind, shape in sections.shapes.items():
        own = sections.kind == kind
        if kind not in ("rod", "bar"):
            flange[own] = classes.flange_limits(shape).grade[own]
            web[own] = classes.web_limits(shape, basis.year).grade[own]
            slender[own] = classes.is_slender(shape)[own]
    first = np.flatnonzero(pieces.is_first)
    lengths = (spans.lb.value / 1e3, spans.major.value / 1e3, spans.minor.value / 1e3, spans.major.k, spans.minor.k)
    longest = np.maximum.reduceat(np.array(lengths), first, axis=1).T.tolist()
    for who, piece, own in zip(pieces.frames.identities, first.tolist(), longest, strict=True):
        if kind := sections.kind[piece]:
            fy, grades = float(sections.material["Fy"][piece]), (_CLASSES[flange[piece]], _CLASSES[web[piece]])
            yield SteelMemberBasis(who.subject, who.section or "", kind, fy, *grades, bool(slender[piece]), *own)


def buckling_curves(basis: Basis, checks: list[Check]) -> Iterator[BucklingCurve]:
    """For the I-shapes and channels that are most used in bending."""
    pieces, sections, spans = basis.pieces, basis.sections, basis.spans
    first = np.flatnonzero(pieces.is_first)
    position = {who.subject: n for n, who in enumerate(pieces.frames.identities)}
    longest = np.maximum.reduceat(spans.lb.value, first) / 1e3
    by_section: defaultdict[tuple[str, float], list[Check]] = defaultdict(list)
    bent = [check for check in checks if check.check == "steel.flexure_major" and check.ratio]
    for check in sorted(bent, key=lambda check: -(check.ratio or 0)):
        piece = first[position[check.subject]]
        if sections.kind[piece] in ("i", "channel"):
            by_section[check.section or "", sections.material["Fy"][piece]].append(check)
    for (section, _), own in list(by_section.items())[:_MOST_CURVES]:
        members = np.array([position[check.subject] for check in own])
        piece, moments = first[members[0]], np.array([check.demand for check in own], dtype=float)
        on_slab = np.array([UNDER_SLAB in check.assumptions for check in own])
        lb, fails = np.where(on_slab, 0, longest[members]), np.array([check.status == "fail" for check in own])
        values = {name: value[piece : piece + 1] for name, value in (sections.geometry | sections.material).items()}
        lengths = np.linspace(0, max(1.25 * lb.max(), 8.0), 101)
        shape = shape_of(sections.kind[piece], values)
        strength = flexure.major_flexure(shape, lengths * 1e3, basis.year).strength(1.0)
        points = (Curve(lb[chosen], moments[chosen]) for chosen in (~fails, fails))
        yield BucklingCurve(section, Curve(lengths, strength.value / 1e6), *points)
