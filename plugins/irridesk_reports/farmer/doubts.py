"""The caveats, and why not the other kinds, as phrases that the catalogues hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from irridesk import Caveat, Check, Option, Phrase, Report, Units
from irridesk_reports.farmer import stored
from irridesk_reports.farmer.findings import OF_DESIGNERS, OF_THE_CORE, Finding
from irridesk_reports.translation.catalogues import PLACE

_CLOSEST = Phrase("No design passes its checks, not even the closest: {finding}")
_UNLISTED = {
    "they differ in {inputs}": Phrase("they were designed for different farm data"),
    "they pay different prices for {items}": Phrase("they pay different prices for the same parts"),
}
"""Inputs and parts have only English names, which the technical annex lists."""


@dataclass(frozen=True)
class Doubt:
    status: str
    label: str
    sentences: Sequence[str]


def is_judged(option: Option) -> bool:
    """Whether the core made its result, which then has the core's checks and tables."""
    return "irridesk.basis" in option.result.data


def _finding(check: Check, option: Option) -> Finding | None:
    own = OF_DESIGNERS.get(option.scenario.designer.id, {})
    # A released designer made its results by hand, with the ids that the core now gives.
    has_ours = is_judged(option) or option.scenario.designer.id in stored.KINDS
    return own.get(check.id) or (OF_THE_CORE.get(check.id) if has_ours else None)


def _plainly(check: Check, message: str, finding: Finding, units: Units) -> list[str]:
    """The finding, any further figures that the check's own `message` has, and the remedy."""
    own, figures = stored.sentences(message), {"value": check.value, "limit": check.limit}
    said = {k: units.format(v, check.unit) for k, v in figures.items() if v is not None}
    if not finding.found or set(PLACE.findall(finding.found)) - said.keys():
        return own
    further = [sentence for sentence in own if isinstance(sentence, Phrase)]
    return [Phrase(str(finding.found), **said), *further, *filter(None, [finding.remedy])]


def _of_check(caveat: Caveat, check: Check, report: Report) -> Doubt:
    """One that is not of the option to build opens with its own option's name."""
    holders = (o for o in [report.to_build, *report.options] if check in o.result.checks)
    owner, message = next(holders), caveat.message
    opening: list[str] = []
    if isinstance(message, Phrase) and "finding" in message.values:
        name, message = str(message.values["name"]), str(message.values["finding"])
        opening = [Phrase("“{name}”:", name=name)]
    if finding := _finding(check, owner):
        sentences = _plainly(check, message, finding, report.units)
        return Doubt(caveat.status, finding.topic, [*opening, *sentences])
    return Doubt(caveat.status, caveat.label, [*opening, message])


def doubts(report: Report, *, is_english: bool) -> list[Doubt]:
    found = []
    for caveat in report.caveats:
        message = caveat.message
        if caveat.check:
            found.append(_of_check(caveat, caveat.check, report))
            continue
        if isinstance(message, Phrase) and not is_english:
            reason = message.values.get("reason")
            if isinstance(reason, Phrase) and reason.template in _UNLISTED:
                message = Phrase(message.template, reason=_UNLISTED[reason.template])
        found.append(Doubt(caveat.status, caveat.label, [message]))
    return found


def why_not(option: Option, report: Report) -> str:
    failed = [check for check in option.result.checks if check.status == "fail"]
    topics: list[str] = [f.topic if (f := _finding(c, option)) else c.label for c in failed]
    if topics:
        return Phrase("It fails its checks: {checks}.", checks=list(dict.fromkeys(topics)))
    return report.why_not(option)


def _closest(text: str) -> str:
    """A check's first sentence, in the words that the check has on this paper."""
    sentence = text[:1].upper() + text[1:]
    findings = (f for table in (OF_THE_CORE, *OF_DESIGNERS.values()) for f in table.values())
    for finding in findings:
        if found := stored.recognise(sentence, finding.stored):
            return Phrase(str(finding.found), **found.values)
    return stored.recognise(sentence) or sentence


def declined(sentence: str) -> tuple[list[str], list[str]]:
    """The kinds that one of `Report.declined` names, and the sentences of their reason."""
    opening, colon, reason = sentence.partition(": ")
    if not colon:
        return [], [sentence]
    titles = [title for own in stored.KINDS.values() for title in own]
    names = re.split(", | and ", opening)
    known = [stored.kind_called(name[:1].upper() + name[1:], titles) for name in names]
    kinds = [kind or name for kind, name in zip(known, names, strict=True)] if any(known) else []
    lead = _CLOSEST.removesuffix("{finding}")
    if reason.startswith(lead):
        closest = Phrase(_CLOSEST.template, finding=_closest(reason.removeprefix(lead)))
        return kinds or [opening], [closest]
    return kinds or [opening], stored.sentences(reason)
