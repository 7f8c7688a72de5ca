import pytest

from irridesk import InputError, load_scenario, sample_folder
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build
from irridesk._decision.option import site_of
from irridesk._site.binding import site_values
from irridesk._site.farm import Site
from irridesk._site.presets import CROPS, SOILS


def test_every_site_value_follows_its_own_path_and_has_help():
    assert all(spec.site == path and spec.help for path, spec in all_specs(Site).items())


def test_a_designer_takes_only_what_it_uses_in_its_own_names_and_units(toy):
    site = build(Site, {"field.length": 250, "economics.tariff": 0.2})
    rental = toy(designer="rental").designer.inputs
    assert site_values(rental, site) == pytest.approx({"rate": 200, "reach": 0.25})
    assert "field.slope" not in site_values(toy().designer.inputs, site)


def test_a_scenario_gives_the_site_back_in_the_sites_units(toy):
    rental = toy(designer="rental", rate=200, reach=0.25)
    assert site_of(rental) == pytest.approx({"economics.tariff": 0.2, "field.length": 250})


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"soil.wilting_point": 0.3}, "must be below field capacity"),
        ({"economics.currency": "$"}, "three-letter code"),
        ({"economics.life": 0}, "at least 1"),
    ],
)
def test_a_site_that_makes_no_sense_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        build(Site, values)


def test_derived_values_match_a_hand_calculation():
    site = build(Site, {"crop.kc": 1.2, "economics.currency": " egp"})
    assert (site.field.area, site.crop.peak_need, site.pump.overall_efficiency) == (2, 6, 0.63)
    assert site.economics.currency == "EGP"


def test_every_usual_value_has_a_source_and_lies_on_its_slider():
    for preset in (*CROPS.values(), *SOILS):
        build(Site, preset.values)
        assert "FAO-56" in preset.source
        for path, value in preset.values.items():
            if slider := all_specs(Site)[path].slider:
                assert slider[0] <= value <= slider[1], (preset.name, path)


def test_the_three_systems_of_the_sample_farm_agree_on_the_site():
    farm = sample_folder("farm")
    sites = [site_of(load_scenario(farm / f"{n}.toml")) for n in ("micro", "sprinkler", "handmove")]
    for path in all_specs(Site):
        assert len({site[path] for site in sites if path in site}) <= 1, path
