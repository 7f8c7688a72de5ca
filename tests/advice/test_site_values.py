"""What a crop's name and the exchange rate fill in, and what a released scenario keeps."""

import pytest

from irridesk import load_scenario, sample_folder
from irridesk._contract.values import values_of
from irridesk._projects.project import Project
from irridesk.site import Pump, Site

FARM = sample_folder("farm")


def test_a_crops_name_fills_what_is_not_typed(site):
    crop = site("brazil-citrus", crop__name="Citrus ").crop
    assert (crop.kc, crop.root_depth, crop.grown, crop.row_spacing) == (0.65, 1200, "trees", 7)
    assert site("brazil-citrus", crop__name="cassava", crop__kc=0.8).crop.kc == 0.8


def test_the_rate_converts_the_sites_default_prices_and_not_typed_ones(site):
    economics = site("egypt-maize", economics__labor_rate=10).economics
    assert (economics.tariff, economics.labor_rate) == (6, 10)


def test_on_a_saved_farm_they_move_only_what_nobody_has_typed_over():
    project = Project.start("A", Site(crop={"root_depth": 800}, economics={"labor_rate": 300}))
    for changes in (
        {"crop.name": "maize"},
        {"crop.name": "onions"},
        {"economics.exchange_rate": 130},
    ):
        project = project.with_site(changes, values_of(project.farm))
    crop, economics = project.farm.crop, project.farm.economics
    assert (crop.kc, crop.root_depth, crop.habit) == (1.05, 800, "close")
    assert (economics.tariff, economics.labor_rate) == pytest.approx((15.6, 300))


@pytest.mark.parametrize("designer", ["micro", "sprinkler", "handmove"])
def test_a_scenario_that_types_no_price_is_converted_whole(tmp_path, designer):
    def cost(lines):
        (path := tmp_path / "own.toml").write_text(
            f'designer = "{designer}"\n{lines}', encoding="utf-8"
        )
        return load_scenario(path).run().metrics["annual_cost"].value

    in_shillings = cost('[inputs.economics]\ncurrency = "KES"\nexchange_rate = 130')
    assert in_shillings == pytest.approx(130 * cost(""))


def test_a_scenarios_own_prices_ignore_the_rate():
    beans = load_scenario(sample_folder("sprinkler") / "beans.toml")
    assert beans.with_inputs({"economics.exchange_rate": 5.4}).run().metrics == beans.run().metrics


@pytest.mark.parametrize(
    ("name", "changes", "failed"),
    [
        ("micro", {"layout.lateral_spacing": 5}, "wetted_area"),
        ("micro", {"source.flow": 5}, "source_flow"),
        ("sprinkler", {"source.flow": 5}, "source_flow"),
        ("handmove", {"source.flow": 5}, "source_flow"),
    ],
)
def test_a_scenario_by_its_own_rules_still_answers_to_the_soil_and_the_source(
    name, changes, failed
):
    result = load_scenario(FARM / f"{name}.toml").with_inputs(changes).run()
    assert failed in {check.id for check in result.checks if check.status == "fail"}


def test_by_the_farms_rules_a_longer_lateral_takes_longer_to_move():
    scenario = load_scenario(FARM / "advised" / "semi-fixed.toml")
    for width in (120, 690):
        values = {
            k: m.value
            for k, m in scenario.with_inputs({"field.width": width}).run().metrics.items()
        }
        assert (
            values["annual_labor"] > values["pipe_moved"] * 0.25 / 60 > 0.5 * values["annual_labor"]
        )


@pytest.mark.parametrize("name", ["drip", "semi-fixed", "hand-move"])
def test_the_sample_farms_designs_pass_and_follow_a_slider(name):
    scenario = load_scenario(FARM / "advised" / f"{name}.toml")
    assert (scenario.run().status, scenario.designer.is_slow(scenario.inputs)) == ("pass", False)


def test_a_study_by_the_farms_rules_gives_each_row_its_own_runs_cost():
    scenario = load_scenario(FARM / "advised" / "semi-fixed.toml")
    rows = [
        {"pressure": 30, "flow": flow, "spacing": 12, "lateral_spacing": 18} for flow in (1.5, 3)
    ]
    best, worst = (
        scenario.with_inputs({"study": "catalog", "catalog.sprinklers": rows})
        .run()
        .tables["ranking"]
        .rows
    )
    own = scenario.with_inputs(
        {f"sprinkler.{k}": v for k, v in (rows[0] | {"throw": None}).items()}
    )
    assert best["annual_cost"] == pytest.approx(own.run().metrics["annual_cost"].value)
    assert "too fast for this soil" in worst["reason"]


def test_a_hand_move_field_of_200_ha_is_not_refused_by_its_own_grid_step():
    large = {
        "field.length": 2000,
        "field.width": 1000,
        "pipe.length": 492,
        "pipe.heads": 42,
        "pipe.diameter": 150,
    }
    result = load_scenario(FARM / "handmove.toml").with_inputs(large).run()
    assert result.metrics["watered_area"].value == 200
    assert result.metrics["uniformity"].value > 90


@pytest.mark.parametrize(("rules", "efficiency"), [("", 70), ('rules = "shared"', None)])
def test_a_silent_site_leaves_a_pump_at_70_percent_by_own_rules_alone(tmp_path, rules, efficiency):
    (tmp_path / "site.toml").write_text("format = 1\n[site.pump]\nlift = 4\n")
    scenario = f'format = 1\ndesigner = "micro"\nsite = "site.toml"\n[inputs]\n{rules}\n'
    (tmp_path / "drip.toml").write_text(scenario)
    pump = load_scenario(tmp_path / "drip.toml").inputs.pump
    assert (pump.lift, pump.efficiency) == (4, efficiency)


def test_a_designer_still_takes_the_plain_pump_section():
    inputs = load_scenario(FARM / "handmove.toml").designer.inputs(pump=Pump(efficiency=55, lift=2))
    assert (inputs.pump.lift, inputs.pump.overall_efficiency) == (2, 0.495)
