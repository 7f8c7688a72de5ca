"""The charts of a micro-irrigation design."""

from functools import partial

from irridesk import Chart, Result, Units
from irridesk.system import system_charts
from irridesk_micro.figures import profiles, saved, tolerance


def charts(result: Result, units: Units) -> dict[str, Chart]:
    study = _study_charts(result, units) if "study" in result.data else {}
    drawing = result.data.get("drawing") or saved.drawing(result.data)
    shared = system_charts(drawing, units, result.currency)
    if "manifold" not in result.data:
        return shared
    return {
        **study,
        **shared,
        "manifold": Chart(
            "Manifold pressure",
            partial(profiles.manifold, result, units),
            caption="From the valve to the last lateral. The band is as tall as the spread "
            "allowed.",
        ),
        "main": Chart(
            "Main pressure",
            partial(profiles.main, result, units),
            caption="Along the main, and before each valve while it is open. A valve below the "
            "line of what it needs gives less water.",
        ),
    }


def _study_charts(result: Result, units: Units) -> dict[str, Chart]:
    return {
        "study": Chart(
            "Tolerance study",
            partial(tolerance.outcomes, result, units),
            caption="Each point is a design of its own. Water lost is that of the worst subunit. "
            "The dotted line is your tolerance.",
            views=list(tolerance.VIEWS),
        ),
        "study_sizes": Chart(
            "Sizes by tolerance",
            partial(tolerance.sizes, result, units),
            caption="The length of each size in one line, as the limits are eased.",
            views=tolerance.lines_by_change(result),
            view_label="Line",
        ),
    }
