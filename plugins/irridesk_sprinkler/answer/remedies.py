"""The inputs that mend each check."""

_SPACINGS = ("sprinkler.spacing", "sprinkler.lateral_spacing")
REMEDIES = {
    **dict.fromkeys(["spacing", "uniformity", "edges", "fit"], _SPACINGS),
    **dict.fromkeys(["low_quarter_uniformity", "dry_area"], _SPACINGS),
    **dict.fromkeys(["coverage", "hydrant_pressure", "energy"], ("method",)),
    **dict.fromkeys(["pressure_variation", "lateral_velocity"], ("pipes.lateral", "field.mains")),
    **dict.fromkeys(["velocity", "pipe_rating", "pressure_rating"], ("pipes.main",)),
    **dict.fromkeys(["hours", "cycle", "source_flow"], ("sprinkler.flow",)),
    "intensity": ("sprinkler.flow", *_SPACINGS),
    "outlet_pressure": ("sprinkler.pressure",),
    "lateral_pressure": ("pipes.lateral", "sprinkler.pressure"),
    "working_day": ("operation.working_day", "operation.max_interval", "sprinkler.flow"),
    "currency": ("pump.price", "method"),
}
