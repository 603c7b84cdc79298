"""Load patterns, cases and combinations."""

import math

import pandas as pd

from periksa.importers.aliases import meaning
from periksa.importers.collection import Parts
from periksa.importers.labels import restore_labels
from periksa.importers.merging import merge_definitions, merge_lists
from periksa.importers.raw import fault
from periksa.model.schema import TABLES, conform


def build_loads(parts: Parts) -> dict[str, pd.DataFrame]:
    loads = parts["case_loads"]
    static = loads[(loads["acceleration"] == "") & (loads["pattern"] != "")]
    return {
        "patterns": conform(
            merge_definitions(parts["patterns"], ["name"], ["load_type", "self_weight"]), TABLES["patterns"]
        ),
        "cases": _cases(parts["cases"], loads[loads["acceleration"] != ""]),
        "case_loads": conform(merge_lists(static, "case", "pattern"), TABLES["case_loads"]),
        "combinations": _combinations(parts["combinations"], set(parts["cases"]["name"])),
    }


def _cases(rows: pd.DataFrame, accelerations: pd.DataFrame) -> pd.DataFrame:
    cases = merge_definitions(rows, ["name"], [name for name in TABLES["cases"] if name != "name"])
    shaken = {str(case): _strongest_direction(own) for case, own in accelerations.groupby("case")}
    cases["direction"] = [
        shaken.get(name, "") if kind == "spectrum" else direction if control == "displacement" else ""
        for name, kind, control, direction in cases[["name", "kind", "control", "direction"]].itertuples(index=False)
    ]
    return conform(cases, TABLES["cases"])


def _strongest_direction(accelerations: pd.DataFrame) -> str:
    """X or Y, where one of them is shaken hardest and the case is not turned."""
    scale = pd.to_numeric(accelerations["acceleration"].str.replace(",", "."), errors="coerce").abs()
    direction = accelerations["pattern"].map(lambda load: meaning("direction", load))
    x, y = (scale[direction == axis].sum() for axis in "XY")
    if math.isclose(x, y) or (accelerations["angle"].fillna(0) % 180 != 0).any():
        return ""
    return "X" if x > y else "Y"


def _combinations(rows: pd.DataFrame, cases: set[str]) -> pd.DataFrame:
    # Only the first row of a combination carries its kind and design flags.
    rows.loc[rows["notes"].str.contains("[Deflection", regex=False) & (rows["steel"] == ""), "steel"] = "service"
    purposes = {
        flag: rows[rows[flag] != ""].sort_values(flag).groupby("name")[flag].last()  # strength wins
        for flag in ("steel", "concrete")
    }
    kinds = merge_definitions(rows, ["name"], ["kind"]).set_index("name")["kind"]
    terms = rows[(rows["term"] != "") | rows["factor"].notna()].copy()
    for _, row in terms[(terms["term"] == "") | terms["factor"].isna()].head(1).iterrows():
        cause = f'a term of "{row["name"]}" lacks its case or its factor. Export the table again.'
        raise fault(row["file"], row["table"], cause, int(row["row"]))
    restore_labels(terms, "term", cases | set(kinds.index))
    terms = merge_lists(terms, "name", "term")
    described = {column: terms["name"].map(values) for column, values in {"kind": kinds, **purposes}.items()}
    return conform(terms.assign(**described), TABLES["combinations"])
