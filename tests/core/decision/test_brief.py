"""The short verdict, the caveats, and why not the others."""

import pickle
from dataclasses import replace

from irridesk import Metric, Option, Phrase, Report, Units


def gaining(scenario, gain, **more):
    result = scenario.run()
    metrics = {"annual_gain": Metric(gain, "USD", "Annual gain")}
    metrics |= {name: Metric(value, unit, name) for name, (value, unit) in more.items()}
    return Option(scenario, replace(result, metrics=result.metrics | metrics))


def test_the_verdict_names_the_option_its_cost_and_its_lead(toy, compare):
    report = compare(toy("A", price=500, energy=1500), toy("B"))
    assert report.verdict == [
        "Build “B”.",
        "It costs 1,000 USD to buy, and 150 USD a year in all, repayments included.",
        "The next best, “A”, costs 50 USD a year more.",
    ]
    assert [report.why_not(option) for option in report.options] == [
        "It costs 50 USD a year more.",
        "",
    ]
    assert report.caveats == []


def test_by_gain_the_verdict_tells_what_it_earns(toy):
    report = Report("Farm", [gaining(toy("A"), 70), gaining(toy("B"), 90, payback=(4, "yr"))])
    assert report.verdict[2:] == [
        "After all costs it gains 90 USD a year over not irrigating, and pays back in 4 years.",
        "The next best, “A”, gains 20 USD a year less.",
    ]
    assert [caveat.id for caveat in report.caveats] == ["yields"]


def test_where_all_lose_the_first_sentence_is_not_to_irrigate(toy):
    options = [gaining(toy("A"), -50), gaining(toy("B"), -90, break_even_price=(300, "USD/t"))]
    report = Report("Farm", options)
    assert report.verdict == [
        "Do not irrigate.",
        "No system pays for itself: the best, “A”, loses 50 USD a year.",
        "“B” would pay if the crop fetched 300 USD/t.",
    ]
    assert report.why_not(options[1]) == "It loses 90 USD a year."


def test_a_chosen_option_that_fails_has_its_failure_first_and_in_the_readers_units(toy, compare):
    report = compare(toy("A", pressure=5), toy("B"), chosen=0, units=Units("us", "acre"))
    failure, choice = report.caveats
    assert (failure.status, failure.check.value) == ("fail", 5)
    assert "7.11 psi" in failure.message
    assert (choice.id, choice.status) == ("chosen", "warn")
    assert report.verdict[0] == "Build “B”."
    assert report.why_not(report.options[0]) == "It fails on end pressure."


def test_nothing_is_recommended_when_all_fail(toy, compare):
    report = compare(toy("A", pressure=5), toy("B", pressure=6))
    assert report.verdict[0] == "Nothing is recommended: no option passes its checks."


def test_ground_left_dry_and_assumed_prices_are_caveats(toy):
    areas = {"watered_area": (3, "ha"), "unwatered_area": (1, "ha"), "assumed_share": (20, "%")}
    dry, prices, _ = Report("Farm", [gaining(toy("A"), 10, **areas)]).caveats
    assert dry.message == "“A” leaves 1 ha of the 4 ha dry."
    assert (prices.id, prices.status) == ("assumed_prices", "info")
    assert "20%" in prices.message


def test_a_phrase_keeps_its_parts_in_another_process_and_braces_in_a_name_are_text():
    phrase = pickle.loads(pickle.dumps(Phrase("Build “{name}”.", name="{0.x}")))
    assert (phrase, phrase.values) == ("Build “{0.x}”.", {"name": "{0.x}"})


def test_a_result_with_no_checks_is_not_taken_for_a_sound_one(toy):
    option = Option(toy("A"), replace(toy("A").run(), checks=[]))
    assert [caveat.id for caveat in Report("Farm", [option]).caveats] == ["no_checks"]
