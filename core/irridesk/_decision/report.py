"""A comparison, as the page shows it and as exporters receive it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from importlib.metadata import version

from irridesk._contract.designer import Chart
from irridesk._contract.errors import InputError, IrrideskError, PluginError, describe
from irridesk._contract.offers import Exporter
from irridesk._contract.units import Units
from irridesk._decision import brief, cash_flow, likeness, overview, side_by_side, verdict
from irridesk._decision.caveats import Caveat, caveats_of
from irridesk._decision.gain_views import Gains
from irridesk._decision.margins import is_today
from irridesk._decision.option import Option
from irridesk._decision.particulars import Particulars
from irridesk._decision.ranking import Ranking
from irridesk._decision.shared_charts import on_shared_scales
from irridesk._decision.sheets import Cell, Sheet


@dataclass(frozen=True)
class Report:
    """One or more options, held against the one at index `baseline`. All is in `units`."""

    title: str
    options: Sequence[Option]
    baseline: int = 0
    units: Units = Units()  # noqa: RUF009
    declined: Sequence[str] = ()
    """A sentence on each kind of system that cannot work here. They end the recommendation."""
    particulars: Particulars = Particulars()  # noqa: RUF009
    chosen: int | None = None
    """The index of the option that the advisor means to build, whatever is recommended."""

    def __post_init__(self) -> None:
        if not 0 <= self.baseline < len(self.options):
            raise InputError("A report needs at least one option, and a baseline among them.")
        if self.chosen is not None and not 0 <= self.chosen < len(self.options):
            raise InputError("The chosen option is not among those of the report.")
        names = (name for option in self.options for name in option.scenario.names)
        object.__setattr__(self, "units", self.units.keeping(names))

    @property
    def version(self) -> str:
        """The version of Irridesk that makes the report."""
        return version("irridesk")

    @property
    def best(self) -> Option | None:
        """The most gainful or else the cheapest with no failed check, if they are like for like.

        There is none if it is best not to irrigate.
        """
        ranking = self._ranking
        if ranking.none_pays or self._is_unfair or not ranking.order:
            return None
        return ranking.order[0]

    @property
    def to_build(self) -> Option:
        """The option to quote and to draw: the chosen, the best, or else the first sound new one.

        So it need not be recommended, nor even pass its checks.
        """
        if self.chosen is not None:
            return self.options[self.chosen]
        return min(
            self.options,
            key=lambda o: (is_today(o), o is not self.best, o.result.status == "fail"),
        )

    @cached_property
    def recommendation(self) -> str:
        """The verdict with all its reasons and doubts, in one paragraph."""
        sentences = [verdict.paragraph(self._ranking, self.units)]
        if self._is_unfair and not self._ranking.none_pays:
            sentences.append("But they are not like for like, so none is recommended.")
        return " ".join([*sentences, *map(self.units.text, self.declined)])

    @property
    def verdict(self) -> list[str]:
        """The answer in two to four short sentences. The first alone says what to do."""
        if self._is_unfair and not self._ranking.none_pays:
            return brief.unfair(self._ranking, self.units)
        return brief.short_verdict(self._ranking, self.units)

    @cached_property
    def caveats(self) -> list[Caveat]:
        """All that could change the answer for `to_build`, the weightiest first."""
        is_overruled = self.chosen is not None and self.to_build is not self.best
        return caveats_of(self.to_build, self._ranking, self.units, is_overruled=is_overruled)

    def why_not(self, option: Option) -> str:
        """One short sentence on why an option is not recommended. It is empty for the best."""
        return "" if option is self.best else brief.why_not(option, self._ranking, self.units)

    @property
    def warnings(self) -> list[str]:
        """Why the options are not like for like."""
        reasons = likeness.unlike_reasons(self.options, self.units)
        return [f"Not like for like: {reason}." for reason in reasons]

    @cached_property
    def metrics(self) -> Sheet:
        """The results in columns, each with its change from the baseline, then cost over time."""
        sheet = side_by_side.metrics_side_by_side(self.options, self.baseline, self.units)
        if (flows := self._flows) is None or len(self.options) < 2:
            return sheet
        base = flows.cumulative[self.baseline]
        total = [Cell(f"Cost over {len(base) - 1} years, discounted ({flows.currency})")]
        payback = [Cell("Payback against the baseline")]
        for own in flows.cumulative:
            total.append(Cell(own[-1]))
            payback.append(
                Cell("baseline" if own is base else cash_flow.describe_payback(own, base))
            )
        return replace(sheet, rows=[*sheet.rows, total, payback])

    @property
    def checks(self) -> Sheet:
        """Each option's overall result, then every check that one of them does not pass."""
        return side_by_side.checks_side_by_side(self.options, self.units)

    @property
    def differences(self) -> Sheet:
        """The inputs that differ."""
        return side_by_side.inputs_that_differ(self.options, self.units)

    @property
    def charts(self) -> dict[str, Chart]:
        """Figures that hold all the options at once. Each option has its own as well."""
        gains = Gains.of(self.options, self.units)
        charts = gains.charts() if gains else {}
        if names := overview.overview_metrics(self.options):
            draw = partial(overview.draw_overview, self.options, names, self.units)
            charts["overview"] = Chart("At a glance", draw)
        if flows := self._flows:
            draw = partial(cash_flow.draw_cash_flows, self.options, flows, self.units)
            charts["cash_flow"] = Chart("Cost over time", draw, caption=cash_flow.caption(flows))
        return charts

    def option_charts(self) -> list[dict[str, Chart]]:
        """Each option's own charts. Those of one name share their axes, colours and view."""
        return on_shared_scales([option.charts(self.units) for option in self.options])

    @cached_property
    def _ranking(self) -> Ranking:
        return Ranking(self.options)

    @cached_property
    def _is_unfair(self) -> bool:
        ranking = self._ranking
        return bool(ranking.order and likeness.unlike_reasons(ranking.sound, self.units))

    @cached_property
    def _flows(self) -> cash_flow.CashFlows | None:
        return cash_flow.cash_flows(self.options, self.baseline)


def export(exporter: Exporter, report: Report) -> bytes:
    """The exporter's file, or a PluginError if the exporter has a fault."""
    try:
        content = exporter.export(report)
        if not isinstance(content, bytes):
            raise TypeError(f"export returned {type(content).__name__}, not bytes")
    except IrrideskError:
        raise
    except Exception as error:
        raise PluginError(f'The exporter "{exporter.id}" failed. {describe(error)}') from error
    return content
