"""Materials, sections and bars."""

import numpy as np
import pandas as pd

from periksa.importers.aliases import meaning
from periksa.importers.collection import Parts
from periksa.importers.labels import restore_labels
from periksa.importers.merging import merge_definitions
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.model.schema import SOURCE, TABLES, conform
from periksa.model.shapes.catalogue import find_shape

_AREA_AGREES = 0.05
_ROUND_OFF = 1e-5


def build_properties(parts: Parts) -> dict[str, pd.DataFrame]:
    restore_labels(parts["sections"], "material", set(parts["materials"]["name"]))
    return {
        "materials": _materials(parts["materials"]),
        "sections": _sections(parts),
        "column_bars": _merged("column_bars", _with_bar_sizes(parts), "section"),
        "piers": _merged("piers", parts["piers"], "name", "storey"),
        "overwrites": _overwrites(parts["overwrites"]),
        "hinge_limits": _merged("hinge_limits", parts["hinge_limits"], "name", "level"),
        "beam_bars": _merged("beam_bars", parts["beam_bars"], "section"),
    }


def complete_from_catalogue(sections: pd.DataFrame, materials: pd.DataFrame) -> list[Finding]:
    """Give a steel section that has no dimensions those of the rolled shape of its name, in place.

    An exported shape or area must agree with the catalogue's: names are not always true.
    """
    not_steel = materials.loc[~materials["kind"].isin(["steel", ""]), "name"]
    found = []
    for row in sections.index[sections["depth"].isna() & ~sections["material"].isin(not_steel)]:
        name, shape, area = (sections[column].to_numpy()[row] for column in ("name", "shape", "area"))
        entry = find_shape(shape)  # a text model gives the catalogue's name as the shape
        if entry is None and ((entry := find_shape(name)) is None or shape not in ("", entry["shape"])):
            continue
        if abs(area / entry["area"] - 1) > _AREA_AGREES:
            continue
        numbers = [column for column, kind in TABLES["sections"].items() if kind != "text"]
        own = sections.loc[[row], numbers].to_numpy()
        sections.loc[[row], numbers] = np.where(np.isnan(own), entry[numbers].to_numpy(float), own)
        sections.loc[row, ["shape", "from_catalogue"]] = [entry["shape"], 1.0]
        found.append(name if name == entry["name"] else f"{name} (as {entry['name']})")
    message = Message(
        "Exported without dimensions, and so taken from the catalogue of rolled shapes: {sections}.",
        sections=listing(found, 20),
    )
    return [Finding("import.catalogue", "info", None, message)] if found else []


def _merged(table: str, rows: pd.DataFrame, *key: str) -> pd.DataFrame:
    columns = [name for name in TABLES[table] if name not in key and name in rows]
    return conform(merge_definitions(rows, list(key), columns), TABLES[table])


def _overwrites(rows: pd.DataFrame) -> pd.DataFrame:
    """An untouched overwrite reads 0. Members with none at all are left out."""
    numbers = [name for name, kind in TABLES["overwrites"].items() if kind != "text"]
    steel = rows["table"].str.contains("steel", case=False) | rows["length_ltb"].notna()
    rows = rows.assign(
        material=np.where(steel, "steel", "concrete"), **{n: rows[n].where(rows[n] > 0) for n in numbers}
    )
    return _merged(
        "overwrites",
        conform(rows.dropna(subset=numbers, how="all"), TABLES["overwrites"] | SOURCE),
        "member",
        "material",
    )


def _from_titles(rows: pd.DataFrame, vocabulary: str) -> pd.Series:
    """ETABS says what a row is in its table's title: "... - Steel Pipe", "... - Concrete Data"."""
    suffixes = rows["table"].map(lambda title: title.rpartition(" - ")[2].casefold().removesuffix(" data"))
    implied = suffixes.map(lambda suffix: meaning(vocabulary, suffix)).dropna()
    return implied.groupby(rows["name"]).first()


def _or_else(values: pd.Series, fallback: pd.Series) -> pd.Series:
    return values.where(values != "", fallback.astype(object).fillna("")).astype(object)


def _materials(rows: pd.DataFrame) -> pd.DataFrame:
    materials = _merged("materials", rows, "name")
    materials["kind"] = _or_else(materials["kind"], materials["name"].map(_from_titles(rows, "material_kind")))
    materials.loc[(materials["kind"] == "") & (materials["fc"] > 0), "kind"] = "concrete"
    # The standards' rules step at whole strengths, such as 420 MPa, which other units miss by round-off.
    strengths = materials[["fy", "fu", "fc"]].to_numpy(float)
    whole = strengths.round()
    materials[["fy", "fu", "fc"]] = np.where(np.isclose(strengths, whole, rtol=_ROUND_OFF, atol=0), whole, strengths)
    return materials


def _sections(parts: Parts) -> pd.DataFrame:
    rows = parts["sections"]
    assigned = parts["members"].query("section != '' and shape != ''").groupby("section")["shape"].first()
    used = pd.Index(parts["members"]["section"].unique())
    unlisted = pd.DataFrame({"name": used.difference(["", "None", *rows["name"]], sort=False)})
    sections = conform(pd.concat([_merged("sections", rows, "name"), unlisted]), TABLES["sections"])
    for implied in (_from_titles(rows, "shape"), assigned):
        sections["shape"] = _or_else(sections["shape"], sections["name"].map(implied))
    return sections


def _with_bar_sizes(parts: Parts) -> pd.DataFrame:
    """A bar is given by the name of its size, or by its area."""
    bars = parts["column_bars"]
    sizes = merge_definitions(parts["bar_sizes"], ["name"], ["area", "diameter"]).set_index("name")
    for bar in ("bar", "corner", "tie"):
        named = sizes.reindex(bars[f"{bar}_size"])
        area = bars[f"{bar}_area"].fillna(pd.Series(named["area"].to_numpy(), index=bars.index))
        diameter = named["diameter"].to_numpy(copy=True)
        for row in np.flatnonzero(np.isnan(diameter)):
            listed = sizes.loc[np.isclose(sizes["area"], area.iloc[row], rtol=1e-3, atol=0), "diameter"]
            diameter[row] = listed.iloc[0] if len(listed) else np.sqrt(4 * abs(area.iloc[row]) / np.pi)
        bars[f"{bar}_area"], bars[f"{bar}_diameter"] = area, diameter
    return bars
