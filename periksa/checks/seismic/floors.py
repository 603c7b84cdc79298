"""The floors above the base: their heights, masses and mass centres."""

from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.framing import LEVEL_MM
from periksa.checks.masses import heaviest_joint_masses
from periksa.checks.storey_drifts import stacked_joints
from periksa.codes import GRAVITY
from periksa.model.building import Building


class Floors:
    """Series and tables are indexed by storey, from the lowest up, and are NaN where the export says nothing."""

    def __init__(self, building: Building) -> None:
        self._building = building
        storeys = building.storeys.set_index("name")
        self.elevations = (storeys["elevation"] - storeys["elevation"].min()).iloc[1:]
        self.heights = storeys["elevation"].diff().iloc[1:]
        # Without a table of storeys, results list them from the top down.
        listed = [name for name in building.storey_drifts["storey"].unique()[::-1] if name not in storeys.index]
        self.names = pd.Index([*self.heights.index, *listed], dtype=object)

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """Joints one above the other, with the upper one's plan coordinates."""
        pairs, places = stacked_joints(self._building), self._building.joints.set_index("name")
        return pairs.assign(x=pairs["upper"].map(places["x"]), y=pairs["upper"].map(places["y"]))

    @cached_property
    def joint_masses(self) -> pd.DataFrame:
        """Of the heaviest mass source, less what sits on the base. Mass between floors goes to the nearer one."""
        building = self._building
        masses = heaviest_joint_masses(building, "mass_x")
        if masses.empty or self.heights.empty:
            return masses.iloc[:0]
        height = masses["z"].to_numpy() - building.storeys["elevation"].iloc[0]
        nearest = np.abs(np.nan_to_num(height)[:, None] - self.elevations.to_numpy()).argmin(axis=1)
        storey = masses["storey"].where(np.isnan(height), self.heights.index.to_numpy()[nearest])
        return pd.DataFrame(masses.assign(storey=storey)[~(height <= LEVEL_MM)])

    def weights(self, axis: str) -> pd.Series:
        """From the mass by storey, else by joint, else by diaphragm, which leaves out what no diaphragm holds.

        A table by storey or diaphragm that lacks a floor would give too light a building, so it is not used.
        """
        table, column = self._building.storey_masses, f"mass_{axis.lower()}"
        whole = table["diaphragm"] == ""
        for masses, absent in ((table[whole], np.nan), (self.joint_masses, 0.0), (table[~whole], np.nan)):
            own = masses.groupby("storey")[column].sum().reindex(self.names, fill_value=absent)
            if own.sum(skipna=False) > 0:
                return GRAVITY * own
        return pd.Series(np.nan, index=self.names)

    @cached_property
    def centres(self) -> pd.DataFrame:
        """`x` and `y` of each floor's mass centre."""
        centres = pd.DataFrame(np.nan, index=self.names, columns=["x", "y"])
        diaphragms = self._building.diaphragm_displacements.assign(mass_x=1.0)
        for table in (self._building.storey_masses, self.joint_masses, diaphragms):
            own = table.dropna(subset=["x", "y", "mass_x"])
            moments = own[["x", "y"]].mul(own["mass_x"], axis=0).groupby(own["storey"]).sum()
            centres = centres.fillna(moments.div(own.groupby("storey")["mass_x"].sum(), axis=0))
        return centres
