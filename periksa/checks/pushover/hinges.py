"""How far the hinges have gone, by step: from the curve's counts, the hinge states, or both."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.pushover.curves import Pushover
from periksa.messages import Message, listing
from periksa.model.pushover import HINGE_STATES, HingeCounts

_SINGLE_RUN = ("a_b", "b_io", "io_ls", "ls_cp", "cp_c", "c_d", "d_e", "beyond_e")
_STATES = ("a_b", "b_c", "c_d", "d_e", "beyond_e")
_STATUSES = ("a_io", "io_ls", "ls_cp", "beyond_cp")
# Positions in HINGE_STATES. A hinge that has lost strength is past every limit, whatever limits were entered.
_RANKS = {name: rank for rank, name in enumerate(_SINGLE_RUN)} | {"b_c": 1, "a_io": 0, "beyond_cp": 4}
YIELDED, FAILED = 1, 5
# Damage control is a range that ends at life safety, so hinges have no limit of their own for it.
PAST = {"IO": 2, "DC": 3, "LS": 3, "CP": 4}
_LEVELS = ("IO", "IO", "LS", "CP")  # by rank, the level that a hinge still meets
_PROGRAM_DEFAULTS = (2.0, 4.0, 6.0)
_ABSURD_LIMIT = 50.0  # neither a rotation nor a multiple of the yield rotation
KEY = ["member", "hinge", "position"]  # what tells one hinge from another


@dataclass(frozen=True)
class Hinges:
    pushover: Pushover

    @cached_property
    def rows(self) -> pd.DataFrame:
        """The case's hinge states, with the rank of each and the number of its hinge."""
        states = self.pushover.building.hinge_states
        rows = states[states["case"] == self.pushover.case]
        stepped = rows["step_type"] == "step"
        if (stepped & rows["step"].notna()).any():
            rows = rows[stepped]
        rank = np.fmax(rows["state"].map(_RANKS).astype(float), rows["status"].map(_RANKS).astype(float))
        return rows.assign(rank=rank, number=rows.groupby(KEY, sort=False, dropna=False).ngroup())

    @property
    def stepped(self) -> bool:
        return bool(((self.rows["step_type"] == "step") & self.rows["step"].notna()).any())

    @cached_property
    def ranks(self) -> pd.DataFrame:
        """Steps by hinges, NaN where there is no readable row. An envelope is one step, beyond all others."""
        rows = self.rows
        return rows.groupby([rows["step"].fillna(np.inf), "number"])["rank"].max().unstack()

    @cached_property
    def worst_so_far(self) -> pd.DataFrame:
        ranks = self.ranks
        return pd.DataFrame(np.maximum.accumulate(np.nan_to_num(ranks.to_numpy())).astype(np.intp), ranks.index)

    @cached_property
    def _curve_runs(self) -> tuple[tuple[str, ...], ...]:
        """The runs of bins that the curve table fills. Each run counts every hinge once."""
        curve = self.pushover.curve
        runs = (_SINGLE_RUN, _STATES, _STATUSES)
        return tuple(
            run for run in runs if len(curve) and curve[list(run)].notna().all(axis=None) and curve[run[0]].any()
        )

    @cached_property
    def counts(self) -> HingeCounts | None:
        """In the program's own bins."""
        if runs := self._curve_runs:
            curve = self.pushover.curve.drop_duplicates("step", keep="last").set_index("step")
            counts = curve[list(dict.fromkeys(state for run in runs for state in run))]
        else:
            rows = self.rows
            tables = {
                run: pd.crosstab(rows["step"], rows[column]).reindex(columns=list(run), fill_value=0)
                for run, column in ((_STATES, "state"), (_STATUSES, "status"))
                if self.stepped and rows[column].isin(run).all()
            }
            if not tables:
                return None
            runs, counts = tuple(tables), pd.concat(tables.values(), axis=1)
        return HingeCounts(self.pushover.name, self.pushover.places.reindex(counts.index), counts.astype(int), runs)

    @cached_property
    def reached(self) -> pd.DataFrame:
        """Steps by ranks: how many hinges have got so far. Each source counts the same hinges, so the most is taken."""
        levels = np.arange(len(HINGE_STATES))
        tallies = []
        if self.counts:
            for run in self._curve_runs:
                beyond = np.array([_RANKS[state] for state in run])[:, None] >= levels
                tallies.append(
                    pd.DataFrame(self.counts.counts[list(run)].to_numpy() @ beyond, self.counts.counts.index)
                )
        if len(self.rows) and (self.stepped or not tallies):
            worst = self.worst_so_far
            tallies.append(pd.DataFrame({rank: (worst >= rank).sum(axis=1) for rank in levels}))
        return pd.concat(tallies).groupby(level=0).max().cummax() if tallies else pd.DataFrame(columns=levels)

    @property
    def envelope_only(self) -> bool:
        return len(self.rows) > 0 and not self.stepped and not self._curve_runs

    def step_after(self, step: float) -> float | None:
        """The first saved step that is not before this one."""
        return next(iter(self.reached.index[self.reached.index >= step - 1e-9]), None)

    def level_at(self, step: float) -> str | None:
        """The level that every hinge meets at the next saved step."""
        after = self.step_after(step)
        if after is None or self.envelope_only or self.doubt_at(after):
            return None
        worst = int(np.flatnonzero(self.reached.loc[after].to_numpy()).max(initial=0))
        return _LEVELS[worst] if worst < len(_LEVELS) else "beyond CP"

    def doubt_at(self, step: float) -> Message | None:
        """Why hinges that seem to be within their limits may not be."""
        if not self._curve_runs and self.ranks.loc[step].isna().any():
            return Message("Some hinges have no state at the performance point. Export every step for all the hinges.")
        if not self.reached.loc[step].to_numpy()[YIELDED]:
            return None
        rated = _SINGLE_RUN in self._curve_runs or _STATUSES in self._curve_runs
        if not rated and not (len(self.rows) and self.rows["status"].isin(_STATUSES).all()):
            return Message("The export has no IO, LS or CP status for the hinges that yield. Export it.")
        return self.placeholders

    @cached_property
    def placeholders(self) -> Message | None:
        """Limits that nobody chose, or that hinges are still within after losing their strength."""
        rows, limits = self.rows, self.pushover.building.hinge_limits
        if len(rows) and (rows["property"] != "").all():
            limits = limits[limits["name"].isin(rows["property"])]
        by_name = limits.groupby(["name", "level"])["limit"].last().abs().unstack().reindex(columns=["IO", "LS", "CP"])
        unchosen = by_name.index[(by_name == list(_PROGRAM_DEFAULTS)).all(axis=1) | (by_name["IO"] >= _ABSURD_LIMIT)]
        if len(unchosen):
            return Message(
                "The acceptance limits of {hinges} look like placeholders. Enter real IO, LS and CP limits.",
                hinges=listing(unchosen),
            )
        failed_within_io = ((rows["rank"] >= FAILED) & (rows["status"] == "a_io") & (rows["step_type"] != "min")).any()
        if self.counts and _STATES in self.counts.runs and _STATUSES in self.counts.runs:
            counts = self.counts.counts
            failed_within_io |= (counts[list(_STATES[2:])].sum(axis=1) > counts[list(_STATUSES[1:])].sum(axis=1)).any()
        if failed_within_io:
            return Message(
                "Hinges that have lost strength are still within IO, so their limits look like placeholders."
            )
        return None
