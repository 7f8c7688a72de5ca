import numpy as np
import pytest
import refet

from irridesk import File, InputError
from irridesk._weather import et0
from irridesk._weather.reading import NeedsLatitude, read_weather
from irridesk.site import Site, farm_of


def one_day(header, row, latitude, elevation):
    return read_weather(File("w.csv", f"{header}\n{row}".encode()), {}, latitude, elevation)


def test_bangkok_in_april_is_fao56_example_17():
    latitude = 13 + 44 / 60
    above_air = et0.extraterrestrial_radiation(latitude, 105)
    solar = et0.radiation_from_sunshine(8.5 / et0.daylight_hours(latitude, 105), above_air)
    net = et0.net_radiation(solar, above_air, 34.8, 25.6, 2.85, 2)
    assert et0.penman_monteith(net - 0.14, 34.8, 25.6, 2.85, 2, 2) == pytest.approx(5.72, abs=0.01)


def test_a_year_that_averages_0_degrees_still_gives_solar_power_its_months():
    rows = "".join(f"{month},40,2,0,18\n" for month in range(1, 13))
    header = "Month,Rain (mm/month),ET0 (mm/day),Mean temperature (°C),Radiation (MJ/m²/day)"
    climate = {"weather": File("w.csv", f"{header}\n{rows}".encode())}
    sunshine = farm_of(Site(climate=climate, power={"kind": "solar"})).climate.sunshine
    assert [(m.radiation, m.temperature) for m in sunshine] == [(pytest.approx(5), 0)] * 12


def test_uccle_on_6_july_is_fao56_example_18():
    header = "Date,Tmax (°C),Tmin (°C),RHmax,RHmin,Wind at 10 m (km/h),Sunshine (h)"
    weather = one_day(header, "2021-07-06,21.5,12.3,84,63,10,9.25", 50.8, 100)
    assert weather.et0[0] == pytest.approx(3.88, abs=0.01)
    assert weather.wind[0] == pytest.approx(2.078, abs=0.001)
    assert weather.least_humidity[0] == 63
    assert "Solar radiation is estimated from the sunshine." in weather.notes


def test_lyon_from_temperature_alone_is_fao56_example_20_and_names_each_substitute():
    weather = one_day("Date,Tmax (°C),Tmin (°C)", "2021-07-15,26.6,14.8", 45 + 43 / 60, 200)
    assert weather.et0[0] == pytest.approx(4.56, abs=0.01)
    assert weather.notes == (
        "ET0 is worked out by FAO-56 Penman-Monteith.",
        "The lowest temperature stands in for the dew point.",
        "Solar radiation is estimated from the range of temperature.",
        "The wind is taken as 2 m/s.",
        "The file has no rain.",
    )


@pytest.mark.parametrize(("latitude", "elevation"), [(33, 360), (-35, 20), (4, 2500), (58, 0)])
def test_penman_monteith_agrees_with_refet_on_every_day(latitude, elevation):
    random, day = np.random.default_rng(1), np.arange(1.0, 366)
    tmin = random.uniform(0, 22, 365)
    tmax, wind = tmin + random.uniform(3, 18, 365), random.uniform(0.5, 7, 365)
    vapour = et0.saturation_pressure(tmin - random.uniform(0, 8, 365))
    above_air = et0.extraterrestrial_radiation(latitude, day)
    solar = above_air * random.uniform(0.15, 0.75, 365)
    net = et0.net_radiation(solar, above_air, tmax, tmin, vapour, elevation)
    ours = et0.penman_monteith(net, tmax, tmin, vapour, et0.wind_at_two_metres(wind, 10), elevation)
    place = {"zw": 10, "elev": elevation, "lat": float(latitude), "doy": day, "method": "asce"}
    theirs = refet.Daily(tmin=tmin, tmax=tmax, ea=vapour, rs=solar, uz=wind, **place).eto()
    assert ours == pytest.approx(np.maximum(theirs, 0), abs=0.02)


def test_the_polar_night_has_an_et0(table):
    assert np.isfinite(
        read_weather(table("Date,Tmax,Tmin", "{date},{tmax},{tmin}"), {}, 80).et0
    ).all()


def test_a_latitude_is_asked_for_only_if_et0_must_be_worked_out(table):
    with pytest.raises(NeedsLatitude, match=r"^climate\.latitude: w\.csv states no latitude"):
        read_weather(table("Date,Tmax,Tmin", "{date},{tmax},{tmin}"))
    one_gap = table("Date,Tmax,Tmin,ETo", "{date},{tmax},{tmin},4", edits={9: "2021-01-10,18,6,"})
    assert read_weather(one_gap).et0[9] == 4


def test_the_farms_place_serves_only_where_the_file_states_none(table):
    bare = read_weather(table("Date,Tmax,Tmin", "{date},{tmax},{tmin}"), {}, 35)
    stated = read_weather(table("Latitude: 35\nDate,Tmax,Tmin", "{date},{tmax},{tmin}"), {}, -10)
    assert (bare.latitude, stated.latitude) == (None, 35)
    assert stated.et0 == pytest.approx(bare.et0)
    assert "No elevation is known, so sea level is taken." in bare.notes


def test_a_long_gap_in_the_files_own_et0_is_filled_from_the_temperature(table):
    def row(date, tmax, tmin, **_):
        return f"{date},{tmax},{tmin},{'' if date.month == 7 else 1}"

    weather = read_weather(table("Date,Tmax,Tmin,ETo (mm)", row), {}, 35)
    assert weather.et0[0] == 1
    assert 5 < weather.et0[195] < 8
    assert "On 31 days without it, ET0 is worked out by FAO-56 Penman-Monteith." in weather.notes


def test_a_tall_reference_is_not_taken_for_et0(table):
    for header in ("Date,Rain (mm),ETr (mm)", "T Reference crop\nDate,Rain (mm),ETref (mm)"):
        weather = read_weather(table(header, "{date},{rain},{et0}"))
        assert np.isnan(weather.et0).all()
        assert "tall reference" in " ".join(weather.notes)


def test_the_days_strongest_wind_is_not_its_mean(table):
    file = table("time,Tmax,Tmin,wind_speed_10m_max (km/h)", "{date},{tmax},{tmin},40")
    weather = read_weather(file, {}, 35)
    assert np.isnan(weather.wind).all()
    assert "The wind is taken as 2 m/s." in weather.notes


def test_radiation_exposes_a_latitude_of_the_wrong_sign(table):
    file = table("Date,Tmax,Tmin,Rs (MJ/m2)", "{date},{tmax},{tmin},{rs}")
    with pytest.raises(InputError, match="more than the sun gives at latitude -35"):
        read_weather(file, {}, -35)
