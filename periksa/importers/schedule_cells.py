"""The words of a bar schedule, in Indonesian and English, and its cells as the keys of a [sections] table."""

import re
from typing import Any

from periksa.model.bars import parse_bars, parse_beam_face, parse_groups, parse_ties

BARS = r"(?i)\d*\s*[DØΦ∅⌀]\s*\d{1,2}\s*(?:[-–@+/].*)?"
_CUBE_TO_CYLINDER = 0.083  # MPa of f'c for each kg/cm² of a K grade

# The first that matches a heading wins.
_FIELDS = {
    "": r"ekstra|extra|tambahan|keterangan|catatan|notes?|remarks?",
    "fyt_MPa": r"fyt|fys|mutu (?:baja )?(?:sengkang|begel)",
    "fy_MPa": r"fy|mutu (?:baja|tulangan)",
    "fc_MPa": r"fc|f c|mutu beton",
    "cover_mm": r"cover|selimut",
    "slab_bars_mm2": r"slab bars|tulangan pelat",
    "spiral": r"spiral",
    "ties": r"ties|stirrups?|hoops?|sengkang|begel",
    "top": r"top|atas",
    "bottom": r"bottom|bawah",
    "side": r"side|pinggang|samping|badan|torsi|tengah",
    "size_mm": r"size|dimensi|ukuran|b x h",
    "bars": r"bars|tulangan|tul",
    "section": r"^(?:section|penampang|(?:tipe|type|nama|name|kode|notasi|mark)(?: (?:balok|kolom|beam|column))?)$",
}
_ZONES = {"support": r"support|tumpuan", "span": r"span|lapangan"}
_ANSWERS = {"YES": True, "YA": True, "TRUE": True, "NO": False, "TIDAK": False, "FALSE": False}
_ZONED = ("top", "bottom", "ties")
_PARSERS = {
    "top": parse_beam_face,
    "bottom": parse_beam_face,
    "bars": parse_groups,
    "side": parse_bars,
    "ties": parse_ties,
}


def _named(patterns: dict[str, str], text: str) -> str:
    words = " ".join(re.findall(r"[^\W_]+", text.casefold()))
    return next((key for key, pattern in patterns.items() if re.search(rf"\b(?:{pattern})\b", words)), "")


def field_of(heading: str) -> str:
    return _named(_FIELDS, heading)


def zone_of(text: str) -> str:
    return _named(_ZONES, text)


def value_of(field: str, text: str) -> Any:
    """None for a blank. Raises ValueError for what cannot be read."""
    compact = "".join(text.split()).upper().replace(",", ".")
    if compact in ("", "-", "–"):
        return None
    if field in _PARSERS:
        _PARSERS[field](text)
        return compact
    if field == "spiral":
        if compact not in _ANSWERS:
            raise ValueError(f'"{text}" is not yes or no; a spiral\'s size and pitch go under ties')
        return _ANSWERS[compact]
    number = r"(\d+(?:\.\d+)?)"
    if field == "size_mm":
        if not (size := re.fullmatch(rf"[DØ]?{number}(?:[X×/]{number})?(MM|CM)?", compact)):
            raise ValueError(f'"{text}" is not a width and depth such as "300 x 600"')
        sides = [float(size[1]), float(size[2] or size[1])]
        # No member is under 100 mm wide, so such a size is in cm; it is only ever compared with the model's.
        return [side * (10 if size[3] == "CM" or (not size[3] and min(sides) < 100) else 1) for side in sides]
    if field == "fc_MPa" and (grade := re.fullmatch(rf"K-?{number}", compact)):
        return float(grade[1]) * _CUBE_TO_CYLINDER
    units = {"cover_mm": {"MM": 1, "CM": 10}, "slab_bars_mm2": {"MM2": 1, "MM²": 1}}.get(field, {"MPA": 1})
    if not (amount := re.fullmatch(rf"(?:F'?[CY]T?['’]?=?|BJT[SP])?{number}[AB]?({'|'.join(units)})?", compact)):
        raise ValueError(f'"{text}" is not a number in {field.rpartition("_")[2]}')
    return float(amount[1]) * units.get(amount[2], 1)


def merged_keys(values: dict[tuple[str, str], Any]) -> dict[str, Any]:
    """From values by field and zone. A zone left blank beside a filled support has the support's bars."""
    keys = {}
    for field in dict.fromkeys(field for field, _ in values):
        own = {zone: value for (other, zone), value in values.items() if other == field}
        distinct = [value for number, value in enumerate(own.values()) if value not in list(own.values())[:number]]
        if field in _ZONED and set(own) == {"span"}:
            raise ValueError(f"{field} is given for the span but not for the supports")
        if len(distinct) == 1:
            keys[field] = distinct[0]
        elif field not in _ZONED or "" in own or any("/" in value for value in distinct):
            raise ValueError(f"{field} has more than one value; give one")
        else:
            keys[field] = f"{own['support']}/{own['span']}"
    return keys
