"""What a finished study says, in a sentence and a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from irridesk import Metric, Units
from irridesk._decision.phrase import join_words
from irridesk.charts import FAIL, NEUTRAL, PALETTE, escape, new_figure
from irridesk.studies import BreakEven, Point, Spread, Swing
from irridesk_dashboard.views.what_if.subjects import Subject, Variable

_MOST_BARS = 12


@dataclass(frozen=True)
class Question:
    """Whose points these are, and which of their results is looked at."""

    subjects: Sequence[Subject]
    name: str
    metric: Metric
    units: Units

    @property
    def axis(self) -> str:
        return escape(self.units.label(self.metric.label, self.metric.unit))

    @property
    def best_word(self) -> str:
        return "highest" if self.metric.better == "higher" else "lowest"

    def value(self, point: Point) -> float | None:
        """In the reader's units."""
        metric = point.metrics.get(self.name)
        return None if metric is None else self.units.convert(metric.value, metric.unit)

    def say(self, shown: float) -> str:
        return self.units.format(self.units.restore(shown, self.metric.unit), self.metric.unit)

    def leader(self, rivals: Sequence[Point]) -> str | None:
        """The best among those that have a design and no failed check."""
        sign = -1 if self.metric.better == "higher" else 1
        scores = {
            subject.scenario.name: sign * value
            for subject, point in zip(self.subjects, rivals, strict=True)
            if (value := self.value(point)) is not None and point.status != "fail"
        }
        return min(scores, key=scores.__getitem__, default=None)


@dataclass(frozen=True)
class Finding:
    sentence: str
    figure: Any
    varied: Sequence[Variable]
    points: Sequence[Sequence[Point]]
    """For each subject."""


def lines(
    variable: Variable,
    values: Sequence[float],
    points: Sequence[Sequence[Point]],
    question: Question,
) -> Finding:
    figure = _draw_lines(variable, values, points, question)
    if len(points) == 1:
        return Finding(_span(points[0], question), figure, [variable], points)
    leaders = [question.leader(rivals) for rivals in zip(*points, strict=True)]
    stretches = []
    for leader, run in groupby(zip(leaders, values, strict=True), key=lambda pair: pair[0]):
        ends = [question.units.format(v, variable.spec.unit, variable.currency) for _, v in run]
        where = f"at {ends[0]}" if len(ends) == 1 else f"from {ends[0]} to {ends[-1]}"
        stretches.append(f"{f'“{leader}”' if leader else 'none'} {where}")
    if len(stretches) > 4:
        stretches = ["it changes several times over this range"]
    lead = f"{question.best_word.capitalize()} {question.metric.label.lower()}"
    sentence = f"{lead} among designs with no failed check: {'; '.join(stretches)}."
    return Finding(sentence, figure, [variable], points)


def _span(points: Sequence[Point], question: Question) -> str:
    reached = [value for point in points if (value := question.value(point)) is not None]
    if not reached:
        return "No point has a design."
    low, high = question.say(min(reached)), question.say(max(reached))
    course = f"stays at {low}" if low == high else f"runs from {low} to {high}"
    return f"{question.metric.label} {course}."


def _draw_lines(
    variable: Variable,
    values: Sequence[float],
    points: Sequence[Sequence[Point]],
    question: Question,
) -> Any:
    figure = new_figure(escape(variable.axis(question.units)), question.axis)
    places = question.units.convert(list(values), variable.spec.unit)
    failing = []
    for subject, own in zip(question.subjects, points, strict=True):
        reached = [question.value(point) for point in own]
        failing += [
            (x, y) for x, y, p in zip(places, reached, own, strict=True) if p.status == "fail"
        ]
        name = escape(subject.scenario.name)
        figure.add_scatter(
            x=places, y=reached, name=name, mode="lines+markers", line_color=subject.color
        )
    _mark_failures(figure, failing)
    figure.update_layout(showlegend=True, hovermode="x unified", yaxis_hoverformat=",.4~r")
    return figure


def _mark_failures(figure: Any, places: Sequence[tuple[Any, Any]]) -> None:
    if places:
        x, y = zip(*places, strict=True)
        marker = {"symbol": "x-thin", "size": 11, "line": {"width": 2, "color": FAIL}}
        figure.add_scatter(
            x=x,
            y=y,
            mode="markers",
            marker=marker,
            name="Fails a check",
            hoverinfo="skip",
            showlegend=True,
        )


def grid(
    across: Variable,
    up: Variable,
    vary: Mapping[str, Sequence[float]],
    points: Sequence[Sequence[Point]],
    question: Question,
) -> Finding:
    units = question.units
    x, y = (units.convert(list(vary[v.name]), v.spec.unit) for v in (across, up))
    rows = [points[0][start : start + len(x)] for start in range(0, len(points[0]), len(x))]
    figure = new_figure(escape(across.axis(units)), escape(up.axis(units)))
    figure.add_heatmap(
        x=x,
        y=y,
        z=[[question.value(point) for point in row] for row in rows],
        colorscale="Cividis",
        colorbar={"title": {"text": question.axis, "side": "right"}, "tickformat": ",~r"},
        xgap=1,
        ygap=1,
        hoverongaps=False,
        hovertemplate="%{x:,.4~r}, %{y:,.4~r}: %{z:,.4~r}<extra></extra>",
    )
    _mark_failures(
        figure,
        [
            (x[i], y[j])
            for j, row in enumerate(rows)
            for i, p in enumerate(row)
            if p.status == "fail"
        ],
    )
    figure.update_layout(xaxis_showgrid=False, yaxis_showgrid=False)
    return Finding(_span(points[0], question), figure, [across, up], points)


def tornado(
    variables: Mapping[str, Variable], swings: Sequence[Swing], question: Question
) -> Finding:
    def spread(swing: Swing) -> float:
        reached = [
            v for p in (swing.low, swing.base, swing.high) if (v := question.value(p)) is not None
        ]
        return max(reached, default=0) - min(reached, default=0)

    ranked = sorted(swings, key=spread, reverse=True)
    base = (question.value(ranked[0].base) if ranked else None) or 0.0
    shown = [swing for swing in ranked if spread(swing) > 1e-9 * abs(base)][:_MOST_BARS]
    labels = [variables[swing.input].label for swing in shown]
    figure = new_figure(question.axis)
    for side, name, color in (
        ("low", "Input lowered", PALETTE[0]),
        ("high", "Input raised", PALETTE[1]),
    ):
        moved = [getattr(swing, side) for swing in shown]
        figure.add_bar(
            y=list(range(len(shown))),
            x=[None if (v := question.value(point)) is None else v - base for point in moved],
            base=base,
            orientation="h",
            name=name,
            marker_color=color,
            hovertext=[
                escape(variables[swing.input].at(point.inputs[swing.input], question.units))
                for swing, point in zip(shown, moved, strict=True)
            ],
            hovertemplate="%{hovertext}: %{x:,.4~r}<extra></extra>",
        )
    figure.add_vline(base, line_color=NEUTRAL, line_width=1)
    figure.layout.yaxis.update(
        autorange="reversed",
        showgrid=False,
        tickvals=list(range(len(shown))),
        ticktext=[escape(label) for label in labels],
    )
    what = question.metric.label.lower()
    most = join_words([f"“{label}”" for label in labels[:3]]) if labels else ""
    sentence = (
        f"From {question.say(base)}, {what} moves most with {most}."
        if most
        else f"No input moves {what}."
    )
    points = [point for swing in ranked for point in (swing.low, swing.high)]
    return Finding(sentence, figure, [variables[swing.input] for swing in ranked], [points])


def break_even(variable: Variable, found: BreakEven, question: Question) -> Finding:
    drawn = lines(variable, found.values, found.points, question)
    drawn.figure.update_traces(mode="lines", selector={"mode": "lines+markers"})
    for crossing in found.crossings:
        place = question.units.convert(crossing, variable.spec.unit)
        drawn.figure.add_vline(place, line_color=NEUTRAL, line_dash="dash")
    places = [variable.at(crossing, question.units) for crossing in found.crossings]
    swap = (
        f"They swap places at {join_words(places)}."
        if places
        else "They do not swap places in this range."
    )
    return Finding(f"{swap} {drawn.sentence}", drawn.figure, drawn.varied, drawn.points)


def uncertainty(
    varied: Sequence[Variable], spreads: Sequence[Spread], question: Question
) -> Finding:
    figure, sentences = new_figure(f"{question.axis}: P10, median and P90"), []
    for place, (subject, spread) in enumerate(zip(question.subjects, spreads, strict=True)):
        name = subject.scenario.name
        if spread.p10 is None or spread.p50 is None or spread.p90 is None:
            sentences.append(f"“{name}” has no design in any sample.")
            continue
        marks = question.units.convert([spread.p10, spread.p50, spread.p90], question.metric.unit)
        chance = f"{question.best_word} in {spread.chance_best:.0%} of samples"
        figure.add_scatter(
            x=marks,
            y=[place] * 3,
            name=escape(name),
            mode="lines+markers+text",
            line={"color": subject.color, "width": 6},
            marker={"size": [10, 18, 10]},
            text=["", chance if len(spreads) > 1 else "", ""],
            textposition="top center",
            cliponaxis=False,
            hovertemplate="%{x:,.4~r}",
        )
        middle = f"{question.say(marks[0])} to {question.say(marks[2])} (P10 to P90)"
        sentences.append(f"“{name}”: {middle}{f', {chance}' if len(spreads) > 1 else ''}.")
    figure.update_layout(
        showlegend=True, yaxis={"visible": False, "range": [len(spreads) - 0.5, -0.7]}
    )
    return Finding("\n".join(sentences), figure, varied, [spread.points for spread in spreads])
