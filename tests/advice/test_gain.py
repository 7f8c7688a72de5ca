"""From a site with weather to the verdict."""

import base64
import json
import math
from functools import cache

import numpy as np
import pytest
from typer.testing import CliRunner

from irridesk import File, InputError, Progress, Result, Units, advise, load_scenario, studies
from irridesk._advice.farm_facts import farm_assumptions, farm_metrics
from irridesk._advice.pinning import with_advice
from irridesk._contract.values import values_of
from irridesk._decision.gain_views import Gains
from irridesk._projects.project import Project
from irridesk._projects.refresh import outdated
from irridesk._projects.store import dump_project, read_project
from irridesk._runtime.registry import find_designer
from irridesk._runtime.scenario_files import dump_scenario, read_scenario, read_site_as_typed
from irridesk._site.binding import site_values
from irridesk._site.cycles import CYCLES
from irridesk._site.presets import CROPS
from irridesk.cli.app import app
from irridesk.site import Site, farm_of

MAIZE = b"""
[site]
field = { length = 160, width = 100 }
crop = { name = "maize", sowing = "05-01", yield = 12, price = 200 }
"""
MONTHS = [{"rain": 20, "et0": 4 - 2.5 * math.cos(month * math.pi / 6)} for month in range(12)]


@pytest.fixture(scope="session")
def farm(shared_data):
    def read(place, **changes):
        changes = {name.replace("__", "."): value for name, value in changes.items()}
        if place:
            changes["climate.weather"] = str(next((shared_data / "weather").glob(f"{place}*")))
        return read_site_as_typed(File("maize.toml", MAIZE), changes, shared_data)[0]

    return read


@pytest.fixture(scope="session")
def advice(farm):
    @cache
    def ask(place):
        return advise(
            farm(place), only=["micro", "sprinkler"], effort=0.15, progress=Progress(cores=1)
        )

    return ask


@pytest.fixture(scope="session")
def drip(advice):
    return advice("champion").options["drip"].scenario


def figures(result):
    return {name: metric.value for name, metric in result.metrics.items()}


def warned(result):
    return {check.id: check.message for check in result.checks if check.status != "pass"}


def test_maize_pays_at_maricopa_and_not_at_brussels(advice):
    desert, humid = advice("maricopa"), advice("brussels")
    gains = [
        [figures(o.result)["annual_gain"] for o in a.options.values()] for a in (desert, humid)
    ]
    assert gains[0] == sorted(gains[0], reverse=True)
    assert min(gains[0]) > 500 > 0 > max(gains[1])
    assert (desert.recommended, desert.pays) == (next(iter(desert.options)), True)
    assert (humid.recommended, humid.pays) == (None, False)
    assert humid.verdict.startswith("Do not irrigate")
    assert all("Yields are rough" in each.verdict for each in (desert, humid))
    assert "rainfed_yield" in warned(desert.options["drip"].result)


def test_the_gain_and_its_returns_follow_by_hand_from_the_yields_and_costs(drip):
    costs = {"crop.harvest_cost": 20, "crop.growing_cost": 150, "economics.subsidy": 30}
    found = figures(drip.with_inputs(costs | {"economics.water_price": 0.01}).run())
    extra = 1.6 * 12 * (found["relative_yield"] - found["rainfed_yield"]) / 100
    assert found["annual_gain"] == pytest.approx(180 * extra - 1.6 * 150 - found["annual_cost"])
    income = found["annual_gain"] + found["outlay"] * 0.08 / (1 - 1.08**-15)
    assert found["payback"] == pytest.approx(found["outlay"] / income)
    worth = sum(income / (1 + found["rate_of_return"] / 100) ** year for year in range(1, 16))
    assert worth == pytest.approx(found["outlay"])
    assert (found["break_even_price"] - 20) * extra == pytest.approx(240 + found["annual_cost"])
    assert found["bad_year_gain"] < found["annual_gain"]


def test_a_typed_rainfed_yield_is_the_baseline_and_so_is_another_use_of_the_land(drip):
    typed = figures(drip.with_inputs({"crop.rainfed_yield": 6}).run())
    assert typed["rainfed_yield"] == pytest.approx(50)
    crop = 1.6 * 12 * 200 * typed["relative_yield"] / 100
    assert typed["annual_gain"] == pytest.approx(crop - 1.6 * 6 * 200 - typed["annual_cost"])
    other = drip.with_inputs({"crop.other_margin": 300}).run()
    found = figures(other)
    crop = 1.6 * 12 * 200 * found["relative_yield"] / 100
    assert found["annual_gain"] == pytest.approx(crop - 1.6 * 300 - found["annual_cost"])
    assert "rainfed_yield" not in warned(other)
    with pytest.raises(InputError, match="cannot be more than the yield"):
        drip.with_inputs({"crop.rainfed_yield": 13}).run()


def test_dearer_water_is_used_more_lightly(advice):
    scenario = advice("champion").options["semi-fixed"].scenario
    runs = [
        figures(scenario.with_inputs({"economics.water_price": p}).run()) for p in (0, 0.15, 0.3)
    ]
    for name in ("annual_water", "relative_yield", "annual_gain"):
        assert runs[0][name] > runs[1][name] > runs[2][name]


def test_scarce_water_in_a_desert_is_better_spent_on_less_land(advice):
    scenario = advice("maricopa").options["drip"].scenario
    result = scenario.with_inputs({"source.allowance": 7000, "crop.growing_cost": 500}).run()
    assert figures(result)["dry_year_water"] <= 7000 * (1 + 1e-9)
    assert "Design for that part" in warned(result)["less_land"]
    area, _ = result.data["drawing"]["season"]["best_part"]
    assert 7000 / area / 10 == pytest.approx(1000, rel=0.15)  # The mm of a full watering.
    dear = scenario.with_inputs({"source.allowance": 7000, "crop.growing_cost": 3000}).run()
    assert {c.id: c.message for c in dear.checks}["less_land"].endswith("Neither pays.")
    unpriced = scenario.with_inputs({"source.allowance": 7000, "crop.price": None}).run()
    assert unpriced.status == "fail"


def test_a_slight_shortage_of_water_is_spread_over_the_whole_field(drip):
    usual = figures(drip.run())
    result = drip.with_inputs({"source.allowance": usual["annual_water"]}).run()
    assert "Water all of it lightly" in {c.id: c.message for c in result.checks}["less_land"]
    assert 0.8 * usual["annual_gain"] < figures(result)["annual_gain"] < usual["annual_gain"]


@pytest.mark.parametrize("price", [200, None])
def test_salt_is_leached_with_more_water_unless_the_rain_does_it(advice, price):
    def run(place, salinity):
        scenario = advice(place).options["drip"].scenario
        return scenario.with_inputs({"source.salinity": salinity, "crop.price": price}).run()

    salty = run("maricopa", 1.2)
    (check,) = (check for check in salty.checks if check.id == "leaching")
    assert check.value >= check.limit == pytest.approx(100 * 1.2 / (5 * 1.7 - 1.2))
    assert figures(salty)["annual_water"] > 1.05 * figures(run("maricopa", 0))["annual_water"]
    assert figures(run("brussels", 1.2)) == figures(run("brussels", 0))
    assert "leaching" in warned(run("maricopa", 6))


def test_the_calendar_adds_up_to_the_year_and_its_hours_to_the_water(drip):
    result = drip.run()
    found, rows = figures(result), result.tables["calendar"].rows
    assert [row["month"] for row in rows] == ["May", "June", "July", "August", "September"]
    assert sum(row["water"] for row in rows) == pytest.approx(found["annual_water"], rel=0.01)
    july, shifts = rows[2], len(result.data["drawing"]["turns"])
    pumped = july["waterings"] * shifts * july["run_time"] * found["system_flow"]
    assert pumped == pytest.approx(july["water"], rel=0.1)
    assert july["every_dry"] <= july["every"] == pytest.approx(31 / july["waterings"], abs=0.1)


def test_typed_needs_win_even_when_they_equal_the_defaults(farm, drip):
    found = farm_metrics(farm("champion", crop__et0=5, crop__seasonal_need=500))
    assert (found["peak_need"].value, found["seasonal_need"].value) == (6, 500)
    assert farm_metrics(farm("champion"))["seasonal_need"].value > 550
    typed = {"crop.seasonal_need": 300, "crop.et0": 8, "crop.price": None}
    with_weather = drip.with_inputs(typed).run()
    without = drip.with_inputs(typed | {"climate.weather": None}).run()
    assert figures(with_weather)["annual_water"] == pytest.approx(figures(without)["annual_water"])
    assert "300 mm" in warned(with_weather)["typed_need"]
    assert not {"relative_yield", "annual_gain"} & without.metrics.keys()


def test_a_later_sowing_date_changes_the_need_of_a_scenario(drip):
    needs = [
        farm_of(drip.with_inputs({"crop.sowing": day}).inputs).crop for day in ("1 May", "1 Aug")
    ]
    assert needs[1].peak_need < 0.8 * needs[0].peak_need


def test_a_designer_that_knows_no_weather_is_handed_the_need_that_it_gives(farm):
    champion = farm("champion")
    given = site_values(find_designer("network").inputs, champion)
    assert given["crop.seasonal_need"] == farm_metrics(champion)["seasonal_need"].value


def test_monthly_weather_warns_and_gives_no_risk(drip):
    result = drip.with_inputs({"climate.weather": None, "climate.months": MONTHS}).run()
    assert "Monthly means" in warned(result)["weather"]
    assert "annual_gain" in result.metrics
    assert not {"bad_year_gain", "dry_year_water"} & result.metrics.keys()
    assert "every_dry" not in result.tables["calendar"].columns


def test_weather_with_no_et0_gives_its_rain_and_asks_for_the_rest(farm):
    found = farm_metrics(farm("dados"))
    assert found["annual_rain"].value == pytest.approx(1793, rel=0.02)
    assert not {"annual_et0", "seasonal_need"} & found.keys()
    with pytest.raises(InputError, match="does not give the ET0"):
        advise(farm("dados"))
    mended = farm_metrics(farm("dados", climate__months=MONTHS))
    assert mended["annual_et0"].value == pytest.approx(4 * 365, rel=0.01)


@pytest.mark.parametrize("name", CROPS)
def test_every_crop_has_a_season_and_names_its_sources(farm, name):
    changes = {"crop__name": name, "crop__sowing": "", "climate__months": MONTHS}
    site = farm(None, **changes)
    found = {key: metric.value for key, metric in farm_metrics(site).items()}
    assert 100 < found["seasonal_need"] < 1.25 * 4 * 365
    assert found["peak_need"] < 1.3 * 6.5
    assert "Ky is" in " ".join(farm_assumptions(site, ()))


def test_the_crops_coefficients_and_stages_are_in_the_tables_of_pyfao56():
    from pyfao56.tools import FAO56Tables

    tables = FAO56Tables()
    stages = {tuple(row) for row in tables.table11.iloc[:, 1:5].astype(str).values}
    basal = {
        tuple(row) for row in tables.table17.iloc[:, 1:4].replace("", "nan").astype(float).values
    }
    for name, cycle in CYCLES.items():
        assert not cycle.region or tuple(map(str, cycle.stages)) in stages, name
        assert cycle.basal in basal or CROPS[name].values["crop.habit"] == "mown", name


@pytest.mark.parametrize(("latitude", "starts"), [(30, "15 April"), (-30, "15 October")])
def test_the_usual_sowing_date_follows_the_hemisphere(farm, latitude, starts):
    site = farm(None, crop__sowing="", climate__months=MONTHS, climate__latitude=latitude)
    assert f"runs from {starts} to" in " ".join(farm_assumptions(site, ()))


@pytest.mark.parametrize(
    ("name", "value"),
    [("sowing", "13-01"), ("sowing", "1/5"), ("stages", "30/40"), ("stages", "99/99/99/99")],
)
def test_a_wrong_date_or_wrong_stages_are_refused(farm, name, value):
    with pytest.raises(InputError, match=f"crop.{name}: must"):
        farm(None, **{f"crop__{name}": value})


def test_the_outline_gives_the_latitude_that_a_weather_file_lacks(farm, shared_data):
    with pytest.raises(InputError, match=r"climate\.latitude"):
        farm_metrics(farm("noaa"))
    outline = next((shared_data / "fields").glob("*.kml"))
    site = farm("noaa", field__outline=str(outline), field__parcel="1")
    assert farm_of(site).climate.latitude == site.field.land.place.latitude
    assert farm_metrics(site)["annual_et0"].value > 1500


def test_solar_power_takes_its_sunshine_and_its_months_from_the_weather(farm):
    site = farm_of(farm("maricopa", power__kind="solar"))
    assert (site.climate.latitude, site.climate.elevation) == (33.069, 361)
    assert site.climate.sunshine[5].radiation == pytest.approx(30.5 / 3.6, rel=0.05)


def test_a_site_file_names_a_set_of_files_and_what_its_columns_hold(tmp_path, shared_data):
    days = np.arange("2020-01-01", "2021-01-01", dtype="datetime64[D]")
    rows = "".join(f"{day},0.1,4\n" for day in days)
    (tmp_path / "w.csv").write_text(f"Date,Gauge,ET0 (mm)\n{rows}", encoding="utf-8")

    def rain(weather):
        (tmp_path / "s.toml").write_text(f"[site.climate]\nweather = {weather}", encoding="utf-8")
        printed = CliRunner().invoke(app, ["site", str(tmp_path / "s.toml"), "--json"]).stdout
        return json.loads(printed)["metrics"]["annual_rain"]["value"]

    assert rain('{ file = "w.csv", columns = { Gauge = "rain (in)" } }') == pytest.approx(927.1)
    assert rain(f"'{shared_data / 'weather/Ottawa.CLI'}'") == pytest.approx(900, rel=0.02)


def test_weather_frees_the_needs_that_were_never_typed_and_gives_them_back(farm):
    project = Project.start("Farm", Site(crop={"et0": 7}))
    file = farm("champion").climate.weather
    wet = project.with_site({"climate.weather": file}, values_of(project.farm))
    assert (wet.farm.crop.et0, wet.farm.crop.seasonal_need) == (7, None)
    assert wet.with_site({"climate.weather": None}, values_of(wet.farm)).farm == project.farm


@pytest.mark.parametrize("price", [30, 600])
def test_at_the_break_even_price_the_gain_is_nothing_however_lightly_it_is_run_now(drip, price):
    dear = drip.with_inputs({"economics.water_price": 0.3, "crop.price": price})
    found = figures(dear.run())
    assert (found["annual_gain"] > 0) == (found["relative_yield"] > 90) == (price == 600)
    at_that_price = figures(dear.with_inputs({"crop.price": found["break_even_price"]}).run())
    assert at_that_price["annual_gain"] == pytest.approx(0, abs=0.01 * found["annual_cost"])


def test_a_typed_root_depth_also_limits_the_deepest_roots(farm):
    assert farm(None).crop.deepest_roots == 1700
    assert farm(None, crop__root_depth=600).crop.deepest_roots is None


def test_a_farm_is_saved_with_its_weather_once_and_its_designs_repeat(advice):
    found = advice("champion")
    saved = dump_project(with_advice(Project.start("Farm", found.farm), found))
    assert saved.count(base64.b64encode(found.farm.climate.weather.content)) == 1
    project = read_project(File("farm.json", saved))
    assert project.farm == found.farm
    assert not outdated(project)
    assert not any(pin.overrides for pin in project.pins)
    option = found.options["drip"]
    again = read_scenario(File("drip.toml", dump_scenario(option.scenario).encode()))
    assert again.run().metrics == option.result.metrics


def test_the_price_slider_gives_what_a_run_at_that_price_gives(advice):
    option = advice("champion").options["drip"]
    stored = type(option)(option.scenario, Result.from_json(option.result.to_json()))
    (outlook,) = Gains.of([stored], Units()).at(90)
    run = figures(option.scenario.with_inputs({"crop.price": 90}).run())
    assert outlook.gain == pytest.approx(run["annual_gain"], abs=0.5)
    names = [row[0].value for row in Gains.of([stored], Units()).sheet(10).rows]
    assert names == ["Do not irrigate", "Drip"]


def test_every_chart_of_a_season_draws_in_us_units(advice):
    report = advice("champion").report(units=Units("us", "acre"))
    season = report.options[0].charts(report.units)["season"]
    drawn = [season.figure(view) for view in season.views]
    drawn += [report.charts[name].figure() for name in ("gain", "years")]
    assert len(drawn) == 5
    assert not any("(mm)" in figure.to_json() for figure in drawn)


def test_as_built_the_years_alone_give_the_bad_year_and_prices_widen_it(advice):
    option = advice("champion").options["drip"]
    found, given = figures(option.result), {"results": [option.result]}
    (years,) = studies.as_built([option.scenario], {}, "annual_gain", samples=740, **given)
    gains = [point.metrics["annual_gain"].value for point in years.points]
    assert np.mean(gains) == pytest.approx(found["annual_gain"])
    each_year = sorted(set(gains))
    assert len(each_year) == 37
    assert years.p10 == each_year[3] < found["bad_year_gain"] < each_year[4]
    ranges = {"crop.price": (100, 300), "economics.tariff": (0.05, 0.4)}
    (wider,) = studies.as_built([option.scenario], ranges, "annual_gain", **given)
    assert wider.p90 - wider.p10 > 1.5 * (years.p90 - years.p10)
    with pytest.raises(InputError, match="not studied as built"):
        studies.as_built([option.scenario], {"field.slope": (0, 1)})


def test_dear_energy_costs_a_built_system_more_than_one_designed_for_it(sites):
    scenario = load_scenario(sites["sample"].with_name("sprinkler.toml"))
    ranges, usual = {"economics.tariff": (0.99, 1.01)}, figures(scenario.run())
    (built,) = studies.as_built([scenario], ranges, samples=3)
    (afresh,) = studies.uncertainty([scenario], ranges, samples=3, progress=Progress(cores=1))
    tariff = np.median([point.inputs["economics.tariff"] for point in built.points])
    dearer = (tariff - scenario.inputs.economics.tariff) * usual["annual_energy"]
    assert built.p50 == pytest.approx(usual["annual_cost"] + dearer)
    assert afresh.p50 < built.p50 - 1


def test_the_docs_table_of_crops_is_the_code_s(root):
    page = (root / "docs/reference/season.md").read_text(encoding="utf-8")
    assert CYCLES.keys() == CROPS.keys()
    for name, cycle in CYCLES.items():
        stages, basal = "/".join(map(str, cycle.stages)), (f"{k:.2f}" for k in cycle.basal)
        row = name, cycle.sowing, stages, cycle.region or "assumed", ", ".join(basal)
        assert f"| {' | '.join(row)} | {cycle.yield_response or '':.4}" in page.replace(
            "| 1 |", "| 1.0 |"
        )
