"""Asking every designer for its proposals, and weighing the best of each."""

import math
import os
import threading
from collections import deque
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import cycle
from typing import Any

from irridesk._advice.kinds import Kind, design_kind, short_of_water, without_flow_limit
from irridesk._contract.designer import Designer
from irridesk._contract.errors import InputError, describe
from irridesk._contract.progress import Progress
from irridesk._contract.proposal import Proposal
from irridesk._contract.units import Units
from irridesk._decision.gain import all_gain, gain_of, whole_cost
from irridesk._decision.option import Option
from irridesk._decision.phrase import in_sentence, join_words
from irridesk._decision.ranking import passing
from irridesk._decision.report import Report
from irridesk._decision.today import usual_baseline
from irridesk._runtime.parallel import process_pool
from irridesk._runtime.registry import VALID_ID, find_designer, registry
from irridesk._runtime.scenario_files import load_site
from irridesk._site.contradictions import refuse_contradictions
from irridesk._site.growing import seasons_of
from irridesk._site.needs import worked_out
from irridesk.charts import PALETTE
from irridesk.site import Site

_Job = tuple[str, int]
"""A designer's id, and the place of one among its proposals."""


@dataclass(frozen=True)
class Advice:
    """Every kind of system on one farm: the designs from the best down, then those with none."""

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
        """Why kinds have no design. A reason that several share is given once."""
        titles: dict[str, list[str]] = {}
        for kind in self.kinds:
            if kind.error:
                titles.setdefault(kind.error, []).append(kind.title)
        return [
            f"{join_words([first, *map(in_sentence, rest)])}: {reason}"
            for reason, (first, *rest) in titles.items()
        ]

    def report(self, title: str = "Irrigation options", units: Units | None = None) -> Report:
        """The designs side by side, for an exporter. It raises `InputError` if there is none."""
        if not self.options:
            raise InputError(f"There is no design to report. {self.verdict}")
        options = list(self.options.values())
        return Report(title, options, usual_baseline(options), units or Units(), self.declined)

    @property
    def recommended(self) -> str | None:
        """The id of the kind to build, if one can be named."""
        best = self.report().best if self.options else None
        return next((id for id, option in self.options.items() if option is best), None)

    @property
    def pays(self) -> bool | None:
        """Whether a sound design gains over not irrigating. None: there is no gain to go by."""
        sound = passing(list(self.options.values()))
        return max(map(gain_of, sound)) > 0 if sound and all_gain(sound) else None

    @property
    def verdict(self) -> str:
        if self.options:
            return self.report().recommendation
        if short := [kind for kind in self.kinds if kind.flow_needed]:
            least = min(short, key=lambda kind: (kind.flow_needed or 0) / kind.share_watered)
            needs = short_of_water(self.farm, least.flow_needed or 0, least.share_watered)
            return (
                f"The source cannot water this field, so nothing is recommended. The system that "
                f"draws least, “{least.title}”, needs {needs}"
            )
        return " ".join(
            ["No kind of system works here, so nothing is recommended.", *self.declined]
        )


def _designers(only: Collection[str]) -> list[Designer[Any]]:
    named = [registry().designer(designer_id) for designer_id in dict.fromkeys(only)]
    for designer in named:
        if not designer.proposes:
            raise InputError(
                f'The designer "{designer.id}" proposes no system for a farm. Use its own scenario.'
            )
    return named or [designer for designer in registry().designers.values() if designer.proposes]


def _proposals(designer: Designer[Any], farm: Site) -> list[Proposal]:
    try:
        proposals = list(designer.propose(worked_out(without_flow_limit(farm))))
        for proposal in proposals:
            if not VALID_ID.fullmatch(proposal.id):
                raise ValueError(f'The id "{proposal.id}" may hold only letters, digits, _ and -.')
    except Exception as error:  # One plugin's fault must not cost the advisor the other kinds.
        fault = f"Its designer failed. {describe(error)}"
        proposals = [Proposal(designer.id, designer.title, unsuitable=fault)]
    return proposals


def _ask(
    designer_id: str, proposal: Proposal, farm: Site, effort: float, progress: Progress
) -> list[Kind]:
    designer = find_designer(designer_id)
    kind = design_kind(designer, proposal, farm, progress, effort)
    return [kind, *_with_additions(designer, kind, farm, progress, effort)]


def _ask_afar(designer_id: str, place: int, farm: Site, effort: float) -> list[Kind]:
    """A proposal holds functions, so another process is told only its place among the others."""
    proposal = _proposals(find_designer(designer_id), farm)[place]
    return _ask(designer_id, proposal, farm, effort, Progress())


def _with_additions(
    designer: Designer[Any], kind: Kind, farm: Site, progress: Progress, effort: float
) -> Iterator[Kind]:
    """The same kind with an addition to the supply, where that makes it work or cost less."""
    from irridesk._advice.additions import additions  # It brings in NumPy.

    for addition in additions(kind, farm):
        for proposal in _proposals(designer, addition.farm):
            if proposal.id == kind.id:
                found = design_kind(
                    designer, addition.named(proposal), addition.farm, progress, effort
                )
                if _cost(found) < addition.shown_under * _cost(kind):
                    yield found


def _part(whole: Progress, done: int, parts: int) -> Progress:
    """Progress through one of so many equal parts."""
    return Progress(
        lambda update: whole.report(min((done + update.fraction) / parts, 1), update.message)
    )


def _ask_all(
    designers: Sequence[Designer[Any]], farm: Site, effort: float, progress: Progress
) -> list[Kind]:
    """This process takes proposals from the front, and each spare core takes them from the end."""
    progress.report(0, "Looking for equipment that suits the farm")
    jobs = {
        (designer.id, place): proposal
        for designer in designers
        for place, proposal in enumerate(_proposals(designer, farm))
    }
    waiting, found = deque(jobs), dict[_Job, list[Kind]]()
    searches = sum(not proposal.unsuitable for proposal in jobs.values())
    spare = min(progress.cores, max(searches, len(designers))) - 1
    pool: Any = process_pool(spare) if spare > 0 else None

    def lend() -> None:
        with suppress(Exception):  # None is left, or a worker died: its job is done here.
            while job := waiting.pop():
                found[job] = pool.submit(_ask_afar, *job, farm, effort).result()

    lenders = [threading.Thread(target=lend, daemon=True) for _ in range(spare)]
    try:
        for lender in lenders:
            lender.start()
        for done, job in enumerate(_taken(waiting)):
            part = _part(progress, done, max(len(jobs) - spare, 1))
            found[job] = _ask(job[0], jobs[job], farm, effort, part)
        for lender in lenders:
            while lender.is_alive():
                progress.report(1, "Finishing the other kinds")
                lender.join(0.3)
    finally:
        waiting.clear()
        if pool:
            pool.shutdown(kill_workers=True)
    found |= {j: _ask(j[0], jobs[j], farm, effort, progress) for j in jobs if j not in found}
    return [kind for job in jobs for kind in found[job]]


def _taken(waiting: deque[_Job]) -> Iterator[_Job]:
    with suppress(IndexError):
        while True:
            yield waiting.popleft()


def _with_distinct_ids(kinds: Sequence[Kind]) -> list[Kind]:
    """An id names a folder, so a later one that repeats it, in any letter case, gives way."""
    taken: dict[str, Kind] = {}
    for kind in kinds:
        while kind.id.lower() in taken:
            kind = replace(kind, id=f"{kind.designer}-{kind.id}")
        taken[kind.id.lower()] = kind
    return list(taken.values())


def _cost(kind: Kind) -> float:
    return whole_cost(kind.result) if kind.result else math.inf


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
    refuse_contradictions(farm)
    seasons_of(farm)  # Weather that is in doubt is asked about once, and not by every kind.
    designers = _designers([only] if isinstance(only, str) else only)
    kinds = _ask_all(designers, farm, effort, progress or Progress())
    return Advice(farm, sorted(_with_distinct_ids(kinds), key=_cost))
