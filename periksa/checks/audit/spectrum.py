"""The model's spectrum functions and scale factors against the site's design spectrum."""

import numpy as np
import pandas as pd

from periksa.checks.audit.ledger import SWAY_CHECKS, Coverage, Ledger
from periksa.checks.context import Context
from periksa.codes.sni1726.modal import unscaled_factor
from periksa.codes.sni1726.spectrum import Spectrum
from periksa.messages import Message
from periksa.model.seismic import SeismicBasis
from periksa.model.units import GRAVITY
from periksa.working import Floats

_TOLERANCE = 0.03
_ROUNDING_G = 0.005
_LONGEST_S = 4.0  # beyond it a function may follow a TL that the project does not give
_MAIN_MODE = 0.1  # of the mass


class _Function:
    def __init__(self, points: pd.DataFrame, basis: SeismicBasis) -> None:
        self.periods, self.values = points.sort_values("period")[["period", "acceleration"]].to_numpy().T
        self.site = Spectrum(basis.sds_g, basis.sd1_g, basis.tl_s).acceleration
        # Functions are written in g or m/s², with or without Ie/R, or with a peak of 1.
        reductions = [1.0, *([basis.ie / basis.r] if basis.ie and basis.r else [])]
        units = np.array([*(unit * own for unit in (1.0, GRAVITY / 1e3) for own in reductions), 1 / basis.sds_g])
        apart = np.abs(np.log(max(self.values.max(), 1e-9) / basis.sds_g / units))
        matches = apart < _TOLERANCE
        self.unit = float(units[matches.argmax()] if matches.any() else units[apart[:-1].argmin()])

    def at(self, periods: Floats) -> Floats:
        return np.asarray(np.interp(periods, self.periods, self.values))


def audit_spectrum(context: Context, ledger: Ledger) -> Coverage:
    building, basis = context.building, context.basis
    loads = building.spectrum_loads
    loads = loads[(loads["direction"] != "Z") & loads["function"].isin(building.spectrum_functions["name"])]
    if basis is None or loads.empty:
        return False, Message("Needs the site, and the response spectrum cases with the points of their functions.")
    points = building.spectrum_functions
    functions = {name: _Function(points[points["name"] == name], basis) for name in loads["function"].unique()}
    main = {axis: _main_periods(building.modes, axis) for axis in "XY"}
    mismatches = {name: _mismatch(name, own, np.concatenate(list(main.values()))) for name, own in functions.items()}
    for name, message in mismatches.items():
        if message:
            ledger.find("model.spectrum_mismatch", name, message)
    loads = loads.dropna(subset="scale")
    if not (basis.ie and basis.r) or loads.empty:
        return True, Message("The functions were compared. The scale factors need the risk category and the system.")
    required = unscaled_factor(basis.r, basis.ie)
    loads = loads.assign(
        in_g=loads["scale"].abs() * [functions[name].unit for name in loads["function"]],
        axis=np.where((loads["direction"] == "X") == (np.round(loads["angle"] / 90) % 2 == 0), "X", "Y"),
    )
    # A weaker load is the 30% that goes with a stronger one: of its case, or of another case along its axis.
    strongest = loads.sort_values("in_g").drop_duplicates("case", keep="last").drop_duplicates("axis", keep="last")
    for load in strongest.to_dict("records"):
        function, reason = functions[load["function"]], mismatches[load["function"]]
        if load["in_g"] < (1 - _TOLERANCE) * required:
            reason = Message(
                'Case "{case}" has a scale factor of {scale:.4g} m/s², but g·Ie/R needs at least {required:.4g} m/s².',
                case=load["case"],
                scale=abs(load["scale"]) / 1e3,
                required=required / function.unit / 1e3,
            )
            ledger.find("model.spectrum_scale", load["case"], reason)
        periods = main[load["axis"]] if len(main[load["axis"]]) else function.periods[function.periods <= _LONGEST_S]
        applied = function.at(periods) * abs(load["scale"])
        if reason and (applied < (1 - _TOLERANCE) * required * function.site(periods)).any():
            ledger.doubt_forces(reason)
            ledger.doubt_checks(SWAY_CHECKS, reason)
    return True, Message("The functions and the scale factors were compared.")


def _main_periods(modes: pd.DataFrame, axis: str) -> Floats:
    return modes.loc[modes[f"mass_{axis.lower()}"] >= _MAIN_MODE, "period"].dropna().to_numpy()


def _mismatch(name: str, function: _Function, modal: Floats) -> Message | None:
    """At its own points, and too low at the main modes: a straight line between points lies above the curve."""
    own = function.periods[function.periods <= _LONGEST_S]
    periods = np.concatenate([own, modal])
    model, site = function.at(periods) / function.unit, function.site(periods)
    apart = np.concatenate([np.abs(model - site)[: len(own)], (site - model)[len(own) :]])
    if not (apart > _TOLERANCE * site + _ROUNDING_G).any():
        return None
    worst = int((apart - _TOLERANCE * site).argmax())
    return Message(
        'Function "{name}" gives {model:.3f} g at {period:.2f} s, but the site\'s spectrum gives {site:.3f} g.'
        " Check Ss, S1, the site class, Fa and Fv. `periksa spectrum` writes the function.",
        name=name,
        model=model[worst],
        period=periods[worst],
        site=site[worst],
    )
