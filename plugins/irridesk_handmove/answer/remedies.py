"""The inputs that mend each check."""

_CLOSER = ("moves", "row_spacing", "pipe.heads")
_LESS_FLOW = ("pipe.heads", "sprinkler.nozzle")
REMEDIES = {
    **dict.fromkeys(["min_depth", "low_quarter", "wind_proof", "stability"], _CLOSER),
    **dict.fromkeys(["uniformity", "low_quarter_uniformity", "dry_area"], _CLOSER),
    **dict.fromkeys(["supply", "source_flow", "intensity"], _LESS_FLOW),
    **dict.fromkeys(["pressure", "outlet_pressure"], ("sprinkler.pressure",)),
    **dict.fromkeys(
        ["pressure_spread", "pressure_variation", "lateral_velocity"], ("pipe.diameter",)
    ),
    **dict.fromkeys(
        ["main_velocity", "velocity", "main_rating", "pressure_rating"], ("supply.main_sizes",)
    ),
    "hourly_cap": ("schedule.minutes_on", *_LESS_FLOW),
    "cycle": ("pipe.count", "schedule.cycle"),
    "working_hours": ("schedule.working_hours", "pipe.count", "schedule.timer"),
    "in_field": ("strategy", "positions", "pipe.length"),
    "max_water": ("max_water", "objective"),
    "crop_need": ("schedule.depth", "schedule.cycle"),
    "profile": ("sprinkler.profile",),
}
