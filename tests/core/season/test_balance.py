import csv
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk import File
from irridesk._season.balance import (
    Days,
    Dryness,
    RootZones,
    Sky,
    basal_coefficients,
    evaporable,
    relative_yield,
)
from irridesk._season.schedule import Delivery, irrigate
from irridesk._season.seasons import Seasons
from irridesk._weather.reading import read_weather


def steady(days, et0):
    return Sky(*(np.full((days, 1), value) for value in (0.0, et0, np.nan, np.nan)))


def test_the_coefficient_follows_fao_56_example_28(maize):
    beans = replace(maize, stages=(25, 25, 30, 20), basal=(0.15, 1.19, 0.35))
    assert basal_coefficients(beans)[[20, 40, 70, 95]] == pytest.approx(
        [0.15, 0.77, 1.19, 0.56], abs=0.005
    )


def test_stress_follows_fao_56_example_37(maize):
    tomato = replace(maize, basal=(1.2,) * 3, roots=(800, 800), depletion=0.4, field_capacity=0.32)
    zones = RootZones(
        Days.growing(tomato, steady(150, 5)), Dryness.even(tomato, np.array([55 / 160]))
    )
    for day in range(10):
        zones.step(day)
    assert zones.roots == pytest.approx(104.5, abs=0.05)


def by_pyfao56(growth, weather, year, used, waterings):
    """Its daily depletion, with `waterings` as a depth and a wetted share for each day."""
    import pyfao56 as fao

    first = pd.Timestamp(growth.sowing.replace(year=year))
    days = pd.date_range(first, periods=growth.length)
    at = (days.values.astype("datetime64[D]") - weather.start).astype(int)
    sky = fao.Weather()
    sky.wndht = (np.exp(4.87) + 5.42) / 67.8  # At which its conversion to 2 m changes nothing.
    columns = {"Rain": weather.rain, "ETref": weather.et0, "Wndsp": weather.wind}
    columns["RHmin"] = weather.least_humidity
    table = pd.DataFrame({name: each[at] for name, each in columns.items()}, days.strftime("%Y-%j"))
    sky.wdata = table.reindex(columns=sky.cnames)
    full, wilting = growth.field_capacity, growth.wilting_point
    soil = fao.SoilProfile()
    soil.sdata = pd.DataFrame([[full, wilting, full - used * growth.available]], [100], soil.cnames)
    crop = fao.Parameters(
        **dict(zip(("Kcbini", "Kcbmid", "Kcbend"), growth.basal, strict=True)),
        **dict(zip(("Lini", "Ldev", "Lmid", "Lend"), growth.stages, strict=True)),
        **dict(zip(("hini", "hmax"), growth.heights, strict=True)),
        Zrini=growth.roots[0] / 1000,
        Zrmax=growth.roots[1] / 1000,
        pbase=growth.depletion,
    )
    given = fao.Irrigation()
    for day, (depth, wetted) in zip(days, waterings, strict=True):
        if depth:
            given.addevent(day.year, day.day_of_year, depth, wetted)
    span = table.index[0], table.index[-1]
    model = fao.Model(*span, crop, sky, irr=given, sol=soil, cons_p=True)
    model.run()
    return model.odata["Dr"].to_numpy(float)


@pytest.mark.parametrize(
    ("place", "year", "used", "dose", "wetted"),
    [
        ("maricopa", 2010, 0.0, 30, 1.0),
        ("maricopa", 2013, 0.6, 8, 0.35),
        ("champion", 2002, 0.0, 0, 1.0),
        ("brussels", 1976, 0.3, 25, 1.0),
    ],
)
def test_daily_depletion_is_within_a_tenth_of_a_millimetre_of_pyfao56(
    real, maize, place, year, used, dose, wetted
):
    # pyfao56 finds its water by the millimetre of soil, so the roots grow by whole ones.
    maize = replace(maize, roots=(320, 1000), stages=(30, 40, 50, 30))
    seasons = Seasons.of(real(place), maize)
    zones = RootZones(seasons.days, Dryness.even(maize, np.full((2, 1, len(seasons.years)), used)))
    at, own, waterings = seasons.years.index(year), [], []
    delivery = Delivery(dose or 1, wetted=wetted)
    for day, doses in enumerate(irrigate(zones, delivery, np.ones(1), 1e9 * dose)):
        own.append(zones.roots[0, 0, at])
        shaded = 1 - 0.67 * seasons.days.cover[day, at] * (wetted < 1)
        waterings.append((dose * doses[0, at], wetted * shaded))
    assert (sum(depth for depth, _ in waterings) > 200) == bool(dose)
    theirs = by_pyfao56(maize, seasons.weather, year, used, waterings)
    assert np.abs(theirs - own).max() < 0.1


@given(
    seed=st.integers(0, 999),
    rain=st.floats(0, 6),
    dose=st.floats(2, 120),
    wetted=st.sampled_from([0.1, 0.35, 1]),
    capacity=st.floats(1, 30),
    holds=st.floats(0.01, 0.25),
    seedling=st.floats(20, 1000),
    used=st.floats(0, 1),
)
def test_the_water_balance_closes(
    made_up, maize, seed, rain, dose, wetted, capacity, holds, seedling, used
):
    crop = replace(maize, field_capacity=0.12 + holds, roots=(seedling, 1000))
    days = Seasons.of(made_up(seed, 2, rain), crop).days
    start = Dryness.even(crop, np.full((3, 2, 2), used))
    zones, factors = RootZones(days, start), np.array([0.4, 1.3])
    delivery = Delivery(dose, (0.5, 1.5), 0.9, wetted, capacity)
    doses = sum(irrigate(zones, delivery, factors))
    depths = np.array([[1, 1], [0.2, 0.65], [0.6, 1.95]])[..., None]
    came = days.rain.sum(axis=0) + dose * doses * depths
    went = zones.transpired + zones.evaporated + zones.drained
    assert came - went == pytest.approx(start.profile - zones.profile, abs=1e-6)
    assert (zones.transpired <= days.demand.sum(axis=0) + 1e-9).all()
    assert min(zones.evaporated.min(), zones.transpired.min(), zones.drained.min()) >= -1e-9
    assert (dose * doses * factors[:, None] / 0.9 <= capacity * 150 + dose * 1.3 / 0.9).all()


def trial_year(folder, year, maize):
    """By treatment, the modelled yield of the Zaragoza trial, from its own files."""
    path = folder / f"SIAZ{year % 100}01.WTH"
    plan = path.with_suffix(".MZX").read_text("latin-1")
    soil = {"field_capacity": 0.271, "wilting_point": 0.0928}  # The mean of its 80 cm.
    crop = replace(maize, basal=(0.15, 1.15, 0.4), roots=(300, 800), **soil)
    crop = replace(crop, sowing=crop.sowing.replace(day=17 - (year == 1996)))
    days = Seasons.of(read_weather(File(path.name, path.read_bytes())), crop).days
    measured = re.findall(r"(?m)^ 1 +[369]0 +(\.\d+) ", plan)
    lacks = np.maximum(np.array([0.267, 0.275, 0.271]) - np.array(measured, float), 0)
    lacks = lacks * [300, 300, 200]
    events = np.array(re.findall(r"(?m)^ ?(\d) \d\d(\d{3}) IR001 +(\d+)", plan), int)
    water = np.zeros((crop.length, events[:, 0].max(), 1))
    water[events[:, 1] - 137, events[:, 0] - 1, 0] = events[:, 2]
    start = (np.full(water.shape[1:], mm) for mm in (lacks[0], lacks.sum(), evaporable(crop)))
    zones = RootZones(days, Dryness(*start))
    for day, depths in enumerate(water):
        zones.step(day, depths, depths > 0)
    return water.sum(axis=(0, 2)), relative_yield(1 - zones.transpired / days.demand.sum(), 1.25)[
        :, 0
    ]


def test_the_zaragoza_trial_is_missed_by_as_much_as_the_docs_say(shared_data, maize, root):
    folder = shared_data / "trial"
    with (folder / "zaragoza_summary.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    water, modelled = np.hstack([trial_year(folder, year, maize) for year in (1995, 1996)])
    assert water.tolist() == [float(row["irrigation_mm"]) for row in rows]
    measured = np.array([float(row["measured_relative"]) for row in rows])
    errors, fit = 100 * (modelled - measured), np.corrcoef(modelled, measured)[0, 1] ** 2
    said = f"{np.sqrt((errors**2).mean()):.0f} points (RMSE), with a bias of {errors.mean():+.0f}"
    docs = " ".join((root / "docs/reference/season.md").read_text(encoding="utf-8").split())
    assert f"{said} and an r² of {fit:.2f}" in docs
    assert said.startswith("15 points")
