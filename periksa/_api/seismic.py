"""The design spectrum and the load combinations of a site."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from periksa._api.job import Job, PathLike
from periksa.checks.seismic.tools import combination_list, design_spectrum
from periksa.errors import InputError
from periksa.model.project import Project, parse_project
from periksa.model.seismic import CombinationList, DesignSpectrum
from periksa.reports import Content, write_reports
from periksa.reports import seismic as reports
from periksa.reports.files import write_together

_MAPPED, _DESIGN = ("ss_g", "s1_g", "class"), ("sds_g", "sd1_g")


def spectrum(
    project: PathLike | None = None, *, settings: Mapping[str, Any] | None = None, out: PathLike | None = None
) -> dict[str, Any]:
    """The design spectrum, as `periksa spectrum --json` gives it.

    Args:
        project: A project file. Its exports are not read.
        settings: The keys of a project file, which override those of `project`.
        out: A folder for the report and the function file; without it, nothing is written.
    """
    found = site_spectrum(project, settings)
    if out is not None:
        write_spectrum(found, Path(out))
    return found.to_dict()


def combos(
    project: PathLike | None = None,
    *,
    settings: Mapping[str, Any] | None = None,
    omega0: float | None = None,
    out: PathLike | None = None,
) -> dict[str, Any]:
    """The strength combinations, as `periksa combos --json` gives them. `omega0` overrides the system's."""
    found = site_combinations(project, settings, omega0)
    if out is not None:
        write_combinations(found, Path(out))
    return found.to_dict()


def site_spectrum(path: PathLike | None, settings: Mapping[str, Any] | None) -> DesignSpectrum:
    return design_spectrum(_project(path, settings or {}))


def site_combinations(
    path: PathLike | None, settings: Mapping[str, Any] | None, omega0: float | None
) -> CombinationList:
    settings = dict(settings or {})
    site = settings.get("site")
    if path is None and isinstance(site, Mapping) and "sds_g" in site and "sd1_g" not in site:
        # SD1 enters only through the default rho. A high one keeps that at its safe value of 1.3.
        settings["site"] = {**site, "sd1_g": 1.0}
    return combination_list(_project(path, settings), omega0)


def write_spectrum(
    found: DesignSpectrum, out: Path, formats: Iterable[str] = ("html", "json"), lang: str = "en"
) -> list[Path]:
    content = Content("spectrum", found.to_dict, lambda: reports.spectrum_document(found))
    written = write_reports(content, out, formats, (), lang)
    write_together({out / "spectrum.txt": reports.function_file(found)})
    return [*written, out / "spectrum.txt"]


def write_combinations(
    found: CombinationList, out: Path, formats: Iterable[str] = ("html", "json"), lang: str = "en"
) -> list[Path]:
    content = Content("combos", found.to_dict, lambda: reports.combinations_document(found))
    return write_reports(content, out, formats, (), lang)


def _project(path: PathLike | None, settings: Mapping[str, Any]) -> Project:
    if path is None:
        return parse_project(settings, "")
    if Path(path).suffix.lower() != ".toml":
        raise InputError(f"{path} is not a project file. Give a .toml file, or the site as options.")
    own = Job.of([path], None).project
    tables = {
        name: getattr(own, name).model_dump(by_alias=True, exclude_unset=True) for name in ("site", "building", "codes")
    }
    site = settings.get("site")
    # The file's SDS and SD1 would silently win over a new Ss or class.
    if isinstance(site, Mapping) and any(key in site for key in _MAPPED):
        tables["site"] = {key: value for key, value in tables["site"].items() if key not in _DESIGN}
    merged = {
        name: {**tables.get(name, {}), **new} if isinstance(new, Mapping) else new for name, new in settings.items()
    }
    return parse_project(tables | merged, "")
