"""The answers for farms as advisors meet them, through the command."""

import json
import subprocess
import sys

import openpyxl
import pytest

from irridesk import Result, load_scenario


def irridesk(*words):
    done = subprocess.run(
        [sys.executable, "-m", "irridesk", *map(str, words)],
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    return done.returncode, done.stdout, done.stderr


@pytest.fixture
def advised(sites, tmp_path, epanet22):
    """The command's JSON by option, after holding each design to what is asked of all."""

    def run(name, *words):
        code, out, errors = irridesk("advise", sites[name], "--json", "--out", tmp_path, *words)
        assert code == 0, errors
        answer = json.loads(out)
        designs = [option for option in answer["options"] if "error" not in option]
        for option in designs:
            folder, flow = tmp_path / option["id"], option["metrics"]["system_flow"]["value"]
            saved = Result.from_json((folder / "result.json").read_bytes())
            assert load_scenario(folder / "scenario.toml").run() == saved
            assert option["status"] == saved.status != "fail"
            drawn = [
                -step.demand["Pump"] for step in epanet22((folder / "design.inp").read_bytes())
            ]
            assert max(drawn) == pytest.approx(flow, rel=0.005)
            spent = sum(item["quantity"] * item["unit_price"] for item in option["bill"])
            assert spent == pytest.approx(option["metrics"]["investment"]["value"])
            option["values"] = {name: metric["value"] for name, metric in option["metrics"].items()}
        cost = {o["id"]: o["values"]["annual_cost"] / o["values"]["watered_area"] for o in designs}
        assert answer["recommended"] == min(cost, key=cost.get)
        return answer["verdict"], {option["id"]: option for option in answer["options"]}

    return run


def test_the_sample_farm_gets_four_systems_a_verdict_and_a_report(advised, tmp_path):
    verdict, options = advised("sample", "--report", tmp_path / "report.html")
    assert "too small" in options.pop("pivot")["error"]
    assert options.keys() == {"drip", "semi-fixed", "solid-set", "hand-move"}
    assert "would be cheaper if" in verdict
    assert "closer than the assumed prices can tell apart" in verdict
    assert "like for like" not in verdict
    assert "would be cheaper if" in (tmp_path / "report.html").read_text(encoding="utf-8")
    for option in options.values():
        assert option["values"]["watered_area"] == pytest.approx(2.16)
        assert 1 < option["values"]["annual_water"] / (2.16 * 5000) < 1.7
        assert (option["values"]["pipe_moved"] > 0) == (option["id"] in ("semi-fixed", "hand-move"))


def test_citrus_gets_dripline_or_micro_sprinklers_within_its_well(advised):
    _, options = advised("brazil-citrus")
    for kind in ("drip", "micro-sprinklers"):
        values = options[kind]["values"]
        assert 12 * 32.5 / 20 < values["system_flow"] <= 25
        assert values["pump_head"] > 60 + 15 + 7
        assert not any("tape" in item["name"] for item in options[kind]["bill"])
        assert "submersible" in options[kind]["bill"][0]["name"]
        water_power = values["annual_water"] * values["pump_head"] / 367
        assert 0.5 < water_power / values["annual_energy"] < 0.6
    assert "Trees" in options["hand-move"]["error"]


def test_alfalfa_gets_sprinklers_judged_in_its_wind_and_no_tape(advised):
    verdict, options = advised("us-alfalfa")
    assert "mowing" in options["drip"]["error"]
    assert verdict.startswith("“Centre pivot” is the cheapest")
    for kind in ("semi-fixed", "hand-move"):
        checks = {check["id"]: check for check in options[kind]["checks"]}
        assert "3.58 m/s" in checks["low_quarter_uniformity"]["message"]
        values = options[kind]["values"]
        # The Nebraska criteria give 0.406 L for each kWh to the water, with a pump of 75%.
        water_power = values["annual_water"] * values["pump_head"] / 367
        assert values["annual_fuel"] == pytest.approx(0.406 * water_power, rel=0.05)
        assert options[kind]["values"]["system_flow"] <= 136.3


def test_maize_is_costed_in_pounds_and_told_how_little_a_dripper_wets(advised):
    _, options = advised("egypt-maize", "--only", "micro")
    (drip,) = options.values()
    assert drip["currency"] == "EGP"
    assert drip["values"]["annual_fuel"] > 0
    assert drip["values"]["system_flow"] <= 90
    assert {item["unit_price"] for item in drip["bill"] if "controller" in item["name"]} == {
        300 * 50
    }
    assert any("wets a width of about 0." in check["message"] for check in drip["checks"])


def test_tomatoes_under_a_tank_get_low_head_drip_with_no_pump_or_regulator(advised):
    verdict, options = advised("kenya-tomatoes")
    drip = options["drip"]
    assert drip["summary"].startswith("Low-head drip tape")
    assert (drip["values"]["pump_head"], drip["values"]["annual_energy"]) == (0, 0)
    assert drip["values"]["uniformity"] >= 90
    names = " ".join(item["name"] for item in drip["bill"]).lower()
    assert not any(word in names for word in ("pump", "regulator", "control station"))
    assert all("gravity gives 2 m" in options[id]["error"] for id in ("semi-fixed", "hand-move"))
    assert verdict.count("Sprinklers need at least 27.3 m of pressure") == 1


def test_the_site_command_gives_what_follows_from_the_farm_and_what_was_assumed(sites):
    code, out, _ = irridesk("site", sites["brazil-citrus"], "--json", "--set", "crop.et0=6")
    answer = json.loads(out)
    values = {name: metric["value"] for name, metric in answer["metrics"].items()}
    by_hand = {"area": 12, "lowest_ground": 0, "highest_ground": 16, "peak_need": 6 * 0.65}
    assert (code, {name: values[name] for name in by_hand}) == (0, pytest.approx(by_hand))
    words = " ".join(answer["assumptions"])
    assert "crop coefficient 0.65" in words
    assert "row spacing" not in words


@pytest.mark.parametrize(
    ("words", "problem"),
    [
        (["--only", "network"], "proposes no system"),
        (["--only", "drp"], 'no designer "drp"'),
        (["--set", "crop.name=citrsu"], 'Did you mean "citrus"'),
        (["--set", "source.level=5"], "above the well's mouth"),
        (["--set", "power.kind=none"], "no power, and the water stands 76 m below"),
        (["--set", "source.kind=tank", "--set", "source.level=none"], "source.level: give"),
        (["--set", "pump.duty_flow=20"], "pump.duty_head: give both"),
        (["--report", "farmer.html", "--language", "tlh"], "come in en, ar, es, fr and pt"),
        (["--report", "dealer.html"], "must end in .xlsx"),
        (["--only", "micro", "--build", "pivot"], "there are designs only for drip"),
        (["--set", "source.drawdown=70"], "would start above the well's mouth"),
        (["--set", "economics.exchange_rate=0"], "economics.exchange_rate: must be at least"),
    ],
)
def test_a_wrong_request_is_refused_by_name(sites, words, problem):
    code, _, errors = irridesk("advise", sites["brazil-citrus"], *words)
    assert (code, problem in errors) == (2, True), errors


def test_each_paper_is_picked_by_a_word_of_its_name_and_is_in_the_farms_units(sites, tmp_path):
    site = tmp_path / "site.toml"
    site.write_bytes(b'shown_units = "us"\n' + sites["kenya-tomatoes"].read_bytes())
    names = ("north-farmer.html", "Dealer.xlsx", "installer 2.html", "annex.html")
    reports = [word for name in names for word in ("--report", tmp_path / name)]
    given = ["--advisor", "Advisor A", "--date", "2027-03-04", "--language", "pt"]

    code, out, errors = irridesk("advise", site, "--only", "micro", *reports, *given)

    assert code == 0, errors
    assert " gpm" in out
    assert "m³" not in out
    farmer, installer, annex = (
        (tmp_path / name).read_text(encoding="utf-8") for name in names if name.endswith("html")
    )
    assert all(words in farmer for words in ('lang="pt', "Advisor A", "4 de março de 2027"))
    assert "1 in = " in installer
    assert "plotly" in annex
    assert "plotly" not in farmer + installer
    assert len(openpyxl.load_workbook(tmp_path / "Dealer.xlsx").sheetnames) == 1


@pytest.mark.parametrize(
    ("line", "problem"),
    [('units = "us"', "shown_units"), ('shown_area = "rai"', "must be one of ha, acre, feddan")],
)
def test_units_that_a_site_file_cannot_mean_are_refused(sites, tmp_path, line, problem):
    (tmp_path / "site.toml").write_bytes(f"{line}\n".encode() + sites["egypt-maize"].read_bytes())
    code, _, errors = irridesk("advise", tmp_path / "site.toml")
    assert (code, problem in errors) == (2, True), errors
