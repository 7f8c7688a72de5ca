from dataclasses import replace

import pytest

from irridesk import Units, load_scenario, sample_folder
from irridesk_dashboard.state.draft import Draft

WARNING = "Its equipment prices were given in {}, and are now read as KES."


def test_an_edited_example_says_so_once_in_its_name_and_description(root):
    example = load_scenario(root / "sample_data/micro/limeira.toml")
    draft = Draft(replace(example, name="Citrus", description="On a 3% slope."))
    assert draft.description == "On a 3% slope."

    draft.set("slope", 6)
    again = Draft(replace(draft.scenario(), description=draft.description))
    again.set("slope", 9)

    assert draft.suggested_name(Units()) == "Citrus, slope 6%"
    assert draft.description == again.description == "Edited since this was written: On a 3% slope."


def in_shillings(scenario):
    draft = Draft(scenario)
    draft.set("economics.currency", "KES")
    return draft


@pytest.mark.parametrize("name", ["drip", "hand-move", "semi-fixed"])
def test_assumed_prices_are_left_to_the_exchange_rate(name):
    scenario = load_scenario(sample_folder("farm") / "advised" / f"{name}.toml")
    assert in_shillings(scenario).price_warning == ""


def test_a_typed_price_warns_until_it_is_vouched_for():
    scenario = load_scenario(sample_folder("farm") / "advised" / "drip.toml")
    draft = in_shillings(scenario.with_inputs({"valves.price": 95}))
    assert draft.price_warning == WARNING.format("USD")
    draft.accept_prices()
    assert draft.price_warning == ""


def test_a_networks_price_list_warns():
    scenario = load_scenario(sample_folder("network") / "ismailia.toml")
    assert in_shillings(scenario).price_warning == WARNING.format("EGP")
