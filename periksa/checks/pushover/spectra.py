"""The working of the capacity spectrum method, and the program's own answer."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from periksa.checks.pushover.curves import Pushover, value_at
from periksa.checks.pushover.performance import Assessment
from periksa.codes.atc40.capacity_spectrum import CapacitySpectrum, Trial, reduced_demand, reduction_factors
from periksa.codes.atc40.demand import Demand, spectral_displacement
from periksa.model.exhibits import Curve, Exhibit
from periksa.model.pushover import Adrs, Iterations, Locus, ProgramPoint
from periksa.working import Floats

_PERIODS = np.geomspace(0.01, 12, 400)
_DRAWN_DAMPING = (10.0, 20.0)


def describe_spectra(assessment: Assessment) -> Iterator[Exhibit]:
    pushover, spectrum = assessment.pushover, assessment.properties.spectrum
    hazard = pushover.settings.hazard
    if program := _program_point(pushover):
        yield program
    if spectrum is None or (hazard, "atc40") not in assessment.outcomes:
        return
    demand, behaviour = assessment.demands[hazard], assessment.methods.behaviour
    solution = assessment.outcomes[hazard, "atc40"].solution
    periods = _PERIODS[demand.longest >= _PERIODS]
    elastic = demand.acceleration(periods)

    def drawn(acceleration: Floats) -> Curve:
        return Curve(spectral_displacement(acceleration, periods) / 1e3, acceleration)

    usable = min(solution.meeting.position, spectrum.ultimate if solution.meeting.shortfall else np.inf)
    reduced = {
        damping / 100: drawn(np.minimum(_reduced(demand, periods, np.array(damping), behaviour), elastic))
        for damping in (*_DRAWN_DAMPING, float(spectrum.trial(np.array([usable]), behaviour).damping[0]))
    }
    yield Adrs(pushover.name, Curve(spectrum.sd / 1e3, spectrum.sa), drawn(elastic), reduced)

    trial = spectrum.trial(np.arange(1.0, len(spectrum.sd)), behaviour)
    sa = _reduced(demand, trial.period, trial.damping, behaviour)
    locus = {"step": pushover.advancing["step"].to_numpy(int)[1:], **_columns(trial, behaviour)}
    locus |= {"sd_demand_m": spectral_displacement(sa, trial.period) / 1e3, "sa_demand_g": sa}
    yield Locus(pushover.name, pd.DataFrame(locus))
    if solution.meeting.status != "elastic":
        yield Iterations(pushover.name, _iterations(spectrum, demand, behaviour))


def _reduced(demand: Demand, period: Floats, damping: Floats, behaviour: str) -> Floats:
    return reduced_demand(period, damping, demand.peak, demand.cv(period), behaviour)


def _columns(trial: Trial, behaviour: str) -> dict[str, Floats]:
    sra, srv = reduction_factors(trial.damping, behaviour)
    return {
        "sd_m": trial.sd / 1e3,
        "sa_g": trial.sa,
        "period_s": trial.period,
        "damping": trial.damping / 100,
        "sra": sra,
        "srv": srv,
    }


def _iterations(spectrum: CapacitySpectrum, demand: Demand, behaviour: str) -> pd.DataFrame:
    trials, intersections, accepted = zip(*spectrum.procedure_a(demand, behaviour), strict=True)
    trial = spectrum.trial(np.concatenate([own.position for own in trials]), behaviour)
    fit = spectrum.initial_slope_fit(trial.position)
    return pd.DataFrame(
        {
            "iteration": np.arange(len(trials)) + 1,
            **_columns(trial, behaviour),
            "dy_m": fit.dy / 1e3,
            "ay_g": fit.vy,
            "intersection_sd_m": np.array(intersections) / 1e3,
            "accepted": accepted,
        }
    )


def _program_point(pushover: Pushover) -> ProgramPoint | None:
    """Linear between the two steps across which the exported demand falls below the exported capacity."""
    table = pushover.spectrum.dropna(subset=["sd", "sd_demand"]).sort_values("step")
    gap = (table["sd"].abs() - table["sd_demand"].abs()).to_numpy()
    after = int((gap >= 0).argmax()) if len(gap) else 0
    if not after:
        return None
    position = after - gap[after] / (gap[after] - gap[after - 1])
    places = pushover.places.reindex(table["step"])
    sd, sa, period, damping = (value_at(position, table[key].abs()) for key in ("sd", "sa", "period", "damping"))
    roof, shear = (value_at(position, places[key]) for key in places)
    return ProgramPoint(pushover.name, roof, shear, sd / 1e3, sa, period, damping)
