"""Whether the watering is even enough, and whether the test can be trusted to say so."""

import numpy as np
from irridesk import Check

from .cans import SAMPLES, Catch
from .inputs import AuditInputs

# Assumed: the outer cans of a catch that tapers to nothing hold well under half of its mean.
MAX_EDGE_SHARE = 50.0


def check_uniformity(cu: float, inputs: AuditInputs) -> Check:
    is_even = cu >= inputs.target
    advice = "Check the pressure and the nozzles." if inputs.test == "block" else "Space closer."
    message = f"CU is {cu:.1f}% against a target of {inputs.target:g}%."
    return Check(
        "uniformity",
        "pass" if is_even else "fail",
        "Even watering",
        message if is_even else f"{message} {advice}",
        value=cu,
        limit=inputs.target,
        unit="%",
    )


def check_reach(catch: Catch, inputs: AuditInputs) -> Check:
    """Water that fell beyond the last cans is missing from the overlap."""
    rates = catch.rates
    edges = [rates[:, 0], rates[:, -1]]
    if inputs.test == "sprinkler":
        edges += [rates[0], rates[-1]]
    share = 100 * max(float(edge.mean()) for edge in edges) / float(rates.mean())
    reaches = share <= MAX_EDGE_SHARE
    advice = " Set out more cans, and see that each row of the file crosses the lateral."
    return Check(
        "reach",
        "pass" if reaches else "warn",
        "Cans reach the edge",
        f"The wettest outer line of cans holds {share:.0f}% of the mean." + advice * (not reaches),
        value=share,
        limit=MAX_EDGE_SHARE,
        unit="%",
    )


def check_readings(catch: Catch, inputs: AuditInputs) -> Check:
    doubts = []
    if inputs.cans is None or inputs.cans.content == (SAMPLES / "made-up-cans.csv").read_bytes():
        doubts.append("These cans are made up. Upload your own readings.")
    if catch.filled_cells:
        doubts.append(f"Empty cells, taken as {inputs.empty} cans: {catch.filled_cells}.")
    rows, columns = catch.rates.shape
    read = f"Read {rows} rows of {columns} cans."
    if absent := int(np.isnan(catch.rates).sum()):
        read = f"Read {rows * columns - absent} cans, and left out {absent} places with no can."
        if inputs.empty != "absent":
            doubts.append("So many empty cells at the rim were taken to lie outside the block.")
    message = " ".join([read, *doubts])
    return Check("readings", "warn" if doubts else "pass", "Readings", message)
