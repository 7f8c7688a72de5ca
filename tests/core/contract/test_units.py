import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk import Units
from irridesk._contract.specs import all_specs, own_specs
from irridesk._contract.units import format_number
from irridesk._runtime.registry import registry

US = Units("us", "acre")
FOOT, GALLON, ACRE = 0.3048, 3.785411784e-3, 0.40468564
# The unit shown, and how many of the declared unit make one of it.
BY_DEFINITION = {
    "m": ("ft", FOOT),
    "mm": ("in", 25.4),
    "mm/day": ("in/day", 25.4),
    "m/s": ("ft/s", FOOT),
    "mH2O": ("psi", 6894.757 / 9806.65),
    "kPa": ("psi", 6.894757),
    "m^3": ("kgal", 1000 * GALLON),
    "m^3/h": ("gpm", 60 * GALLON),
    "L/h": ("gph", 1000 * GALLON),
    "L/s/ha": ("gpm/acre", 1000 * GALLON / 60 / ACRE),
    "kW": ("hp", 0.7457),
    "kWh": ("kWh", 1),
    "ha": ("acre", ACRE),
    "%": ("%", 1),
    "EGP": ("EGP", 1),
    "EGP/m": ("EGP/ft", 1 / FOOT),
    "USD/ha": ("USD/acre", 1 / ACRE),
    "t/ha": ("ton/acre", 0.90718474 / ACRE),
    "USD/t": ("USD/ton", 1 / 0.90718474),
    "USD/m^3": ("USD/kgal", 1 / (1000 * GALLON)),
}


@pytest.mark.parametrize("unit", BY_DEFINITION)
def test_us_units_match_their_definitions(unit):
    shown, size = BY_DEFINITION[unit]
    assert US.symbol(unit) == shown
    assert US.convert(size, unit) == pytest.approx(1, rel=1e-5)


def test_a_feddan_is_4200_square_metres_in_either_system():
    for system in ("metric", "us"):
        assert Units(system, "feddan").format(420, "ha") == "1,000 feddan"
        assert Units(system, "feddan").format(100, "EGP/ha") == "42 EGP/feddan"


@given(
    st.floats(1e-6, 1e9),
    st.sampled_from(list(BY_DEFINITION)),
    st.sampled_from([US, Units("us", "feddan"), Units(area="acre")]),
)
def test_a_shown_number_goes_back_to_the_stored_one(value, unit, units):
    assert units.restore(units.convert(value, unit), unit) == pytest.approx(value, rel=1e-12)
    assert Units().convert(value, unit) is value


def test_no_input_of_a_built_in_designer_stays_metric_in_us_units():
    specs = [s for d in registry().designers.values() for s in all_specs(d.inputs).values()]
    specs += [c for s in specs if s.kind == "table" for c in own_specs(s.type).values()]
    for unit in {spec.unit for spec in specs}:
        assert US.convert(1.0, unit) > 0
        parts = set(US.symbol(unit).replace("²", "").replace("³", "").split("/"))
        assert not parts & {"m", "mm", "cm", "km", "L", "ha", "kPa", "bar", "kW", "kg"}, unit


@pytest.mark.parametrize(
    ("metric", "us"),
    [
        ("It is 30.48 m long.", "It is 100 ft long."),
        ("3,048 m and 25.4 mm", "10,000 ft and 1 in"),
        ("a fall of -3.048 m", "a fall of -10 ft"),
        ("3.048 × 6.096 m", "10 × 20 ft"),
        ("3.048 by 6.096 m", "10 by 20 ft"),
        ("3.048-6.096 m", "10-20 ft"),
        ("from 3.048 to 6.096 m", "from 10 to 20 ft"),
        ("Raise outlet 7 to 6.096 m.", "Raise outlet 7 to 20 ft."),
        ("3.05e-06 m", "1e-05 ft"),
        ("4.047 ha at 100 USD/ha", "10 acres at 40.5 USD/acre"),
        ("10 EGP/m, or 500 EGP", "3.05 EGP/ft, or 500 EGP"),
        ("3.785 m³/day", "1 kgal/day"),
        ("7.03 m of pressure in 3.048 m of pipe", "10 psi of pressure in 10 ft of pipe"),
        ("at a pressure of 7.03 m.", "at a pressure of 10 psi."),
    ],
)
def test_a_sentence_converts_each_amount_and_is_untouched_in_metric(metric, us):
    assert US.text(metric) == us
    assert Units().text(metric) == metric


@pytest.mark.parametrize(
    "sentence", ["5 months, 20 min, 3 moves", "P12 m", "2 kWh for 80%", "4 m/tree", "75 PVC"]
)
def test_what_is_no_metric_amount_is_left_alone(sentence):
    assert US.text(sentence) == sentence


@given(st.text(alphabet="0123456789.,e-+×/ mhaL³USD", max_size=30))
def test_any_text_is_unchanged_in_metric_and_converts_without_error(sentence):
    assert Units().text(sentence) == sentence
    assert bool(US.text(sentence)) == bool(sentence)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (-1e-12, "0"), (999.96, "1,000"), (-0.5, "-0.5"), (100, "100"), (2e15, "2e+15")],
)
def test_numbers_are_rounded_for_reading(value, text):
    assert format_number(value) == text
