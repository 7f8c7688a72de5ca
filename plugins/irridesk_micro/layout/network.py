"""The pipes from pump to last outlet, as the stretches that the linear program sizes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from irridesk.engineering import FLOW_POWER
from irridesk.system import Array
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.price_list import PriceList
from irridesk_micro.layout.subunits import Layout

Line = Literal["manifold", "submain", "main"]


@dataclass(frozen=True)
class Stretch:
    """Pipe between two outlets. All manifolds are alike, and so are a row's two submains."""

    line: Line
    section: int
    """From 1: the outlet of a manifold, or the row of a submain or the main."""
    length: float
    copies: int
    upstream: int | None
    """The stretch that feeds it, unless the pump or a valve does."""

    @property
    def name(self) -> str:
        if self.line == "manifold":
            return "the manifold"
        return (
            f"section {self.section} of the main"
            if self.line == "main"
            else f"submain {self.section}"
        )


@dataclass(frozen=True)
class Network:
    """A link is a stretch of the main or of one submain, as it lies in the field."""

    brief: Brief
    layout: Layout
    stretches: tuple[Stretch, ...]
    """The main's, then the submains', then the manifold's."""
    link_stretch: Array
    link_elevation: Array
    """Of each link's downstream end, above the pump."""
    routes: Array
    """[link, link]: 1 where the second lies on the way to the end of the first."""
    valve_link: Array
    """The link at whose end each subunit's valve stands."""

    @property
    def pipes(self) -> PriceList:
        return self.brief.price_list

    @cached_property
    def lift(self) -> float:
        """Negative where the source gives head."""
        return float(self.brief.supply.lift(3600 * self.layout.flow))

    @property
    def manifold(self) -> slice:
        """The manifold's place among the stretches."""
        return slice(len(self.stretches) - self.layout.subunit.outlets, None)

    @cached_property
    def lengths(self) -> Array:
        return np.array([stretch.length for stretch in self.stretches])

    @cached_property
    def copies(self) -> Array:
        return np.array([stretch.copies for stretch in self.stretches])

    @cached_property
    def valve_routes(self) -> Array:
        """[subunit, link]: 1 on the way to its valve."""
        return np.asarray(self.routes[self.valve_link])

    @cached_property
    def design_flows(self) -> Array:
        """[shift, link], with every emitter at its rated flow."""
        running = np.equal.outer(np.arange(self.layout.shifts), self.layout.shift_of)
        return np.asarray(self.layout.subunit.flow * running @ self.valve_routes)

    def by_stretch(self, on_links: Array, on_manifold: Array | float) -> Array:
        """The largest value in each stretch, given those of [shift, link] and the manifold."""
        largest = np.full(len(self.stretches), -np.inf)
        np.maximum.at(largest, self.link_stretch, on_links.max(axis=0))
        largest[self.manifold] = on_manifold
        return largest

    def station_pressures(self, pump_head: float, flows: Array) -> Array:
        """[shift]: where the main starts. The first link carries the pump's whole flow."""
        loss = self.brief.station.loss * (flows[:, 0] / self.layout.flow) ** 2
        return np.asarray(pump_head - self.lift - loss)

    def pressures(self, pump_head: float, resistance: Array, flows: Array) -> Array:
        """[shift, link]: at each link's downstream end, given each stretch's `resistance`."""
        friction = (resistance[self.link_stretch] * flows**FLOW_POWER) @ self.routes.T
        start = self.station_pressures(pump_head, flows)
        return np.asarray(start[:, None] - friction - self.link_elevation)

    def at_valves(self, pressures: Array) -> Array:
        """Of `pressures` by shift and link, those that the valves have while they are open."""
        return np.asarray(pressures[self.layout.shift_of, self.valve_link])

    def highest_pressures(
        self, pump_head: float, resistance: Array, flows: Array, in_manifold: float
    ) -> Array:
        """The highest pressure in each stretch, at either end and in any shift."""
        ends = self.pressures(pump_head, resistance, flows)
        # The main's links come first, so link k - 1 ends where main section k + 1 starts.
        rows = self.layout.rows
        nodes = np.c_[self.station_pressures(pump_head, flows), ends[:, :rows]].max(axis=0)
        highest = np.full(len(self.stretches), in_manifold, dtype=float)
        highest[:rows] = np.maximum(nodes[:-1], nodes[1:])
        # A submain is level, and of one class throughout.
        highest[rows : self.manifold.start] = np.repeat(nodes[1:], self.layout.columns // 2)
        return highest


def _list_stretches(layout: Layout) -> list[Stretch]:
    stretches = [
        Stretch("main", row + 1, length, 1, row - 1 if row else None)
        for row, length in enumerate(np.diff(layout.row_distances, prepend=0))
    ]
    offsets = layout.column_offsets
    for row in range(layout.rows):
        for step, length in enumerate(np.diff(offsets[offsets > 0], prepend=0)):
            upstream = len(stretches) - 1 if step else row
            stretches.append(Stretch("submain", row + 1, length, 2, upstream))
    for step, length in enumerate(layout.subunit.section_lengths):
        feeder = len(stretches) - 1 if step else None
        stretches.append(Stretch("manifold", step + 1, length, layout.subunits, feeder))
    return stretches


def connect(brief: Brief, layout: Layout) -> Network:
    rows, steps = layout.rows, layout.columns // 2
    stretches = _list_stretches(layout)
    right = rows + np.arange(rows * steps).reshape(rows, steps)
    left = right + rows * steps
    link_stretch = np.r_[np.arange(rows), right.ravel(), right.ravel()]

    routes = np.eye(len(link_stretch))
    for link, index in enumerate(link_stretch):
        if (upstream := stretches[index].upstream) is not None:
            routes[link] += routes[upstream if upstream < rows else link - 1]

    # With an odd number of columns, the middle valve stands on the main.
    middle = np.arange(rows)[:, None][:, : layout.columns % 2]
    valve_link = np.hstack([left[:, ::-1], middle, right]).ravel()
    link_row = [stretches[index].section - 1 for index in link_stretch]
    elevation = layout.row_distances[link_row] * brief.farm.field.slope / 100
    return Network(brief, layout, tuple(stretches), link_stretch, elevation, routes, valve_link)
