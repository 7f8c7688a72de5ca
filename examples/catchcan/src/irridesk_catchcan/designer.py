"""The audit, from the cans to the result."""

from functools import partial

from irridesk import Chart, Column, Designer, Metric, Progress, Result, Table, Units

from .cans import Catch, read_catch
from .checks import check_reach, check_readings, check_uniformity
from .figures import draw_map, draw_spacings
from .inputs import AuditInputs
from .overlap import Pattern, overlap


class CatchCanAudit(Designer[AuditInputs]):
    id = "catchcan"
    title = "Catch-can audit"
    description = "See how evenly your sprinklers water, and what another spacing would do."

    def run(self, inputs: AuditInputs, progress: Progress) -> Result:
        catch = read_catch(inputs)
        pattern = _pattern(catch, inputs, inputs.lateral_spacing)
        checks = [check_uniformity(pattern.cu, inputs), check_readings(catch, inputs)]
        assumptions = ["Each can stands for the square round it, and lost nothing to the air."]
        tables = {}
        if inputs.test != "block":
            checks.append(check_reach(catch, inputs))
            assumptions.append("Every position has the wind and the pressure of the test.")
            tables["spacings"] = _other_spacings(catch, inputs)
        return Result(
            summary=f"The field gets {pattern.mean:.1f} mm/h on average, and its driest quarter "
            f"gets {pattern.du:.0f}% of that.",
            metrics=_metrics(pattern),
            checks=checks,
            tables=tables,
            assumptions=[*assumptions, *catch.notes],
            data={**vars(pattern), "target": inputs.target},
        )

    def charts(self, result: Result, units: Units) -> dict[str, Chart]:
        caption = "The piece of ground that repeats across the field, from the first can."
        charts = {"map": Chart("Water map", partial(draw_map, result, units), caption=caption)}
        if "spacings" in result.tables:
            charts["spacings"] = Chart(
                "Other spacings",
                partial(draw_spacings, result, units),
                caption="The same catch, overlapped at each whole number of cans.",
            )
        return charts


def _pattern(catch: Catch, inputs: AuditInputs, lateral_spacing: float) -> Pattern:
    across = None if inputs.test == "block" else lateral_spacing
    along = inputs.sprinkler_spacing if inputs.test == "sprinkler" else None
    return overlap(catch.rates, inputs.can_spacing, across, along)


def _metrics(pattern: Pattern) -> dict[str, Metric]:
    evenness = partial(Metric, better="higher", headline=True)
    return {
        # The built-in designers use this name too, so Compare puts them in one row.
        "uniformity": evenness(pattern.cu, "%", "Uniformity (CU)", help="Christiansen's measure."),
        "du": evenness(pattern.du, "%", "Low quarter (DU)", help="Driest quarter over the mean."),
        "rate": Metric(pattern.mean, "mm/h", "Mean rate", headline=True),
        "least_rate": Metric(pattern.measured.min(), "mm/h", "Driest spot", headline=True),
    }


def _other_spacings(catch: Catch, inputs: AuditInputs) -> Table:
    rows = []
    for cans in range(1, catch.rates.shape[1] + 1):
        spacing = cans * inputs.can_spacing
        pattern = _pattern(catch, inputs, spacing)
        rows.append({"spacing": spacing, "cu": pattern.cu, "du": pattern.du, "rate": pattern.mean})
    columns = {
        "spacing": Column("Lateral spacing", "m"),
        "cu": Column("CU", "%"),
        "du": Column("DU", "%"),
        "rate": Column("Mean rate", "mm/h"),
    }
    return Table("Other spacings", columns, rows)
