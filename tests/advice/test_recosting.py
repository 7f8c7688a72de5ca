"""Designs as they are built, at other prices. The full judge is the other solver."""

import pytest

from irridesk import File, Report, studies
from irridesk._advice.remedies import REMEDIES, own_remedies, remedies
from irridesk._contract.specs import all_specs
from irridesk._decision.recosting import CROP, FUEL, LABOR, TARIFF, WATER, Built
from irridesk._site.filling import assumed_paths
from irridesk.site import Site

SMALL = {"field__length": 120, "field__width": 80}
OFF_PEAK = {"power__cheap_hours": 20, "power__cheap_tariff": 0.05}


def value(option, name):
    return option.result.metrics[name].value


@pytest.mark.parametrize(
    ("changes", "prices"),
    [
        ({}, {LABOR: 3, TARIFF: 0.4, WATER: 0}),
        (OFF_PEAK, {TARIFF: 0.4}),
        ({"power__kind": "diesel"}, {FUEL: 2.5, TARIFF: 9, WATER: 0.2}),
    ],
)
def test_todays_practice_costs_what_it_would_if_it_were_judged_afresh(site, quick, changes, prices):
    farm = site("sample", practice__method="sprinklers", **changes)
    (option,) = quick(farm, only="today").options.values()

    tried, afresh = Built(option).at(prices), option.scenario.with_inputs(prices).run()

    for name in ("annual_cost", "annual_cost_per_area", "annual_water"):
        assert value(tried, name) == pytest.approx(afresh.metrics[name].value)
    assert value(tried, "annual_cost") != pytest.approx(value(option, "annual_cost"))


def test_the_risk_study_leaves_off_peak_hours_at_their_own_price(site, quick):
    farm = site("sample", practice__method="sprinklers", **OFF_PEAK)
    (option,) = quick(farm, only="today").options.values()
    (spread,) = studies.as_built([option.scenario], {TARIFF: (0.4, 0.4 + 1e-9)}, samples=3)
    afresh = option.scenario.with_inputs({TARIFF: 0.4}).run().metrics["annual_cost"].value
    assert spread.points[0].metrics["annual_cost"].value == pytest.approx(afresh)


def test_the_price_that_the_verdict_names_is_where_the_slider_swaps_the_best(site, quick):
    options = list(quick(site("sample", **SMALL), only=("micro", "handmove")).options.values())
    cheap, dear = sorted(options, key=lambda option: value(option, "annual_labor"))
    more_hours = value(dear, "annual_labor") - value(cheap, "annual_labor")
    even = 10 + (value(cheap, "annual_cost") - value(dear, "annual_cost")) / more_hours

    for labor, best in ((even - 0.01, dear), (even + 0.01, cheap)):
        report = Report("Farm", [Built(option).at({LABOR: labor}) for option in options])
        assert report.best.name == best.name
        assert not report.warnings


def test_with_weather_the_gain_and_the_depth_follow_the_prices(site, quick, shared_data):
    weather = shared_data / "weather/champion_climate.txt"
    crop = {"crop__name": "maize", "crop__yield": 12, "crop__price": 400, "crop__sowing": "05-01"}
    needs = dict.fromkeys(["crop__et0", "crop__seasonal_need", "crop__season_months"])
    file = File(weather.name, weather.read_bytes())
    farm = site("sample", climate__weather=file, **SMALL, **crop, **needs)
    option = quick(farm, only="micro").options["drip"]
    built, prices = Built(option), {CROP: 150, WATER: 0.25, LABOR: 14, TARIFF: 0.2}

    tried, afresh = built.at(prices), option.scenario.with_inputs(prices).run()

    assert built.at({CROP: 400}) is option
    assert value(tried, "annual_water") < value(option, "annual_water")
    # The judge sizes the mains again for the new prices, so it may be a little cheaper.
    for name in ("annual_water", "annual_cost", "relative_yield", "annual_gain"):
        assert value(tried, name) == pytest.approx(afresh.metrics[name].value, rel=0.02)
    assert "payback" in option.result.metrics.keys() - tried.result.metrics.keys()


def test_a_price_that_a_design_does_not_pay_has_no_slider(site, quick):
    (option,) = quick(site("kenya-tomatoes"), only="micro").options.values()
    assert Built(option).prices == {LABOR: 60, WATER: 0}


def test_every_remedy_is_an_input_of_the_site_and_only_those_that_apply_are_offered(site, quick):
    assert {path for paths in REMEDIES.values() for path in paths} <= all_specs(Site).keys()
    assert remedies("intake", site("egypt-maize")) == ["source.storage"]
    assert remedies("intake", site("brazil-citrus"))[0] == "source.intake_depth"
    (option,) = quick(site("kenya-tomatoes"), only="micro").options.values()
    assert own_remedies("source_flow", option.scenario)[:2] == ["layout.shifts", "source.flow"]


def test_values_that_follow_from_a_crop_or_a_rate_are_still_assumed(site):
    given = all_specs(Site).keys() - assumed_paths(site("kenya-tomatoes"))
    assert given == {
        *("field.length", "field.width", "field.slope", "soil.infiltration", "crop.et0"),
        *("crop.seasonal_need", "source.kind", "source.level", "power.kind"),
        *("economics.currency", "economics.exchange_rate", "economics.labor_rate"),
        "economics.interest",
    }
