"""The inputs of the site that mend each of the core's checks and caveats, the likeliest first."""

from collections.abc import Sequence

from irridesk._contract.specs import all_specs
from irridesk._runtime.scenario import Scenario
from irridesk.site import Site

_PRICES = ("economics.price_book",)
_HOURS = ("work.pump_hours", "work.hours")
_EVENNESS = ("climate.wind", "limits.low_quarter")
REMEDIES = {
    "source_flow": ("source.flow", "source.storage", "source.hours"),
    "peak_water": ("source.flow", "practice.water"),
    "source_hours": ("source.hours",),
    "allowance": ("source.allowance",),
    "less_land": ("source.allowance",),
    "deficit": ("source.allowance", "source.flow"),
    "leaching": ("source.salinity",),
    "intake": ("source.intake_depth", "source.storage"),
    "tested_flow": ("source.tested_flow", "source.drawdown"),
    "suction": ("source.level", "source.kind", "pump.kind"),
    "pump_curve": ("pump.duty_head", "pump.duty_flow", "pump.curves"),
    "assumed_pump": ("pump.curves", "pump.duty_flow", "pump.duty_head"),
    "sun": ("power.sun_hours", "power.kind"),
    "need_met": ("practice.water",),
    "latitude": ("climate.latitude",),
    "hours": _HOURS,
    "cycle": _HOURS,
    "low_quarter_uniformity": _EVENNESS,
    "wind_model": ("climate.wind",),
    "dry_area": ("limits.dry_area",),
    "pressure_variation": ("limits.pressure_variation",),
    "velocity": ("limits.velocity",),
    "lateral_velocity": ("limits.lateral_velocity",),
    "surge": ("work.closing_time",),
    "intensity": ("soil.infiltration",),
    "wetted_area": ("soil.infiltration", "crop.row_spacing"),
    "wetted_width": ("soil.infiltration", "crop.row_spacing"),
    "soil_store": ("soil.field_capacity", "soil.wilting_point", "crop.root_depth"),
    "crop": ("crop.habit",),
    "season": ("crop.season_months", "crop.seasonal_need", "crop.et0"),
    "weather": ("climate.weather", "crop.sowing"),
    "no_weather": ("climate.weather",),
    "no_price": ("crop.price", "crop.yield"),
    "typed_need": ("crop.seasonal_need", "crop.et0"),
    "rainfed_yield": ("crop.rainfed_yield", "crop.growing_cost", "crop.other_margin"),
    "field_data": ("field.terrain", "field.outline"),
    "right_of_way": ("field.source_x", "field.source_y"),
    "exchange_rate": ("economics.exchange_rate",),
    "price_book": _PRICES,
    "assumed_prices": _PRICES,
}


def remedies(check_id: str, farm: Site) -> Sequence[str]:
    """The paths of those that apply on this farm. A check of a designer's own has none."""
    specs = all_specs(Site)
    return [path for path in REMEDIES.get(check_id, ()) if specs[path].applies(farm)]


def own_remedies(check_id: str, scenario: Scenario) -> Sequence[str]:
    """Paths among a scenario's inputs: those that its designer names, then those of the site."""
    specs = all_specs(type(scenario.inputs))
    following = {spec.site: path for path, spec in specs.items()}
    named = (
        *scenario.designer.remedies.get(check_id, ()),
        *map(following.get, REMEDIES.get(check_id, ())),
    )
    return [
        path
        for path in dict.fromkeys(named)
        if path in specs and specs[path].applies(scenario.inputs)
    ]
