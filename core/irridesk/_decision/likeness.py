"""Whether a comparison is a fair race."""

from collections.abc import Iterator, Sequence

from irridesk._contract.specs import all_specs
from irridesk._contract.units import Units
from irridesk._decision.margins import basis_of
from irridesk._decision.option import Option, same_value, site_of
from irridesk._decision.phrase import Phrase, in_sentence, quoted
from irridesk._decision.ranking import currencies, unequal_areas
from irridesk._site.farm import Site

_DESIGNED = (
    "source.booster",
    "source.storage",
    "power.only_cheap_hours",
    "pump.variable_speed",
    "economics.subsidy",
)
"""These are bought or granted with a design, and costed with it, so they leave the race fair."""
_RUNNING_COSTS = {"annual_energy": "energy", "annual_water": "water", "annual_labor": "labour"}


def unlike_reasons(options: Sequence[Option], units: Units) -> list[str]:
    """Why the options are not like for like, each as a clause."""
    return [*_other_sites(options, units), *_costs_left_out(options), *_other_rules(options)]


def _other_sites(options: Sequence[Option], units: Units) -> Iterator[str]:
    sites = [site_of(option.scenario) for option in options]
    differing = []
    for path, spec in all_specs(Site).items():
        values = [site[path] for site in sites if path in site]
        if path not in _DESIGNED and not all(same_value(value, values[0]) for value in values):
            differing.append(in_sentence(spec.label))
    if differing:
        yield Phrase("they differ in {inputs}", inputs=differing)
    if areas := unequal_areas(options):
        least, most = (units.format(area, "ha") for area in (min(areas), max(areas)))
        yield Phrase(
            "they water from {least} to {most}, so compare their costs by area",
            least=least,
            most=most,
        )


def _costs_left_out(options: Sequence[Option]) -> Iterator[str]:
    """A kind of cost that one designer leaves out makes it look cheaper than it is."""
    costed = [option for option in options if "annual_cost" in option.result.metrics]
    if 0 < len(costed) < len(options):
        rest = [quoted(option.name) for option in options if option not in costed]
        yield Phrase("no annual cost is reported for {options}", options=rest)
    for name, words in _RUNNING_COSTS.items():
        lacking = [quoted(o.name) for o in costed if name not in o.result.metrics]
        if 0 < len(lacking) < len(costed):
            yield Phrase("no {what} is reported for {options}", what=words, options=lacking)


def _departures(option: Option) -> list[str]:
    # A result that was saved before the core judged systems followed its designer's own rules.
    unjudged = ["water", "labour"] * option.scenario.designer.proposes
    return list(basis_of(option).get("departures", unjudged))


def _other_rules(options: Sequence[Option]) -> Iterator[str]:
    """One designer's options may share rules and prices of their own, but no two designers' do."""
    unlike = len({option.scenario.designer.id for option in options}) > 1
    if unlike or len({bool(_departures(option)) for option in options}) > 1:
        for option in options:
            if topics := _departures(option):
                yield Phrase(
                    "“{name}” has its own rules for {topics}", name=option.name, topics=topics
                )
    lists = [basis_of(option).get("prices", {}) for option in options]
    differing = [
        in_sentence(key.replace("_", " "))
        for key in dict.fromkeys(key for prices in lists for key in prices)
        if len({f"{prices[key]:.6g}" for prices in lists if key in prices}) > 1
    ]
    if unlike and differing and len(currencies(options)) == 1:
        yield Phrase("they pay different prices for {items}", items=[*map(quoted, differing[:4])])
