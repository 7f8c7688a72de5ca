"""The third step: the crop, the soil and the weather, and beside them the season that they give."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from irridesk import File, InputError, Units
from irridesk._advice.farm_facts import need_metrics, weather_metrics
from irridesk._files.tables import InDoubt
from irridesk._season.growth import NoSeason
from irridesk._site.conditions import has_weather
from irridesk._site.growing import seasons_of, weather_of
from irridesk._site.needs import worked_out
from irridesk._site.planting import NEEDS
from irridesk._site.presets import CROPS, SOILS, Preset, known_crop
from irridesk._site.season_notes import ROUGH, season_notes
from irridesk._weather.companions import packed
from irridesk.site import Site
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import weather_fault
from irridesk_dashboard.views.answer import cards
from irridesk_dashboard.views.open_season import weather_words
from irridesk_dashboard.views.visit.frame import PANEL_WIDTH, StepForm, toolbar
from irridesk_dashboard.widgets.column_preview import weather_columns
from irridesk_dashboard.widgets.controls import button, pick, upload_several
from irridesk_dashboard.widgets.figures import show_figure
from irridesk_dashboard.widgets.text import bullets, heading, note, paragraph, plain

_OF_THE_FILE = ("climate.weather", "climate.columns")
_SOURCES = {
    "NASA POWER": "power.larc.nasa.gov. Choose a single point, Agroclimatology and Daily, twenty "
    "years or more, and CSV. Tick the highest and lowest temperature, dew point, wind at 2 m, "
    "precipitation and all-sky shortwave radiation.",
    "Open-Meteo": "open-meteo.com, Historical Weather. Tick the daily precipitation sum and "
    "reference evapotranspiration, and download the CSV.",
    "A station": "Any daily table with dates, rain, and ET0 or the highest and lowest temperature.",
    "CLIMWAT or AquaCrop": "Choose the files of one place together. CLIMWAT has monthly means "
    "only, which hide dry years.",
}


def show(session: Session) -> None:
    step = StepForm(session, "crop")
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        with st.container(width=PANEL_WIDTH, gap="xsmall", key="inputs"):
            _crop_and_soil(step)
            _weather(step)
            step.folds()
        with st.container(gap="xsmall", key="answer"):
            toolbar(session, "crop")
            step.faults()
            if has_weather(step.farm):
                _outcome(step.farm, step.editing, session.units)
            else:
                _where_to_get_it()


def _crop_and_soil(step: StepForm) -> None:
    crop, seen = known_crop(step.farm.crop.name), step.editing.seen
    soil = next((each for each in SOILS if each.values.items() <= seen.items()), None)
    is_assumed = step.assumed.issuperset(SOILS[0].values)
    with st.container(gap="xsmall", key="view-presets"):
        _preset(step, "Crop", list(CROPS.values()), crop, step.farm.crop.name or "Assumed: Kc of 1")
        _preset(step, "Soil", SOILS, soil, "Assumed: a loam" if is_assumed else "As you gave it")
    if step.farm.crop.grown == "trees":
        step.ask("crop.row_spacing", "crop.plant_spacing")


def _preset(
    step: StepForm, label: str, presets: Sequence[Preset], chosen: Preset | None, otherwise: str
) -> None:
    by_name, units = {preset.name: preset for preset in presets}, step.session.units
    pick(
        label,
        {name: name for name in by_name},
        chosen.name if chosen else None,
        lambda name: step.editing.change(by_name[name].values if name else {}),
        key=f"preset-{label}",
        placeholder=otherwise,
        help=plain(units.text(chosen.source)) if chosen else "It fills in the usual values.",
    )


def _take(editing: Editing, farm: Site, files: Sequence[File]) -> None:
    """A file that can never be read is not taken, so the farm keeps the one that it has."""
    from irridesk._weather.reading import NeedsLatitude  # It brings in NumPy.

    file = packed(files)
    climate = farm.climate.model_copy(update={"weather": file, "columns": ()})
    fault = weather_fault(farm.model_copy(update={"climate": climate}))
    if fault and farm.climate.weather and not isinstance(fault, InDoubt | NeedsLatitude | NoSeason):
        raise InputError(f"Not taken, and nothing was changed. {fault}")
    editing.change({"climate.weather": file, "climate.columns": ()})


def _weather(step: StepForm) -> None:
    farm, editing, file = step.farm, step.editing, step.farm.climate.weather
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        heading("Weather")
        if file:
            remove = partial(editing.change, {"climate.weather": None, "climate.columns": ()})
            button("Remove the weather", remove, icon=":material/close:", type="tertiary")
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="drop-weather"):
        take = partial(_take, editing, farm)
        upload_several("Weather file", take, key=f"{editing.key}-climate.weather", width=92)
        paragraph(
            file.name if file else "With it, the answer tells whether irrigation pays",
            muted=not file,
        )
    step.unasked = [path for path in step.unasked if path not in _OF_THE_FILE]
    fault = weather_fault(farm)
    if not has_weather(farm):
        step.ask(*NEEDS)
    elif isinstance(fault, NoSeason):
        step.ask("climate.months")
    elif str(fault).startswith("climate.latitude"):
        step.ask("climate.latitude", "climate.elevation")
    step.ask("crop.sowing", "crop.yield", "crop.price", "climate.wind")


def _where_to_get_it() -> None:
    note(
        "With weather, Irridesk works out the crop's need, runs each design through the years, "
        "and tells whether irrigation pays. Without it, the need is as you type it."
    )
    heading("Where to get a file")
    paragraph("Irridesk stays offline. Download a file yourself, and upload it as it is.")
    bullets([f"{name}: {how}" for name, how in _SOURCES.items()])


def _columns(farm: Site, editing: Editing) -> None:
    def change(choices: dict[str, str]) -> None:
        rows = [{"column": column, "holds": holds} for column, holds in choices.items()]
        editing.change({"climate.columns": rows})

    if file := farm.climate.weather:
        choices = {each.column: each.holds for each in farm.climate.columns}
        weather_columns(file, choices, change, f"{editing.key}-columns")


def _outcome(farm: Site, editing: Editing, units: Units) -> None:
    from irridesk._weather.reading import NeedsLatitude
    from irridesk.system._harvest_answer import by_month
    from irridesk.system._harvest_figures import draw_months

    say, fault = partial(weather_words, farm=farm, units=units), weather_fault(farm)
    if fault and not isinstance(fault, NoSeason):
        if isinstance(fault, NeedsLatitude):
            note(say(str(fault).partition(": ")[2]), "warn", "Which latitude?")
            return
        if isinstance(fault, InDoubt):
            paragraph("The file is not read yet. Answer below.")
        else:
            note(say(str(fault)), "fail")
        _columns(farm, editing)
        return
    weather, seasons = weather_of(farm), None if fault else seasons_of(farm)
    assert weather, "A farm with weather that can be read has it."
    cards(weather_metrics(farm) | (need_metrics(farm) if seasons else {}), units)
    if fault:
        note(say(str(fault)), "warn")
    else:
        _doubts(farm, editing, units)
    names = ["Rain and ET0", "What was assumed", *["Columns"] * bool(farm.climate.weather)]
    months, assumed, *columns = st.tabs(names, key="season-tabs", on_change="rerun")
    if months.open:
        with months:
            figure = draw_months(by_month(weather, seasons), units)
            show_figure(figure, "weather", 340, "Rain against ET0, by month")
            paragraph(f"The mean of each month, over {weather.period}. {ROUGH}", muted=True)
    if assumed.open:
        with assumed:
            bullets([say(n) for n in (*weather.notes, *(season_notes(farm) if seasons else ()))])
    if columns and columns[0].open:
        with columns[0]:
            _columns(farm, editing)


def _doubts(farm: Site, editing: Editing, units: Units) -> None:
    from irridesk.system._harvest_checks import typed_doubts, weather_doubts

    seasons, found = seasons_of(farm), worked_out(farm)
    assert seasons, "A farm with weather has seasons."
    doubts = list(weather_doubts(found, seasons))
    if not known_crop(farm.crop.name):
        doubts.append("No known crop is chosen, so its stages are assumed.")
    if doubts:
        note(units.text(" ".join(doubts)), "warn")
    if any(editing.seen[path] is not None for path in NEEDS[:2]):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            typed = " ".join(typed_doubts(found, seasons))
            words = typed or "The need that you typed wins over the weather's."
            note(units.text(words), "warn" if typed else "info")
            button("Use the weather's need", editing.change, dict.fromkeys(NEEDS))
    elif not farm.crop.is_priced:
        note("Give a yield and a crop price, to learn whether irrigation pays.")
