"""The mains and the pump that cost least a year, by a linear program over each pipe's sizes."""

from dataclasses import dataclass, replace

import numpy as np

from irridesk._contract.errors import InputError
from irridesk.engineering import FLOW_POWER, velocity
from irridesk.site import Site
from irridesk.system._flows import CREST, GRAVITY_CREST, main_flows, main_losses
from irridesk.system._model import Part, System
from irridesk.system._owning import annual_cost_of
from irridesk.system._pipes import Pipe
from irridesk.system._plant.plant import head_price
from irridesk.system._rules import Rules
from irridesk.system._runs import lengthen_runs
from irridesk.system._supply import Supply
from irridesk.system._tree import UNSIZED, Array

_CHOICES = 5
"""The cheapest pipes that each link is offered."""
_NO_HEAD = 1e-3
_NEW_ROWS = 30
_MOST_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class _Problem:
    system: System
    supply: Supply
    flow: Array
    """By shift and node."""
    need: Array
    """The height above the source to which each node's pressure must reach, by shift."""
    allowed: Array
    """By node and pipe: on offer there, and wide enough."""
    yearly: Array
    """The annual cost of laying each pipe at each node."""
    metre_of_head: float
    most_head: float
    """That gravity or the pump can give."""

    def resistance(self, pipe: Array) -> Array:
        mains = self.system.mains
        return np.asarray(self.system.gradients[pipe].T * (mains.length + mains.fittings)).T

    def heads(self, resistance: Array) -> Array:
        """The pump head that each node asks for, by shift."""
        system = self.system
        asked = self.need + main_losses(system, self.flow, resistance)
        return np.asarray(self.supply.head_for(asked, system.rated_flow, system.pump.allowance))

    def head(self, pipe: Array) -> float:
        return max(float(self.heads(self.resistance(pipe)).max()), 0.0)

    @property
    def floor(self) -> Array:
        """The pump head at which each pipe would hold no pressure, with the valves shut."""
        mains, lift = self.system.mains, self.supply.lift(self.system.rated_flow)
        return np.asarray(lift + np.minimum(mains.z, mains.z[mains.feeder]))

    def rank(self, pipe: Array) -> tuple[float, float, float]:
        """Lower is better: by how much the head and a class are passed, then the annual cost."""
        head, laid = self.head(pipe), self.system.mains.length > 0
        excess = (head - self.floor - self.system.column("rating")[pipe])[laid].max(initial=0)
        cost = self.yearly[np.arange(len(pipe)), pipe].sum() + self.metre_of_head * head
        return round(max(head - self.most_head, 0), 3), round(excess, 6), cost


def yearly_metre(pipe: Pipe, farm: Site, rules: Rules) -> float:
    """What a metre of buried pipe costs a year, with its waste."""
    metres = 1 + rules.whole_bill * farm.economics.waste / 100
    part = Part("", metres, pipe.price, life=pipe.life)
    return annual_cost_of([part], farm, book_lives=rules.whole_bill)


def _pose(system: System, water: float, farm: Site, rules: Rules) -> _Problem:
    mains, valves, supply = system.mains, system.valves, Supply(farm)
    flow = main_flows(system, system.rated_flows)
    need = np.where(flow > 1e-9, mains.z + (CREST if supply.pumped else GRAVITY_CREST), -np.inf)
    inlet = 0 if valves.setting is None else valves.setting
    np.maximum.at(need, (system.shift, valves.node), mains.z[valves.node] + valves.loss + inlet)
    sizes = np.arange(len(system.pipes))
    offered = np.where(
        mains.pipe[:, None] == UNSIZED,
        np.isin(sizes, system.main_sizes),
        mains.pipe[:, None] == sizes,
    )
    if not offered.any(axis=1).all():
        raise InputError("There is no pipe on offer for the main. Add one to its price list.")
    speed = velocity(flow.max(axis=0)[:, None] / 3600, system.column("bore") / 1000)
    speed = np.where(offered, speed, np.inf)
    # Where no pipe is wide enough the widest is laid, and its check fails.
    allowed = speed <= np.maximum(speed.min(axis=1, keepdims=True), rules.velocity)
    metre = head_price(farm, rules, system.rated_flow, water, system.pump.price_per_kw)
    yearly = np.outer(mains.length, [yearly_metre(pipe, farm, rules) for pipe in system.pipes])
    most = supply.most_head(system.rated_flow)
    return _Problem(system, supply, flow, need, allowed, yearly, metre, most)


def _choices(problem: _Problem, head: float) -> Array:
    """For each node, the cheapest pipes that hold `head`, each wider than the one before."""
    system = problem.system
    rating = np.where(problem.allowed, system.column("rating"), -np.inf)
    strong = rating >= np.minimum(head - problem.floor, rating.max(axis=1))[:, None]
    cost, columns = np.where(strong, problem.yearly, np.inf), []
    last = cost.argmin(axis=1)
    for _ in range(_CHOICES):
        last = np.where(np.isfinite(cost).any(axis=1), cost.argmin(axis=1), last)
        columns.append(last)
        cost = np.where(system.gradients < system.gradients[last][:, None], cost, np.inf)
    return np.column_stack(columns)


def _shares(problem: _Problem, choices: Array, highest: float) -> Array | None:
    """The share of each link to lay in each of its choices, or None if `highest` is too low.

    Only a few of the limits on pressure bind, so they are added as they are found broken.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array, vstack

    mains, size = problem.system.mains, choices.size
    resistance, more = problem.resistance(choices), 1 + problem.system.pump.allowance
    cost = np.append(np.take_along_axis(problem.yearly, choices, 1), problem.metre_of_head)
    cost = np.round(1e3 * cost / (cost.max() or 1), 9)
    each_link = np.ones(size), np.arange(size), np.arange(0, size + 1, _CHOICES)
    whole = csr_array(each_link, shape=(len(mains), size + 1))
    frictionless = problem.heads(np.zeros(len(mains))).ravel()
    shares, head = np.eye(_CHOICES)[np.zeros(len(mains), dtype=int)], -np.inf
    held = np.empty(0, dtype=int)
    while True:
        asked = problem.heads((shares * resistance).sum(axis=1)).ravel()
        asked[held] = -np.inf
        worst = np.argsort(-asked)[:_NEW_ROWS]
        if not len(broken := worst[asked[worst] > head + 1e-4]):
            return np.asarray(shares)
        held = np.append(held, broken)
        shift, node = np.divmod(held, len(mains))
        on_the_way = mains.beyond(np.equal.outer(node, np.arange(len(mains))))
        lost = (on_the_way * np.maximum(problem.flow[shift], 0) ** FLOW_POWER)[
            ..., None
        ] * resistance
        rows = np.c_[more * np.minimum(lost, 1e4).reshape(len(held), -1), -np.ones(len(held))]
        ones = np.ones(len(mains))
        limits = LinearConstraint(
            vstack([whole, csr_array(rows)]),
            np.r_[ones, np.full(len(held), -np.inf)],
            np.r_[ones, -frictionless[held]],
        )
        bounds = Bounds(0, np.r_[np.ones(size), highest])
        answer = milp(cost, constraints=limits, bounds=bounds, options={"presolve": False})
        if answer.x is None:
            return None
        shares, head = answer.x[:-1].reshape(choices.shape), answer.x[-1]


def _whole_sizes(problem: _Problem, choices: Array, shares: Array) -> list[Array]:
    """One size for each link, rounded up and to the nearest, and none wider than its feeder."""
    mains, nodes = problem.system.mains, np.arange(len(choices))
    gradients, found = problem.system.gradients[choices], []
    widest = _CHOICES - 1 - (shares[:, ::-1] > 1e-6).argmax(axis=1)
    for choice in (widest, shares.argmax(axis=1)):
        for node in nodes[:0:-1].tolist():
            up = mains.parent[node]
            wide_enough = gradients[up] <= 1.25 * gradients[node, choice[node]]
            if mains.length[node] and wide_enough.any():
                choice[up] = max(choice[up], wide_enough.argmax())
        found.append(choices[nodes, choice])
    return found


def size_mains(system: System, water: float, farm: Site, rules: Rules) -> System:
    """The system with its mains sized and its pump's head found, for `water` in m³ a year.

    A pipe's class depends on the head, and the head on the pipes. So each round takes the classes
    for the last head, and also tries wider pipes that keep the head within those classes.
    """
    problem = _pose(system, water, farm, rules)
    head, found = float(problem.heads(np.zeros(len(system.mains))).max()), []
    for _ in range(_MOST_ROUNDS):
        choices = _choices(problem, head)
        weakest = system.column("rating")[choices].min(axis=1) + problem.floor
        highest = weakest[system.mains.length > 0].min(initial=np.inf)
        shares = _shares(problem, choices, problem.most_head)
        found += [choices[:, -1]] if shares is None else _whole_sizes(problem, choices, shares)
        if (needed := max(map(problem.head, found[-2:]))) <= max(highest, head):
            break
        if (shares := _shares(problem, choices, min(highest, problem.most_head))) is not None:
            found += _whole_sizes(problem, choices, shares)
        head = needed
    if rules.whole_bill:
        found = [lengthen_runs(replace(system.mains, pipe=pipe), system.pipes) for pipe in found]
    pipe = min(found, key=problem.rank)
    head = problem.head(pipe)
    pump = replace(system.pump, head=0.0 if head < _NO_HEAD else head)
    return replace(system, mains=replace(system.mains, pipe=pipe), pump=pump)
