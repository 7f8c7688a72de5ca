import codecs
import math
import sys
import tempfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk import InputError, IrrideskError

ONE_PIPE = """[TITLE]
Río Ñ
[JUNCTIONS]
 Año 10 30
[RESERVOIRS]
 R 50
[PIPES]
 Tubería R Año 1000 200 140
[OPTIONS]
 Units LPS
[END]
"""
LOSS = 10.667 * 1000 * (0.030 / 140) ** 1.852 / 0.2**4.871


@pytest.mark.parametrize(
    ("name", "lowest"),
    [
        ("Red1_SI_es_latin1", 78.09),
        ("rede_nova_60_pt", -15.0),
        ("Net3_GPM", -0.64 * 0.7034),
        ("cheung_emitters", 3.54),
        ("HAN_PSO_epanet23", 30.04),
        ("tapia_reference", 3.27),
    ],
)
def test_public_files_evaluate_to_their_listed_pressure(public, name, lowest):
    result = public(name, method="evaluate", min_pressure=0).run()
    assert result.metrics["lowest_pressure"].value == pytest.approx(lowest, abs=0.005)
    assert (result.status == "fail") == (lowest < 0)


@pytest.mark.parametrize("name", ["TLN", "HAN", "NYT"])
def test_placeholder_diameters_open_and_are_pointed_out(public, checks, name):
    assert checks(public(name, method="evaluate").run())["placeholders"].status == "warn"


def test_a_diameter_of_zero_is_a_placeholder(from_inp):
    result = from_inp(ONE_PIPE.replace(" 200 ", " 0 "), pipes_to_size="placeholders").run()
    assert result.metrics["lowest_pressure"].value == pytest.approx(20, abs=1e-3)


@pytest.mark.parametrize(
    "data",
    [
        ONE_PIPE.encode(),
        ONE_PIPE.encode("latin-1"),
        codecs.BOM_UTF8 + ONE_PIPE.encode(),
        ONE_PIPE.encode("utf-16"),
        ONE_PIPE.encode("utf-16-le"),
        ONE_PIPE.encode("utf-16-be"),
        ONE_PIPE.encode("utf-32"),
        ONE_PIPE.replace("\n", "\r").encode(),
        ONE_PIPE.lower().replace("tubería", "Tubería").encode(),
    ],
    ids=["utf-8", "latin-1", "bom", "utf-16", "bare le", "bare be", "utf-32", "cr", "lower case"],
)
def test_every_encoding_gives_the_hand_calculation_and_keeps_the_ids(evaluate, data):
    result = evaluate(data)
    assert result.metrics["lowest_pressure"].value == pytest.approx(40 - LOSS, abs=1e-3)
    assert result.tables["pipes"].rows[0]["pipe"] == "Tubería"


@pytest.mark.parametrize(
    ("unit", "demand"),
    [
        *[("CFS", 1.05944), ("GPM", 475.510), ("MGD", 0.684734), ("IMGD", 0.570160)],
        *[("AFD", 2.10137), ("LPM", 1800), ("MLD", 2.592), ("CMH", 108), ("CMD", 2592)],
        ("CMS", 0.03),
    ],
)
def test_every_flow_unit_gives_the_same_pipe_in_si(evaluate, unit, demand):
    is_us = unit in ("CFS", "GPM", "MGD", "IMGD", "AFD")
    metre, bore = (1 / 0.3048, 200 / 25.4) if is_us else (1, 200)
    result = evaluate(
        f"[JUNCTIONS]\nA {10 * metre} {demand}\n[RESERVOIRS]\nR {50 * metre}\n"
        f"[PIPES]\n1 R A {1000 * metre} {bore} 140\n[OPTIONS]\nUnits {unit}"
    )
    row, lowest = result.tables["pipes"].rows[0], result.metrics["lowest_pressure"].value
    assert [row["diameter"], row["length"], row["flow"]] == pytest.approx([200, 1000, 108], 1e-5)
    assert lowest == pytest.approx(40 - LOSS, abs=2e-3)
    assert row["head_loss"] == pytest.approx(40 - lowest, abs=1e-4)


@pytest.mark.parametrize(("formula", "roughness"), [("D-W", 0.1), ("C-M", 0.011)])
def test_the_listed_friction_is_the_engines_by_each_formula(evaluate, formula, roughness):
    text = ONE_PIPE.replace("140", str(roughness)).replace("[END]", f"Headloss {formula}")
    result = evaluate(text)
    lost = 40 - result.metrics["lowest_pressure"].value
    assert result.tables["pipes"].rows[0]["head_loss"] == pytest.approx(lost, abs=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("R Año 1000", "R Nowhere 1000", r"line 8: undefined node Nowhere"),
        ("1000", "1O00", r"line 8: illegal numeric value 1O00"),
        (" Año 10 30", " Año 10 30\n Año 12 1", r"line 5: duplicate ID"),
        (" Año 10 30", " Año 10 30\n Lost 12 1", r"line 5: .*unconnected node"),
        (" R 50", f" R 50 {'p' * 400}", r"line 6: this line is too long"),
        ("1000", "1000,5", r"line 8: .* needs a point as the decimal mark"),
        ("1000", "1\u00a0000", r'line 8: "1.000" is not a number'),
        ("Año 10 30", "Año 10\u00a030", r'line 4: "10.30" is not a number'),
        ("Año 10 30", "Año \u0663\u0664 30", r'line 4: ".." is not a number'),
        (" 1000 200 140", "", r"line 8: .* a pipe needs two nodes and a length"),
        (" 140\n[OPTIONS]", "\n[OPTIONS]\nHeadloss D-W", r"line 8: .* and a roughness"),
        ("[END]", "[VALVES]\nV R Año 100", r"line 12: .* a valve needs"),
        ("[END]", "[PUMPS]\nP R", r"line 12: .* a pump needs"),
        ("[END]", "[PUMPS]\nP R Año 50 40 8", r"line 12: a pump given in numbers needs"),
        ("[END]", "[PUMPS]\nP R Año 30 40 8 20 14", r"line 12: invalid head curve"),
        ("[END]", "[PUMPS]\nP R Far POWER 2", r'line 12: undefined node Far .*POWER 2"'),
        ("[END]", "[CURVES]\nc 0 50 10 45 20", r"line 12: a point of this curve lacks"),
        ("[END]", f"[STATUS]\nTubería {'Open ' * 40}Closed", r"line 12: this line is too long"),
        ("[END]", f"[PATTERNS]\nd {'1 ' * 99}\nd x", r"line 13: illegal numeric value x"),
        ("[END]", '[DEMANDS]\n"Far field" 1', r"line 12: undefined node Far field"),
        ("[END]", "Specific Gravity 1e9", r"Specific Gravity is absurd"),
        ("1000", "inf", r'line 8: the length of "Tubería" is absurd'),
        ("[END]", "[RULES]\nRULE 1\nPRIORITY", r'line 13: "PRIORITY" is incomplete'),
        ("[END]", '[RULES]\n"RULE" 1', r"line 12: .* is incomplete"),
        ("[END]", "[SOURCES]\nR CONCEN", r"line 12: .* is incomplete"),
        ("[END]", "[TIMES]\nDuration 1:00:00:00", r"line 12: .* malformed"),
        ("[JUNCTIONS]", "[NODES]", r"not an EPANET input file"),
        ("[RESERVOIRS]", "", r"no tanks or reservoirs"),
    ],
)
def test_an_error_comes_back_with_its_line(evaluate, old, new, message):
    with pytest.raises(InputError, match=f"farm.inp.*{message}"):
        evaluate(ONE_PIPE.replace(old, new))


def test_an_island_is_named(evaluate):
    text = ONE_PIPE.replace("[RES", "B 0 1\nC 0 1\n[RES").replace("[OPT", "2 B C 9 99 140\n[OPT")
    with pytest.raises(InputError, match='"B" is not connected'):
        evaluate(text)


@pytest.mark.parametrize(
    "lines",
    [
        "[OPTIONS]\nHydraulics Save {}",
        "[OPTIONS]\n hydr use {}",
        '[options]\n"HYDRAULICS" SAVE {}',
        "[OPTIONS]\nMap {}",
        "[REPORT]\nFile {}",
        "[REPORT]\rFILE {}",
        "[OPTIONS]\n;" + "x" * 1022 + "Hydraulics Save {}",
    ],
)
def test_a_file_cannot_name_another_for_the_engine(evaluate, tmp_path, monkeypatch, lines):
    monkeypatch.chdir(tmp_path)
    result = evaluate(ONE_PIPE.replace("[END]", lines.format("other.bin")))
    assert result.metrics["lowest_pressure"].value == pytest.approx(40 - LOSS, abs=1e-3)
    assert not list(tmp_path.iterdir())
    assert b"other.bin" not in result.files[0].content


def test_the_time_step_is_stated_and_the_others_are_checked(from_inp, made_up_inp, checks):
    scenario = from_inp(made_up_inp(6, features=["pattern"]), method="exact")
    first, peak = scenario.run(), scenario.with_inputs({"time_steps": "peak"}).run()
    assert "00:00" in first.assumptions[0]
    assert checks(first)["other_times"].status == "warn"
    assert "01:00" in peak.assumptions[0]
    assert checks(peak)["other_times"].status == "pass"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pipe_roles": [{"pipe": "P99"}]}, 'pipe_roles, row 1: .* no pipe "P99"'),
        ({"pipe_roles": [{"pipe": "P1"}] * 2}, "pipe_roles, row 2: .* also in row 1"),
        ({"pipe_roles": [{"pipe": "Pump"}]}, "is a pump or a valve"),
        ({"pipe_roles": [{"pipe": "Main", "role": "optional"}]}, "has a check valve"),
        ({"node_limits": [{"node": "R"}]}, 'node_limits, row 1: .* no junction "R"'),
        ({"catalog": []}, "the price list is empty"),
    ],
)
def test_a_choice_that_does_not_fit_the_file_is_refused(from_inp, made_up_inp, changes, message):
    with pytest.raises(InputError, match=message):
        from_inp(made_up_inp(4, features=["pump", "check"]), **changes).run()


@given(
    place=st.integers(0, 10_000),
    word=st.sampled_from(["", "0", "-1", "1e30", "1e-30", "nan", "inf", "x", '"', ";", "[PIPES]"]),
    method=st.sampled_from(["evaluate", "ga"]),
)
def test_a_file_with_any_word_changed_runs_or_is_refused(
    from_inp, made_up_inp, place, word, method
):
    features = ["pump", "valve", "tank", "emitters", "pattern"]
    words = made_up_inp(4, 1, features).replace("\n", " \n ").split(" ")
    filled = [index for index, old in enumerate(words) if old.strip()]
    words[filled[place % len(filled)]] = word
    try:
        result = from_inp(" ".join(words), method=method, evaluations=30).run()
    except IrrideskError:
        return
    assert all(math.isfinite(metric.value) for metric in result.metrics.values())


def test_the_engine_needs_no_temporary_folder_with_a_plain_name(
    evaluate, lowest, tmp_path, monkeypatch
):
    # The name as Python holds it where the folder is in Latin-1, and paths are taken for UTF-8.
    folder = tmp_path / ("Jo\udce3o" if sys.platform == "linux" else "João")
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert lowest(evaluate(ONE_PIPE)) == pytest.approx(40 - LOSS, abs=1e-3)
    with pytest.raises(InputError, match="line 8: undefined node Nowhere"):
        evaluate(ONE_PIPE.replace("R Año", "R Nowhere"))
    assert not list(folder.iterdir())


def test_with_nowhere_to_write_a_file_still_runs_or_is_refused(evaluate, lowest, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(tempfile, "mkdtemp", refuse)
    assert lowest(evaluate(ONE_PIPE)) == pytest.approx(40 - LOSS, abs=1e-3)
    with pytest.raises(InputError, match=r"farm\.inp: EPANET cannot open this file"):
        evaluate(ONE_PIPE.replace("R Año", "R Nowhere"))
