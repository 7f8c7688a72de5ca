"""The inputs that mend each check."""

_SHORTER = ("layout.laterals", "layout.columns", "lateral.diameter")
_SMALLER_SHIFTS = ("layout.shifts", "layout.at_once")
_CLASSES = ("pipes.class_rule", "pipes.catalog")
REMEDIES = {
    **dict.fromkeys(["uniformity", "flow_variation"], (*_SHORTER, "valves.regulators")),
    **dict.fromkeys(["low_quarter_uniformity", "lateral_velocity", "flushing"], _SHORTER),
    **dict.fromkeys(["outlet_pressure", "emitter_pressure"], ("emitter.pressure", *_SHORTER)),
    **dict.fromkeys(["wetted_area", "wetted_width"], ("layout.lateral_spacing", "emitter.flow")),
    **dict.fromkeys(["manifold_spread", "valve_shortfall"], ("head_tolerance", "tolerance")),
    **dict.fromkeys(["source_flow", "velocity"], _SMALLER_SHIFTS),
    **dict.fromkeys(["hours", "cycle"], (*_SMALLER_SHIFTS, "emitter.flow")),
    **dict.fromkeys(["pressure_rating", "surge"], _CLASSES),
    "lateral_pressure": ("lateral.pressure_rating", "valves.regulators"),
    "valve_surplus": ("valves.regulators",),
    "valve_flow": ("layout.blocks", "layout.rows", "valves.max_flow"),
    "coverage": ("layout.rows", "layout.columns"),
}
