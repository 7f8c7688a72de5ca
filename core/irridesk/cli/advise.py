"""`irridesk advise` and `irridesk site`."""

import datetime
import json
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from irridesk._advice.advice import Advice
from irridesk._advice.advice import advise as advise_farm
from irridesk._advice.farm_facts import farm_assumptions, farm_metrics
from irridesk._advice.kinds import Kind
from irridesk._contract.errors import InputError
from irridesk._contract.offers import Exporter
from irridesk._contract.results import metrics_to_dict
from irridesk._contract.units import Units
from irridesk._decision.option import Option
from irridesk._decision.particulars import Particulars
from irridesk._decision.phrase import in_sentence, join_words
from irridesk._decision.pricing import quotation_file, weighty_prices
from irridesk._decision.report import export
from irridesk._decision.sheets import finding
from irridesk._decision.side_by_side import needless
from irridesk._files.writing import check_writable, write_files
from irridesk._runtime.parallel import ONE_THREAD
from irridesk._runtime.registry import registry
from irridesk._runtime.scenario_files import dump_scenario
from irridesk.cli.compare import exporter_for
from irridesk.cli.options import (
    Area,
    AsJson,
    Reports,
    Settings,
    SiteFile,
    System,
    load_farm,
    load_units,
)
from irridesk.cli.printing import columns, paragraphs
from irridesk.cli.run import public_parts, result_files
from irridesk.cli.streams import answering

_WORDS = re.compile(r"[\W_]+")
_SHOWN = (
    "annual_gain",
    "bad_year_gain",
    "payback",
    "rate_of_return",
    "break_even_price",
    "relative_yield",
    "rainfed_yield",
    "annual_cost",
    "cost_per_watered_area",
    "unwatered_area",
    "investment",
    "outlay",
    "assumed_share",
    "system_flow",
    "pump_head",
    "low_quarter_uniformity",
    "annual_water",
    "annual_energy",
    "annual_fuel",
    "annual_labor",
)


@answering
def advise(
    file: SiteFile,
    settings: Settings = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Ask only this designer.")
    ] = None,
    as_json: AsJson = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each design into a folder here.")
    ] = None,
    report: Reports = None,
    quotation: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a request for quotation, as .xlsx or .csv."),
    ] = None,
    build: Annotated[
        str | None, typer.Option(metavar="ID", help="The papers' option, if not the recommended.")
    ] = None,
    advisor: Annotated[str, typer.Option(help="The advisor's name, for the papers.")] = "",
    client: Annotated[str, typer.Option(help="The client's name, for the papers.")] = "",
    date: Annotated[
        datetime.datetime | None, typer.Option(formats=["%Y-%m-%d"], help="Left out, today's.")
    ] = None,
    notes: Annotated[str, typer.Option(help="The advisor's notes, for the papers.")] = "",
    language: Annotated[str, typer.Option(help="Of the farmer's paper, such as pt.")] = "en",
    us: System = None,
    area: Area = None,
) -> str:
    """Design every kind of system for a farm, and say which to build."""
    # The other cores design other kinds, and NumPy's threads would only get in their way.
    os.environ.update({**ONE_THREAD, **os.environ})
    exporters = {path: _paper_for(path) for path in report or ()}
    (farm, name, _), units = load_farm(file, settings), load_units(file, us, area)
    particulars = Particulars(
        advisor=advisor, client=client, date=date and date.date(), notes=notes, language=language
    )
    if quotation and quotation.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"--quotation {quotation}: the name must end in .xlsx or .csv.")
    _check_language(language, exporters.values())
    for path in filter(None, [*exporters, quotation]):
        check_writable(path)
    advice = advise_farm(farm, only=only or ())
    files = _design_files(advice, out) if out else {}
    if advice.options:
        papers = advice.report(name or file.stem, units)
        papers = replace(papers, particulars=particulars, chosen=_place_of(build, advice))
        files |= {path: export(exporter, papers) for path, exporter in exporters.items()}
        if quotation:
            extension = quotation.suffix.lower()[1:]
            files[quotation] = quotation_file(papers.options, farm, papers.title, extension)
    elif exporters or quotation:
        typer.echo("No report was written, since there is no design to show.", err=True)
    write_files(files)
    if not as_json:
        return _describe(advice, units)
    options = [_as_json(kind) for kind in advice.kinds]
    answer = {"recommended": advice.recommended, "verdict": advice.verdict, "options": options}
    return json.dumps(answer if advice.pays is None else answer | {"pays": advice.pays})


def _paper_for(path: Path) -> Exporter:
    """A word of the name may be an exporter's id, as in "north-farmer.html"."""
    words = _WORDS.split(path.stem.lower())
    for exporter in registry().exporters.values():
        if exporter.id.lower() in words and path.suffix.lower() == f".{exporter.extension}":
            return exporter
        if words == [exporter.id.lower()] and exporter.id != exporter.extension:
            raise InputError(f"{path.name}: this paper's name must end in .{exporter.extension}.")
    return exporter_for(path)


def _check_language(language: str, exporters: Iterable[Exporter]) -> None:
    """Before the designs, which may take minutes. A country's form of a language will do."""
    known = dict.fromkeys(["en", *(code for exporter in exporters for code in exporter.languages)])
    if _WORDS.split(language.lower())[0] not in {_WORDS.split(code)[0] for code in known}:
        raise InputError(f"--language {language}: these papers come in {join_words([*known])}.")


def _place_of(option_id: str | None, advice: Advice) -> int | None:
    ids = list(advice.options)
    if option_id is not None and option_id not in ids:
        raise InputError(f"--build {option_id}: there are designs only for {join_words(ids)}.")
    return None if option_id is None else ids.index(option_id)


def _design_files(advice: Advice, folder: Path) -> dict[Path, bytes]:
    files: dict[Path, bytes] = {}
    for id, option in advice.options.items():
        own = result_files(option.scenario, option.result)
        own["scenario.toml"] = dump_scenario(option.scenario).encode()
        files |= {folder / id / name: content for name, content in own.items()}
    return files


def _as_json(kind: Kind) -> dict[str, Any]:
    if kind.scenario is None or kind.result is None:
        return {"id": kind.id, "designer": kind.designer, "name": kind.title, "error": kind.error}
    return {"id": kind.id, "status": kind.result.status, **public_parts(kind.scenario, kind.result)}


def _troubles(options: Sequence[Option], units: Units) -> tuple[list[str], list[list[str]]]:
    """The checks that do not pass: those that all of several options share, and each one's own."""
    lines = [
        [
            f"  {check.status.upper()}  {finding(check, units.keeping(option.scenario.names))}"
            for check in option.result.checks
            if check.status != "pass"
        ]
        for option in options
    ]
    shared = [line for line in lines[0] if all(line in own for own in lines)] if lines[1:] else []
    return shared, [[line for line in own if line not in shared] for own in lines]


def _describe(advice: Advice, units: Units) -> str:
    options = list(advice.options.values())
    if not options:
        return paragraphs(units.text(advice.verdict))
    rows = [["", *(option.name for option in options)]]
    hidden = needless(options)
    for name in (name for name in _SHOWN if name not in hidden):
        metrics = [option.result.metrics.get(name) for option in options]
        if label := next((metric.label for metric in metrics if metric), None):
            rows.append([label, *(units.format(m.value, m.unit) if m else "" for m in metrics)])
    shared, troubles = _troubles(options, units)
    designs = [
        "\n".join([f"{option.name}: {units.text(option.result.summary)}", *own])
        for option, own in zip(options, troubles, strict=True)
    ]
    designs += ["\n".join(["Every option:", *shared])] * bool(shared)
    weighty = "; ".join(in_sentence(each.purchase.label) for each in weighty_prices(options))
    last = weighty and units.text(f"The prices that matter most: {weighty}.")
    return paragraphs(advice.report(units=units).recommendation, columns(rows), *designs, last)


@answering
def site(file: SiteFile, settings: Settings = None, as_json: AsJson = False) -> str:
    """Print what was read of a farm and worked out from it, with no design."""
    farm, name, typed = load_farm(file, settings)
    metrics, assumptions = farm_metrics(farm), farm_assumptions(farm, typed)
    if as_json:
        return json.dumps({"metrics": metrics_to_dict(metrics), "assumptions": assumptions})
    units = load_units(file, None, None)
    rows = [[metric.label, units.format(metric.value, metric.unit)] for metric in metrics.values()]
    assumed = "\n".join(map(units.text, assumptions))
    return paragraphs(name or file.stem, columns(rows, "  "), assumed)
