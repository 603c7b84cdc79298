"""ETABS's text model (.e2k, .$et), rewritten as the tables that a workbook would hold.

Values stay text, so that units and decimal commas are handled where all others are.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from periksa.importers.blocks import RecordTable
from periksa.importers.cells import CellError, to_numbers
from periksa.importers.containers.e2k_records import Record, parse_e2k
from periksa.importers.raw import RawFile, fault

_DOFS = ("ux", "uy", "uz", "rx", "ry", "rz")
_MATERIAL = {"e": "E", "fy": "FY", "fu": "FU", "fc": "FC", "unit_weight": "WEIGHTPERVOLUME"}
_MODIFIERS = {"i33_modifier": "I3MOD", "i22_modifier": "I2MOD", "weight_modifier": "WMOD"}
_MEMBER_MODIFIERS = {"i33_modifier": "PROPMODI33", "i22_modifier": "PROPMODI22", "weight_modifier": "PROPMODW"}
_SECTION = {
    "material": "MATERIAL", "shape": "SHAPE", "depth": "D", "width": "B", "tf": "TF", "tw": "TW",
    "bottom_width": "BB", "bottom_tf": "TFB", "fillet": "FILLETRADIUS", "gap": "DIS",
}  # fmt: skip
_BAR_MATERIALS = {"bar_material": "LONGBARMATERIAL", "tie_material": "CONFINEBARMATERIAL"}
_COLUMN_BARS = {
    "to_be_designed": "DESIGNCHECK", "spiral": "TRANSREINF", "bar_area": "LONGBARAREA",
    "corner_area": "CORNERBARAREA", "tie_area": "CONFINEBARAREA", "tie_spacing": "CONFINEBARSPACING",
    "legs_2": "NUMCONFINEBARS2", "legs_3": "NUMCONFINEBARS3", "bar_size": "REBAR", "cover": "COVER",
}  # fmt: skip
_BEAM_BARS = {
    "top_cover": "COVERTOP", "bottom_cover": "COVERBOTTOM",
    "top_i": "ATI", "bottom_i": "ABI", "top_j": "ATJ", "bottom_j": "ABJ",
}  # fmt: skip
_MEMBER = {"section": "SECTION", "angle": "ANG", "offset_i": "LENGTHOFFI", "offset_j": "LENGTHOFFJ"}
_PATTERN = {"load_type": "TYPE", "self_weight": "SELFWEIGHT"}
_COMBINATION_TERMS = ("LOADCASE", "LOADCOMBO", "LOAD", "SPEC", "COMBO")


def read_e2k(text: str, name: str) -> RawFile:
    records, sections = parse_e2k(text, name)
    model = _Model(name, records)
    model.add_geometry()
    model.add_properties()
    model.add_loads()
    model.add_spectra()
    units = [*records["UNITS"][0].values[:2]] if records["UNITS"] else []
    return RawFile(
        name,
        [table.finish(part) for part, table in model.tables.items()],
        editable=False,
        program="ETABS",
        version=next((record.fields(1).get("VERSION") for record in records["PROGRAM"]), None),
        unit_system=", ".join(units) or None,
        sections=sections,
    )


def _pick(fields: Mapping[str, str], keys: Mapping[str, str]) -> dict[str, str]:
    return {column: fields[key] for column, key in keys.items() if key in fields}


class _Model:
    def __init__(self, file: str, records: defaultdict[str, list[Record]]) -> None:
        self.file = file
        self.records = records
        self.tables: dict[str, RecordTable] = {}

    def add(self, part: str, record: Record, **cells: object) -> None:
        self.tables.setdefault(part, RecordTable(record.section)).add(cells, record.line)

    def objects(self, keyword: str, names: int = 1) -> Iterator[tuple[Record, dict[str, str]]]:
        """One object is spread over several lines; yield its first line and all its fields."""
        merged: dict[tuple[str, ...], tuple[Record, dict[str, str]]] = {}
        for record in self.records[keyword]:
            self.need(record, names)
            merged.setdefault(record.values[:names], (record, {}))[1].update(record.fields(names))
        yield from merged.values()

    def need(self, record: Record, count: int) -> None:
        if len(record.values) < count:
            raise fault(self.file, record.section, "this line is incomplete. Export the model again.", record.line)

    def number(self, record: Record, text: str) -> float:
        try:
            return float(to_numbers(np.array([text], dtype=object), grouping=False, file_mark=None)[0])
        except CellError as error:
            raise fault(self.file, record.section, f"{error}.", record.line) from None

    def add_storeys(self) -> dict[str, float]:
        """Elevations, from the base up."""
        elevations: dict[str, float] = {}
        level = 0.0
        for record, fields in reversed(list(self.objects("STORY"))):
            height = self.number(record, fields.get("HEIGHT", "0"))
            level = self.number(record, fields["ELEV"]) if "ELEV" in fields else level + height
            elevations[record.values[0]] = level
            self.add("storeys", record, name=record.values[0], elevation=level, height=height)
        return elevations

    def add_geometry(self) -> None:
        elevations = self.add_storeys()
        storeys = list(elevations)
        points = {record.values[0]: record for record in self.records["POINT"] if len(record.values) >= 3}
        lines = {record.values[0]: record for record in self.records["LINE"] if len(record.values) >= 5}
        joints: set[str] = set()

        def joint(user: Record, label: str, storey: str) -> str:
            if label not in points or storey not in elevations:
                cause = f'point "{label}" on storey "{storey}" is not defined. Export the model again.'
                raise fault(self.file, user.section, cause, user.line)
            name, point = f"{label}@{storey}", points[label]
            if name not in joints:
                joints.add(name)
                z = elevations[storey] - (self.number(point, point.values[3]) if len(point.values) > 3 else 0)
                x, y = point.values[1:3]
                self.add("joints", point, joint=name, label=label, storey=storey, x=x, y=y, z=z)
            return name

        for record, fields in self.objects("LINEASSIGN", 2):
            label, storey = record.values[:2]
            if label not in lines:
                raise fault(self.file, record.section, f'line "{label}" is not defined.', record.line)
            if fields.get("SECTION", "NONE").upper() == "NONE":  # a null line carries load, not force
                continue
            _, kind, point_i, point_j, span = lines[label].values[:5]
            joint_j = joint(record, point_j, storey)
            below = storeys.index(storey) - self.number(lines[label], span)
            joint_i = joint(record, point_i, storeys[int(below)] if 0 <= below < len(storeys) else "")
            own = _pick(fields, _MEMBER)
            self.add(
                "members",
                record,
                label=label,
                storey=storey,
                kind=kind,
                joint_i=joint_i,
                joint_j=joint_j,
                **own,
            )
            if modifiers := _pick(fields, _MEMBER_MODIFIERS):
                self.add("modifiers", record, label=label, storey=storey, **modifiers)
            if "RELEASE" in fields:
                released = fields["RELEASE"].lower().replace("pinned", "ti m2i m2j m3i m3j").split()
                self.add("releases", record, label=label, storey=storey, **dict.fromkeys(released, "Yes"))
        for record, fields in self.objects("POINTASSIGN", 2):
            label, storey = record.values[:2]
            if "RESTRAINT" in fields:
                held = {dof: "Yes" if dof in fields["RESTRAINT"].lower() else "No" for dof in _DOFS}
                self.add("restraints", record, joint=joint(record, label, storey), **held)
            if "DIAPH" in fields:
                self.add("diaphragms", record, joint=f"{label}@{storey}", diaphragm=fields["DIAPH"])
        for record in self.records["GROUP"]:
            if len(record.values) >= 4 and record.values[1].upper() == "LINE":
                member = "@".join(record.values[2:4])
                self.add("groups", record, name=record.values[0], object_kind="Frame", object=member)

    def add_properties(self) -> None:
        own_bars: dict[str, dict[str, str]] = {}
        for record, fields in self.objects("MATERIAL"):
            name, own = record.values[0], _pick(fields, _MATERIAL)
            if fields.get("DESIGNTYPE", "").upper() == "CONCRETE":
                # Version 9 keeps the bars' strengths on the concrete.
                own_bars[name] = {"bar_material": f"{name} bars", "tie_material": f"{name} ties"}
                self.add("materials", record, name=f"{name} bars", kind="Rebar", fy=own.pop("fy", ""))
                self.add("materials", record, name=f"{name} ties", kind="Rebar", fy=fields.get("FYS", ""))
            lightweight = "Yes" if fields.get("LIGHTWEIGHT", "No").upper() != "NO" else ""
            kind = fields.get("DESIGNTYPE", fields.get("TYPE", ""))
            self.add("materials", record, name=name, kind=kind, lightweight=lightweight, **own)
        for record, fields in self.objects("REBARDEFINITION"):
            self.add(
                "bar_sizes",
                record,
                name=record.values[0],
                **_pick(fields, {"area": "AREA", "diameter": "DIA"}),
            )
        for record in self.records["HINGE"]:
            for level, limit in record.pairs(1):
                if level in ("IO", "LS", "CP"):
                    self.add("hinge_limits", record, name=record.values[0], level=level, limit=limit)
        material_of = {}
        for record, fields in self.objects("FRAMESECTION"):
            material_of[record.values[0]] = fields.get("MATERIAL", "")
            own = _pick(fields, {"tw": "T"} | ({"tw": "TW"} if "TW" in fields else {})) | _pick(fields, _SECTION)
            own |= dict.fromkeys(_MODIFIERS, "1") | _pick(fields, _MODIFIERS)
            self.add("sections", record, name=record.values[0], from_catalogue="Yes" * ("FILE" in fields), **own)
        for record, fields in self.objects("CONCRETESECTION"):
            section = record.values[0]
            materials = own_bars.get(material_of.get(section, ""), {}) | _pick(fields, _BAR_MATERIALS)
            if fields.get("TYPE", "").upper() == "BEAM":
                self.add("beam_bars", record, section=section, **materials, **_pick(fields, _BEAM_BARS))
            else:
                self.add("column_bars", record, section=section, **materials, **self.column_bars(record, fields))

    def column_bars(self, record: Record, fields: Mapping[str, str]) -> dict[str, object]:
        bars: dict[str, object] = dict(_pick(fields, _COLUMN_BARS))
        if match := re.fullmatch(r"R-(\d+)-(\d+)", fields.get("PATTERN", "")):
            bars |= {"layout": "Rectangular", "bars_2": match[1], "bars_3": match[2]}
        elif match := re.fullmatch(r"C-(\d+)", fields.get("PATTERN", "")):
            bars |= {"layout": "Circular", "bars_round": match[1]}
        if "REBAR" in fields and "COVER" in fields:
            # Version 9 measures cover to the bar's centre and gives no ties.
            sizes = {size.values[0]: own.get("DIA", "") for size, own in self.objects("REBARDEFINITION")}
            diameter = self.number(record, sizes.get(fields["REBAR"], ""))
            bars |= {"cover": self.number(record, fields["COVER"]) - diameter / 2, "tie_area": 0.0}
        return bars

    def add_loads(self) -> None:
        for record, fields in self.objects("LOADPATTERN"):
            self.add("patterns", record, name=record.values[0], **_pick(fields, _PATTERN))
        for record, fields in self.objects("LOADCASE"):
            name = record.values[0]
            if "SELFWEIGHT" in fields:  # version 9: a static load is pattern and case at once
                self.add("patterns", record, name=name, **_pick(fields, _PATTERN))
                self.add("cases", record, name=name, kind="Linear Static")
                continue
            own = _pick(fields, {"kind": "TYPE", "control": "LOADCONTROL", "direction": "DOF"})
            self.add("cases", record, name=name, **own)
        for record in self.records["LOADCASE"]:
            name, fields = record.values[0], record.fields(1)
            if "LOADPAT" in fields:
                self.add("case_loads", record, case=name, pattern=fields["LOADPAT"], factor=fields.get("SF", ""))
            elif "ACCEL" in fields:
                own = _pick(fields, {"pattern": "ACCEL", "acceleration": "SF", "angle": "ANGLE"})
                own |= _pick(fields, {"scale": "SF", "function": "FUNC"})
                self.add("case_loads", record, case=name, **own)
            elif "JOINT" in fields and "DOF" in fields:
                self.add("cases", record, name=name, control_joint="@".join(record.values[-2:]))
        for record, fields in self.objects("RSCASE"):
            self.add("cases", record, name=record.values[0], kind="Response Spectrum")
            for axis in "12":
                if f"SF{axis}" in fields:
                    own = _pick(fields, {"acceleration": f"SF{axis}", "angle": "ANG"})
                    own |= _pick(fields, {"scale": f"SF{axis}", "function": f"FUNC{axis}"})
                    self.add("case_loads", record, case=record.values[0], pattern=f"U{axis}", **own)
        for record in self.records["COMBO"]:
            self.need(record, 1)
            fields = record.fields(1)
            term = next((fields[key] for key in _COMBINATION_TERMS if key in fields), "")
            own = {"kind": fields.get("TYPE", ""), "term": term, "factor": fields.get("SF", "")}
            self.add("combinations", record, name=record.values[0], **own, **_design_flags(record))

    def add_spectra(self) -> None:
        spectra = {own.values[0] for own, fields in self.objects("FUNCTION") if fields.get("FUNCTYPE") == "SPECTRUM"}
        for record in self.records["FUNCTION"]:
            values = record.fields(1).get("TIMEVAL", "").split() if record.values[0] in spectra else []
            for period, value in zip(values[::2], values[1::2], strict=False):
                self.add("spectrum_functions", record, name=record.values[0], period=period, acceleration=value)


def _design_flags(record: Record) -> dict[str, str]:
    """`DESIGN "Steel" COMBOTYPE "Strength"`, or in version 9 `DESIGN "STEELSTRENGTH" DESIGN "CONCRETE"`."""
    flags = {}
    for key, value in record.pairs(1):
        if key == "DESIGN" and (match := re.match("(STEEL|CONCRETE)(STRENGTH|DEFL.*|)$", value.upper())):
            fallback = "Deflection" if match[2].startswith("DEFL") else "Strength"
            flags[match[1].lower()] = record.fields(1).get("COMBOTYPE", fallback)
    return flags
