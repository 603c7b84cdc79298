"""Rectangular wall piers. Every other wall in the results is listed, so that none seems to have passed."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.actions.forces import M3, V2, V3, P
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.columns import check_columns
from periksa.checks.concrete.editions import in_edition
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.pier_sections import pier_section
from periksa.checks.concrete.piers import NO_FORCES, pier_frames, pier_settings, pier_table, subject_of
from periksa.checks.concrete.rules import Rule, ever, greatest, worst_rule
from periksa.checks.concrete.section import ConcreteSection, Unusable
from periksa.checks.context import Context, Output
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION, wall_rules
from periksa.codes.sni2847 import walls as sni
from periksa.codes.sni2847.materials import MAX_FYT
from periksa.codes.sni2847.section import Bending
from periksa.codes.sni2847.shear import PHI_SHEAR, concrete_shear, steel_shear
from periksa.messages import Message
from periksa.model.bars import Ties
from periksa.model.concrete import WallBoundary
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.model.settings.concrete import PierSettings
from periksa.working import Floats, Term, given, least, step, where

_SPANDREL = Message("Periksa does not check spandrels. Check this one separately.")
_SHARED = Message(
    "The shear is above 0.66 Acv √f'c, which the piers of one wall may not exceed together ({clause}). Check their"
    " sum.",
    clause="18.10.4.4",
)
_COLUMN_LIKE = Message(
    "The pier is so narrow that the column-like rules of {clause} apply. Check those separately.", clause="18.10.8"
)
_SCOPE = Message(
    "Not covered for walls: flanged and core piers, spandrels, torsion, sliding at construction joints, anchorage, and"
    " the ties of end bars and boundary elements."
)


def check_walls(context: Context, output: Output) -> None:
    walls = context.building.wall_forces[["wall", "storey", "kind"]].drop_duplicates()
    piers, spandrels = (walls[walls["kind"] == kind].reset_index(drop=True) for kind in ("pier", "spandrel"))
    settings = pier_settings(context, piers)
    if len(piers):
        output.findings.append(Finding("scope.walls", "info", None, _SCOPE))
        output.checks += in_edition(_check_piers(context, piers, settings, output), context.project.codes.concrete)
    output.checks += [replace(blank, check="wall.spandrel", reason=_SPANDREL) for blank in _blanks(spandrels)]


def _blanks(walls: pd.DataFrame) -> list[Check]:
    named = zip(subject_of(walls), walls["wall"], walls["storey"], strict=True)
    return [Check("wall.pier", subject, "not_checked", wall, storey or None) for subject, wall, storey in named]


def _check_piers(context: Context, piers: pd.DataFrame, settings: list[PierSettings], output: Output) -> list[Check]:
    table, blanks = pier_table(context, piers, settings), _blanks(piers)
    alike: defaultdict[tuple[object, ...], list[int]] = defaultdict(list)
    traits = zip(table["label"], table["depth"], table["width"], table["material"], table["length"] > 0, strict=True)
    for number, pier in enumerate(traits):
        alike[*pier, settings[number]].append(number)
    checks, usable = [], []
    for members in alike.values():
        own = settings[members[0]]
        try:
            section = pier_section(table.iloc[members[0]], own, context.project.codes.concrete, output)
            usable.append((section, own, members))
        except Unusable as obstacle:
            checks += [replace(blanks[member], reason=obstacle.reason) for member in members]
    if not usable:
        return checks

    frames, doubts = pier_frames(context, table, blanks, output)
    present = set() if frames is None else set(frames.rows.member.tolist())
    limits = np.zeros(len(table)) if frames is None else _stress_limits(frames, usable)
    for section, own, members in usable:
        checks += [
            replace(blanks[m], reason=doubts.get(blanks[m].subject, NO_FORCES)) for m in members if m not in present
        ]
        if frames and len(rows := frames.rows[np.isin(frames.rows.member, members)]):
            found = _Piers(frames, section, own, rows).check(limits, output)
            checks += [check.doubted(doubts.get(check.subject)) for check in found]
    order = {blank.subject: number for number, blank in enumerate(blanks)}
    return sorted(checks, key=lambda check: order[check.subject])


def _stress_limits(frames: ConcreteFrames, usable: list[tuple[ConcreteSection, PierSettings, list[int]]]) -> Floats:
    """By pier, the stress limit over f'c. A boundary element that is needed below goes on until 0.15 f'c."""
    rows, table = frames.rows, frames.members
    strength, stress = table["fc"].to_numpy(copy=True), np.zeros(len(table))
    for section, _, members in usable:
        strength[members] = section.fc
    sizes = (table[side].to_numpy()[rows.member] for side in ("depth", "width"))
    np.fmax.at(
        stress, rows.member, rows.derived["special"] * sni.edge_stress(-rows.low[:, P], rows.size(M3), *sizes).value
    )
    storeys = frames.context.building.storeys.set_index("name")["elevation"]
    levels, labels = table["foot"].fillna(table["storey"].map(storeys)).to_numpy(float), table["label"].tolist()
    limits, going_on = np.full(len(table), sni.BOUNDARY_STRESS), dict[str, bool]()
    for pier in np.argsort(levels, kind="stable").tolist():
        limits[pier] = sni.BOUNDARY_STOP_STRESS if going_on.get(labels[pier]) else sni.BOUNDARY_STRESS
        going_on[labels[pier]] = stress[pier] > limits[pier] * strength[pier]
    return limits


class _Piers:
    """The storeys of one pier that share a section."""

    def __init__(self, frames: ConcreteFrames, section: ConcreteSection, settings: PierSettings, rows: Rows) -> None:
        assert settings.vertical and settings.horizontal
        self.frames, self.section, self.rows, self.members = frames, section, rows, np.unique(rows.member)
        self.vertical, self.horizontal, self.fy = settings.vertical, settings.horizontal, min(section.fy, MAX_FYT)
        self.web = replace(section.web(), d=wall_rules.effective_depth(section.depth))
        table = frames.members
        # A label may cover only part of a wall: the greatest height is safe for strength, the least for steel.
        self.least_aspect = float(table.loc[table["label"] == section.name, "length"].sum()) / section.depth
        self.aspect = max(self.least_aspect, float(frames.context.building.storeys["height"].sum()) / section.depth)

    def check(self, stress_limits: Floats, output: Output) -> list[Check]:
        frames, rows, notes = self.frames, self.rows, self.section.notes
        checks, diagram = check_columns(frames, self.section, rows, "wall.pmm")
        output.exhibits.append(diagram)
        checks += frames.govern("wall.shear_major", "kN", rows, self._in_plane)
        checks += frames.govern("wall.shear_minor", "kN", rows, self._out_of_plane)
        for name, rules in self._steel().items():
            checks += worst_rule(f"wall.{name}", frames.blanks(self.members), rules, notes)
        return checks + self._boundary(stress_limits, output)

    def _ratio(self, symbol: str, bars: Ties) -> Term:
        area = given("n_curtains", float(bars.legs)) * given("A_b", bars.leg_area, "mm²")
        return step(symbol, area / (given("s", bars.support_spacing, "mm") * self.web.bw))

    def _in_plane(self, rows: Rows) -> Outcome:
        section, special, axial = self.section, rows.derived["special"] > 0, rows.high[:, P]
        rho, shear = self._ratio("ρ_t", self.horizontal), given("V_u", rows.size(V2), "N")
        strength = where(
            given("special", special),
            sni.special_shear(self.web, axial, rho, self.fy, self.aspect),
            sni.ordinary_shear(self.web, axial, rho, self.fy),
        )
        heights = self.frames.lengths.major.length[rows.member]
        narrow = wall_rules.is_column_like(heights, section.depth, section.web_width)
        doubts = [
            (special & (shear.value > sni.shared_shear_limit(self.web).value), _SHARED),
            (special & narrow, _COLUMN_LIKE),
        ]
        clause = np.where(special, f"{EDITION} 18.10.4.1", f"{EDITION} 11.5.4")
        return Outcome.of(
            shear, strength, clause, rows.low_is_larger(V2), notes=lambda row: section.notes, doubts=doubts
        )

    def _out_of_plane(self, rows: Rows) -> Outcome:
        strength = step("φV_n", PHI_SHEAR * concrete_shear(self.section.web(major=False), rows.high[:, P]), "N")
        shear = given("V_u", rows.size(V3), "N")
        return Outcome.of(
            shear, strength, f"{EDITION} 22.5", rows.low_is_larger(V3), notes=lambda row: self.section.notes
        )

    def _steel(self) -> dict[str, list[Rule]]:
        section, rows, web = self.section, self.rows, self.web
        shear, tension, root = rows.size(V2), np.maximum(rows.high[:, P], 0), float(sni.root_force(web))

        special, usable = rows.derived["special"] > 0, PHI_SHEAR * concrete_shear(web, tension).value
        heavy, shaken = ever(rows, shear > 0.5 * usable), ever(rows, special & (shear > wall_rules.LIGHT_SHEAR * root))
        needed = greatest(rows, steel_shear(web, tension, shear).value) / (self.fy * float(web.d) * section.web_width)
        rho_l, rho_t = self._ratio("ρ_l", self.vertical), self._ratio("ρ_t", self.horizontal)
        floor = given("ρ_min", sni.MIN_WEB_STEEL)
        steel = [
            Rule(floor, rho_t, "", "11.6.2", heavy),
            Rule(sni.vertical_web_steel(self.least_aspect, needed), rho_l, "", "11.6.2", heavy),
            Rule(floor, least(rho_l, rho_t), "", "18.10.2.1", shaken),
            Rule(rho_t, rho_l, "", "18.10.4.3", shaken & (self.least_aspect <= 2) & (float(rho_t) > float(rho_l))),
        ]
        spacing = []
        for bars, rho, vertical in ((self.vertical, rho_l, True), (self.horizontal, rho_t, False)):
            light = sni.light_web_steel(bars.diameter, section.fy, not bars.plain, vertical)
            steel.append(Rule(given("ρ_min", light), rho, "", "11.6"))
            limit = wall_rules.greatest_spacing(web.bw, section.depth, given("for shear", heavy), vertical)
            clause = "11.7.2.1" if vertical else "11.7.3.1"
            spacing.append(Rule(given("s", bars.support_spacing, "mm"), limit, "mm", clause))
        if min(self.vertical.legs, self.horizontal.legs) == 1:
            two = given("n_curtains,req", 2.0), given("n_curtains", 1.0), ""
            slender = self.aspect >= 2 and section.edition == EDITION
            steel.append(
                Rule(*two, "18.10.2.2", ever(rows, special & ((shear > wall_rules.ONE_CURTAIN_SHEAR * root) | slender)))
            )
            steel.append(Rule(*two, "11.7.2.3", section.web_width > sni.ONE_CURTAIN_THICKNESS))
        return {"min_steel": steel, "bar_spacing": spacing}

    def _boundary(self, limits: Floats, output: Output) -> list[Check]:
        section, rows = self.section, self.rows[self.rows.derived["special"] > 0]
        if not len(rows):
            return []

        def evaluate(own: Rows) -> Outcome:
            stress = sni.edge_stress(-own.low[:, P], own.size(M3), section.depth, section.web_width)
            limit = step("σ_max", limits[own.member] * self.web.fc, "MPa", "18.10.6.3")
            return Outcome.of(
                stress, limit, f"{EDITION} 18.10.6.3", own.low_is_larger(M3), notes=lambda row: section.notes
            )

        c = Bending(section.with_bars(section.zones[0]), 3).neutral_axis(-greatest(rows, -rows.low[:, P]))
        lengths = np.minimum(sni.boundary_length(c, section.depth).value, section.depth / 2).tolist()
        checks = []
        for check, length in zip(self.frames.govern("wall.boundary", "MPa", rows, evaluate), lengths, strict=True):
            needed, stress, limit = check.status != "pass", check.demand or 0.0, check.capacity or np.nan
            output.exhibits.append(
                WallBoundary(section.name, check.storey or "", stress, limit, needed, length if needed else None)
            )
            reason = Message(
                "Special boundary elements are needed, over {length:.0f} mm from each end ({clause}). Check their"
                " confinement separately.",
                length=length,
                clause="18.10.6.4",
            )
            checks.append(check.unchecked(reason) if needed else check)
        return checks
