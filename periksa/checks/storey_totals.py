"""What a whole storey carries, and how stiffly: for stability coefficients and sway magnifiers."""

from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.actions.catalogue import Catalogue
from periksa.checks.framing import Framing
from periksa.checks.storey_drifts import storey_drifts
from periksa.model.building import Building
from periksa.working import Bools, Floats

_TOTALS = ["p", "vx", "vy"]


class StoreyTotals:
    """Tables are indexed by storey, from the lowest up, and are NaN where the export cannot give a value."""

    def __init__(self, building: Building, catalogue: Catalogue, framing: Framing) -> None:
        self._building, self._catalogue, self._framing = building, catalogue, framing
        named = [*building.storeys["name"].iloc[1:], *building.storey_forces["storey"].unique()[::-1]]
        self.storeys = pd.Index(list(dict.fromkeys(named)), dtype=object).difference(
            building.storeys["name"].iloc[:1].tolist(), sort=False
        )
        self._known: dict[str, pd.DataFrame] = {}

    def forces(self, case: str) -> pd.DataFrame:
        """At the foot of each storey: `p`, positive for gravity, and the shears `vx` and `vy`, positive along the load.

        For Max/Min rows it is their middle, so that a spectrum adds nothing to a combination. A
        spectrum case alone has the magnitudes of the "Story Forces" table.
        """
        if case not in self._known:
            found = self._from_table(case)
            for fallback in (self._from_terms, self._from_members):
                if found.isna().any(axis=None):
                    found = found.fillna(fallback(case))
            self._known[case] = found
        return self._known[case]

    @cached_property
    def sway_stiffness(self) -> pd.DataFrame:
        """Storey shear over drift ratio (H·L/Δ, in N) in X and Y: the least over the earthquake and wind cases."""
        cases = self._catalogue.cases
        stiffness = self._blank(["X", "Y"])
        for case in cases.of_type("seismic", "seismic_drift", "wind"):
            if direction := cases.direction(case):
                drifts, subtracted = storey_drifts(self._building, case, direction)
                if not (subtracted and cases.kinds[case] == "spectrum"):
                    drift = drifts.groupby("storey")["drift"].max().reindex(self.storeys).astype(float)
                    own = self.forces(case)[f"v{direction.lower()}"].abs() / drift.where(drift > 0)
                    stiffness[direction] = np.fmin(stiffness[direction], own.where(own > 0))
        return stiffness

    def column_shear(self, case: str, direction: str) -> float:
        """What the columns of the lowest storey carry along X or Y. Of a spectrum, the sum of their magnitudes."""
        building, catalogue = self._building, self._catalogue
        if len(building.storeys) < 2 or not catalogue.is_available(case):
            return np.nan
        columns = self._crossing()[0] & (building.members["kind"] == "column").to_numpy()
        states, axis = catalogue.states(case), "XY".index(direction)
        if catalogue.cases.kinds.get(case) == "spectrum":
            parts = self._at_feet(states[0].high[:, :3]) * self._framing.axes[:, :, axis]
            shears = np.linalg.norm(parts, axis=1)
        else:
            shears = self._exerted(np.mean([state.low[:, :3] for state in states], axis=0))[:, axis]
        return abs(float(shears[columns].sum())) if columns.any() else np.nan

    def _blank(self, columns: list[str] = _TOTALS) -> pd.DataFrame:
        return pd.DataFrame(np.nan, index=self.storeys, columns=columns)

    def _from_table(self, case: str) -> pd.DataFrame:
        table = self._building.storey_forces
        own = table[(table["case"] == case) & (table["location"].str.casefold() != "top")]
        # ETABS gives the shear that resists the load.
        sense = 1 if self._catalogue.cases.kinds.get(case) == "spectrum" else -1
        return own.groupby("storey")[_TOTALS].mean().reindex(self.storeys) * np.array([1, sense, sense])

    def _from_terms(self, case: str) -> pd.DataFrame:
        definition, kinds = self._catalogue.definitions.get(case), self._catalogue.cases.kinds
        if definition is None or definition.kind != "add":
            return self._blank()
        terms = [
            factor * self.forces(term) for term, factor in definition.terms if factor and kinds.get(term) != "spectrum"
        ]
        return sum(terms[1:], terms[0]) if terms else self._blank()

    def _from_members(self, case: str) -> pd.DataFrame:
        """The sum over the frames that cross each storey. Walls would be left out, so with any there is none."""
        building, catalogue = self._building, self._catalogue
        has_walls = len(building.wall_forces) or len(building.piers)
        if has_walls or catalogue.cases.kinds.get(case) == "spectrum" or not catalogue.is_available(case):
            return self._blank()
        exerted = self._exerted(np.mean([(s.low + s.high)[:, :3] / 2 for s in catalogue.states(case)], axis=0))
        totals = self._blank()
        for storey, crossing in zip(building.storeys["name"].iloc[1:], self._crossing(), strict=True):
            if crossing.any():
                x, y, z = exerted[crossing].sum(axis=0)
                totals.loc[storey] = [-z, x, y]
        return totals

    def _crossing(self) -> Bools:
        """Storeys by members: those that pass through the storey just above its foot."""
        elevations, heights = self._building.storeys["elevation"].to_numpy(), self._framing.ends[:, :, 2]
        levels = (elevations[:-1] + np.diff(elevations) / 20)[:, None]
        return np.asarray((heights.min(axis=1) <= levels) & (heights.max(axis=1) > levels))

    def _at_feet(self, forces: Floats) -> Floats:
        """From one row for each slot, the row at each member's lower end."""
        member, rising = self._catalogue.forces.member, self._framing.axes[:, 0, 2] > 0
        every = np.arange(len(rising))
        first, after = np.searchsorted(member, every), np.searchsorted(member, every, side="right")
        return np.asarray(
            np.vstack([forces, np.full(3, np.nan)])[np.where(after > first, np.where(rising, first, after - 1), -1)]
        )

    def _exerted(self, forces: Floats) -> Floats:
        """In X, Y and Z: what the part above each member's foot exerts on the part below."""
        axes = self._framing.axes
        return np.asarray(np.einsum("ma,mag->mg", self._at_feet(forces), axes) * np.where(axes[:, :1, 2] > 0, 1, -1))
