import pytest

from irridesk import InputError, Inputs, Units, quantity, text
from irridesk._contract.origin import Origin, Rows, origin_of
from irridesk._contract.specs import own_specs
from irridesk._contract.values import build
from irridesk_dashboard.widgets.grid import apply_edits


class Point(Inputs):
    name: str = text(..., "Name")
    height: float = quantity(0, "m", "Height")


def edit(rows, **edits):
    edits = {"edited_rows": {}, "added_rows": [], "deleted_rows": []} | edits
    return apply_edits(own_specs(Point), rows, edits, Units())


@pytest.mark.parametrize(
    "edits", [{"edited_rows": {0: {"height": None}}}, {"added_rows": [{"name": "b"}]}]
)
def test_an_empty_cell_among_heights_is_not_zero(edits):
    with pytest.raises(InputError, match="height: needs a value"):
        build(Point, edit([Point(name="a", height=212)], **edits)[-1])


def test_a_row_added_on_level_ground_needs_no_height():
    assert build(Point, edit([Point(name="a")], added_rows=[{"name": "b"}])[-1]).height == 0


def test_edited_rows_keep_their_origin_while_any_of_them_is_left():
    rows = Rows([Point(name="a")], Origin("survey.csv"))
    assert origin_of(edit(rows, edited_rows={0: {"name": "b"}})) == rows.origin
    assert origin_of(edit(rows, deleted_rows=[0], added_rows=[{"name": "b"}])) is None
