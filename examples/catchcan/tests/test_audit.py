from pathlib import Path

import numpy as np
import pytest
from irridesk import File, InputError, Progress
from irridesk.engineering import christiansen_uniformity, low_quarter_uniformity
from irridesk.testing import check_designer

from irridesk_catchcan import irridesk_examples
from irridesk_catchcan.designer import CatchCanAudit
from irridesk_catchcan.inputs import AuditInputs
from irridesk_catchcan.overlap import overlap

CONE = "0,1,1,0\n1,4,4,1\n1,4,4,1\n0,1,1,0"
ODD_PLOT = ",,8,9,\n,10,12,11,9\n7,12,14,12,8\n,,11,10,\n,,9,,"


def given(cans, **inputs):
    return AuditInputs(cans=File("cans.csv", cans.encode()), **inputs)


def audit(cans, **inputs):
    return CatchCanAudit().run(given(cans, **inputs), Progress())


def values(result, *names):
    return tuple(result.metrics[name].value for name in names)


def statuses(result):
    return {check.id: check.status for check in result.checks}


def published(name):
    path = Path(__file__).parent.joinpath("../../../../shared/data/sprinklers", name)
    if not path.is_file():
        pytest.skip("the public data sets are not in ../shared/data")
    return path.read_text(encoding="utf-8").splitlines()


def test_the_audit_keeps_the_contract():
    others = [given(CONE, test="sprinkler", reading="mL"), given(ODD_PLOT, test="block")]
    check_designer(CatchCanAudit(), [*irridesk_examples(), *others])


@pytest.mark.parametrize(("rows", "cu", "du"), [(slice(1, 4), 87, 82), (slice(4, 7), 86, 75)])
def test_merriam_and_kellers_lateral_has_its_published_uniformity(rows, cu, du):
    cans = "\n".join(published("lateral_in_per_h.csv")[rows])
    result = audit(cans, reading="in/h", can_spacing="10 ft", lateral_spacing="50 ft")
    assert values(result, "uniformity", "du") == pytest.approx((cu, du), abs=0.5)


def test_evans_solid_set_has_its_published_uniformity():
    result = audit("\n".join(published("solid_set_in.csv")), reading="in", test="block")
    assert values(result, "uniformity", "du") == pytest.approx((75, 55), abs=0.5)


def test_a_whole_number_of_cans_is_added_as_by_hand():
    pattern = overlap(np.array([[1.0, 2, 4, 8, 16]]), 3.048, 9.144, None)
    assert pattern.rates.tolist() == [[1 + 8, 2 + 16, 4]]


def test_one_sprinkler_is_overlapped_both_ways():
    result = audit(CONE, test="sprinkler", lateral_spacing=6, sprinkler_spacing=6, duration=1)
    assert values(result, "uniformity", "rate") == pytest.approx((100, 4 + 1 + 1))


def test_the_ground_beyond_the_catch_counts_as_dry():
    result = audit("5,5\n5,5", lateral_spacing=12)
    assert values(result, "uniformity", "du", "least_rate") == pytest.approx((0, 0, 0))
    assert statuses(result) == {"uniformity": "fail", "readings": "pass", "reach": "warn"}


@pytest.mark.parametrize("spacing", [13, 14, 16, 17, 19, 20])
def test_a_spacing_between_cans_comes_close_to_the_smooth_pattern(spacing):
    def triangle(distance):
        return np.clip(12 - abs(distance), 0, None)

    ground = np.linspace(0, spacing, 1000, endpoint=False)
    smooth = sum(triangle(ground - lateral * spacing) for lateral in range(-1, 3))
    cans = triangle(np.arange(-10.5, 12, 3))
    found = overlap(cans[None], 3, spacing, None)
    assert found.cu == pytest.approx(christiansen_uniformity(smooth), abs=2)
    assert found.du == pytest.approx(low_quarter_uniformity(smooth), abs=4)


def test_the_water_is_conserved_at_any_spacing():
    random = np.random.default_rng(0)
    for across, along in random.uniform(0.5, 40, (50, 2)):
        rates = random.uniform(0, 9, (5, 7))
        assert overlap(rates, 3, across, along).mean * across * along == pytest.approx(
            rates.sum() * 3**2
        )


@pytest.mark.parametrize(
    ("reading", "rate"), [("mm", 5), ("in", 127), ("mL", 0.6366), ("mm/h", 10), ("in/h", 254)]
)
def test_each_kind_of_reading_gives_its_rate(reading, rate):
    result = audit("10,10\n10,10", test="block", reading=reading, duration=2, can_mouth=100)
    assert values(result, "rate") == pytest.approx((rate,), rel=1e-4)


@pytest.mark.parametrize(("empty", "rate"), [("lost", 3), ("dry", 0)])
def test_an_empty_cell_is_filled_as_asked_and_reported(empty, rate):
    result = audit("6,2\n4,", test="block", reading="mm/h", empty=empty)
    assert (result.data["rates"][1][1], statuses(result)["readings"]) == (rate, "warn")


@pytest.mark.parametrize(("empty", "status"), [("absent", "pass"), ("lost", "warn")])
def test_places_with_no_can_are_left_out_of_a_block(empty, status):
    result = audit(ODD_PLOT, test="block", reading="mm/h", empty=empty)
    # The 14 cans hold 142 in all, and stray from their mean by 22.29 in all.
    by_hand = (100 * (1 - 22.286 / 142), 142 / 14, 7)
    assert values(result, "uniformity", "rate", "least_rate") == pytest.approx(by_hand, abs=0.01)
    assert (round(by_hand[0], 1), statuses(result)["readings"]) == (84.3, status)


def test_a_lost_can_inside_an_odd_block_is_still_filled():
    result = audit(ODD_PLOT.replace("14", ""), test="block", reading="mm/h")
    assert result.data["rates"][2][2] == (12 + 12 + 12 + 11) / 4


def test_an_overlap_does_not_take_a_place_with_no_can_for_a_dry_one():
    with pytest.raises(InputError, match="needs a reading at every place"):
        audit(ODD_PLOT, test="sprinkler", empty="absent")


def test_the_made_up_cans_are_called_so():
    result = CatchCanAudit().run(AuditInputs(), Progress())
    assert any("made up" in check.message for check in result.checks)


@pytest.mark.parametrize(
    ("cans", "message"),
    [
        ("-3,3\n5,6", "can 1 in row 1 of the readings holds -3"),
        ("5,,6\n7,,8", "column 2 of the readings is empty"),
        ("5,6,7\n5,6,\n5,,", "and so are those next to it"),
        ("0,0\n0,0", "every can is dry"),
        ("5,6", "fewer than four"),
        ("5," * 201, "200 cans a side"),
        ("5,6\n7,8O", '"8O" is not a number'),
    ],
)
def test_readings_that_make_no_sense_are_refused(cans, message):
    with pytest.raises(InputError, match=message):
        audit(cans)
