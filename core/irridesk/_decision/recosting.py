"""Designs as they are built, at other prices of labour, energy, water and the crop."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from irridesk._contract.conversion import convert
from irridesk._contract.results import Metric
from irridesk._contract.specs import all_specs
from irridesk._decision.gain import season_of
from irridesk._decision.margins import basis_of
from irridesk._decision.option import Option, site_of
from irridesk._site.farm import Site

if TYPE_CHECKING:
    from irridesk.system._harvest.outlook import Outlook

LABOR, WATER, CROP = "economics.labor_rate", "economics.water_price", "crop.price"
TARIFF, FUEL = "economics.tariff", "power.fuel_price"
_COSTS = ("annual_cost", "annual_cost_per_area", "cost_per_watered_area")
_WITH_THE_WATER = ("annual_water", "dry_year_water", "annual_energy", "annual_fuel")


@dataclass(frozen=True, eq=False)
class Built:
    """An option whose equipment stays. Prices go by their paths in the site."""

    option: Option

    @cached_property
    def outlook(self) -> "Outlook | None":
        """Its years, if it was designed with weather."""
        if not (season := season_of(self.option.result)):
            return None
        from irridesk.system._harvest.outlook import Outlook  # It brings in NumPy.

        return Outlook.from_plain(season["outlook"])

    @cached_property
    def _site(self) -> dict[str, Any]:
        return site_of(self.option.scenario) | {FUEL: basis_of(self.option).get("fuel_price", 0)}

    def _yearly(self, metric: str) -> float:
        found = self.option.result.metrics.get(metric)
        return found.value if found else 0.0

    @cached_property
    def _bought(self) -> dict[str, float]:
        """How much it takes in a year at each price. Off-peak hours keep their own."""
        on_the_mains = basis_of(self.option).get("power", "grid") == "grid"
        energy = self._yearly("annual_energy") * on_the_mains
        usual = self._site.get(TARIFF, 0)
        cheap = self._site.get("power.cheap_tariff", usual)
        paid = self.option.result.data.get("drawing", {}).get("costs", {}).get("Energy")
        if paid is not None and usual != cheap:
            energy = (paid - energy * cheap) / (usual - cheap)
        used = {FUEL: "annual_fuel", LABOR: "annual_labor", WATER: "annual_water"}
        return {TARIFF: energy} | {path: self._yearly(name) for path, name in used.items()}

    @cached_property
    def prices(self) -> dict[str, float]:
        """Those that it pays or earns, as it was costed."""
        paths = [path for path, amount in self._bought.items() if amount > 1e-9]
        paths += [CROP] * bool(season_of(self.option.result).get("is_priced"))
        return {path: self._site[path] for path in paths if path in self._site}

    def dearer(self, prices: Mapping[str, float], water: float = 1, labor: float = 1) -> float:
        """What `prices` add to a year that takes such shares of the mean `water` and `labor`."""
        return sum(
            (prices[path] - self.prices[path]) * amount * (labor if path == LABOR else water)
            for path, amount in self._bought.items()
            if path in prices and path in self.prices
        )

    def at(self, prices: Mapping[str, float]) -> Option:
        """With the metrics and the verdict of those prices, and with no figures or files.

        Where the crop has a price, it is watered at the depth that now gains most. Its checks,
        tables and bill stay as designed.
        """
        option, result = self.option, self.option.result
        changed = {p: price for p, price in prices.items() if self.prices.get(p, price) != price}
        if not changed or "annual_cost" not in result.metrics:
            return option
        if self.outlook and CROP in self.prices:
            metrics = self._through_the_years(self.outlook, changed)
        else:
            metrics = self._costing(self._yearly("annual_cost") + self.dearer(changed))
        basis = basis_of(option) | ({"fuel_price": changed[FUEL]} if FUEL in changed else {})
        data: dict[str, Any] = {"irridesk.basis": basis} if basis_of(option) else {}
        if self.outlook:
            data["drawing"] = {"season": {"is_priced": CROP in self.prices}}
        return replace(
            option,
            scenario=replace(option.scenario, inputs=_following(option.scenario.inputs, changed)),
            result=replace(result, summary="", metrics=metrics, files=(), data=data),
        )

    def _costing(self, cost: float, **shares: float) -> dict[str, Metric]:
        """Its metrics at another annual `cost`, and with such `shares` of some."""
        shares |= dict.fromkeys(_COSTS, cost / (self._yearly("annual_cost") or 1))
        return {
            name: replace(metric, value=metric.value * shares[name]) if name in shares else metric
            for name, metric in self.option.result.metrics.items()
        } | {"annual_cost": replace(self.option.result.metrics["annual_cost"], value=cost)}

    def _through_the_years(self, was: "Outlook", changed: Mapping[str, float]) -> dict[str, Metric]:
        names = {LABOR: "labor_rate", WATER: "water_price", CROP: "price"}
        pumping = self.dearer({path: changed[path] for path in changed.keys() - names.keys()})
        now = was.priced(**{name: changed[path] for path, name in names.items() if path in changed})
        now = replace(now, energy=was.energy + pumping / (self._yearly("annual_water") or 1))
        now = now.at_best_depth()
        before, after = (
            [float(each[o.chosen].mean()) for each in (o.costs, o.water, o.labor)]
            for o in (was, now)
        )
        metrics = self._costing(
            self._yearly("annual_cost") + after[0] - before[0],
            **dict.fromkeys(_WITH_THE_WATER, after[1] / (before[1] or 1)),
            annual_labor=after[2] / (before[2] or 1),
        )
        gone = was.gain_metrics()  # At these prices it may have no payback.
        kept = {name: metric for name, metric in metrics.items() if name not in gone}
        return now.gain_metrics() | kept | now.yield_metrics()


def _following(inputs: Any, prices: Mapping[str, float]) -> Any:
    """`inputs` with each that follows one of the site's `prices` set to it, unchecked."""

    def changed(model: Any, names: list[str], value: float) -> Any:
        first, *rest = names
        inner = changed(getattr(model, first), rest, value) if rest else value
        return model.model_copy(update={first: inner})

    model: Any = type(inputs)
    for path, spec in all_specs(model).items():
        if spec.site and spec.site in prices:
            value = convert(prices[spec.site], all_specs(Site)[spec.site].unit, spec.unit)
            inputs = changed(inputs, path.split("."), value)
    return inputs
