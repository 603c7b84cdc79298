"""Gives each detail its members' sections and design forces, or its typed ones."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.actions.design import design_actions
from periksa.checks.actions.rows import Rows
from periksa.checks.actions.selection import select
from periksa.checks.context import Context, Output
from periksa.checks.details.demands import Demands
from periksa.checks.details.profiles import Profile, exported_profile, typed_profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.matching import selected
from periksa.messages import Message, listing
from periksa.model.settings.details.parts import OnMembers
from periksa.working import Bools, Ints


@dataclass(frozen=True)
class Group:
    """The members of one section and material. With no `profile`, the sheet already says why."""

    sheet: Sheet
    profile: Profile | None
    members: Ints  # positions in Building.members; none if typed


class Sources:
    def __init__(self, context: Context, output: Output) -> None:
        self.context = context
        self.output = output

    @cached_property
    def members(self) -> pd.DataFrame:
        """The members with their section's and steel's columns. The project file overrides, then an overwrite."""
        building = self.context.building
        members = building.members
        typed = self.context.section_settings
        sections = building.sections.set_index("name")
        sections = sections.reindex(sections.index.union(pd.Index(list(typed), dtype=object)))
        for name, own in typed.items():
            if row := own.replacement():
                sections.loc[name] = pd.Series(row | {"material": sections.at[name, "material"]})
        sections = sections.reindex(members["section"]).reset_index(drop=True)
        material = members["material"].where(members["material"] != "", sections["material"]).fillna("")
        materials = building.materials.set_index("name").reindex(material).reset_index(drop=True)
        overwrites = building.overwrites[building.overwrites["material"] == "steel"].drop_duplicates("member")
        overwritten = members["name"].map(overwrites.set_index("member")["fy"])

        def setting(key: str) -> pd.Series:
            return members["section"].map({name: getattr(own, key) for name, own in typed.items()}).astype(float)

        return members.assign(
            **{str(column): sections[column] for column in sections if column != "material"},
            material=material,
            material_kind=materials["kind"],
            fy=setting("fy_MPa").fillna(overwritten).fillna(materials["fy"]),
            fu=setting("fu_MPa").fillna(materials["fu"]),
            ry=setting("ry"),
        )

    @cached_property
    def names(self) -> np.ndarray:
        return self.context.building.members["name"].to_numpy(object)

    @cached_property
    def _actions(self) -> tuple[Rows | None, dict[int, Message], Message | None]:
        """The steel members' rows, each member's doubt, and a doubt about all of them."""
        context = self.context
        if not len(context.building.frame_forces):
            return None, {}, None
        selection = select(context.building, context.project, context.basis, context.catalogue, "steel")
        general = next(iter(selection.doubts + selection.gaps), None)
        if not selection.names:
            return None, {}, general
        actions = design_actions(context.catalogue, selection, (self.members["material_kind"] == "steel").to_numpy())
        position = {name: index for index, name in enumerate(self.names)}
        mismatched = {
            position[finding.subject]: finding.message
            for finding in self.output.findings
            if finding.id == "model.length_mismatch" and finding.subject in position
        }
        return actions.rows, actions.doubts | mismatched, general

    def expected_yield_ratio(self, group: Group) -> float | None:
        """Ry as the project file sets it for the group's section, or else for all steel."""
        of_section = self.members["ry"].to_numpy()[group.members[:1]]
        for_all = self.context.project.steel.ry
        return next((float(ry) for ry in (*of_section, for_all) if ry and ry > 0), None)

    def chosen(self, detail: OnMembers, sheet: Sheet) -> Bools:
        if detail.select is None:
            return np.zeros(len(self.names), dtype=bool)
        sheet.require(len(self.names), "select", f"there are no members. Give files, or {detail.shape_key} and demand")
        return selected(detail.select, self.context.building, sheet.key)

    def groups(
        self, detail: OnMembers, blank: Sheet, place: Callable[[Rows], Rows], chosen: Bools | None = None
    ) -> Iterator[Group]:
        """`place` picks the rows that act on the detail. `chosen` narrows its selection."""
        if detail.shape is not None:
            sheet = replace(blank.fresh(), section=detail.shape.section, demands=Demands.typed(detail.demand))
            yield Group(sheet, typed_profile(detail.shape, sheet, detail.shape_key), np.zeros(0, dtype=np.intp))
            return
        chosen = self.chosen(detail, blank) if chosen is None else chosen
        for _, own in self.members[chosen].groupby(["section", "material", "fy"], sort=False, dropna=False):
            members, first = own.index.to_numpy(), own.iloc[0].to_dict()
            sheet = replace(blank.fresh(), section=first["section"] or None, members=tuple(self.names[members]))
            profile = exported_profile(first, detail.shape_needs)
            self._load(sheet, members, place)
            if isinstance(profile, Profile) and sheet.demands is not None:
                yield Group(sheet, profile, members)
            else:
                reason = profile if isinstance(profile, Message) else sheet.doubt
                assert reason is not None
                sheet.skip("strength", None, reason)
                yield Group(sheet, None, members)

    def _load(self, sheet: Sheet, members: Ints, place: Callable[[Rows], Rows]) -> None:
        rows, doubts, sheet.doubt = self._actions
        loaded = np.zeros(0, dtype=np.intp)
        if rows is not None and len(rows := rows[np.isin(rows.member, members)]) and len(rows := place(rows)):
            sheet.demands = Demands.exported(rows, self.context.catalogue.forces, self.names)
            loaded = rows.member
        if sheet.doubt is None and len(unloaded := np.setdiff1d(members, loaded)):
            sheet.doubt = Message(
                'The export has no design forces for members {names}. Export the "Element Forces" tables for them.',
                names=listing(self.names[unloaded]),
            )
        if sheet.doubt is None and (doubted := next((m for m in members.tolist() if m in doubts), None)) is not None:
            sheet.doubt = Message("Member {name}: {doubt}", name=self.names[doubted], doubt=doubts[doubted])
