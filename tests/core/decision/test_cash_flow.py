import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from irridesk._decision.cash_flow import cash_flows, describe_payback


def test_discounted_cost_matches_a_hand_calculation(toy, compare):
    scenario = toy(energy=1210, economics__interest=10, economics__life=2)
    (total,) = cash_flows(compare(scenario).options, 0).cumulative
    assert total == pytest.approx([1000, 1110, 1210])


def test_payback_is_the_extra_investment_over_the_yearly_saving(toy, compare):
    report = compare(toy("Cheap", price=500, energy=2500), toy("Thrifty"))
    *_, total, payback = report.metrics.rows
    assert [cell.text for cell in total] == [
        "Cost over 10 years, discounted (USD)",
        "3,000",
        "1,500",
    ]
    assert [cell.text for cell in payback[1:]] == ["baseline", "2.5 years"]


def test_a_short_lived_system_is_bought_again_and_credited_for_its_unused_years(toy, compare):
    options = compare(toy(energy=0, economics__life=2), toy(economics__life=5)).options
    flows = cash_flows(options, 0)
    assert flows.cumulative[0] == pytest.approx([1000, 1000, 2000, 2000, 3000, 2500])
    assert flows.renewed


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow])
@given(interest=st.floats(0, 50), life=st.floats(1, 30), price=st.floats(0, 1e6))
def test_the_last_total_is_the_present_value_of_the_annual_cost(
    toy, compare, interest, life, price
):
    scenario = toy(price=price, economics__interest=interest, economics__life=life)
    options = compare(scenario, toy(economics__life=30)).options
    annual = options[0].result.metrics["annual_cost"].value
    present = sum(annual / (1 + interest / 100) ** year for year in range(1, 31))
    assert cash_flows(options, 0).cumulative[0][-1] == pytest.approx(present)


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ([10, 20, 30], "same cost"),
        ([5, 10, 15], "immediate"),
        ([15, 30, 45], "never"),
        ([15, 20, 25], "1 year"),
        ([4, 18, 32], "baseline pays back in 1.5 years"),
        ([5, 25, 25], "1.5 years"),
    ],
)
def test_payback_counts_from_when_an_option_stays_cheaper(own, words):
    assert describe_payback(own, [10, 20, 30]) == words


def test_there_is_no_cash_flow_unless_every_option_has_an_investment(toy, compare):
    assert cash_flows(compare(toy(), toy(designer="rental")).options, 0) is None
