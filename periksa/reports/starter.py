"""The commented project file that `init` writes.

Whatever only the engineer can know is left blank and commented out. So the file works as it stands,
and a line that is switched on but not filled in is an error, never a made-up value.
"""

import json
import re
from collections.abc import Iterator
from textwrap import wrap

import pandas as pd

from periksa.messages import listing
from periksa.model.building import Building, members_with_forces
from periksa.model.inspection import Inspection


def starter_text(found: Inspection, files: list[str], schedule: str | None = None) -> str:
    lines = [
        *_comment(
            'Periksa project. Fill in the lines that apply, remove their "#", and run: periksa check periksa.toml'
        ),
        "",
    ]
    lines += [f"files = {_array(files)}", '# units = ""  # only for files that state none, as in "kN, m"']
    if schedule:
        lines.append(f"schedule = {_quoted(schedule)}  # the bars; [sections] below overrides it")
    if found.building is None:
        lines += ["", *_comment(f"The files cannot be read as they are. {found.problem}")]
    else:
        lines += _gaps(found)
    lines += _SITE.split("\n")
    if found.building is not None:
        lines += [*_drift(found), *_sections(found.building), *_piers(found.building), *_pushovers(found.building)]
    return "\n".join(lines) + "\n"


_SITE = """
[site]
# class = ""  # SA, SB, SC, SD or SE
# ss_g =  # or give sds_g and sd1_g in place of these three
# s1_g =

[building]
# risk_category = ""  # I, II, III or IV
# system = ""  # concrete-smf, steel-smf, concrete-imf, dual-special-wall, ...
# rho =  # 1.0 or 1.3
# second_order = "in_analysis"  # only if the forces already include P-Delta"""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _array(names: list[str] | tuple[str, ...]) -> str:
    return f"[{', '.join(map(_quoted, names))}]"


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in wrap(re.sub(r"[\x00-\x1f\x7f]", " ", text), 110, break_on_hyphens=False)]


def _gaps(found: Inspection) -> Iterator[str]:
    assert found.building is not None
    forces = found.building.frame_forces
    combined = forces["case_kind"] == "combination"
    yield "# combinations = []  # names or wildcards; without it, the model's strength combinations are used"
    for noun, names in (("Combinations", forces.loc[combined, "case"]), ("Other cases", forces.loc[~combined, "case"])):
        if len(names):
            yield from _comment(f"{noun} with frame forces: {listing(names.unique(), 40)}")
    for topic in found.topics:
        if not topic.ready:
            yield ""
            yield from _comment(f"For {topic.name}, export too: {'; '.join(topic.export)}")


def _drift(found: Inspection) -> Iterator[str]:
    assert found.building is not None
    yield "\n[drift]"
    for axis in "XY":
        cases = found.earthquakes.get(axis, ())
        yield f"{'' if cases else '# '}{axis.lower()} = {_array(cases)}"
    if not found.earthquakes and len(drifts := found.building.storey_drifts):
        yield from _comment(f"Cases with storey drifts: {listing(drifts['case'].unique(), 20)}")


def _sections(building: Building) -> Iterator[str]:
    members = members_with_forces(building)
    sections = building.sections.set_index("name")
    kinds = dict(zip(building.materials["name"], building.materials["kind"], strict=True))
    real = set(building.column_bars.loc[building.column_bars["to_be_designed"] == 0, "section"])
    for name, own in members[members["section"] != ""].groupby("section", sort=False):
        section = sections.reindex([name]).iloc[0]
        size = " x ".join(f"{section[side]:g}" for side in ("width", "depth") if pd.notna(section[side]))
        about = [
            section["shape"] if pd.notna(section["shape"]) else "not defined in these files",
            size and f"{size} mm",
        ]
        yield ""
        yield from _comment(f"{name}: {', '.join(filter(None, about))}; {len(own)} members")
        if kinds.get(section["material"]) == "steel":
            yield f"# [[members]]\n# select = {{ section = {_quoted(str(name))} }}"
            yield "# lb_m =  # if braced between its joints; also cb, lc_major_m, lc_minor_m, lc_torsion_m"
        elif kinds.get(section["material"]) == "concrete" or section["shape"] in ("rectangle", "tee"):
            yield f"[sections.{_quoted(str(name))}]"
            if name in real:
                yield "# The export has real bars and ties. These lines would override them."
            if (own["kind"] == "beam").all():
                yield '# top = ""  # support/span, as in "5D19/3D19"\n# bottom = ""'
            else:
                yield '# bars = ""  # as in "16D22"'
            yield '# ties = ""  # legs, size, support/span spacing, as in "2D10-100/150"\n# cover_mm ='


def _piers(building: Building) -> Iterator[str]:
    walls = building.wall_forces
    if len(names := walls.loc[walls["kind"] == "pier", "wall"].unique()):
        yield ""
        yield from _comment(f"Wall piers: {listing(names, 40)}")
        yield '# [[piers]]\n# select = { name = "" }  # or storey'
        yield '# vertical = ""  # curtains, size and spacing, as in "2D16-200"\n# horizontal = ""\n# fy_MPa ='
        yield '# end_bars = ""  # at each end, as in "8D22"\n# end_length_mm ='


def _pushovers(building: Building) -> Iterator[str]:
    for case in building.pushover_curves["case"].unique():
        yield f"\n[[pushover]]\ncase = {_quoted(case)}"
        yield '# behaviour = ""  # A, B or C\n# target_level = ""  # IO, DC or LS'
        yield "# weight_kN =\n# height_m =  # of the control joint\n# alpha1 =\n# pf_phi ="
