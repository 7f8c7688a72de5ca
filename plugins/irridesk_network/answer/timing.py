"""What became of the time limit."""

from irridesk import Check
from irridesk.wording import count
from irridesk_network.outcome import Outcome

_GRACE = 1.0  # s, and
_GRACE_SHARE = 0.1  # of the limit: a step that has begun is finished


def time_check(outcome: Outcome, seconds: float) -> Check | None:
    """A warning if the time ran out before the solver had done its work. The run took `seconds`."""
    search, limit = outcome.design.search, outcome.inputs.time_limit
    if search is None or not (limit or search.cut_short):
        return None
    cut_short = search.cut_short and outcome.gap != 0
    message = "The time limit left enough time to size this network."
    if cut_short:
        after = f" after {count(search.history[-1][0], 'design')}" if search.history else ""
        message = (
            f"The time limit cut the search short{after}, so a cheaper design may well exist. "
            "Allow more time."
        )
    if limit and seconds > limit * (1 + _GRACE_SHARE) + _GRACE:
        message += (
            f" The run took {seconds:,.1f} s for a limit of {limit:,g} s: reading "
            f"{count(len(outcome.network.pipe_ids), 'pipe')}, finding a first design and "
            "confirming it in EPANET cannot be cut short."
        )
    return Check("time_limit", "warn" if cut_short else "pass", "Enough time", message)
