"""The inputs that mend each check."""

REMEDIES = {
    **dict.fromkeys(["min_pressure", "max_pressure", "static_pressure"], ("pump_head",)),
    **dict.fromkeys(["velocity", "pressure_rating", "gradient", "prices"], ("catalog",)),
    "min_velocity": ("min_velocity",),
    "widening": ("never_widen",),
    **dict.fromkeys(["time_limit", "optimality"], ("time_limit",)),
}
