"""Forms that real files take, and that the engine alone would refuse, cut short or misread."""

import pytest

TIMES = "[TIMES]\n Duration {}\n Hydraulic Timestep {step}\n Pattern Timestep {step}\n"
TAILS = {
    "zeros": b"\0" * 5000,
    "binary": bytes(range(255, -1, -1)) * 40,
    "accents": "ÿ".encode() * 99 + b"\nand more",
    "dos": b"\x1a",
    "long line": b"x" * 3000,
    "sections": b'\n"[PIPES]"\n[JUNCTIONS]\nZ 99 99\n[RULES]\nRULE',
}


def patterned(farm, line, times):
    text = farm(f"[PATTERNS]\n{line}\n{times}")
    return text.replace("B 12 4", "B 12 4 day").replace("C 9 3", "C 9 3 day")


@pytest.mark.parametrize("end", ["[END]\n", "[END]", " [end]\r\n"])
@pytest.mark.parametrize("tail", TAILS.values(), ids=TAILS)
def test_what_follows_the_end_changes_nothing(evaluate, farm, pressures, end, tail):
    result = evaluate(farm().replace(" B", " Baño").replace("[END]\n", end).encode() + tail)
    assert pressures(result)["Baño"] == pytest.approx(30.86, abs=0.005)
    assert b"\0" not in result.files[0].content


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("end", ["[END]", ""])
def test_padding_with_zeros_needs_no_end(evaluate, farm, lowest, encoding, end):
    data = farm().replace("[END]", end).encode(encoding) + b"\0" * 4001
    assert lowest(evaluate(data)) == pytest.approx(30.86, abs=0.005)


def test_a_note_after_the_end_is_exported(evaluate, farm):
    assert b"Checked in May" in evaluate(farm() + "Checked in May").files[0].content


def test_a_pattern_of_48_on_one_line_keeps_its_evening_peak(evaluate, farm, lowest, epanet22):
    line = "day" + " 0.5" * 42 + " 2.0" * 6 + " ; half hours"
    text = patterned(farm, line, TIMES.format("23:30", step="0:30"))
    result = evaluate(text, min_pressure=25, time_steps="all")
    assert (lowest(result), result.status) == (pytest.approx(9.20, abs=0.005), "fail")
    judged = [min(step.pressure.values()) for step in epanet22(result.files[0].content)]
    assert judged[41:] == pytest.approx([36.02, *[9.20] * 6], abs=0.005)
    assert result.files[0].content.count(b"half hours") == 1


def test_a_pattern_of_168_on_one_line_runs(evaluate, farm, lowest):
    line = "day" + (" 0.5000" * 18 + " 1.2500" * 6) * 7
    result = evaluate(patterned(farm, line, TIMES.format(167, step="1:00")), time_steps="peak")
    assert lowest(result) == pytest.approx(27.21, abs=0.005)


@pytest.mark.parametrize(("count", "digits"), [(39, 1), (40, 1), (41, 1), (30, 40)])
def test_the_last_multiplier_of_a_line_counts(evaluate, farm, lowest, count, digits):
    line = "day" + f"\t{0.5:.{digits}f}" * (count - 1) + "\t1"
    text = patterned(farm, line, TIMES.format(count - 1, step="1:00"))
    assert lowest(evaluate(text, time_steps="peak")) == pytest.approx(30.86, abs=0.005)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("p2 A B", "p2" + " " * 2000 + "A B"),
        ("75 140", "75 140 ;" + "é" * 2000),
        ("Made-up farm", "word " * 900),
        ("Made-up farm", '"' + "word " * 190 + '"'),
        ("[PIPES]", "[PIPES]" + " " * 2000 + ";" + "-" * 2000),
        ("[END]", "[REPORT]\nNodes" + " A B C" * 400),
        ("[END]", "[TAGS]\nNODE A " + "t" * 2000),
        ("[END]", '[LABELS]\n1 1 "' + "label " * 400 + '"'),
        ("[TITLE]", "Exported for the dealer\n\n[TITLE]"),
        ("B 12 4", "B \u00a012 4\u00a0"),
        ("B 12 4\n C 9 3\n[RESERVOIRS]\n R 50", "B −38 4\n C −41 3\n[RESERVOIRS]\n R 0"),
    ],
    ids=lambda text: text[:12],
)
def test_long_lines_and_typeset_numbers_give_the_same(
    evaluate, farm, pressures, epanet22, old, new
):
    result = evaluate(farm().replace(old, new))
    (judged,) = epanet22(result.files[0].content)
    assert [pressures(result)["B"], judged.pressure["B"]] == pytest.approx([30.86] * 2, abs=0.005)


def test_a_resized_pipe_with_a_long_comment_still_fits_a_line(from_inp, farm, epanet22):
    result = from_inp(farm().replace("75 140", "75 140 ;" + "x" * 2000), method="exact").run()
    (judged,) = epanet22(result.files[0].content)
    assert min(judged.pressure.values()) == pytest.approx(20, abs=0.005)


def test_every_point_on_one_line_of_a_curve_counts(evaluate, farm, pressures):
    result = evaluate(farm("[CURVES]\nc 2 60 6 50 8 30 12 10", pump="HEAD c"))
    assert pressures(result)["S"] == pytest.approx(40, abs=1e-3)  # halfway from 6 to 8 L/s


def test_an_old_pump_of_constant_power_runs(evaluate, farm, lowest):
    result = evaluate(farm(pump="2.5"))
    assert lowest(result) == pytest.approx(27.29, abs=0.005)
    assert b"POWER\t2.5" in result.files[0].content


@pytest.mark.parametrize("units", ["LPS", "GPM"])
@pytest.mark.parametrize("pump", ["0.25", "40 8", "50 40 8 20 14", "50 40 8 20 14 17 ; the well"])
def test_every_old_form_of_pump_runs_as_in_epanet_22(
    evaluate, farm, pressures, epanet22, pump, units
):
    # A curve has the name that the pump's would get, and a second pump follows the first.
    more = f" Q R S {pump}\n[CURVES]\nP-curve 1 1\n[OPTIONS]\nUnits {units}"
    result = evaluate(farm(more, pump=pump))
    for content in (farm(more, pump=pump), result.files[0].content):
        assert pressures(result) == pytest.approx(
            epanet22(content)[0].pressure | {"R": 0}, abs=0.01
        )


def test_an_old_demand_multiplier_counts(evaluate, farm, pressures, epanet22):
    text = farm("[DEMANDS]\nMULTIPLY 2\nC 1")
    assert epanet22(text)[0].flow["p1"] == pytest.approx(3.6 * 2 * (4 + 1))
    assert pressures(evaluate(text))["C"] == pytest.approx(
        epanet22(text)[0].pressure["C"], abs=1e-3
    )


def test_a_pipe_with_only_a_length_is_a_placeholder_of_stated_roughness(from_inp, farm):
    text = farm().replace("300 75 140", "300")
    result = from_inp(text, pipes_to_size="placeholders", method="exact").run()
    new = [row["pipe"] for row in result.tables["pipes"].rows if row["state"] == "new"]
    assert set(new) == {"p2"}
    assert any("C of 130" in note for note in result.assumptions)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [('"Far end of the orchard"', "utf-8"), ('"B"', "utf-8"), ("Á" * 31, "cp1252")],
)
def test_an_id_in_quotes_or_full_of_accents_is_kept(evaluate, farm, pressures, name, encoding):
    text = farm('[PATTERNS]\n"all day" 1').replace(" B 12 4", f' {name} 12 4 "all day";1 2 3')
    result = evaluate(text.replace(" B ", f" {name} ").encode(encoding))
    assert pressures(result)[name.strip('"')] == pytest.approx(30.86, abs=0.005)
