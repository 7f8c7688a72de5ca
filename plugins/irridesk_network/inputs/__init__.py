"""What the advisor tells the network designer."""

from typing import Literal

from irridesk import File, Inputs, choice, file, quantity, section, switch, table
from irridesk.engineering import PipeSize, assumed_pvc
from irridesk.site import Crop, FarmEconomics, Field
from irridesk_network.inputs import defaults
from irridesk_network.inputs.rows import Node, NodeLimit, Outlet, Pipe, PipeRole
from irridesk_network.inputs.sections import Friction, Genetics, Hydrants, PricedPump

MAX_PUMP_HEAD = 1000


def _sizes_pipes(inputs: "NetworkInputs") -> bool:
    return inputs.method != "evaluate"


def _searches(inputs: "NetworkInputs") -> bool:
    return inputs.method == "ga"


def _from_tables(inputs: "NetworkInputs") -> bool:
    return _not_from_file(inputs) and inputs.layout == "tables"


def _from_field(inputs: "NetworkInputs") -> bool:
    return _not_from_file(inputs) and inputs.layout == "field"


def _from_file(inputs: "NetworkInputs") -> bool:
    return inputs.network is not None


def _not_from_file(inputs: "NetworkInputs") -> bool:
    return inputs.network is None


def _sizes_file(inputs: "NetworkInputs") -> bool:
    return _from_file(inputs) and _sizes_pipes(inputs)


class NetworkInputs(Inputs):
    method: Literal["ga", "exact", "evaluate"] = choice(
        "ga",
        "Method",
        {"ga": "Genetic algorithm", "exact": "Exact optimum", "evaluate": "Check my sizes"},
        key=True,
        help="The exact method proves its answer the cheapest, on networks without loops. "
        "Checking takes the diameters from the table of pipes or the EPANET file.",
    )
    goal: Literal["pipe_cost", "annual_cost"] = choice(
        "pipe_cost",
        "Goal",
        {"pipe_cost": "Cheapest pipes for my pump", "annual_cost": "Least annual cost"},
        key=True,
        when=lambda inputs: _sizes_pipes(inputs) and _not_from_file(inputs),
        help="Narrow pipes are paid for in pumping. Least annual cost chooses the pump head too.",
    )
    pump_head: float = quantity(
        35,
        "m",
        "Pump head",
        ge=0,
        le=MAX_PUMP_HEAD,
        slider=(10, 150),
        step=0.5,
        key=True,
        when=lambda inputs: _not_from_file(inputs) and not inputs.head_is_free,
        help="The total head of each pump, suction lift included.",
    )
    min_pressure: float = quantity(
        0,
        "mH2O",
        "Minimum pressure",
        ge=0,
        le=1000,
        slider=(0, 60),
        step=0.5,
        key=True,
        help="At every junction that has no required pressure of its own.",
    )
    max_velocity: float | None = quantity(
        None,
        "m/s",
        "Velocity limit",
        ge=0.01,
        le=100,
        slider=(0.5, 5),
        step=0.1,
        key=True,
        help="Left empty, nothing is enforced, and a check warns above 2 m/s.",
    )
    split_pipes: bool = switch(
        True,
        "Allow two sizes in a pipe",
        key=True,
        when=_sizes_pipes,
        help="A wide length and then a narrow one use up the head exactly, which is cheaper.",
    )
    max_pressure: float | None = quantity(
        None,
        "mH2O",
        "Maximum pressure",
        gt=0,
        le=10_000,
        slider=(20, 200),
        step=1,
        help="While water flows, at every junction and pump without a maximum of its own.",
    )
    min_velocity: float | None = quantity(
        None,
        "m/s",
        "Minimum velocity",
        ge=0,
        le=100,
        slider=(0.1, 1.5),
        step=0.1,
        help="A check warns of silting in each pipe that never runs this fast. It changes no size.",
    )
    max_gradient: float | None = quantity(
        None,
        "m/km",
        "Friction limit",
        ge=0.001,
        le=10_000,
        slider=(1, 100),
        step=1,
        help="The most head that any length of pipe may lose to friction.",
    )
    never_widen: bool = switch(
        False,
        "Never widen downstream",
        help="No new pipe may be wider than the new pipe that feeds it.",
    )
    seed: int = quantity(
        1,
        "",
        "Random seed",
        ge=0,
        le=2**32 - 1,
        when=_searches,
        help="The same seed gives the same design.",
    )
    time_limit: float | None = quantity(
        None,
        "s",
        "Time limit",
        ge=0.1,
        le=86_400,
        slider=(1, 600),
        step=1,
        when=_sizes_pipes,
        help="Stop then, with the best design so far. Left empty, a search runs to its end, and "
        "the exact method gets two minutes.",
    )
    evaluations: int | None = quantity(
        None,
        "",
        "Designs to try",
        ge=10,
        le=100_000_000,
        slider=(1000, 100_000),
        step=1000,
        when=_searches,
        help="With the same seed and number, a search repeats. Left empty, it follows from the "
        "time limit or the size of the network.",
    )
    study: Literal["none", "margin"] = choice(
        "none",
        "Study",
        {"none": "None", "margin": "Cost of a pressure margin"},
        when=_sizes_pipes,
        help="Sizes the network five more times, for more and more pressure to spare.",
    )
    max_margin: float = quantity(
        5,
        "mH2O",
        "Largest margin",
        ge=0.01,
        le=500,
        slider=(1, 20),
        step=0.5,
        when=lambda inputs: inputs.studies_margin,
        help="The most pressure to spare that the study tries.",
    )
    network: File | None = file(
        "EPANET file",
        ["inp"],
        help="In place of the tables. Its demands, pumps, valves and friction formula are kept.",
    )
    pipes_to_size: Literal["all", "placeholders", "parallels", "listed"] = choice(
        "all",
        "Pipes to size",
        {
            "all": "All",
            "placeholders": "Those with no diameter yet",
            "parallels": "Keep all, and add parallels",
            "listed": "Only those in the pipe roles",
        },
        when=_sizes_file,
        help="The others are kept as they are, and cost nothing. A diameter under 1 mm counts as "
        "none.",
    )
    allow_no_pipe: bool = switch(
        False,
        "Allow leaving a pipe out",
        when=_sizes_file,
        help="For candidate routes. It is cheaper, but a loop that is left open is no backup.",
    )
    pressure_at: Literal["junctions", "outlets"] = choice(
        "junctions",
        "Minimum pressure at",
        {"junctions": "Every junction", "outlets": "Junctions that draw water"},
        when=_from_file,
        help="A junction beside a tank may never reach the minimum. A pump's inlet need not.",
    )
    time_steps: Literal["first", "peak", "all"] = choice(
        "first",
        "Time steps",
        {"first": "The first", "peak": "The one of highest demand", "all": "All"},
        when=_from_file,
        help="Which steps of the file's patterns must be served. A check looks at the others.",
    )
    pipe_roles: tuple[PipeRole, ...] = table(
        (), "Pipe roles", when=_from_file, help="Exceptions to the pipes to size."
    )
    node_limits: tuple[NodeLimit, ...] = table(
        (), "Junction limits", when=_from_file, help="For junctions with pressures of their own."
    )
    layout: Literal["tables", "field"] = choice(
        "tables",
        "Layout",
        {"tables": "From my tables", "field": "One main along the field"},
        when=_not_from_file,
        help="Describe any network in tables, or have a row of hydrants laid out on the field.",
    )
    nodes: tuple[Node, ...] = table(
        defaults.NODES,
        "Nodes",
        when=_from_tables,
        help="Pumps, reservoirs, and the junctions where pipes meet or end.",
    )
    pipes: tuple[Pipe, ...] = table(
        defaults.PIPES, "Pipes", when=_from_tables, help="Each joins two nodes."
    )
    outlets: tuple[Outlet, ...] = table(
        defaults.OUTLETS,
        "Outlets",
        when=_from_tables,
        help="Where and when water is drawn. The design serves every set that runs together.",
    )
    catalog: tuple[PipeSize, ...] = table(
        assumed_pvc(40) + assumed_pvc(80),
        "Price list",
        catalog="pipes",
        when=lambda inputs: not inputs.from_price_book,
        help="The sizes on offer. The default prices are assumed.",
    )
    from_price_book: bool = switch(
        False,
        "Take the pipes from the price book",
        help="Its buried pipes then take the place of the price list.",
    )
    field: Field = section(Field(), "Field", when=_from_field)
    hydrants: Hydrants = section(Hydrants(), "Hydrants", when=_from_field)
    ga: Genetics = section(
        Genetics(),
        "Genetic algorithm",
        when=lambda inputs: _searches(inputs) and not inputs.uses_epanet,
    )
    friction: Friction = section(Friction(), "Friction", when=_not_from_file)
    crop: Crop = section(Crop(), "Crop", omit=("root_depth", "depletion"), when=_not_from_file)
    pump: PricedPump = section(PricedPump(lift=0), "Pump", when=_not_from_file)
    economics: FarmEconomics = section(
        FarmEconomics(), "Costs", omit=("labor_rate", "waste", "tax", "subsidy")
    )

    @property
    def has_own_prices(self) -> bool:
        return self.catalog != NetworkInputs().catalog

    @property
    def head_is_free(self) -> bool:
        return self.goal == "annual_cost" and _sizes_pipes(self) and _not_from_file(self)

    @property
    def studies_margin(self) -> bool:
        return self.study == "margin" and _sizes_pipes(self)

    @property
    def uses_epanet(self) -> bool:
        """For a file, and for tables with more pipes than it takes to feed each junction once."""
        junctions = sum(node.kind == "junction" for node in self.nodes)
        return _from_file(self) or (_from_tables(self) and len(self.pipes) > junctions)
