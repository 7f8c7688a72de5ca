"""Our engine has faults of its own, so EPANET 2.2 and hand calculations judge it."""

import re

import numpy as np
import pytest

from irridesk import Progress

PUBLIC = ("TLN", "HAN", "NYT", "BIN", "Red1_SI_es_latin1", "rede_nova_60_pt", "Net3_GPM")
PUBLIC += ("cheung_emitters", "HAN_PSO_epanet23", "tapia_reference")


def test_the_second_judge_agrees_with_a_hand_calculation(epanet22):
    first, second = epanet22(
        "[JUNCTIONS]\nA 10 30 day\n[RESERVOIRS]\nR 50\n[PIPES]\n1 R A 1000 200 140\n"
        "[PATTERNS]\nday 1 0.5\n[TIMES]\nDuration 1\n[OPTIONS]\nUnits LPS\n"
    )
    loss = 10.667 * 1000 * (0.030 / 140) ** 1.852 / 0.2**4.871
    assert first.pressure == pytest.approx({"A": 40 - loss}, abs=1e-3)
    assert first.demand == pytest.approx({"A": 108, "R": -108})
    assert (second.time, second.flow) == (3600, pytest.approx({"1": 54}))


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_network_runs_as_in_epanet_22(shared_data, evaluate, epanet22, checks, name):
    data, steps = (shared_data / "networks" / f"{name}.inp").read_bytes(), "all"
    if name in ("TLN", "HAN"):  # a placeholder would lose more head than can be compared
        data = data.replace(b"0.0001", b"1000")
    if name == "rede_nova_60_pt":
        # Its tanks start empty and keep running dry, and there the two differ. So we warn, and
        # compare them with water in the tanks.
        assert "stands empty" in checks(evaluate(data))["versions"].message
        data, steps = re.sub(rb"(?m)^( 3\s+90\s+)0(?=\s+0\s+1.6)", rb"\g<1>1", data), "first"
        data = re.sub(rb"(?m)^( 6\s+100\s+)5", rb"\g<1>9", data)
    result = evaluate(data, time_steps=steps)
    hours = [step for step in epanet22(for_22(data)) if step.time % 3600 == 0]
    judged = np.array([list(step.pressure.values()) for step in hours])
    judged = judged[:1] if steps == "first" else judged
    rows = result.tables["nodes"].rows[: judged.shape[1]]
    for column, theirs in (("pressure", judged.min(0)), ("highest_pressure", judged.max(0))):
        assert [row[column] for row in rows] == pytest.approx(theirs.tolist(), abs=0.01)
    assert "versions" not in checks(result)


def for_22(data):
    """Without the words that EPANET 2.3 added, none of which is in use in the public files."""
    return re.sub(rb"(?im)^\s*(\[LEAKAGE\]|BACKFLOW ALLOWED).*$", b"", data)


@pytest.mark.parametrize(("name", "needed"), [("TLN", 30), ("HAN", 30), ("NYT", 77), ("BIN", 20)])
def test_a_design_for_a_public_network_holds_in_epanet_22(public, epanet22, name, needed):
    roles = {"pipes_to_size": "placeholders", "allow_no_pipe": True} if name == "NYT" else {}
    result = public(name, min_pressure=needed, evaluations=40, **roles).run(Progress(cores=1))
    (judged, *_) = epanet22(result.files[0].content)
    assert min(judged.pressure.values()) == pytest.approx(needed, abs=0.01)


def test_a_metric_power_pump_is_too_weak_for_the_farm(evaluate, farm, lowest):
    result = evaluate(farm(pump="POWER 2"), min_pressure=25)
    assert (lowest(result), result.status) == (pytest.approx(20.01, abs=0.005), "fail")
    assert b" P R S POWER 2\r\n" in result.files[0].content
    assert any("misreads" in note for note in result.assumptions)


@pytest.mark.parametrize(
    ("unit", "ten_litres"),
    [
        *[("LPS", 10), ("lpm", 600), ("MLD", 0.864), ("CMH", 36), ("CMD", 864), ("CMS", 0.01)],
        *[("SI", 10), ("CFS", 0.353147), ("GPM", 158.503), ("MGD", 0.228245)],
        *[("IMGD", 0.190053), ("AFD", 0.700456)],
    ],
)
@pytest.mark.parametrize("words", ["POWER {}", "speed 1 power {}", "{}"])
def test_three_kilowatts_lift_ten_litres_a_second_by_hand(
    evaluate, pressures, unit, ten_litres, words
):
    power = 3 / 0.7457 if unit in ("CFS", "GPM", "MGD", "IMGD", "AFD") else 3
    result = evaluate(
        f"[JUNCTIONS]\nS 0 {ten_litres}\nA 0 0\n[RESERVOIRS]\nR 0\n[PIPES]\n1 S A 1 99 140\n"
        f"[PUMPS]\nP R S {words.format(power)}\n[OPTIONS]\nUnits {unit}"
    )
    assert pressures(result)["S"] == pytest.approx(3000 / (1000 * 9.81 * 0.010), rel=1e-3)


@pytest.mark.parametrize("method", ["exact", "ga"])
def test_pipes_sized_behind_a_power_pump_hold_in_epanet_22(from_inp, farm, epanet22, method):
    result = from_inp(farm(pump="POWER 2"), method=method).run()
    (judged,) = epanet22(result.files[0].content)
    assert min(judged.pressure.values()) == pytest.approx(20, abs=0.005)


def tap(options, emitter=0, valve=None):
    """A junction 40 m below the water, through pipe so wide that it loses nothing."""
    link = f"[VALVES]\nV A B 999 PRV {valve}" if valve else "2 A B 1 999 140"
    return (
        f"[JUNCTIONS]\nA 0 0\nB 0 {0 if emitter else 1}\n[RESERVOIRS]\nR 40\n[PIPES]\n"
        f"1 R A 1 999 140\n{link}\n[EMITTERS]\nB {emitter}\n[OPTIONS]\nUnits LPS\n{options}\n"
    )


def supplied(result):
    return result.tables["shifts"].rows[0]["flow"] / 3.6  # L/s


def test_an_emitters_coefficient_is_for_a_metre_even_under_kpa(evaluate, checks, epanet22):
    text = tap("Pressure KPA", emitter=2)
    result = evaluate(text)
    assert supplied(result) == pytest.approx(2 * 40**0.5, 1e-3)
    # EPANET 2.2 departs from the manual, so the file's author is told.
    assert epanet22(text)[0].demand["B"] / 3.6 == pytest.approx(2 * (40 * 9.81) ** 0.5, 1e-3)
    assert "3.13 times" in checks(result)["versions"].message
    assert "versions" not in checks(evaluate(tap("", emitter=2)))


def test_a_valve_set_in_psi_holds_psi_even_in_a_metric_file(evaluate, pressures, checks, epanet22):
    text = tap("Pressure PSI", valve=30)
    result = evaluate(text)
    assert pressures(result)["B"] == pytest.approx(30 * 6894.76 / 9806.65, 1e-3)
    assert epanet22(text)[0].pressure["B"] == pytest.approx(30)  # it overrules the file's unit
    assert checks(result)["versions"].status == "warn"
    assert "versions" not in checks(evaluate(tap("Pressure PSI")))


@pytest.mark.parametrize(("unit", "setting"), [("", 30), ("Pressure KPA", 30 * 9.80665)])
def test_a_heavier_liquid_presses_harder(evaluate, pressures, epanet22, unit, setting):
    text = tap(f"Specific Gravity 1.1\n{unit}", valve=setting)
    found = pressures(evaluate(text))
    assert [found["A"], found["B"]] == pytest.approx([1.1 * 40, 30], 1e-3)
    assert epanet22(text)[0].head["B"] == pytest.approx(30 / 1.1, 1e-3)


def test_a_heavier_liquid_drives_more_through_an_emitter_and_meets_a_demand_sooner(
    evaluate, checks, epanet22
):
    text = tap("Specific Gravity 1.1\nEmitter Exponent 0.6", emitter=2)
    judged = epanet22(text)[0].demand["B"] / 3.6
    assert [supplied(evaluate(text)), judged] == pytest.approx([2 * 44**0.6] * 2, 1e-3)
    result = evaluate(tap("Specific Gravity 1.1\nDemand Model PDA\nRequired Pressure 50"))
    flows = [supplied(result), checks(result)["full_flow"].value / 3.6]
    assert flows == pytest.approx([(44 / 50) ** 0.5] * 2, 1e-3)


@pytest.mark.parametrize(("loops", "features"), [(0, []), (0, ["valve"]), (2, ["us", "emitters"])])
def test_pipes_are_sized_for_the_pressure_of_a_heavier_liquid(
    from_inp, made_up_inp, epanet22, lowest, loops, features
):
    text = made_up_inp(6, loops, features) + "[OPTIONS]\nSpecific Gravity 1.1"
    result = from_inp(text, method="ga" if loops else "exact", evaluations=100).run()
    (judged,) = epanet22(result.files[0].content)
    assert [lowest(result), 1.1 * min(judged.pressure.values())] == pytest.approx(
        [20] * 2, abs=0.01
    )
