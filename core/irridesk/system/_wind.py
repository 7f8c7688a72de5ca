"""What a steady wind does to a sprinkler's pattern.

Each ring of the calm profile is made of drops with just the drag that lands them on that ring.
The same drops are flown again through the wind, and carry their water to where they then land.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from irridesk.engineering import GRAVITY
from irridesk.system._pattern import Jet, Pattern, Profile
from irridesk.system._tree import Array

BREAKUP = 0.1
"""Fitted: the share by which drag grows for each m/s of wind across the jet, which tears it up."""
GUSTS = 0.5
"""Fitted: the standard deviation of where a drop lands, as a share of the spray's mean drift."""
FITTED_SPEED = 2.84
"""The wind of the one test to which both were fitted, in m/s."""

_ANEMOMETER_HEIGHT = 2.0
_ROUGHNESS = 0.02
"""Of short grass, in m. It sets how the wind dies down near the ground."""
_DRAGS = np.geomspace(4, 0.002, 28)
"""Deceleration over speed squared, in 1/m: from mist to an unbroken jet."""
_BEARINGS = np.linspace(0, math.pi, 9)
_RINGS, _SPOKES = 160, 800
_SPOKE_BEARINGS = np.arange(_SPOKES) * 2 * math.pi / _SPOKES
_GOLDEN_RATIO = (1 + math.sqrt(5)) / 2


@dataclass(frozen=True, eq=False)
class Footprint:
    """A pattern in wind: rates on a square grid that is centred on the head and dry at its edge."""

    reach: float
    rates: Array

    def _index(self, offsets: Array) -> tuple[Array, Array]:
        last = len(self.rates) - 1
        place = ((offsets / self.reach + 1) * (last / 2)).clip(0, last)
        below = np.minimum(place.astype(np.intp), last - 1)
        return below, place - below

    def at(self, dx: Array, dy: Array) -> Array:
        (column, right), (row, up) = self._index(dx), self._index(dy)
        rates, size = self.rates.ravel(), len(self.rates)
        corner = row * size + column
        left = 1 - right
        lower = rates.take(corner) * left + rates[1:].take(corner) * right
        upper = rates[size:].take(corner) * left + rates[size + 1 :].take(corner) * right
        return np.asarray(lower + (upper - lower) * up)

    def turned(self, angle: float) -> "Footprint":
        """The same water, turned anticlockwise by `angle` in degrees."""
        side = np.linspace(-self.reach, self.reach, len(self.rates))
        before = (side + 1j * side[:, None]) * np.exp(-1j * math.radians(angle))
        rates = np.pad(self.at(before.real, before.imag)[1:-1, 1:-1], 1)
        return Footprint(self.reach, rates * (self.rates.sum() / rates.sum()))

    def on_grid(self, dx: Array, dy: Array) -> Array:
        (column, right), (row, up) = self._index(dx), self._index(dy)
        rows = self.rates[row] * (1 - up[:, None]) + self.rates[row + 1] * up[:, None]
        return np.asarray(rows[:, column] * (1 - right) + rows[:, column + 1] * right)


def landings(jet: Jet, drags: Array, speed: float) -> Array:
    """Where drops land, as x + iy in m, in a wind towards +x.

    `drags` has a column for each bearing. Drag goes with the square of the speed through the air.
    """
    angle = math.radians(jet.angle)
    across = jet.speed * math.cos(angle) * np.exp(1j * _BEARINGS) * np.ones(drags.shape)
    rise = np.full(drags.shape, jet.speed * math.sin(angle))
    place, height = np.zeros_like(across), np.full(drags.shape, float(jet.height))
    shear = speed / math.log1p(_ANEMOMETER_HEIGHT / _ROUGHNESS)
    while height.max() > 1e-3:
        wind = shear * np.log1p(np.maximum(height, 0) / _ROUGHNESS)
        slowing = np.maximum(drags * np.hypot(np.abs(across - wind), rise), 1e-6)
        to_ground = np.maximum(height, 0) / np.maximum(-rise, 1e-9)
        step = np.minimum(np.minimum(0.2 / slowing, 0.04), np.where(rise < 0, to_ground, 1))
        # Over a short step the drag is linear, and the flight has an exact solution.
        kept, fall = np.exp(-slowing * step), GRAVITY / slowing
        coasting = (1 - kept) / slowing
        place += wind * step + (across - wind) * coasting
        height += (rise + fall) * coasting - fall * step
        across, rise = wind + (across - wind) * kept, (rise + fall) * kept - fall
    return np.asarray(place)


@lru_cache(maxsize=16)
def _calm_landings(jet: Jet) -> Array:
    return landings(jet, np.tile(_DRAGS[:, None], len(_BEARINGS)), 0)


@cache
def _harmonics() -> Array:
    """Each wave that the bearings round a whole circle can hold, at each spoke."""
    count = 2 * (len(_BEARINGS) - 1)
    harmonics = np.exp(1j * np.outer(np.fft.fftfreq(count, 1 / count), _SPOKE_BEARINGS))
    harmonics[count // 2] = harmonics[count // 2].real
    return harmonics


def _drops(profile: Profile, jet: Jet, speed: float, breakup: float) -> tuple[Array, Array, float]:
    """In a wind towards +x: where each parcel lands, its flow in L/h, and the mean drift in m."""
    crosswind = speed * np.sqrt(1 - (math.cos(math.radians(jet.angle)) * np.cos(_BEARINGS)) ** 2)
    calm = _calm_landings(jet)
    shift = landings(jet, _DRAGS[:, None] * (1 + breakup * crosswind), speed) - calm

    radii = (np.arange(_RINGS) + 0.5) * profile.reach / _RINGS
    by_ring = np.array([np.interp(radii, calm[:, 0].real, column) for column in shift.T]).T
    # The far side mirrors the near one, and the shift is smooth round the circle.
    around = np.hstack([by_ring, by_ring[:, -2:0:-1].conj()])
    # Not a matrix product, whose last digits would depend on the number of threads.
    shifts = np.einsum("rw,wh->rh", np.fft.fft(around) / around.shape[1], _harmonics())
    # Each spoke is staggered within its rings, which would otherwise show as ripples.
    stagger = (np.arange(_SPOKES) * _GOLDEN_RATIO) % 1 - 0.5
    distances = radii[:, None] + stagger * profile.reach / _RINGS
    water = (np.interp(distances, profile.distances, profile.rates) * distances).ravel()
    places = distances * np.exp(1j * _SPOKE_BEARINGS) + shifts
    drift = float(np.average(np.abs(shifts).ravel(), weights=water))
    return places.ravel(), water * (1000 * profile.flow / water.sum()), drift


def _settle(places: Array, water: Array, scatter: float) -> Footprint:
    """Each parcel shared among the four nearest grid points, and scattered by the gusts."""
    from scipy.ndimage import gaussian_filter

    reach = 1.03 * float(np.abs(places).max()) + 3.5 * scatter
    size = 161 if scatter > reach / 40 else 241
    cell = 2 * reach / (size - 1)
    x, y = ((part + reach) / cell for part in (places.real, places.imag))
    column, row = np.floor(x), np.floor(y)
    right, up = x - column, y - row
    corner = (row * size + column).astype(np.intp)
    caught = np.zeros(size * size)
    for offset, share in (
        (0, (1 - right) * (1 - up)),
        (1, right * (1 - up)),
        (size, (1 - right) * up),
        (size + 1, right * up),
    ):
        caught += np.bincount(corner + offset, water * share, size * size)
    # Even without gusts, a little scatter keeps single parcels from showing.
    spread = gaussian_filter(caught.reshape(size, size), max(scatter / cell, 0.8), truncate=3.5)
    return Footprint(reach, spread / cell**2)


def blown(
    profile: Profile,
    jet: Jet,
    speed: float,
    directions: Sequence[float],
    *,
    breakup: float = BREAKUP,
    gusts: float = GUSTS,
) -> list[Pattern]:
    """The pattern in a wind of `speed` m/s from each compass direction, with north along +y."""
    if speed < 1e-3 or not directions:
        return [profile for _ in directions]
    places, water, drift = _drops(profile, jet, speed, breakup)
    # Scatter evens a pattern out. Letting it grow past the tested wind would flatter a gale.
    westerly = _settle(places, water, gusts * drift * min(FITTED_SPEED / speed, 1))
    return [westerly.turned(270 - direction) for direction in directions]
