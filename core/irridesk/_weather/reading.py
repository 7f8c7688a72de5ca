"""The way in: a weather file of any kind, or twelve typed months, as a `Weather`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.origin import Origin
from irridesk._files.archives import MAX_UNPACKED_BYTES, is_workbook, is_zip, members_of
from irridesk._files.tables.choices import Choices, InDoubt
from irridesk._files.tables.sheet import check_limit
from irridesk._files.tables.stated import how_to_answer
from irridesk._weather.columns import choices_for
from irridesk._weather.companions import EXTENSIONS, listed_in, suffix_of
from irridesk._weather.completing import complete
from irridesk._weather.fao_files import COLUMNS, read_fao_file
from irridesk._weather.observed import Observed, joined
from irridesk._weather.record import MEAN_YEAR, MONTH_DAYS, Series, Weather
from irridesk._weather.reference import NeedsLatitude
from irridesk._weather.tabular import open_layout, read_layout

__all__ = ["NeedsLatitude", "read_weather", "weather_of_months"]

_MOST_FILES = 200


def read_weather(
    file: File,
    choices: Mapping[str, str] = {},
    latitude: float | None = None,
    elevation: float | None = None,
) -> Weather:
    """The weather in a file, or in a zip of one place's files.

    `latitude` and `elevation` are the farm's, and serve where the file states none.
    """
    observed, notes = _observed(file, tuple(choices.items()))
    weather = complete(observed, latitude, elevation)
    return replace(weather, notes=(*weather.notes, *notes))


# A farm takes its latitude from the file, and then asks for the weather again.
@lru_cache(2)
def _observed(file: File, answers: tuple[tuple[str, str], ...]) -> tuple[Observed, Sequence[str]]:
    (files, notes), choices = _without_lists(weather_files(file)), dict(answers)
    try:
        parts = [_read(each, choices, is_alone=len(files) == 1) for each in files]
    except InDoubt as asked:
        line = how_to_answer("climate.weather", Origin(file.name, choices), asked)
        asked.args = (f"{asked}{line}",)
        raise
    return joined(file.name, parts), notes


def weather_of_months(rain: Sequence[float | None], et0: Sequence[float | None]) -> Weather:
    """One mean year from twelve monthly totals of each, in mm."""
    unknown = np.full(MONTH_DAYS.sum(), np.nan)
    rain_by_day, et0_by_day = _by_day(rain, "rain"), _by_day(et0, "ET0")
    held = [series for series in (rain_by_day, et0_by_day) if np.isfinite(series).any()]
    return Weather(
        name="Typed months",
        start=MEAN_YEAR,
        rain=rain_by_day,
        et0=et0_by_day,
        wind=unknown,
        least_humidity=unknown,
        radiation=unknown,
        temperature=unknown,
        monthly=True,
        period="a mean year",
        missing_days=int(np.isnan(held or [unknown]).any(axis=0).sum()),
    )


def weather_files(file: File) -> list[File]:
    """The file itself, or those in a zip that are of a kind to hold weather."""
    if not is_zip(file.content):
        return [file]
    members = members_of(file, MAX_UNPACKED_BYTES)
    if is_workbook(members):
        return [file]
    files = [
        member
        for path, member in sorted(members.items())
        if path.suffix[1:] in EXTENSIONS and not path.stem.startswith(("readme", "licen"))
    ]
    check_limit(len(files), _MOST_FILES, "files", file.name)
    if not files:
        raise InputError(f"{file.name} holds no weather file. Put in a table, such as a .csv file.")
    return files


def is_table(file: File) -> bool:
    return suffix_of(file) not in COLUMNS


def _without_lists(files: list[File]) -> tuple[list[File], list[str]]:
    """The files that are not an AquaCrop .CLI, and a note of each one that is listed but absent."""
    lists = {each.name: names for each in files if (names := listed_in(each))}
    present, notes = {each.name.lower() for each in files}, []
    for name, listed in lists.items():
        absent = [each for each in listed if each.lower() not in present]
        if absent == listed:
            raise InputError(
                f"{name} only lists other files. Add {', '.join(listed)}: choose them together "
                "with it, or keep them in its folder."
            )
        notes += [f"{name} also lists {each}, which is not there." for each in absent]
    return [each for each in files if each.name not in lists], notes


def _read(file: File, choices: Choices, is_alone: bool) -> Observed:
    if not is_table(file):
        return read_fao_file(file)
    layout = open_layout(file)
    return read_layout(layout, choices if is_alone else choices_for(layout.table, choices))


def _by_day(totals: Sequence[float | None], what: str) -> Series:
    if len(totals) != 12:
        raise InputError(f"The {what} has {len(totals)} months. Give twelve, from January.")
    return np.repeat(np.array(totals, dtype=np.float64) / MONTH_DAYS, MONTH_DAYS)
