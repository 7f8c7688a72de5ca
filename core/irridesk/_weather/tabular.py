"""Reading any table of days or months: its columns, dates, units and values, in that order."""

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.unit_words import fold
from irridesk._contract.values import join_problems
from irridesk._files.tables.choices import Choices, in_doubt
from irridesk._files.tables.sheet import quoted
from irridesk._weather.columns import CHOSEN, Layout, assign_columns
from irridesk._weather.dates import CLOCK, Days
from irridesk._weather.et0 import wind_at_two_metres
from irridesk._weather.measurements import check_extremes, measure
from irridesk._weather.months_across import with_months_down
from irridesk._weather.observed import SUNNY_SHARE, Observed, month_lengths, spread
from irridesk._weather.preamble import Station, read_station
from irridesk._weather.record import Series
from irridesk._weather.reference import inputs_used
from irridesk._weather.table import open_table
from irridesk._weather.timeline import find_days, has_years
from irridesk._weather.units import settle_units
from irridesk._weather.variables import DEPTHS, MEASURED

_PLACE = ("latitude", "longitude", "elevation")


def open_layout(file: File) -> Layout:
    return Layout(with_months_down(open_table(file)))


def read_layout(layout: Layout, choices: Choices) -> Observed:
    """Read the table, leaving in `layout` how far that came."""
    assign_columns(layout, choices)
    days = find_days(layout)
    if not set(MEASURED) & set(layout.columns):
        question = "no column is known to hold rain, ET0 or temperature. Say which do."
        layout.ask(None, question, "rain (mm)", "et0 (mm)", "tmax (°C)", "tmin (°C)")
    if days is not None:
        _check_one_station(layout, days)
        _check_steps(layout, days)
        _drop_extremes_of_months(layout)
    needed = _needed(layout)
    whole_year = days is not None and len(np.unique(_months(days))) == 12
    settle_units(layout, needed, whole_year)
    if days is None or layout.doubts:
        questions = [f"{layout.table.place(d.index)}: {d.question}" for d in layout.doubts]
        raise in_doubt(join_problems(questions), layout.doubts, layout.table.titles)
    return _observed(layout, days, needed)


def _months(days: Days) -> Series:
    return np.asarray(days[~np.isnat(days)].astype("datetime64[M]").astype(np.float64) % 12)


def _needed(layout: Layout) -> set[str]:
    """The variables on which the answer rests."""
    known = {n: ~np.isnan(c.numbers) for n, c in layout.columns.items() if n in MEASURED}
    return {*DEPTHS, *inputs_used(known)}


def _check_one_station(layout: Layout, days: Days) -> None:
    for name in ("station", "latitude", "longitude"):
        if (column := layout.columns.get(name)) is None:
            continue
        places = [t for t, dated in zip(column.texts, ~np.isnat(days), strict=True) if t and dated]
        # One that differs in every row only numbers them.
        if 1 < len(distinct := list(dict.fromkeys(places))) <= len(places) / 2:
            raise InputError(
                f"{layout.table.place(column.index, column.texts.index(distinct[1]))}: the file "
                f"has several stations, such as {quoted(distinct[0])} and {quoted(distinct[1])}. "
                "Keep the rows of the one nearest the farm."
            )
        if name == "station" and len(distinct) == 1:
            return  # Its coordinates change when it is surveyed again.


def _check_steps(layout: Layout, days: Days) -> None:
    dated = days[~np.isnat(days)]
    steps = np.diff(np.unique(dated)).astype(np.int64)
    date, hour = layout.columns.get("date"), layout.columns.get("hour")
    clocks = {
        m[1] for text in (date.texts[:200] if date else ()) if (m := CLOCK.search(fold(text)))
    }
    has_hours = len(clocks) > 1 or (hour is not None and len(set(hour.texts)) > 1)
    is_crowded = len(dated) > (1.5 if has_hours else 20) * (len(steps) + 1)
    if is_crowded and layout.monthly and not date:
        layout.ask(None, "each month has many rows. Say which column gives the day.", "day")
    elif is_crowded:
        raise InputError(
            f"{layout.table.source} has several rows for each day, as hourly data has. "
            "Download daily values, or sum the rows by day."
        )
    if not layout.monthly and len(steps) > 2 and (steps == 1).mean() < 0.2:
        raise InputError(
            f"{layout.table.source} has a row about every {np.median(steps):.0f} days. "
            "Give a row for each day, or for each month."
        )


def _drop_extremes_of_months(layout: Layout) -> None:
    """NASA POWER's monthly T2M_MAX is that of the hottest day, and not the days' mean."""
    highest = layout.columns.get("tmax")
    if not highest or highest.index in layout.chosen or "et0" in layout.columns:
        return
    # In its climatology, the average is that of each year's hottest day of the month.
    extremes = ['"T2M_MAX"'] if has_years(layout) else ['"T2M_MAX"', '"T2M_MAX_AVG"']
    if not (layout.table.is_turned and highest.called in extremes):
        return
    names = set(layout.columns)
    if {"tmean", "radiation"} <= names and {"rhmean", "dew_point"} & names:
        layout.columns.pop("tmax")
        layout.columns.pop("tmin", None)
        effect = "are not used"
    else:
        effect = "make the ET0 too high. A daily file is better"
    layout.notes.append(
        f"NASA POWER's T2M_MAX and T2M_MIN are each month's extremes, and {effect}."
    )


def _observed(layout: Layout, days: Days, needed: set[str]) -> Observed:
    table, columns, notes = layout.table, layout.columns, layout.notes
    dated = ~np.isnat(days)
    starts = days.astype("datetime64[M]").astype("datetime64[D]") if layout.monthly else days
    lengths = month_lengths(starts) if layout.monthly else np.ones(len(days), np.int64)
    values = {}
    for name in (name for name in MEASURED if name in columns):
        try:
            values[name] = measure(columns[name], np.where(dated, lengths, np.nan), notes)
        except InputError:
            if name in needed or columns[name].meaning.rank == CHOSEN:
                raise
            notes.append(f"Column {columns[name].called} has impossible values, and is not used.")
    check_extremes(columns, values, notes)
    _check_repeats(layout, starts, values)
    station = read_station(table.above, {n: _stated(layout, n) for n in _PLACE if n in columns})
    if "wind" in values:
        values["wind"] = wind_at_two_metres(values["wind"], _wind_height(layout, station, needed))
    if "sunshine" in values and columns["sunshine"].meaning.unit == "%":
        values[SUNNY_SHARE] = values.pop("sunshine")
    every_day, series = spread(
        starts[dated], lengths[dated], {n: v[dated] for n, v in values.items()}
    )
    all_notes = (*table.notes, *notes)
    return Observed(
        table.source, every_day, series, layout.monthly, has_years(layout), station, all_notes
    )


def _stated(layout: Layout, name: str) -> str:
    column = layout.columns[name]
    unit = layout.table.titles[column.index].partition("(")[2]
    return f"{next(filter(None, column.texts))} ({unit}"


def _wind_height(layout: Layout, station: Station, needed: set[str]) -> float:
    column = layout.columns["wind"]
    height = column.meaning.height or station.wind_height
    if not height and "wind" in needed:
        layout.notes.append(f"Column {column.called} states no height, and is taken as at 2 m.")
    return height or 2


def _check_repeats(layout: Layout, days: Days, values: dict[str, Series]) -> None:
    """A row may be there twice, but a date may not have two values."""
    for name, series in values.items():
        known = np.flatnonzero(np.isfinite(series))
        order = known[np.argsort(days[known], kind="stable")]
        clash = (days[order][1:] == days[order][:-1]) & (np.diff(series[order]) != 0)
        if clash.any():
            first, second = order[np.argmax(clash) :][:2].tolist()
            index, table = layout.columns[name].index, layout.table
            raise InputError(
                f"{table.place(index, second)}: row {table.rows[index][first]} has the same date "
                "and another value. Keep one row for each date, from one station."
            )
