"""One design with the core's judgement of it: all that the checks, tables and figures report on."""

from dataclasses import dataclass

import numpy as np

from irridesk.engineering import Costs
from irridesk.site import Site
from irridesk.system import Array, Judgement, Round, judge, require_rectangle
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.inputs.operation import is_shared
from irridesk_sprinkler.layout.design import Designs, design
from irridesk_sprinkler.layout.faults import refuse_if_impossible
from irridesk_sprinkler.layout.field import (
    as_designed,
    lay_on_the_field,
    on_farm,
    own_rules,
)
from irridesk_sprinkler.layout.points import Points
from irridesk_sprinkler.layout.schedule import choose_interval
from irridesk_sprinkler.published.arithmetic import reproduce


@dataclass(frozen=True)
class Outcome:
    inputs: SprinklerInputs
    found: Judgement
    designs: Designs | None = None
    """The method's own main, pump and rota, by a scenario's own rules."""

    @property
    def published(self) -> bool:
        return self.inputs.method == "published"

    @property
    def costs(self) -> Costs:
        return self.designs.costs if self.designs and self.published else self.found.year.costs

    @property
    def sprinklers(self) -> int:
        """On the longest lateral."""
        return int(self.found.system.block_outlets.max())

    @property
    def sides(self) -> Array:
        """Of each position: 0 for A, and 1 for B."""
        system, y = self.found.system, self.found.system.blocks.y
        middles = system.by_block(y * system.outlets) / system.block_outlets
        return np.asarray(middles < y[system.blocks.roots], dtype=int)

    @property
    def settings(self) -> Array:
        return np.asarray(self.found.system.valves.setting)

    @property
    def period(self) -> int:
        """The days of a round that may be worked."""
        return max(self.found.system.round.interval - self.found.rules.days_off, 1)

    @property
    def in_time(self) -> Array:
        """Whether each position is done within the period."""
        return np.asarray(
            self.found.timetable.end[self.found.system.shift] <= 24 * self.period + 1e-6
        )

    @property
    def days(self) -> int:
        """That a whole round takes."""
        return int(np.ceil(self.found.timetable.days - 1e-9))


def apply_method(inputs: SprinklerInputs, points: Points) -> Designs:
    return (reproduce if inputs.method == "published" else design)(inputs, points)


def try_out(inputs: SprinklerInputs, farm: Site) -> Outcome:
    if is_shared(inputs):
        turn = Round(choose_interval(inputs), timer=inputs.operation.timer)
        return Outcome(inputs, judge(lay_on_the_field(inputs, farm, turn), farm))
    require_rectangle(
        inputs, "The paper's system", 'Set rules to "shared", and the method to "design".'
    )
    priced = on_farm(inputs, farm)
    designs = apply_method(priced, Points.of(priced.sprinkler))
    refuse_if_impossible(inputs, designs)
    found = judge(as_designed(inputs, designs, farm), farm, own_rules(inputs, designs, farm))
    return Outcome(inputs, found, designs)
