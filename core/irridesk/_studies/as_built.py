"""The risk of designs that are built: the years and the prices vary, and nothing else."""

from collections.abc import Mapping, Sequence

from irridesk._contract.errors import InputError
from irridesk._contract.progress import Progress
from irridesk._contract.results import Result
from irridesk._contract.values import suggest
from irridesk._decision.option import Option
from irridesk._decision.recosting import FUEL, LABOR, TARIFF, WATER, Built
from irridesk._runtime.scenario import Scenario
from irridesk._studies.points import Point
from irridesk._studies.uncertainty import Spread, draw_samples, spreads_of
from irridesk._studies.variables import changes_for
from irridesk.engineering import common_metrics

_OF_THE_CROP = {
    "crop.price": "price",
    "crop.yield": "full_yield",
    "crop.harvest_cost": "harvest_cost",
    "crop.growing_cost": "growing_cost",
}
PRICES = (*_OF_THE_CROP, TARIFF, FUEL, LABOR, WATER)
"""What may change once a system is built."""
RESULTS = ("annual_gain", "annual_cost", "annual_water", "relative_yield")


def _points(
    option: Option, settings: Sequence[Mapping[str, float]], whens: Sequence[float]
) -> list[Point]:
    """Each of `whens`, from 0 to 1, picks a year."""
    result, built, points = option.result, Built(option), []
    for prices, when in zip(settings, whens, strict=True):
        found = {name: result.metrics[name].value for name in RESULTS if name in result.metrics}
        water = labor = 1.0
        if built.outlook:
            own = {name: prices[path] for path, name in _OF_THE_CROP.items() if path in prices}
            outlook, year = built.outlook.priced(**own), int(when * len(built.outlook.rainfed))
            at = outlook.chosen, year
            water, labor = (
                each[at] / (each[outlook.chosen].mean() or 1)
                for each in (outlook.water, outlook.labor)
            )
            yearly = outlook.gains[at], outlook.costs[at], outlook.water[at]
            values = zip(RESULTS, (*yearly, 100 * outlook.field_yields[year]), strict=True)
            found = {name: value for name, value in values if name in found}
        more = built.dearer(prices, water, labor)
        changes = {"annual_cost": more, "annual_gain": -more}
        found = {name: value + changes.get(name, 0) for name, value in found.items()}
        metrics = common_metrics(result.currency, headline=(), **found)
        points.append(Point(changes_for(option.scenario, prices), metrics, result.status))
    return points


def as_built(
    scenarios: Sequence[Scenario],
    ranges: Mapping[str, tuple[float, float]],
    metric: str = "annual_cost",
    *,
    results: Sequence[Result] | None = None,
    samples: int = 500,
    seed: int = 0,
    progress: Progress | None = None,
) -> list[Spread]:
    """As `uncertainty`, but each scenario is designed once, unless its result is among `results`.

    Each sample is one year of the weather, at prices drawn from `ranges`, which may be empty.
    """
    for name, known in (*((name, PRICES) for name in ranges), (metric, RESULTS)):
        if name not in known:
            raise InputError(f'"{name}" is not studied as built. {suggest(name, known)}')
    settings, whens = draw_samples(scenarios, ranges, samples, seed)
    results = results or [scenario.run(progress) for scenario in scenarios]
    options = [Option(*pair) for pair in zip(scenarios, results, strict=True)]
    if lacking := [option.name for option in options if metric not in option.result.metrics]:
        raise InputError(f'“{lacking[0]}” does not report "{metric}".')
    return spreads_of([_points(option, settings, whens) for option in options], metric)
