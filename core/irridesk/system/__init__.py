"""A designer lays out a `System`; `judge` sizes, simulates, times and costs it by the farm's rules.

Each step of `judge` is public, for a designer that takes some and does the rest itself.
"""

from irridesk._contract.results import LAYOUT
from irridesk._land.land import Land
from irridesk.system._answer import answer, system_metrics
from irridesk.system._bill.controls import filter_loss, valve_parts
from irridesk.system._bill.work import laying
from irridesk.system._checks import check_system, renamed
from irridesk.system._costing import Year, cost_year
from irridesk.system._described import Described, judge_described
from irridesk.system._drawing import depth_map
from irridesk.system._epanet import to_epanet
from irridesk.system._figures import system_charts
from irridesk.system._flows import COMPENSATING, BlockFlows, Flows, set_valves, simulate
from irridesk.system._ground import Ground, survey, usual_step
from irridesk.system._hold import hold
from irridesk.system._judge import Judgement, judge
from irridesk.system._layout.divisions import MOST_BLOCKS, Sketch, choose_division, sketch_divisions
from irridesk.system._layout.fixed import Division, judge_fixed, lay_fixed
from irridesk.system._layout.hydrants import Stands, stand_sprinklers, turn_for_moving
from irridesk.system._layout.kit import Kit
from irridesk.system._layout.machine import lay_machine
from irridesk.system._layout.moved import lay_moved
from irridesk.system._model import Machine, Outlet, Part, PumpSet, Round, System, Valves
from irridesk.system._owning import annual_cost_of, capital_rate
from irridesk.system._pattern import Jet, Pattern, Profile, jet_speed
from irridesk.system._pipes import Pipe, assumed_mains, assumed_portable, pipes_on_offer
from irridesk.system._plans.chart import size_color
from irridesk.system._plans.sheets import plan_sheets
from irridesk.system._plans.sketch import plan_line
from irridesk.system._plans.svg import plan_svg
from irridesk.system._plans.works import WORKS
from irridesk.system._plant.plant import Plant, head_price, match_plant
from irridesk.system._plant_answer import fed_by
from irridesk.system._portable import FITTINGS, longest_interval, portable_system
from irridesk.system._prices import Price, assumed_price
from irridesk.system._rules import (
    Rules,
    Whose,
    by_farm_rules,
    by_own_rules,
    require_pipes,
    require_rectangle,
    whose_rules,
)
from irridesk.system._runs import SHORTEST_RUN, lengthen_runs
from irridesk.system._sizing import size_mains, yearly_metre
from irridesk.system._sprinklers import (
    SprinklerChoice,
    choose_sprinkler,
    main_counts,
    spans,
    sprinkler_search,
)
from irridesk.system._supply import Supply
from irridesk.system._sweep import Swept, runoff
from irridesk.system._tabulate import table_of, tabulate
from irridesk.system._timetable import Timetable, deal_shifts, peak_rates, plan_round
from irridesk.system._tree import UNSIZED, Array, Role, Tree
from irridesk.system._watering import CLOSE_ENOUGH, Depths, Watering, find_depths, water_field
from irridesk.system._wetting import (
    Drip,
    Spray,
    assumed_spray,
    assumed_throw,
    impact_jet,
    nozzle_flow,
)

__all__ = [
    "CLOSE_ENOUGH",
    "COMPENSATING",
    "FITTINGS",
    "LAYOUT",
    "MOST_BLOCKS",
    "SHORTEST_RUN",
    "UNSIZED",
    "WORKS",
    "Array",
    "BlockFlows",
    "Depths",
    "Described",
    "Division",
    "Drip",
    "Flows",
    "Ground",
    "Jet",
    "Judgement",
    "Kit",
    "Land",
    "Machine",
    "Outlet",
    "Part",
    "Pattern",
    "Pipe",
    "Plant",
    "Price",
    "Profile",
    "PumpSet",
    "Role",
    "Round",
    "Rules",
    "Sketch",
    "Spray",
    "SprinklerChoice",
    "Stands",
    "Supply",
    "Swept",
    "System",
    "Timetable",
    "Tree",
    "Valves",
    "Watering",
    "Whose",
    "Year",
    "annual_cost_of",
    "answer",
    "assumed_mains",
    "assumed_portable",
    "assumed_price",
    "assumed_spray",
    "assumed_throw",
    "by_farm_rules",
    "by_own_rules",
    "capital_rate",
    "check_system",
    "choose_division",
    "choose_sprinkler",
    "cost_year",
    "deal_shifts",
    "depth_map",
    "fed_by",
    "filter_loss",
    "find_depths",
    "head_price",
    "hold",
    "impact_jet",
    "jet_speed",
    "judge",
    "judge_described",
    "judge_fixed",
    "lay_fixed",
    "lay_machine",
    "lay_moved",
    "laying",
    "lengthen_runs",
    "longest_interval",
    "main_counts",
    "match_plant",
    "nozzle_flow",
    "peak_rates",
    "pipes_on_offer",
    "plan_line",
    "plan_round",
    "plan_sheets",
    "plan_svg",
    "portable_system",
    "renamed",
    "require_pipes",
    "require_rectangle",
    "runoff",
    "set_valves",
    "simulate",
    "size_color",
    "size_mains",
    "sketch_divisions",
    "spans",
    "sprinkler_search",
    "stand_sprinklers",
    "survey",
    "system_charts",
    "system_metrics",
    "table_of",
    "tabulate",
    "to_epanet",
    "turn_for_moving",
    "usual_step",
    "valve_parts",
    "water_field",
    "whose_rules",
    "yearly_metre",
]
