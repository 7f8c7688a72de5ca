"""A quick, smooth stand-in for the simulation, with the slopes that a search walks down."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from irridesk.system import Array, Pattern, survey
from irridesk_handmove.inputs import LEAST_SHARE, Objective, Rule
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.outline import inward_corners

TABLE_SIZE = 201
WATER_WEIGHT = 0.02
"""In a search for uniformity, a tenth more water must buy about 0.2 of a point of CU."""
_OVER_BUDGET = 20.0
_OUTSIDE = 300.0
_INSET = 0.02
"""In m. The pipe is kept this far inside, so that a soft limit and rounding leave it in."""
ALONG_PIPE = np.linspace(-0.5, 0.5, 9)


@dataclass(frozen=True, eq=False)
class Draft:
    """A layout under search. Middles are x + iy in m, and angles are in radians."""

    middles: Array
    angles: Array
    log_hours: Array
    """Only the ratios of the run times matter."""
    heads: Array


@dataclass(frozen=True)
class Goal:
    objective: Objective
    budget: float
    """The most water, in m³ a cycle."""


@dataclass(frozen=True)
class Score:
    """The search lowers `loss`. `slopes` has a row for each of x, y, angle and log hours."""

    loss: float
    water: float
    uniformity: float
    slopes: Array


class Estimate:
    """Depths on a grid of `step` m, in each of `patterns`. The first of them is calm air."""

    def __init__(self, case: Case, patterns: Sequence[Pattern], step: float) -> None:
        import shapely
        from scipy.spatial import KDTree

        self.case = case
        outline = case.ground.outline
        ground = survey(outline, max(step, case.ground.step))
        # The driest point is most often on the edge, so that is followed more closely.
        rim = outline.exterior.segmentize(max(ground.step / 2, outline.length / 4000))
        self.points = np.vstack([ground.points, shapely.get_coordinates(rim)])
        self.areas = np.pad(ground.areas, (0, len(self.points) - len(ground.areas))) / outline.area
        self._tree = KDTree(self.points)
        inner = outline.buffer(-_INSET)
        self._inner = outline if inner.is_empty else inner
        shapely.prepare(self._inner)
        self._notches = inward_corners(outline)
        self.reach = max(map(wetted_radius, patterns))
        side = np.linspace(-self.reach, self.reach, TABLE_SIZE)
        self.table = np.stack([pattern.on_grid(side, side).ravel() for pattern in patterns], 1)
        wetted = min(math.pi * (self.reach / ground.step) ** 2, len(self.points))
        self.work_a_head = wetted * (len(patterns) + 4)
        """In proportion to the time that scoring one head takes."""

    def score(self, draft: Draft, goal: Goal, sharpness: float) -> Score:
        """The higher `sharpness` is, the more the very driest point alone sets the run times."""
        from scipy.sparse import csc_array

        owner = np.repeat(np.arange(len(draft.heads)), draft.heads)
        middle_index = (np.cumsum(draft.heads) - (draft.heads + 1) / 2)[owner]
        along = (np.arange(len(owner)) - middle_index) * self.case.inputs.pipe.spacing
        arms = along * np.exp(1j * draft.angles[owner])
        hours = np.exp(draft.log_hours)

        head, point, corners, weights = self._look_up(draft.middles[owner] + arms)
        position = owner[head]
        adder = csc_array(
            (hours[position], point, np.arange(len(point) + 1)),
            shape=(len(self.points), len(point)),
        )
        depths = adder @ np.einsum("cp,cpw->pw", weights[0], corners)
        # A trace of water everywhere keeps a dry spot's loss finite.
        trace = (1e-3 + 0.5 / sharpness**1.5) * self.areas[:, None] / depths.shape[1]
        loss, water, uniformity, by_depth, by_log_water = self._judge(
            depths + (trace * depths).sum() + 1e-9, float(hours @ draft.heads), goal, sharpness
        )
        by_depth += trace * by_depth.sum()

        by_corner = np.einsum("pw,cpw->cp", by_depth[point], corners) * hours[position]
        by_hours, by_x, by_y = np.einsum("kcp,cp->kp", weights, by_corner)
        by_angle = by_y * arms.real[head] - by_x * arms.imag[head]
        slopes = np.array(
            [np.bincount(position, part, len(hours)) for part in (by_x, by_y, by_angle, by_hours)],
            dtype=float,
        )
        slopes[3] += by_log_water * hours * draft.heads / (hours @ draft.heads)
        penalty, pull = self._trespass(draft)
        slopes[:3] += pull
        return Score(loss + penalty, water, uniformity, slopes)

    def _look_up(self, heads: Array) -> tuple[Array, Array, Array, Array]:
        """Each pair of a head and a point that it wets, and the four tabled rates round the point.

        The weights of those four give the rate, and its slopes with the head's x and y.
        """
        from scipy.spatial import KDTree

        places = np.column_stack([heads.real, heads.imag])
        pairs = KDTree(places).sparse_distance_matrix(
            self._tree, 0.999 * self.reach, output_type="ndarray"
        )
        head, point = np.ascontiguousarray(pairs["i"]), np.ascontiguousarray(pairs["j"])
        cell = 2 * self.reach / (TABLE_SIZE - 1)
        x, y = (
            (self.points[:, axis][point] - places[:, axis][head] + self.reach) / cell
            for axis in (0, 1)
        )
        column, row = x.astype(np.intp), y.astype(np.intp)
        right, up = x - column, y - row
        left, down = 1 - right, 1 - up
        weights = np.array(
            [
                [left * down, right * down, left * up, right * up],
                [down, -down, up, -up],
                [left, right, -left, -right],
            ]
        )
        weights[1:] /= cell
        cells = row * TABLE_SIZE + column + np.array([[0], [1], [TABLE_SIZE], [TABLE_SIZE + 1]])
        return head, point, self.table.take(cells, axis=0), weights

    def _judge(
        self, depths: Array, head_hours: float, goal: Goal, sharpness: float
    ) -> tuple[float, float, float, Array, float]:
        """The loss, water and CU, then the loss's slope with each depth and with log water."""
        case = self.case
        log_assured, by_assured = soft_assured(depths, self.areas, case.rule, sharpness)
        log_water = math.log(head_hours * case.head.flow * case.depth / case.kept) - log_assured
        unevenness, by_unevenness = soft_unevenness(depths, self.areas)
        water, uniformity = math.exp(log_water), 100 * (1 - unevenness)
        if goal.objective == "water":
            return log_water, water, uniformity, -by_assured, 1.0
        over = max(log_water - math.log(goal.budget), 0.0) if goal.budget < math.inf else 0.0
        loss = unevenness + WATER_WEIGHT * log_water + _OVER_BUDGET * over**2
        by_log_water = WATER_WEIGHT + 2 * _OVER_BUDGET * over
        return loss, water, uniformity, by_unevenness - by_log_water * by_assured, by_log_water

    def _trespass(self, draft: Draft) -> tuple[float, Array]:
        """A penalty on pipe that lies outside the field, and its slopes with x, y and angle."""
        arms, excess = self.outside(draft)
        weight = _OUTSIDE / self.case.head.throw**2
        pull = np.array([excess.real, excess.imag, (excess * arms.conj()).imag]).sum(axis=2)
        return weight * float((np.abs(excess) ** 2).sum()), 2 * weight * pull

    def _at_notches(self, draft: Draft, lengths: Array) -> Array:
        """Where each pipe passes the nearest inward corners, which it could cut unseen."""
        offsets = (self._notches - draft.middles[:, None]) * np.exp(-1j * draft.angles)[:, None]
        along = offsets.real.clip(-lengths[:, None] / 2, lengths[:, None] / 2)
        return np.take_along_axis(along, np.abs(offsets - along).argsort(axis=1)[:, :2], 1)

    def outside(self, draft: Draft) -> tuple[Array, Array]:
        """Points along each pipe from its middle, and from the field to each of them, as x + iy."""
        import shapely

        lengths = (draft.heads - 1) * self.case.inputs.pipe.spacing
        bearings = np.exp(1j * draft.angles)[:, None]
        along = np.hstack([np.outer(lengths, ALONG_PIPE), self._at_notches(draft, lengths)])
        arms = along * bearings
        places = draft.middles[:, None] + arms
        out = ~shapely.intersects_xy(self._inner, places.real, places.imag)
        excess = np.zeros_like(places)
        if out.any():
            lines = shapely.shortest_line(
                self._inner, shapely.points(places[out].real, places[out].imag)
            )
            excess[out] = places[out] - shapely.get_coordinates(lines)[::2] @ [1, 1j]
        return arms, excess


def wetted_radius(pattern: Pattern) -> float:
    """In m. Past it the rate is under a thousandth of the peak."""
    side = np.linspace(-pattern.reach, pattern.reach, 121)
    rates = pattern.on_grid(side, side)
    wet = np.hypot(side, side[:, None])[rates >= 1e-3 * rates.max()]
    return float(wet.max() + side[1] - side[0])


def soft_assured(depths: Array, areas: Array, rule: Rule, sharpness: float) -> tuple[float, Array]:
    """The log of the depth that is met in every wind, smoothed, and its slope with each depth."""
    logs = np.log(depths / LEAST_SHARE[rule])
    in_quarter, quarters = np.zeros_like(depths), np.full(depths.shape[1], np.inf)
    if rule == "low_quarter":
        order = depths.argsort(axis=0)
        ranked = areas[order]
        shares = 4 * np.clip(0.25 - (ranked.cumsum(axis=0) - ranked), 0, ranked)
        np.put_along_axis(in_quarter, order, shares, axis=0)
        quarters = (in_quarter * depths).sum(axis=0)
    least = min(logs.min(), np.log(quarters).min())
    # Many points are nearly as dry as the driest. Counting each in part keeps their sum unbiased.
    points = np.exp(np.maximum(sharpness * (least - logs), -60)) / math.sqrt(len(depths))
    winds = np.exp(np.maximum(sharpness * (least - np.log(quarters)), -60))
    total = points.sum() + winds.sum()
    slopes = (points / depths + in_quarter * (winds / quarters)) / total
    return float(least - math.log(total) / sharpness), slopes


def soft_unevenness(depths: Array, areas: Array) -> tuple[float, Array]:
    """1 − CU, smoothed, and its slope with each depth. Calm air counts as much as all the winds."""
    winds = depths.shape[1] - 1
    counts = np.array([0.5] + [0.5 / winds] * winds) if winds else np.ones(1)
    means = areas @ depths
    ratios = depths / means
    gaps = np.sqrt((ratios - 1) ** 2 + 1e-4)
    signs = (ratios - 1) / gaps
    slopes = areas[:, None] * (signs - areas @ (signs * ratios)) * (counts / means)
    return float(areas @ gaps @ counts), slopes
