"""The inputs that mend each check."""

REMEDIES = {
    "runoff": ("pivot.package", "pivot.interval"),
    "tower_slope": ("pivot.steepest", "pivot.longest"),
    "timer": ("pivot.interval", "pivot.top_speed"),
    "corners": ("pivot.sweep", "pivot.end_gun"),
    "flow_variation": ("pivot.regulators",),
    **dict.fromkeys(["hours", "source_flow"], ("pivot.flow",)),
}
