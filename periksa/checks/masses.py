"""The joints' masses, as the seismic checks and the pushovers both take them."""

import pandas as pd

from periksa.model.building import Building


def heaviest_joint_masses(building: Building, column: str) -> pd.DataFrame:
    """The rows of the mass source with most in `column`. One with no coordinates takes its joint's."""
    masses = building.joint_masses
    if masses.empty:
        return masses
    masses = masses[masses["source"] == masses.groupby("source")[column].sum().idxmax()]
    places = building.joints.set_index("name").reindex(masses["joint"]).set_axis(masses.index)
    return masses.fillna(places[["x", "y", "z"]])
