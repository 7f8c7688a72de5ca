"""Each built-in check in a farmer's words, by its id, whatever sentence its result has kept."""

from dataclasses import dataclass

from irridesk import Phrase

SOURCE, PUMP, TIME = Phrase("Water supply"), Phrase("Pump"), Phrase("Watering time")
EVEN, SOIL, CROP = Phrase("Uniformity"), Phrase("Soil"), Phrase("Crop")
PRESSURE, PIPES, FIELD = Phrase("Pressure"), Phrase("Pipes"), Phrase("Field")
WEATHER, PRICES, MODEL = Phrase("Weather"), Phrase("Prices"), Phrase("Calculation")


@dataclass(frozen=True)
class Finding:
    """`found` may have the places {value} and {limit}. Without it, the check's own words serve."""

    topic: Phrase
    found: str = ""
    remedy: str = ""
    stored: tuple[str, ...] = ()
    """How the check itself opens, which is all that a kind with no design keeps of it."""


_CLOSER = Phrase("Bring the outlets closer together, or even out their pressures.")
_RESPACE = Phrase("Choose spacings that fit the field better.")
_MORE_DRIP = Phrase("Lay the laterals closer together, or use more or larger emitters.")
_MORE_PRESSURE = Phrase("Raise the pressure, or use wider or shorter pipes.")
_WIDER = Phrase("Use wider pipe, or less flow.")
_STRONGER = Phrase("Use a stronger class of pipe, a lower pressure, or a valve that limits it.")
_REGULATE = Phrase("Fit pressure regulators, or make the blocks smaller.")
_MORE_AT_ONCE = Phrase("Water more ground at once, use larger outlets, or work longer days.")
_LONGER = Phrase("Run it longer, or add positions.")
_WHERE = Phrase("The technical annex says where, and what to change.")
_SEE = Phrase("The technical annex gives the details.")

_LOW_PRESSURE = Phrase("The lowest pressure is {value}, where {limit} is needed.")
_STRAINED = Phrase("A pipe holds a pressure of {value}, and is rated for {limit}.")
_FAST = Phrase("Water runs at up to {value} in the pipes, and the limit is {limit}.")
_UNIFORM = Phrase("Uniformity is {value}, and should be at least {limit}.")
_DRAWS = Phrase("The system draws {value}, and the source gives {limit}.")
_SOAKS = Phrase("Water falls at {value}, and the soil takes in only {limit}, so it will run off.")
_HOURS = Phrase("At the peak it takes {value} a day, and only {limit} are available.")
_COVERS = Phrase("It covers {value} of the field, and should cover {limit}.")

_VELOCITY = Finding(
    PIPES,
    _FAST,
    _WIDER,
    (
        "The pipes that feed the laterals run at up to {value}, and may run at {limit}.",
        "A lateral runs at up to {value}, and may run at {limit}.",
    ),
)
_RATING = Finding(
    PIPES,
    _STRAINED,
    _STRONGER,
    (
        "{when}, the pipe nearest its class holds {value}, and is rated for {limit}.",
        "The highest pressure in a lateral is {value}; it is rated for {limit}.",
    ),
)
_OUTLET = Finding(
    PRESSURE,
    _LOW_PRESSURE,
    _MORE_PRESSURE,
    (
        "The lowest pressure at an outlet is {value}; it needs {limit}.",
        "The sprinklers get {value}, and need {limit}.",
    ),
)
_SPREAD = Finding(
    PRESSURE,
    Phrase("Pressure varies by {value} along a lateral, and the limit is {limit}."),
    _WIDER,
    ("Pressure varies by {value} along a lateral, and may vary by {limit}.",),
)
_VARIATION = Finding(
    EVEN,
    Phrase("The outlets' flows differ by up to {value}, and the limit is {limit}."),
    _REGULATE,
    ("Round the field, a sprinkler's flow varies by up to {value}, and may by {limit}.",),
)

OF_THE_CORE = {
    "source_flow": Finding(SOURCE, _DRAWS),
    "source_hours": Finding(SOURCE, _HOURS, Phrase("Shorten the working day.")),
    "allowance": Finding(
        SOURCE,
        Phrase("It takes up to {value} a year, and the allowance is {limit}."),
        stored=(
            "The system takes {value} a year, and the allowance is {limit}, or {share} of that.",
            "The system takes {value} in a dry year, and the allowance is {limit}, or {share} of "
            "that.",
            "It takes {value} a year, and the allowance is {limit}.",
        ),
    ),
    "intake": Finding(
        SOURCE,
        Phrase(
            "The pump's intake must hang {value} down the well, and can hang only {limit} down."
        ),
        Phrase("Draw less at a time, or fill a pond slowly."),
        (
            "To stay {depth} under water, the intake must hang {value} down, and it can hang "
            "{limit} down.",
        ),
    ),
    "tested_flow": Finding(
        SOURCE,
        Phrase("The pump draws {value}, and the well was tested only at {limit}."),
        Phrase("Test the well at the higher flow."),
    ),
    "suction": Finding(
        PUMP,
        Phrase("The water lies {value} down, and a surface pump can lift only {limit} here."),
        stored=(
            "The water lies {value} below the ground, and a surface pump can lift {limit} here.",
        ),
    ),
    "pump_curve": Finding(PUMP),
    "sun": Finding(
        PUMP,
        Phrase("In the hardest month, the panels pump only {value} of the need."),
        Phrase("Plan on fewer hours of sun, or choose another kind of power."),
        ("In the worst month, the panels pump {value} of the need.",),
    ),
    "latitude": Finding(PUMP),
    "hours": Finding(
        TIME,
        _HOURS,
        _MORE_AT_ONCE,
        (
            "At the peak, the machine runs {value} a day, of {limit} allowed.",
            "At the peak, {shifts} take {value} a day, of {limit} allowed.",
        ),
    ),
    "cycle": Finding(
        TIME,
        Phrase("Watering the whole field takes {value}, and must be done in {limit}."),
        _MORE_AT_ONCE,
        (
            "A round of {sets} takes {value}, of {limit} allowed.",
            "With {work} take {value} of {hours}, and the interval is {limit}.",
            "With {work} take {value}, and the interval is {limit}.",
        ),
    ),
    "low_quarter_uniformity": Finding(
        EVEN,
        Phrase(
            "The driest quarter of the field gets {value} of the average, and should get {limit}."
        ),
        _CLOSER,
        ("Over {ground}, DU is {value}, and should be at least {limit}.",),
    ),
    "dry_area": Finding(
        EVEN,
        Phrase("{value} of the ground gets under half of its need, and the limit is {limit}."),
        _RESPACE,
        ("{value} of {ground} gets under half of its need, and {limit} may.",),
    ),
    "wind_model": Finding(
        WEATHER,
        Phrase("The wind is {value}, and the calculation holds only up to {limit}."),
        Phrase("Take the figures as a rough guide, and water in less wind."),
    ),
    "intensity": Finding(
        SOIL,
        _SOAKS,
        stored=("The sprinklers apply {value}, and the soil's infiltration rate is {limit}.",),
    ),
    "soil_store": Finding(
        SOIL,
        Phrase(
            "Each watering gives {value}, and the roots' soil holds {limit}. The rest drains away."
        ),
        Phrase("Water less, and more often."),
    ),
    "wetted_area": Finding(
        SOIL, Phrase("It wets {value} of the ground, and this crop needs {limit}."), _MORE_DRIP
    ),
    "wetted_width": Finding(
        SOIL,
        Phrase("A lateral wets a width of {value}, and must wet {limit} to reach every row."),
        _MORE_DRIP,
        ("A lateral wets a width of {value}, and must wet {limit} to reach every row.",),
    ),
    "leaching": Finding(
        SOIL,
        Phrase(
            "Only {value} of the water drains below the roots, and washing out its salt takes "
            "{limit}."
        ),
        Phrase("Salt will cost yield, which is not counted. Grow a more tolerant crop."),
    ),
    "outlet_pressure": _OUTLET,
    "pressure_variation": _SPREAD,
    "velocity": _VELOCITY,
    "lateral_velocity": _VELOCITY,
    "pressure_rating": _RATING,
    "lateral_pressure": _RATING,
    "flushing": Finding(
        PIPES,
        Phrase("Flushing a lateral takes a pressure of {value}, and there is {limit}."),
        Phrase("Use shorter laterals or more pressure, or silt will settle in their ends."),
        (
            "To flush at {speed} from its open end, the worst lateral needs {value} at its "
            "inlet, and has {limit}.",
        ),
    ),
    "surge": Finding(
        Phrase("Water hammer"),
        Phrase(
            "Closing the valves brings the main to a pressure of about {value}, and it is rated "
            "for {limit}."
        ),
        Phrase("Close them slowly, and have a relief valve sized or use a stronger class."),
    ),
    "season": Finding(
        CROP,
        Phrase(
            "Even at the peak rate, the year's need takes {value} months, in a season of {limit}."
        ),
        Phrase("Check the season's length and the crop's need."),
    ),
    "crop": Finding(CROP),
    "rainfed_yield": Finding(Phrase("Rain-fed yield")),
    "deficit": Finding(CROP),
    "less_land": Finding(Phrase("Scarce water")),
    "weather": Finding(WEATHER),
    "typed_need": Finding(WEATHER),
    "exchange_rate": Finding(PRICES),
    "price_book": Finding(PRICES),
    "field_data": Finding(FIELD),
    "right_of_way": Finding(
        FIELD,
        Phrase("The main runs for {value} outside the field."),
        Phrase("Make sure that it may be dug there."),
    ),
    "need_met": Finding(
        CROP,
        Phrase("The driest quarter of the field gets only {value} of its need."),
        Phrase("It is cheap partly because it waters less."),
    ),
    "peak_water": Finding(
        SOURCE,
        Phrase("At the peak the crop takes {value} a day, and the source gives {limit}."),
        stored=(
            "To meet the crop's peak it must draw {value} a day, and the source gives {limit}.",
        ),
    ),
}
"""For any result that the core has judged."""

OF_DESIGNERS = {
    "pivot": {
        "runoff": Finding(
            SOIL,
            Phrase("Under the last span, {value} of the water runs off, and the limit is {limit}."),
            Phrase("Choose a longer throw, quicker passes or a shorter machine."),
        ),
        "tower_slope": Finding(
            FIELD,
            Phrase(
                "The ground between two towers slopes by {value}, and the machine takes {limit}."
            ),
            Phrase("Ask the maker for a machine that takes more, or choose a shorter one."),
            (
                "The ground between two towers slopes by up to {value}, and the machine takes "
                "{limit}.",
            ),
        ),
        "timer": Finding(
            TIME,
            Phrase("The towers would have to move at {value} of their top speed."),
            Phrase("Allow more days for a pass, or fit faster drives."),
            ("A pass at the peak needs the timer at {value}.",),
        ),
        "corners": Finding(
            FIELD,
            Phrase("It leaves {value} of the field dry."),
            Phrase("Weigh what that ground would earn under another system."),
        ),
        "flow_variation": _VARIATION,
        "trees": Finding(CROP),
    },
    "micro": {
        "uniformity": Finding(
            EVEN, _UNIFORM, _REGULATE, ("Emission uniformity is {value}, for a target of {limit}.",)
        ),
        "flow_variation": _VARIATION,
        "emitter_pressure": _OUTLET,
        "manifold_spread": Finding(
            PRESSURE,
            Phrase("Pressure varies by {value} along a manifold, and the limit is {limit}."),
            _WIDER,
        ),
        "valve_shortfall": Finding(
            PRESSURE, Phrase("Some valves are short of pressure, by up to {value}."), _WHERE
        ),
        "valve_surplus": Finding(
            PRESSURE, Phrase("Some blocks get up to {value} too much water."), _REGULATE
        ),
        "valve_flow": Finding(
            PIPES,
            Phrase("A valve passes up to {value}, which is too much for it."),
            Phrase("Use more blocks, or a larger valve."),
            ("Each valve passes up to {value}, and may pass {limit}.",),
        ),
        "coverage": Finding(FIELD, _COVERS, _RESPACE),
    },
    "sprinkler": {
        "pipe_rating": _RATING,
        "coverage": Finding(
            TIME, Phrase("Only {value} of the field is watered in time."), _MORE_AT_ONCE
        ),
        "working_day": Finding(TIME, _HOURS, _MORE_AT_ONCE),
        "fit": Finding(FIELD, _COVERS, _RESPACE),
        "hydrant_pressure": Finding(PRESSURE, _LOW_PRESSURE, _MORE_PRESSURE),
        "spacing": Finding(
            EVEN,
            Phrase("The spacing is {value} of the wetted diameter, and the limit is {limit}."),
            _CLOSER,
        ),
        "uniformity": Finding(EVEN, _UNIFORM, _CLOSER),
        "edges": Finding(
            FIELD,
            Phrase("The field's edge lies up to {value} from sprinklers that throw {limit}."),
            _RESPACE,
        ),
        "energy": Finding(
            MODEL,
            Phrase("Watering the whole field takes {value} times the energy that is costed."),
            _SEE,
        ),
        "currency": Finding(
            PRICES, Phrase("Some costs are in Brazilian reais, and are not converted."), _SEE
        ),
    },
    "handmove": {
        "pressure_spread": _SPREAD,
        "main_velocity": _VELOCITY,
        "main_rating": _RATING,
        "pressure": _OUTLET,
        "min_depth": Finding(
            EVEN, Phrase("The driest point gets {value}, and needs {limit}."), _LONGER
        ),
        "low_quarter": Finding(
            EVEN, Phrase("The driest quarter gets {value}, and needs {limit}."), _LONGER
        ),
        "wind_proof": Finding(
            WEATHER, Phrase("In the worst wind it assures {value} of the {limit} needed."), _LONGER
        ),
        "hourly_cap": Finding(
            SOIL,
            Phrase("The wettest point gets {value} in an hour, and the soil takes in {limit}."),
            Phrase("Rest the water in each hour, or fit smaller nozzles."),
        ),
        "working_hours": Finding(TIME, _HOURS, _MORE_AT_ONCE),
        "uniformity": Finding(EVEN, _UNIFORM, _CLOSER),
        "stability": Finding(
            EVEN,
            Phrase(
                "The spray passes the farthest point by only {value}, so a breeze would leave it "
                "dry."
            ),
            _LONGER,
        ),
        "supply": Finding(
            SOURCE, _DRAWS, Phrase("The pressure falls. Use fewer sprinklers or smaller nozzles.")
        ),
        "in_field": Finding(
            FIELD,
            Phrase("A pipe lies up to {value} outside the field."),
            _WHERE,
            ("At position {place} the lateral lies up to {value} off the field.",),
        ),
        "max_water": Finding(
            SOURCE, Phrase("Each watering takes {value}, and {limit} is allowed."), _SEE
        ),
        "crop_need": Finding(
            CROP,
            Phrase("It gives {value}, and the crop uses {limit} at its peak."),
            Phrase("Water more, or more often."),
        ),
        "profile": Finding(
            MODEL,
            Phrase(
                "The spray is drawn for {value}, and the nozzle gives {limit}, so depths are "
                "overstated."
            ),
            _SEE,
        ),
    },
    "network": {
        "min_pressure": Finding(PRESSURE, _LOW_PRESSURE, _WHERE),
        "other_times": Finding(
            PRESSURE, Phrase("The pressures do not hold at every time of day."), _WHERE
        ),
        "outlet_pressure": Finding(
            PRESSURE,
            Phrase("An outlet was sized with no required pressure, and gets {value}."),
            _WHERE,
        ),
        "max_pressure": Finding(
            PRESSURE, Phrase("Pressure reaches {value}, and the limit is {limit}."), _WHERE
        ),
        "static_pressure": Finding(
            PRESSURE,
            Phrase("With the outlets shut, pressure reaches {value}, and the limit is {limit}."),
            _WHERE,
        ),
        "pressure_rating": Finding(PIPES, _STRAINED, _WHERE),
        "velocity": Finding(PIPES, _FAST, _WHERE),
        "min_velocity": Finding(
            PIPES,
            Phrase("Water runs as slowly as {value}, and silt settles below {limit}."),
            _WHERE,
        ),
        "gradient": Finding(
            PIPES, Phrase("Friction takes up to {value}, and the limit is {limit}."), _WHERE
        ),
        "widening": Finding(
            PIPES, Phrase("A pipe is wider than the one that feeds it, by {value}."), _WHERE
        ),
        "placeholders": Finding(
            PIPES, Phrase("Some pipes have no size, and can carry no water."), _WHERE
        ),
        "full_flow": Finding(
            SOURCE, Phrase("The outlets get {value} of the {limit} that they ask for."), _WHERE
        ),
        "suction": Finding(
            PUMP, Phrase("The pressure before a pump is {value}, at which it may cavitate."), _WHERE
        ),
        "prices": Finding(
            PRICES, Phrase("A pipe has no price, so no total cost is given."), _WHERE
        ),
        **dict.fromkeys(
            ("optimality", "proof", "time_limit"),
            Finding(MODEL, Phrase("A cheaper design may exist."), _SEE),
        ),
        **dict.fromkeys(
            ("epanet", "versions"),
            Finding(MODEL, Phrase("EPANET does not fully confirm these pressures."), _SEE),
        ),
    },
}
