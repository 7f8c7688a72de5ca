from irridesk import Option, Report, Units, load_scenario, sample_folder
from irridesk.site import farm_of
from irridesk.system import longest_interval


def options(*names):
    scenarios = (load_scenario(sample_folder("farm") / "advised" / f"{n}.toml") for n in names)
    return [Option(scenario, scenario.run()) for scenario in scenarios]


def intervals(sheet):
    return [row[1:] for row in sheet.rows if row[0].text.startswith("Interval")]


def test_every_kind_has_its_interval_in_one_row():
    drip, moved, semi_fixed = options("drip", "hand-move", "semi-fixed")
    (row,) = intervals(Report("Farm", [drip, moved, semi_fixed]).metrics)
    days = longest_interval(farm_of(moved.scenario.inputs))
    assert [cell.value for cell in row] == [1, days, days]
    assert len(intervals(Report("Farm", [moved]).metrics)) == 1
    assert len(intervals(moved.sheets(Units())["results"])) == 1
