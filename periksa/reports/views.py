"""The data behind the HTML report's 3D views."""

import math
from collections import defaultdict
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from periksa.messages import Message
from periksa.model.building import Building, member_ends
from periksa.model.envelopes import Envelopes
from periksa.model.evaluation import Evaluation
from periksa.model.exhibits import plain
from periksa.model.pushover import HingeHistory
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.chapters.tables import CHECK_HEADINGS, check_cells
from periksa.reports.document import View
from periksa.reports.figures.members import BANDS, bands_of
from periksa.reports.figures.style import BLUE, ORANGE, RED, SKY

_HINGE_LOOKS = (
    (SKY, "circle"),
    (BLUE, "square"),
    (ORANGE, "diamond"),
    (RED, "x"),
    ("#7B3294", "cross"),
    ("#000000", "square-open"),
    ("#000000", "diamond-open"),
)
_DIAGRAMS = {"P (kN)": 0, "V2 (kN)": 1, "M3 (kN·m)": 5, "T (kN·m)": 3, "V3 (kN)": 2, "M2 (kN·m)": 4}


def frame_view(evaluation: Evaluation, checks: list[Check], worst: list[Check], statuses: dict[str, str]) -> View:
    building = evaluation.building
    # Thousands of members repeat the same few words, so each text is stored once. A message is kept apart from the
    # same plain text, which is not translated.
    texts: defaultdict[tuple[type, str], int] = defaultdict(lambda: len(texts))
    by_member: defaultdict[str, list[list[int]]] = defaultdict(list)
    titles = {}
    for check in checks:
        cells = (check.status, *check_cells(check), check.reason or "", summary.STATUS_WORDS[check.status])
        by_member[check.subject].append([texts[type(cell), cell] for cell in cells])
    for check in {check.subject: check for check in (*checks, *worst)}.values():
        titles[check.subject] = ", ".join(filter(None, (summary.title_of(check), check.storey, check.section)))

    ends = np.round(member_ends(building).reshape(-1, 6) / 1e3, 3)
    places = [None if math.isnan(sum(own)) else own for own in ends.tolist()]
    bands, forces = bands_of(building, worst, statuses).tolist(), _forces(evaluation)
    names, storeys = building.members["name"].tolist(), building.members["storey"].tolist()
    members: list[list[Any]] = [
        [name, titles.get(name, name), storeys[i], bands[i], places[i], by_member.pop(name, []), forces.get(i)]
        for i, name in enumerate(names)
    ]
    members += [[name, titles[name], "", 0, None, own, None] for name, own in by_member.items()]  # walls
    words = {
        "storey": Message("Storey"),
        "all": Message("All"),
        "members": Message("Members"),
        "headings": [*CHECK_HEADINGS, Message("Reason"), Message("Status")],
        "envelope": Message("Envelope of the design actions"),
        "station": Message("Station (m)"),
        "forces": list(_DIAGRAMS),
        "bounds": [Message("Maximum"), Message("Minimum")],
    }
    ordered = [name for name in building.storeys["name"][::-1] if name in set(storeys)]
    data = {
        "members": members,
        "texts": [text for _, text in texts],
        "numeric": [3, 4, 5],
        "bands": [list(band) for band in BANDS],
        "storeys": ordered or [name for name in dict.fromkeys(storeys) if name],
        "words": words,
    }
    return View(
        "frame", Message("Drag to rotate. Click a member, here or in a table, for its checks and forces."), data
    )


def _forces(evaluation: Evaluation) -> dict[int, list[list[float]]]:
    """By member: the stations, then the largest and the least of each force."""
    forces = {}
    for envelopes in evaluation.all_of(Envelopes):
        bounds = [bound[:, column] for column in _DIAGRAMS.values() for bound in (envelopes.high, envelopes.low)]
        table = np.vstack([np.round(envelopes.station_m, 3), np.round(bounds, 1) + 0.0])
        starts = np.flatnonzero(np.r_[True, np.diff(envelopes.member) != 0])
        for member, own in zip(envelopes.member[starts].tolist(), np.split(table, starts[1:], axis=1), strict=True):
            forces[member] = own.tolist()
    return forces


def hinge_view(building: Building, history: HingeHistory) -> View | None:
    """None where the export lacks the joints of the hinged members."""
    ends = np.round(member_ends(building).reshape(-1, 6) / 1e3, 3)
    member = pd.Index(building.members["name"]).get_indexer(history.hinges["member"])
    along = history.hinges["position"].fillna(0.5).to_numpy(float)[:, None]
    own = np.vstack([ends, np.full(6, np.nan)])[member]
    places = np.round(own[:, :3] + along * (own[:, 3:] - own[:, :3]), 3)
    shown = ~np.isnan(places).any(axis=1) & history.states.any(axis=0)
    if not shown.any():
        return None
    steps = history.steps[["roof_displacement_m", "base_shear_kN"]]
    data = {
        "frame": ends[~np.isnan(ends).any(axis=1)].tolist(),
        "hinges": [list(pair) for pair in zip(places[shown].tolist(), history.hinges["member"][shown], strict=True)],
        "states": [[label, *look] for label, look in zip(history.labels[1:], cycle(_HINGE_LOOKS))],
        "steps": plain(
            [[*row, states] for row, states in zip(steps.itertuples(), history.states[:, shown], strict=True)]
        ),
        "words": {"step": Message("Step")},
    }
    return View("hinges", Message("Hinges step by step: {name}", name=history.name), data)
