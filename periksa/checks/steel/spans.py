"""The lengths of every piece, and where each came from: the project file, the design overwrites, or the model."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from periksa.checks.lengths import FREE_END_FACTOR, Segments
from periksa.checks.steel.pieces import Pieces
from periksa.checks.steel.sections import SteelSections, overwrite
from periksa.checks.steel.sidesway import Frame, Sidesway
from periksa.messages import Message
from periksa.working import Bools, Floats

_DIRECT = Message("K = 1 by the direct analysis method: the analysis must have reduced stiffness and notional loads.")


@dataclass(frozen=True)
class Length:
    """`value` is K times `unbraced`. A length from the project file already holds its K."""

    symbol: str
    value: Floats
    unbraced: Floats
    k: Floats
    is_set: Bools
    is_overwritten: Bools
    k_overwritten: Bools
    unknown: Bools
    is_segment: Bools  # the model's diagram of moments spans it
    objects: Floats
    sway: Sidesway | None
    direct: bool
    _said: dict[int, tuple[Message, ...]] = field(default_factory=dict)

    def notes(self, piece: int) -> tuple[Message, ...]:
        first = self._first_alike[piece]
        if first not in self._said:
            self._said[first] = (self._origin(first), *self._factor(first))
        return self._said[first]

    @cached_property
    def _first_alike(self) -> list[int]:
        """A building has few different lengths, so each is put into words once."""
        columns = [self.value, self.k, self.is_set, self.is_overwritten, self.k_overwritten, self.objects]
        columns += [] if self.sway is None else [*self.sway.g.T, self.sway.leaning]
        traits = np.nan_to_num(np.column_stack(columns), nan=-1).round(4)
        _, first, alike = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        return list(first[alike.ravel()].tolist())

    def _origin(self, piece: int) -> Message:
        said = {"symbol": self.symbol, "length": float(self.value[piece]) / 1e3}
        k, objects = float(self.k[piece]), int(self.objects[piece])
        if self.is_set[piece]:
            return Message("{symbol} = {length:.2f} m, from the project file.", **said)
        if self.is_overwritten[piece]:
            return Message(
                "{symbol} = {length:.2f} m, with K = {k:.2f} and the length of the design overwrites.", k=k, **said
            )
        if self.symbol == "Lb" and k == 1:
            return Message(
                "{symbol} = {length:.2f} m, between braced joints (frame objects: {objects}).", objects=objects, **said
            )
        return Message(
            "{symbol} = {length:.2f} m, with K = {k:.2f} between braced joints (frame objects: {objects}).",
            k=k,
            objects=objects,
            **said,
        )

    def _factor(self, piece: int) -> list[Message]:
        if self.is_set[piece]:
            return []
        if self.k_overwritten[piece]:
            return [Message("K of {symbol} is from the design overwrites.", symbol=self.symbol)]
        if self.direct:
            return [_DIRECT] if self.symbol == "Lcx" else []
        if self.sway is None or np.isnan(self.sway.g[piece, 0]):
            if not self.k[piece] > 1:
                return []
            return [
                Message(
                    "K of {symbol} is that of a cantilever; set the length if a slab or a wall holds its end.",
                    symbol=self.symbol,
                )
            ]
        foot, head = self.sway.g[piece].tolist()
        return [
            Message(
                "K of {symbol} is that of a sway frame (Appendix 7) with G = {foot:.2f} at the foot and {head:.2f} at"
                " the head, times {leaning:.2f} for leaning columns.",
                symbol=self.symbol,
                foot=foot,
                head=head,
                leaning=float(self.sway.leaning[piece]),
            )
        ]


class Spans:
    def __init__(self, pieces: Pieces, sections: SteelSections, compression: Floats) -> None:
        self._pieces = pieces
        self.direct = pieces.context.project.steel.method == "direct"
        major, minor = pieces.lengths.major, pieces.lengths.minor
        sways: tuple[Sidesway | None, ...] = (None, None)
        if not self.direct and pieces.is_column.any():
            sways = Frame(pieces, sections, compression).sidesway()
        sideways, twisting = overwrite(pieces, "length_minor"), overwrite(pieces, "length_ltb")
        twisting = np.where(np.isnan(twisting), sideways, twisting)
        self.lb = self._length("Lb", "lb_m", minor, twisting, overwrite(pieces, "k_ltb"))
        self.major = self._axis("Lcx", "major", major, overwrite(pieces, "length_major"), sways[0])
        self.minor = self._axis("Lcy", "minor", minor, sideways, sways[1])
        self.torsion = self._length("Lcz", "lc_torsion_m", minor, twisting, np.full(len(pieces), np.nan))
        self.unknown: Bools = self.major.unknown | self.minor.unknown
        self.unheld: Bools = np.zeros(len(pieces), dtype=bool)
        for length in (self.major, self.minor):
            if length.sway is not None:
                self.unheld |= length.sway.unheld & ~length.is_set & ~length.k_overwritten

        own = pieces.setting("cb")
        self.cb_is_set: Bools = ~np.isnan(own)
        self.cb: Floats = np.where(self.cb_is_set, own, overwrite(pieces, "cb"))
        # The slab lies on the side of +2 only if the member is the right way up.
        self.under_slab: Bools = (pieces.setting("top_flange_braced") == 1) & ~(pieces.framing.axes[:, 1, 2] < 0.5)

    def notes(self, piece: int) -> tuple[Message, ...]:
        """On the buckling lengths about both axes."""
        return *self.major.notes(piece), *self.minor.notes(piece)

    def member_length(self, length: Length, segments: Segments) -> Floats:
        """Lc1 of B1: sway is B2's business, but for that of a cantilever, which no storey shows."""
        return np.where(length.is_set, length.value, length.unbraced * np.where(segments.free_end, FREE_END_FACTOR, 1))

    def _axis(self, symbol: str, axis: str, segments: Segments, share: Floats, sway: Sidesway | None) -> Length:
        braced, swaying = overwrite(self._pieces, f"k_{axis}"), overwrite(self._pieces, f"k_sway_{axis}")
        if sway is not None:
            # K1 is the program's factor without sway, so it cannot lower that of a member that sways.
            own = np.where(segments.free_end | sway.unheld, FREE_END_FACTOR, sway.k)
            braced = np.where((own > 1) & (braced < own), np.nan, braced)
        return self._length(symbol, f"lc_{axis}_m", segments, share, np.where(np.isnan(swaying), braced, swaying), sway)

    def _length(
        self, symbol: str, key: str, segments: Segments, share: Floats, factor: Floats, sway: Sidesway | None = None
    ) -> Length:
        pieces = self._pieces
        setting = pieces.setting(key) * 1e3
        is_set, is_overwritten = ~np.isnan(setting), ~np.isnan(share)
        whole = np.bincount(pieces.member, pieces.length)[pieces.member]
        unbraced = np.where(is_set, setting, np.where(is_overwritten, share * whole, segments.length))
        direct = self.direct and symbol in ("Lcx", "Lcy")
        k = np.where(
            segments.free_end & (symbol != "Lb") & (not direct), FREE_END_FACTOR, 1.0 if sway is None else sway.k
        )
        k = np.where(is_set, np.nan, np.where(np.isnan(factor), k, factor))
        objects = np.bincount(np.unique(np.c_[segments.index, pieces.member], axis=0)[:, 0])[segments.index]
        return Length(
            symbol,
            value=unbraced * np.nan_to_num(k, nan=1.0),
            unbraced=unbraced,
            k=k,
            is_set=is_set,
            is_overwritten=is_overwritten,
            k_overwritten=~np.isnan(factor),
            unknown=~is_set & ~is_overwritten & ~pieces.lengths.connected,
            is_segment=np.isclose(unbraced, segments.length, rtol=0.01) & ~segments.free_end,
            objects=objects.astype(float),
            sway=sway,
            direct=direct,
        )
