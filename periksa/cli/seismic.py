"""The `spectrum` and `combos` commands."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from periksa.cli.options import DEFAULT_OUT, PATH, echo_json, format_option, json_option, lang_option, out_option

_Command = TypeVar("_Command", bound=Callable[..., None])
_EDITIONS = {name: f"SNI 1726:{year}" for year in ("2019", "2012") for name in (year, f"SNI 1726:{year}")}
# Each option's table and key in the project file, its type and its help.
_KEYS = {
    "ss": ("site", "ss_g", float, "Mapped acceleration at 0.2 s, in g."),
    "s1": ("site", "s1_g", float, "Mapped acceleration at 1 s, in g."),
    "class": ("site", "class", str.upper, "Site class, SA to SE."),
    "sds": ("site", "sds_g", float, "Design acceleration at 0.2 s, in g, in place of --ss."),
    "sd1": ("site", "sd1_g", float, "Design acceleration at 1 s, in g, in place of --s1."),
    "tl": ("site", "tl_s", float, "Long-period transition, in s."),
    "risk": ("building", "risk_category", str.upper, "Risk category, I to IV."),
    "system": ("building", "system", str.lower, "Such as concrete-smf."),
    "rho": ("building", "rho", float, "Redundancy factor."),
    "edition": ("codes", "seismic", lambda text: _EDITIONS.get(text, text), "2019 (the default) or 2012."),
}


def _site_options(command: _Command) -> _Command:
    for option in (json_option, lang_option, format_option, out_option):
        command = option(command)
    for name, (_, _, kind, text) in reversed(_KEYS.items()):
        command = click.option(f"--{name}", type=kind, metavar="NUMBER" if kind is float else "TEXT", help=text)(
            command
        )
    return click.argument("project", required=False, type=PATH)(command)


def _settings(options: dict[str, Any]) -> dict[str, Any]:
    settings: dict[str, dict[str, Any]] = {}
    for name, (table, key, _, _) in _KEYS.items():
        if options[name] is not None:
            settings.setdefault(table, {})[key] = options[name]
    return settings


@click.command()
@_site_options
def spectrum(project: Path | None, out: Path | None, formats: list[str], lang: str, as_json: bool, **site: Any) -> None:
    """Plot the design spectrum, and write it as a function file for SAP2000 and ETABS.

    The site comes from a PROJECT file, from the options, or from both; options win.
    """
    from periksa._api.seismic import site_spectrum, write_spectrum
    from periksa.reports.language import Language
    from periksa.reports.seismic import spectrum_text

    found = site_spectrum(project, _settings(site))
    written = [] if as_json and out is None else write_spectrum(found, out or DEFAULT_OUT, formats, lang)
    if as_json:
        echo_json(found.to_dict())
    else:
        click.echo(spectrum_text(found, written, Language(lang)))


@click.command()
@_site_options
@click.option("--omega0", type=float, metavar="NUMBER", help="Overstrength factor, in place of the system's.")
def combos(
    project: Path | None,
    out: Path | None,
    formats: list[str],
    lang: str,
    as_json: bool,
    omega0: float | None,
    **site: Any,
) -> None:
    """List the strength combinations of SNI 1727 and SNI 1726. Files are written only with --out.

    The site comes from a PROJECT file, from the options, or from both; options win.
    """
    from periksa._api.seismic import site_combinations, write_combinations
    from periksa.reports.language import Language
    from periksa.reports.seismic import combinations_text

    found = site_combinations(project, _settings(site), omega0)
    written = [] if out is None else write_combinations(found, out, formats, lang)
    if as_json:
        echo_json(found.to_dict())
    else:
        click.echo(combinations_text(found, written, Language(lang)))
