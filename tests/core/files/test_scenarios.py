# ruff: noqa: RUF001
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from irridesk import File, InputError, load_scenario
from irridesk._runtime.scenario_files import (
    dump_scenario,
    load_with_changes,
    read_scenario,
    read_site,
)

PLUGIN = """
from irridesk import *
from irridesk.engineering import PipeSize
from irridesk.site import Field

class Given(Inputs):
    head: float | None = quantity(20, "mH2O", "Head", gt=0)
    count: int = quantity(1, "", "Count")
    label: str = text("", "Label")
    currency: str = text("USD", "Currency")
    pipes: tuple[PipeSize, ...] = table([], "Pipes")
    plan: File | None = file("Plan", ["txt"])
    field: Field = section(Field(), "Field")

class Echo(Designer[Given]):
    id = title = "echo"
    def run(self, inputs, progress):
        return Result(metrics={})

@hookimpl
def irridesk_designers():
    return [Echo()]
"""
START = 'designer = "echo"\n[inputs]\n'


@pytest.fixture(scope="module", autouse=True)
def echo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugins")
    (folder / "echo.py").write_text(PLUGIN, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IRRIDESK_PLUGINS", str(folder))
        yield


@pytest.fixture
def save(tmp_path):
    def save(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return save


def upload(text, changes=None):
    return read_scenario(File("a.toml", text.encode()), None, changes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_each_of_notepads_encodings_is_read(save, encoding):
    path = save("a.toml", f'name = "São João"\n{START}head = 5\n'.replace("\n", "\r\n"), encoding)
    scenario = load_scenario(path)
    assert (scenario.name, scenario.inputs.head) == ("São João", 5)


@pytest.mark.parametrize(
    "written",
    [
        '"lists/new.csv"',
        r'"lists\new.csv"',
        r'"lists\\new.csv"',
        r"'lists\new.csv'",
        r'".\lists\new.csv"',
        "“lists/new.csv”",
    ],
)
def test_a_path_is_relative_to_the_scenario_however_it_is_typed(save, written):
    save("lists/new.csv", "diameter,price\n50,2")
    assert load_scenario(save("a.toml", f"{START}pipes = {written}")).inputs.pipes[0].price == 2


def test_a_scenario_pasted_from_a_web_page_is_read():
    assert upload(f"```toml\n{START}head\u00a0=\u00a05\n```").inputs.head == 5


def test_an_empty_site_file_is_not_taken_for_the_default_farm():
    with pytest.raises(InputError, match="is empty"):
        read_site(File("site.toml", b""))


def test_curly_quotes_inside_valid_text_are_kept():
    assert upload(f'{START}label = "the “old” well"').inputs.label == "the “old” well"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            "head = 2,5",
            "line 3, is not valid TOML: head = 2,5\nWrite a number with a decimal point",
        ),
        ("head = 29 psi", "in quotes"),
        ("head = ٢٠", "in quotes"),
        ("head =", "Give it a value"),
        ("head = 1\nhead = 2", "given twice"),
        ("pipes = [{name = “a”}]", "straight quotes"),
        (r'label = "C:\Users"', "with / in place of"),
        ('head = "1,250"', 'head: "1,250" could mean 1250 or 1.25'),
        ("head = nan", "head: must be"),
        ("head = -1", "must be more than 0"),
        ("haed = 1", 'Did you mean "head"?'),
        ("head = " + "[" * 5000, "too many brackets"),
        ("a." * 5000 + "a = 1", "far too long"),
        ("head = 0x" + "f" * 5000, "far too long"),
        ("pipes = [" + "{}," * 50_001 + "]", "50,000 rows"),
    ],
    ids=lambda value: value[:20],
)
def test_a_slip_gets_a_message_with_its_fix(line, message):
    with pytest.raises(InputError, match=r"^a\.toml") as refusal:
        upload(START + line)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("version", "message"), [("2", "Update Irridesk"), ("true", "whole number"), ('"1"', "whole")]
)
def test_only_format_1_is_read(version, message):
    with pytest.raises(InputError, match=message):
        upload(f"format = {version}\n{START}")


def test_a_change_beats_the_scenario_which_beats_its_site(save):
    save("site.toml", "[site.field]\nlength = 11\nwidth = 12\nslope = 3")
    path = save("a.toml", f'site = "site.toml"\n{START}field.width = 22\nfield.slope = "bad"')
    field = load_with_changes(path, {"field.slope": "٤٫٥"}).inputs.field
    assert (field.length, field.width, field.slope) == (11, 22, 4.5)


def test_an_error_in_a_site_file_names_it():
    with pytest.raises(InputError, match=r'site\.toml: .*Did you mean "field\.length"'):
        read_site(File("site.toml", b"[site.field]\nlenght = 1"))


def test_a_tables_notes_are_logged(save, caplog):
    save("b.csv", "diameter,price,colour\n50,2,red")
    load_scenario(save("a.toml", f'{START}pipes = "b.csv"'))
    assert caplog.messages == ['b.csv: Did not use the column "colour".']


@pytest.mark.parametrize(("sign", "warns"), [("R$", True), ("$", False), ("", False)])
def test_prices_in_another_currency_than_the_scenarios_get_a_warning(save, caplog, sign, warns):
    save("b.csv", f"diameter,price\n50,{sign}2")
    load_scenario(save("a.toml", f'{START}pipes = "b.csv"'))
    assert ("costs will be labelled USD" in caplog.text) == warns


@pytest.mark.parametrize(
    "text", ["site = '{}'\n" + START, START + "pipes = '{}'", START + "plan = '{}'"]
)
def test_an_upload_opens_no_other_file(save, text):
    with pytest.raises(InputError, match="cannot open other files"):
        upload(text.format(save("b.csv", "diameter,price\n50,2")))


def test_a_change_to_an_upload_opens_no_other_file(save):
    with pytest.raises(InputError, match="cannot open other files"):
        upload(START, {"plan": str(save("b.txt", "private"))})


def test_a_dumped_scenario_stands_alone_and_loads_back_equal(save):
    save("b.csv", "name,diameter_in,price\n007,4,2")
    save("plan.txt", "مخطط", "cp1256")
    lines = 'head = "none"\npipes = "b.csv"\nplan = "plan.txt"\nlabel = \'a\\b "c"\''
    scenario = load_scenario(save("a.toml", f'description = "Two\\nlines"\n{START}{lines}'))
    assert scenario.inputs.head is None
    assert upload(dump_scenario(scenario)) == scenario


KEYS = st.sampled_from(
    [
        "head",
        "count",
        "label",
        "pipes",
        "plan",
        "field",
        "field.length",
        "plan.name",
        "head.x",
        '""',
    ]
)
SCALARS = st.sampled_from(
    ["1", "-0.0", "inf", "1e999", "9" * 400, "true", "1979-05-27", "07:32:00", '"\\u0000"', "''"]
) | st.text("0123456789.,e-/ m%psi^*()٣", max_size=8).map('"{}"'.format)
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        inner.map("[{}]".format)
        | st.builds(
            "{{{} = {}}}".format, st.sampled_from(["diameter", "name", "base64", "length"]), inner
        )
    ),
    max_leaves=4,
)


@settings(max_examples=300)
@given(st.lists(st.builds("{} = {}".format, KEYS, VALUES) | st.text(max_size=12), max_size=3))
def test_any_scenario_is_refused_clearly_or_survives_saving(tmp_path_factory, lines):
    content = (START + "\n".join(lines)).encode()
    scenario = None
    with suppress(InputError):
        scenario = read_scenario(File("a.toml", content), tmp_path_factory.getbasetemp())
    assert scenario is None or upload(dump_scenario(scenario)) == scenario
