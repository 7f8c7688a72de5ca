"""Pump curves, in the layouts in which they are passed round. All figures are made up."""

import pytest

from irridesk import File, InputError, load_site
from irridesk._files.tables import read_table
from irridesk._site.pump_points import PumpPoint
from irridesk.site import FarmPump
from irridesk.system._curves import pumps_on_offer

PAIRS = """120_head,,120_power,,100_head,
X,Y,X,Y,X,Y
10,20,0,1,0,15
0,24,20,3,12,9
20,12,,,,
"""
VOLTS = """PUMP NAME: Sun 5
PRICE: 900
# [V]\t[m]\t[A]\t[L/min]\t[W]\t[no unit]
voltage\ttdh\tcurrent\tflow\tpower\tefficiency
60\t0\t2\t50\t120\tnan
60\t10\t2.5\t25\t150\t27
"""


def read(text, *columns):
    rows = read_table(File("pumps.csv", text.encode()), PumpPoint).rows
    return [
        tuple(getattr(row, name) for name in ("model", "flow", "head", *columns)) for row in rows
    ]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_digitisers_pairs_become_a_row_for_each_point(delimiter):
    assert read(PAIRS.replace(",", delimiter), "power") == [
        ("120", 0, 24, 1),
        ("120", 10, 20, 2),
        ("120", 20, 12, 3),
        ("100", 0, 15, None),
        ("100", 12, 9, None),
    ]


def test_a_solar_pumps_table_keeps_its_volts_and_its_electric_power():
    assert read(VOLTS, "speed", "input_power", "efficiency") == [
        ("Sun 5", pytest.approx(3), 0, 60, pytest.approx(0.12), None),
        ("Sun 5", pytest.approx(1.5), 10, 60, pytest.approx(0.15), None),
    ]


def test_a_list_in_us_units_with_each_model_named_once_is_converted():
    text = "Pump,Capacity (gpm),TDH (ft),Motor (hp)\nA,0,100,5\n,100,50,\n"
    rows = read_table(File("pumps.csv", text.encode()), PumpPoint).rows
    (curve,) = pumps_on_offer(FarmPump(curves=rows)).curves
    assert curve.name == "A"
    assert (*curve.reach, curve.motor) == pytest.approx((0, 22.71, 30.48, 3.729), rel=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0,24", "0,high", "pumps.csv, row 4, columns A and B: these are not two numbers"),
        ("120_power", "120", "pumps.csv, row 1, column C: .* does not say which curve"),
        ("X,Y,X,Y,X,Y", "X,Y,Y,X,X,Y", "pumps.csv, row 2, column C: this Y has no partner"),
    ],
)
def test_a_fault_in_the_pairs_is_named_with_its_place(old, new, words):
    with pytest.raises(InputError, match=words):
        read(PAIRS.replace(old, new))


def test_a_site_file_names_its_curves_beside_it(tmp_path):
    (tmp_path / "pumps.csv").write_text(PAIRS)
    (tmp_path / "farm.toml").write_text('format = 1\n[site.pump]\ncurves = "pumps.csv"\n')
    assert len(load_site(tmp_path / "farm.toml").pump.curves) == 5
