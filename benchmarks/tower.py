"""A generated tower in SAP2000's layout, for timing only: its forces are plausible, but from no analysis.

The lower half is concrete and the upper half steel. Two gravity combinations are followed by spectrum
combinations with Max and Min rows.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

SPAN, HEIGHT, STOREYS = 6.0, 3.6, 24
STATIONS = {"column": np.linspace(0, 1, 3), "beam": np.linspace(0, 1, 5)}
_HINGED_MEMBERS = 500
_PUSHOVER = """[[pushover]]
case = "PUSH"
direction = "X"
weight_kN = 150000
height_m = 86.4
alpha1 = 0.78
pf_phi = 1.3
"""


@dataclass
class Table:
    title: str
    columns: str  # heading:unit, separated by spaces; text has no unit
    rows: list[Any]

    @property
    def headings(self) -> list[str]:
        return [column.partition(":")[0] for column in self.columns.split()]

    @property
    def units(self) -> list[str]:
        return [column.partition(":")[2] or "Text" for column in self.columns.split()]


@dataclass(frozen=True)
class Tower:
    """The default has 2,304 members and 205,632 force rows."""

    lines_x: int = 6
    lines_y: int = 6
    sections: int = 48
    spectrum_combinations: int = 8
    hinge_steps: int = 0

    def members(self) -> list[tuple[str, str, str, str, int, str]]:
        """Name, joints, kind, storey and section."""
        found = []
        for level, i, j in product(range(1, STOREYS + 1), range(self.lines_x), range(self.lines_y)):
            starts = [("column", (level - 1, i, j))]
            starts += [("beam", (level, i - 1, j))] * (i > 0) + [("beam", (level, i, j - 1))] * (j > 0)
            for kind, start in starts:
                per_kind = self.sections // 4
                number = (level * self.lines_x * self.lines_y + i * self.lines_y + j) % per_kind
                section = f"{'RC' if level <= STOREYS // 2 else 'ST'}-{kind}-{number}"
                found.append((str(len(found) + 1), _joint(*start), _joint(level, i, j), kind, level, section))
        return found

    def tables(self) -> list[Table]:
        members = self.members()
        joints = list(product(range(STOREYS + 1), range(self.lines_x), range(self.lines_y)))
        return [
            Table("Program Control", "ProgramName Version CurrUnits", [("SAP2000", "24.0.0", "KN, m, C")]),
            Table(
                "Joint Coordinates",
                "Joint CoordSys CoordType XorR:m Y:m Z:m",
                [
                    (_joint(k, i, j), "GLOBAL", "Cartesian", i * SPAN, j * SPAN, round(k * HEIGHT, 3))
                    for k, i, j in joints
                ],
            ),
            Table(
                "Joint Restraint Assignments",
                "Joint U1 U2 U3 R1 R2 R3",
                [(_joint(*j), *["Yes"] * 6) for j in joints if not j[0]],
            ),
            Table("Connectivity - Frame", "Frame JointI JointJ", [member[:3] for member in members]),
            Table("Frame Section Assignments", "Frame AnalSect", [(member[0], member[5]) for member in members]),
            *self._properties(),
            *self._loads(),
            Table(
                "Joint Displacements",
                "Joint OutputCase CaseType U1:m U2:m U3:m",
                [
                    (_joint(*j), case, "LinStatic", x * j[0], y * j[0], 0.0)
                    for j in joints
                    for case, x, y in (("EQX", 0.004, 0.0), ("EQY", 0.0, 0.004))
                ],
            ),
            *self._pushover(members),
            self._forces(members),
        ]

    def project(self, export: str) -> str:
        text = f'''files = ["{export}"]
[site]
sds_g = 0.6
sd1_g = 0.5
[building]
risk_category = "II"
system = "concrete-smf"
second_order = "in_analysis"
[sections."RC-column*"]
bars = "24D25"
ties = "5D13-100/125"
[sections."RC-beam*"]
top = "6D22/3D22"
bottom = "4D22"
ties = "3D10-100/150"
'''
        return text + _PUSHOVER * bool(self.hinge_steps)

    def _properties(self) -> list[Table]:
        sections = []
        for number in range(self.sections // 4):
            more = round(0.2 * number / (self.sections // 4), 4)
            sections += [
                (f"RC-column-{number}", "C35", "Rectangular", 0.8 + more, 0.8, None, None),
                (f"RC-beam-{number}", "C35", "Rectangular", 0.65 + more, 0.4, None, None),
                (f"ST-column-{number}", "BJ50", "I/Wide Flange", 0.45 + more, 0.45, 0.035, 0.02),
                (f"ST-beam-{number}", "BJ50", "I/Wide Flange", 0.5 + more, 0.25, 0.02, 0.012),
            ]
        return [
            Table("Frame Section Properties 01 - General", "SectionName Material Shape t3:m t2:m tf:m tw:m", sections),
            Table(
                "Frame Section Properties 03 - Concrete Beam",
                "SectionName RebarMatL RebarMatC TopCover:m BotCover:m",
                [(section[0], "BjTS420", "BjTS420", 0.06, 0.06) for section in sections if section[1] == "C35"],
            ),
            Table(
                "Material Properties 01 - General",
                "Material Type",
                [("C35", "Concrete"), ("BJ50", "Steel"), ("BjTS420", "Rebar")],
            ),
            Table("Material Properties 03a - Steel Data", "Material Fy:KN/m2 Fu:KN/m2", [("BJ50", 290e3, 500e3)]),
            Table("Material Properties 03b - Concrete Data", "Material Fc:KN/m2", [("C35", 35e3)]),
            Table("Material Properties 03e - Rebar Data", "Material Fy:KN/m2 Fu:KN/m2", [("BjTS420", 420e3, 525e3)]),
        ]

    def _combinations(self) -> dict[str, tuple[float, float, float]]:
        """Factors on dead, live and spectrum."""
        combinations = {"U1": (1.4, 0.0, 0.0), "U2": (1.2, 1.6, 0.0)}
        for number in range(self.spectrum_combinations):
            combinations[f"E{number + 1}"] = (*((1.32, 1.0), (0.78, 0.0))[number % 2], round(1.3 - 0.002 * number, 3))
        return combinations

    def _loads(self) -> list[Table]:
        patterns = [("DEAD", "Dead"), ("LIVE", "Live"), ("EQX", "Quake"), ("EQY", "Quake")]
        terms = [
            (name, "Linear Add", case, factor)
            for name, factors in self._combinations().items()
            for case, factor in zip(("DEAD", "LIVE", "RS"), factors, strict=True)
            if factor
        ]
        return [
            Table("Load Pattern Definitions", "LoadPat DesignType", patterns),
            Table(
                "Load Case Definitions",
                "Case Type",
                [*((name, "LinStatic") for name, _ in patterns), ("RS", "LinRespSpec")],
            ),
            Table("Combination Definitions", "ComboName ComboType CaseName ScaleFactor:Unitless", terms),
        ]

    def _forces(self, members: list[tuple[str, str, str, str, int, str]]) -> Table:
        random = np.random.default_rng(1726)
        rows = []
        for name, _, _, kind, level, _ in members:
            stations, gravity, spectrum = _diagrams(kind, STOREYS + 1 - level, random.uniform(0.7, 1.3, 4))
            states = [
                ("DEAD", "LinStatic", None, gravity),
                ("LIVE", "LinStatic", None, 0.3 * gravity),
                ("RS", "LinRespSpec", "Max", spectrum),
            ]
            for case, (on_dead, on_live, on_spectrum) in self._combinations().items():
                middle = (on_dead + 0.3 * on_live) * gravity
                for step, sense in (("Max", 1), ("Min", -1)) if on_spectrum else ((None, 0),):
                    states.append((case, "Combination", step, middle + sense * on_spectrum * spectrum))
            for case, case_type, step, forces in states:
                values = (np.round(forces, 4) + 0.0).tolist()
                rows += [
                    (name, x, case, case_type, step, *own, f"{name}-1", x)
                    for x, own in zip(stations, values, strict=True)
                ]
        columns = (
            "Frame Station:m OutputCase CaseType StepType P:KN V2:KN V3:KN T:KN-m M2:KN-m M3:KN-m FrameElem"
            " ElemStation:m"
        )
        return Table("Element Forces - Frames", columns, rows)

    def _pushover(self, members: list[tuple[str, str, str, str, int, str]]) -> list[Table]:
        if not self.hinge_steps:
            return []
        shares = np.linspace(0, 1, self.hinge_steps + 1).tolist()
        curve = [
            ("PUSH", step, round(1.5 * share, 6), round(25000 * float(np.tanh(3 * share)), 2))
            for step, share in enumerate(shares)
        ]
        hinges = [
            (
                name,
                "PUSH",
                "NonStatic",
                "Step",
                step,
                f"{name}H{end + 1}",
                float(end),
                *_hinge_state(share - 0.2 - 0.1 * level),
            )
            for name, _, _, _, level, _ in members[:_HINGED_MEMBERS]
            for end in (0, 1)
            for step, share in enumerate(shares)
        ]
        return [
            Table("Pushover Capacity Curve", "LoadCase Step:Unitless Displacement:m BaseForce:KN", curve),
            Table(
                "Frame Hinge States",
                "Frame OutputCase CaseType StepType StepNum:Unitless GenHinge RelDist:Unitless HingeState HingeStatus",
                hinges,
            ),
        ]


def _diagrams(kind: str, above: int, size: np.ndarray) -> tuple[list[float], np.ndarray, np.ndarray]:
    """A member's stations, and its six forces at each under dead load and under the spectrum."""
    t, length = STATIONS[kind], HEIGHT if kind == "column" else SPAN
    slope = 1 - 2 * t
    if kind == "column":
        m2, m3 = 15 * size[1], 20 * size[2]
        dead = -150 * above * size[0], 2 * m3 / length, 2 * m2 / length, 0, m2 * slope, m3 * slope
        sway = 20 * above, 70, 60, 1, 110 * np.abs(slope), 130 * np.abs(slope)
    else:
        load = 18 * size[0]
        dead = 0, load * length * (t - 0.5), 0, 0, 0, load * length**2 * (t * (1 - t) / 2 - 1 / 12)
        sway = 0, 35, 0, 1, 0, 105 * np.abs(slope)
    gravity, spectrum = (np.column_stack(np.broadcast_arrays(*forces)) for forces in (dead, sway))
    return np.round(t * length, 3).tolist(), gravity, size[3] * spectrum


def _joint(level: int, i: int, j: int) -> str:
    return f"J{level}.{i}.{j}"


def _hinge_state(past_yield: float) -> tuple[str, str]:
    return "B to C" if past_yield > 0 else "A to B", "IO to LS" if past_yield > 0.3 else "A to IO"
