"""The words for a pushover's results, which its tables and figures share."""

from periksa.messages import Message

HINGE_BINS = {
    "a_b": "A-B", "b_io": "B-IO", "io_ls": "IO-LS", "ls_cp": "LS-CP", "cp_c": "CP-C", "c_d": "C-D",
    "d_e": "D-E", "beyond_e": ">E", "b_c": "B-C", "a_io": "A-IO", "beyond_cp": ">CP",
}  # fmt: skip
_WORDS = {
    "found": Message("found"),
    "elastic": Message("elastic"),
    "not_reached": Message("not reached"),
    "beyond LS": Message("beyond LS"),
    "beyond CP": Message("beyond CP"),
    "design": Message("design earthquake"),
    "mce": Message("MCE"),
    "scenario": Message("scenario"),
    "yield": Message("yield"),
    "beam_yield": Message("beam yield"),
    "column_yield": Message("column yield"),
    "past_io": Message("past IO"),
    "past_ls": Message("past LS"),
    "past_cp": Message("past CP"),
    "past_c": Message("strength loss"),
    "beam": Message("beam"),
    "column": Message("column"),
    "brace": Message("brace"),
    "span": Message("span"),
    "none": Message("none"),
    "slight": Message("slight"),
    "moderate": Message("moderate"),
    "extensive": Message("extensive"),
    "complete": Message("complete"),
}
ROOF, SHEAR, STEP = Message("Roof (m)"), Message("Base shear (kN)"), Message("Step")
SD, SA, POINT = Message("Sd (m)"), Message("Sa (g)"), Message("Performance point")


def word(key: object) -> str:
    """Levels and ends, such as IO and J, are their own words."""
    return _WORDS.get(key, key) if isinstance(key, str) else ""


def yes_no(value: object) -> str:
    return "" if value is None else Message("yes") if value else Message("no")
