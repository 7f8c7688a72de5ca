"""Typed corners, the source and the slope."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from irridesk import InputError
from irridesk._land.surveying import corners_of

SHAPES = {
    "rectangle": [(0, 0), (200, 0), (200, 100), (0, 100)],
    "square": [(0, 0), (100, 0), (100, 100), (0, 100)],
    "triangle": [(0, 0), (200, 0), (80, 150)],
    "ell": [(0, 0), (300, 0), (300, 60), (90, 60), (90, 200), (0, 200)],
    "notch": [(300, 0), (300, 40), (100, 40), (100, 80), (300, 80), (300, 120), (0, 120), (0, 0)],
}


def typed(*rings):
    return [{"x": x, "y": y, "ring": n} for n, ring in enumerate(rings, 1) for x, y in ring]


def square(low, high):
    return [(low, low), (high, low), (high, high), (low, high)]


def test_a_typed_rectangle_is_fed_from_the_middle_of_its_western_end(make):
    land = make.land(length=50, width=300, slope=2)
    assert (land.source, land.slope, land.notes) == ((0, 150), (0.02, 0), ())
    assert land.is_rectangle


def test_typed_rings_nest_by_even_and_odd_and_are_not_shifted(make):
    land = make.land(
        corners=typed(square(30, 70), square(10, 110), square(40, 50), square(200, 210))
    )
    assert land.outline.area == 100**2 - 40**2 + 10**2 + 10**2
    assert (land.outline.bounds, land.place) == ((10, 10, 210, 210), None)


def test_typed_corners_replace_a_files_and_keep_its_place(make):
    land = make.land(make.kml(), corners=typed(square(-10, 50)))
    assert land.outline.bounds == (-10, -10, 50, 50)
    assert land.place == make.land(make.kml()).place


@pytest.mark.parametrize("ring", [[(0, 0), (9, 9)], [(0, 0), (5, 5), (9, 9)]])
def test_corners_that_enclose_nothing_are_refused(make, ring):
    with pytest.raises(InputError, match=r"^field\.corners: "):
        make.land(corners=typed(ring))


def test_the_corners_of_a_land_give_it_again_within_half_a_metre(make):
    circles = (shapely.Point(0, 0).buffer(radius, 500).exterior.coords for radius in (400, 50))
    land = make.land(make.kml(make.placemark("A", *map(np.array, circles))))
    corners = [{"x": x, "y": y, "ring": ring} for x, y, ring in corners_of(land)]
    assert len(corners) <= 400
    assert make.land(corners=corners).outline.hausdorff_distance(land.outline) < 0.5


@pytest.mark.parametrize("name", SHAPES)
@given(angle=st.floats(0, 7), east=st.floats(-5_000, 5_000), seed=st.integers(0, 1000))
def test_the_assumed_source_follows_the_field_when_it_is_turned_and_shaken(
    make, name, angle, east, seed
):
    ring = np.array(SHAPES[name]) @ [1, 1j]
    noise = np.random.default_rng(seed).uniform(-0.01, 0.01, (len(ring), 2)) @ [1, 1j]
    moved = (ring + noise) * np.exp(1j * angle) + east
    source = complex(*make.land(corners=typed(SHAPES[name])).source)
    found = make.land(corners=typed(zip(moved.real, moved.imag, strict=True))).source
    assert abs(complex(*found) - (source * np.exp(1j * angle) + east)) < 0.2


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9), st.integers(1, 2)), max_size=14))
def test_any_corners_give_a_sound_outline_or_a_clear_error(make, corners):
    try:
        land = make.land(corners=[{"x": 10 * x, "y": 10 * y, "ring": n} for x, y, n in corners])
    except InputError as error:
        message = str(error)
    else:
        message = "field.corners: "
        assert land.outline.is_valid
        assert land.outline.boundary.distance(shapely.Point(land.source)) < 1e-6
    assert message.startswith("field.corners: ")


def test_the_slope_rises_from_the_source_towards_the_middle(make):
    land = make.land(corners=typed([(0, 200), (0, 0), (100, 0), (100, 200)]), slope=3)
    assert land.source == pytest.approx((50, 200))
    assert land.slope == pytest.approx((0, -0.03))
    assert land.relief == pytest.approx((0, 6))
    assert "assumed" in land.notes[0]


def test_on_terrain_the_source_is_at_the_lower_end(make):
    assert make.land(make.kml(), make.geotiff()).source == pytest.approx((0, 50), abs=0.01)
    assert make.land(make.kml(), make.geotiff(-make.cells())).source == pytest.approx(
        (200, 50), abs=0.01
    )


@pytest.mark.parametrize(
    ("name", "at", "source"),
    [
        ("Well 2", (220, 10), (220, 10)),
        ("بئر", (220, 10), (220, 10)),
        ("Maxwell's gate", (220, 10), (0, 50)),
        ("Pump", (3_000, 10), (0, 50)),
    ],
)
def test_a_point_is_the_source_if_it_is_named_so_and_is_near(make, name, at, source):
    file = make.kml(make.placemark("A", make.rectangle), make.placemark(name, [at], kind="Point"))
    assert make.land(file).source == pytest.approx(source, abs=0.01)
    assert make.land(file, source_x=5, source_y=6).source == (5, 6)


def test_the_point_that_labels_a_well_field_is_not_its_source(make):
    label = make.placemark("", [(100, 50)], kind="Point").split("</name>")[1]
    field = make.placemark("Well field", make.rectangle).replace("</Placemark>", label)
    assert make.land(make.kml(field)).source == pytest.approx((0, 50), abs=0.01)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"source_x": 5}, "field.source_y: "),
        ({"source_y": 0}, "field.source_x: "),
        ({"source_x": 9_000, "source_y": 0}, "field.source_x: the source is 8,800 m from"),
        ({"headland": 50}, "field.headland: .* leaves nothing"),
    ],
)
def test_a_source_or_headland_that_cannot_be_is_refused(make, inputs, message):
    with pytest.raises(InputError, match=f"^{message}"):
        make.land(length=200, width=100, **inputs)
