"""Asking every designer for its proposals, and weighing the best of each."""

import os
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import cycle
from typing import Any

from irridesk._advice.kinds import Kind, design_kind, short_of_water, without_flow_limit
from irridesk._contract.designer import Designer
from irridesk._contract.errors import InputError, describe
from irridesk._contract.progress import Progress, Update
from irridesk._contract.proposal import Proposal
from irridesk._contract.units import Units
from irridesk._decision.option import Option
from irridesk._decision.report import Report
from irridesk._runtime.registry import VALID_ID, registry
from irridesk._runtime.scenario_files import load_site
from irridesk.charts import PALETTE
from irridesk.site import Site


@dataclass(frozen=True)
class Advice:
    """Every kind of system on one farm: the designs from the cheapest up, then those with none."""

    farm: Site
    kinds: Sequence[Kind]

    @cached_property
    def options(self) -> dict[str, Option]:
        """The kinds that have a design, by id."""
        return {
            kind.id: Option(kind.scenario, kind.result, color)
            for kind, color in zip(self.kinds, cycle(PALETTE))
            if kind.scenario and kind.result
        }

    @property
    def declined(self) -> list[str]:
        return [f"{kind.title}: {kind.error}" for kind in self.kinds if kind.error]

    def report(self, title: str = "Irrigation options", units: Units | None = None) -> Report:
        """The designs side by side, for an exporter. It raises `InputError` if there is none."""
        if not self.options:
            raise InputError(f"There is no design to report. {self.verdict}")
        return Report(title, list(self.options.values()), 0, units or Units(), self.declined)

    @property
    def recommended(self) -> str | None:
        """The id of the kind to build, if one can be named."""
        best = self.report().best if self.options else None
        return next((id for id, option in self.options.items() if option is best), None)

    @property
    def verdict(self) -> str:
        if self.options:
            return self.report().recommendation
        if needs := [(kind.flow_needed, kind.title) for kind in self.kinds if kind.flow_needed]:
            flow, title = min(needs)
            return (
                f"The source cannot water this field, so nothing is recommended. The system that "
                f"draws least, “{title}”, needs {short_of_water(self.farm, flow)}"
            )
        return " ".join(["No kind of system works here, so nothing is recommended.", *self.declined])


def _designers(only: Collection[str]) -> list[Designer[Any]]:
    named = [registry().designer(designer_id) for designer_id in dict.fromkeys(only)]
    for designer in named:
        if not designer.proposes:
            raise InputError(
                f'The designer "{designer.id}" proposes no system for a farm. Use its own scenario.'
            )
    return named or [designer for designer in registry().designers.values() if designer.proposes]


def _proposals(designer: Designer[Any], farm: Site) -> Iterator[Proposal]:
    try:
        proposals = list(designer.propose(without_flow_limit(farm)))
        for proposal in proposals:
            if not VALID_ID.fullmatch(proposal.id):
                raise ValueError(f'The id "{proposal.id}" may hold only letters, digits, _ and -.')
    except Exception as error:  # One plugin's fault must not cost the advisor the other kinds.
        fault = f"Its designer failed. {describe(error)}"
        proposals = [Proposal(designer.id, designer.title, unsuitable=fault)]
    yield from proposals


def _with_distinct_ids(kinds: Sequence[Kind]) -> list[Kind]:
    """An id names a folder, so a later one that repeats it, in any letter case, gives way."""
    taken: dict[str, Kind] = {}
    for kind in kinds:
        while kind.id.lower() in taken:
            kind = replace(kind, id=f"{kind.designer}-{kind.id}")
        taken[kind.id.lower()] = kind
    return list(taken.values())


def _cost(kind: Kind) -> tuple[bool, float]:
    return (False, kind.result.metrics["annual_cost"].value) if kind.result else (True, 0)


def advise(
    site: Site | str | os.PathLike[str],
    *,
    only: Collection[str] = (),
    effort: float = 1.0,
    progress: Progress | None = None,
) -> Advice:
    """The best design of every kind for a farm, or for the one in a site file.

    `only` names the designers to ask. `effort` multiplies the number of designs that are tried.
    """
    farm = site if isinstance(site, Site) else load_site(site)
    listener = progress or Progress()
    designers = _designers([only] if isinstance(only, str) else only)
    tasks = [(designer, each) for designer in designers for each in _proposals(designer, farm)]

    def relay(done: int, update: Update) -> None:
        listener.report((done + update.fraction) / len(tasks), f"Designing: {update.message}")

    kinds = [
        design_kind(designer, proposal, farm, Progress(partial(relay, done)), effort)
        for done, (designer, proposal) in enumerate(tasks)
    ]
    return Advice(farm, sorted(_with_distinct_ids(kinds), key=_cost))
