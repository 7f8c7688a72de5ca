"""One sprinkler in calm air: its flow, its throw, and the rate at each distance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from irridesk import InputError
from irridesk.engineering import GRAVITY
from irridesk.system import Jet, Profile, jet_speed
from irridesk_handmove.inputs.equipment import Catch, Sprinkler

_SAMPLES = 1201
_TAIL = 1.15
"""In throws. Past it the exponential profile is under a millionth of its level part."""
_PUBLISHED_THROW = 19.5
_PUBLISHED_FLOW = 2.901


@dataclass(frozen=True)
class Head:
    """A sprinkler at the pressure that it really gets. Flows are in m³/h, and the rest in m."""

    pressure: float
    flow: float
    full_flow: float
    """At the working pressure, which a weak source may not hold."""
    throw: float
    jet: Jet
    profile: Profile


def ballistic_throw(jet: Jet, drag: float) -> float:
    """Where a jet lands, in m, when the air slows it by `drag` (1/s) times its velocity.

    >>> round(ballistic_throw(Jet(28.5, 21, 1), 1.203), 1)
    19.5
    """
    angle, fall_speed = math.radians(jet.angle), GRAVITY / drag
    climb = (jet.speed * math.sin(angle) + fall_speed) / drag
    # Height is concave in time, so Newton's method closes in on the landing from too late a guess.
    time = (jet.height + climb) / fall_speed
    for _ in range(30):
        slowed = math.exp(-drag * time)
        height = jet.height + climb * (1 - slowed) - fall_speed * time
        time -= height / (climb * drag * slowed - fall_speed)
    return jet.speed * math.cos(angle) * -math.expm1(-drag * time) / drag


def exponential_profile(throw: float, flow: float) -> Profile:
    """The published fit, stretched to `throw` and raised with `flow`. It holds 8% too much."""
    distances = np.linspace(0, _TAIL * _PUBLISHED_THROW, _SAMPLES)
    rim = np.exp(-((distances / _PUBLISHED_THROW) ** 20))
    rates = 2.67 * (1 + 3 * np.exp(-0.7 * distances)) * rim
    stretch = throw / _PUBLISHED_THROW
    return Profile(distances * stretch, rates * flow / _PUBLISHED_FLOW / stretch**2)


def _readings(cans: Sequence[Catch]) -> list[float]:
    """Every can's depth, or else every can's rate."""
    by_depth = any(can.depth is not None for can in cans)
    readings = [can.depth if by_depth else can.rate for can in cans]
    if None in readings:
        raise InputError(
            f"Row {readings.index(None) + 1} of the radial catch has no reading. Give every can a "
            "catch, or every can a rate, and type 0 for a dry one."
        )
    return [reading or 0.0 for reading in readings]


def measured_profile(cans: Sequence[Catch], flow: float) -> Profile:
    """Straight lines between the cans, out to the rim. Cans at one distance are averaged."""
    readings = _readings(cans)
    distances, group = np.unique([can.distance for can in cans], return_inverse=True)
    if len(distances) < 3 or max(readings) < 1e-6:
        raise InputError(
            "A measured profile needs a radial catch with cans at three distances or more, and "
            "water in one at least. Fill in that table, or choose another spray profile."
        )
    depths = np.bincount(group, readings) / np.bincount(group)
    if depths[-1] > 0:
        # The line of cans stopped short of the rim: take the next can to have been dry.
        distances = np.append(distances, 2 * distances[-1] - distances[-2])
        depths = np.append(depths, 0)
    throw = distances[np.flatnonzero(depths)[-1] + 1]
    samples = np.linspace(0, throw, _SAMPLES)
    shape = Profile(samples, np.interp(samples, distances, depths / depths.max()))
    if throw < 1 or shape.flow < 1e-9:
        raise InputError("The radial catch wets too little ground. Check its distances.")
    return shape.holding(flow)


def operate(sprinkler: Sprinkler, share: float | None) -> Head:
    """The sprinkler when the source can give it `share` m³/h at most."""
    full_jet = Jet(
        jet_speed(sprinkler.pressure, sprinkler.discharge_coefficient),
        sprinkler.angle,
        sprinkler.height,
    )
    full_flow = full_jet.speed * math.pi * (sprinkler.nozzle / 2000) ** 2 * 3600
    fed = 1.0 if share is None else min(1.0, share / full_flow)
    jet, flow = Jet(full_jet.speed * fed, sprinkler.angle, sprinkler.height), full_flow * fed
    throw = ballistic_throw(jet, sprinkler.drag)
    # A typed or measured throw is for the working pressure, and shrinks as the computed one does.
    shrink = throw / ballistic_throw(full_jet, sprinkler.drag)
    if sprinkler.profile == "measured":
        shape = measured_profile(sprinkler.catch, flow)
        profile = Profile(shape.distances * shrink, shape.rates).holding(flow)
        throw = profile.reach
    else:
        throw = throw if sprinkler.throw is None else sprinkler.throw * shrink
        cone = sprinkler.profile == "triangular"
        profile = Profile.shaped("triangular", throw) if cone else exponential_profile(throw, flow)
        profile = profile if sprinkler.profile == "unscaled" else profile.holding(flow)
    return Head(sprinkler.pressure * fed**2, flow, full_flow, throw, jet, profile)
