"""What `spectrum` and `combos` say: on the terminal, as documents, and as a function file."""

from collections.abc import Sequence
from pathlib import Path

from periksa.messages import Message
from periksa.model.seismic import CombinationList, DesignSpectrum, SeismicBasis
from periksa.reports.document import Block, Bullets, Document, Figure, Section, Table
from periksa.reports.language import Language
from periksa.reports.summary import FOOTER

_KINDS = {
    "gravity": Message("gravity"),
    "wind": Message("wind"),
    "seismic": Message("earthquake"),
    "overstrength": Message("overstrength"),
}


def basis_values(basis: SeismicBasis) -> tuple[dict[str, str], dict[str, str]]:
    """What is known of the site, and of the building."""
    site = {
        "Fa": basis.fa, "Fv": basis.fv, "SDS (g)": basis.sds_g, "SD1 (g)": basis.sd1_g, "T0 (s)": basis.t0_s,
        "Ts (s)": basis.ts_s, "TL (s)": basis.tl_s,
    }  # fmt: skip
    building = {
        Message("Category"): basis.design_category, Message("System"): basis.system, "Ie": basis.ie, "R": basis.r,
        "Ω0": basis.omega0, "Cd": basis.cd, "ρ": basis.rho,
    }  # fmt: skip
    return (
        {name: _figure(value) for name, value in site.items() if value is not None},
        {name: value if isinstance(value, str) else _figure(value) for name, value in building.items() if value},
    )


def _figure(value: float) -> Message:
    return Message("{value:.4g}", value=value)


def basis_blocks(basis: SeismicBasis) -> list[Block]:
    captions = Message("Site, to {edition}", edition=basis.edition), Message("Building")
    tables = zip(captions, basis_values(basis), strict=True)
    return [Table(caption, tuple(values), (tuple(values.values()),)) for caption, values in tables]


def function_file(found: DesignSpectrum) -> bytes:
    """Period in s and Sa in g, with no header: the programs' "From File", "Period vs Value"."""
    return "".join(f"{period:.6f}\t{sa:.6f}\r\n" for period, sa in zip(*found.function, strict=True)).encode("ascii")


def spectrum_text(found: DesignSpectrum, written: Sequence[Path], say: Language) -> str:
    values = (
        "; ".join(f"{say(name)} = {say.number(value)}" for name, value in own.items())
        for own in basis_values(found.basis)
    )
    return "\n".join([found.basis.edition, *values, *_closing(_spectrum_notes(found), written, say)])


def combinations_text(found: CombinationList, written: Sequence[Path], say: Language) -> str:
    rows = (f"{own.name:<5}{say(_KINDS[own.kind]):<14}{say.number(own.formula)}" for own in found.combinations)
    return "\n".join([say(_combinations_basis(found)), "", *rows, *_closing(found.assumptions, written, say)])


def spectrum_document(found: DesignSpectrum) -> Document:
    from periksa.reports.figures.seismic import spectrum

    rows = tuple((f"{period:.3f}", f"{sa:.4f}") for period, sa in zip(*found.function, strict=True))
    return _document(
        Message("Design spectrum"),
        *basis_blocks(found.basis),
        Figure(Message("Design spectrum, 5% damping"), spectrum(found.basis)),
        Bullets(_spectrum_notes(found)),
        Table(Message("The function file"), (Message("Period (s)"), "Sa (g)"), rows, numeric=(0, 1)),
    )


def combinations_document(found: CombinationList) -> Document:
    rows = tuple((own.name, _KINDS[own.kind], own.formula) for own in found.combinations)
    headings = Message("Name"), Message("Kind"), Message("Combination")
    table = Table(_combinations_basis(found), headings, rows)
    return _document(Message("Strength combinations"), Bullets(found.assumptions), table)


def _combinations_basis(found: CombinationList) -> Message:
    return Message(
        "SNI 1727 and {edition}, with SDS = {sds:.4g} g and rho = {rho}",
        edition=found.edition,
        sds=found.sds_g,
        rho=found.rho,
    )


def _spectrum_notes(found: DesignSpectrum) -> tuple[Message, ...]:
    scale = (
        Message("Start with the scale factor g Ie/R.")
        if found.scale_m_s2 is None
        else Message("Start with the scale factor g Ie/R = {scale:.4f} m/s².", scale=found.scale_m_s2)
    )
    loading = Message('Load spectrum.txt as a response spectrum function "From File": period against value, no header.')
    return (*found.basis.assumptions, loading, scale)


def _closing(notes: Sequence[Message], written: Sequence[Path], say: Language) -> list[str]:
    return [
        "",
        *(f"- {say(note)}" for note in notes),
        *(say(Message("Wrote {path}", path=str(path))) for path in written),
    ]


def _document(title: Message, *blocks: Block) -> Document:
    return Document(title=title, status="", verdict="", tallies=(), sections=(Section(title, blocks),), footer=FOOTER)
