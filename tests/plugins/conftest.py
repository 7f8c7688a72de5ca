"""What the designers' tests share."""

import math
from typing import Literal, get_args, get_origin

import pytest

from irridesk import Inputs
from irridesk._contract.specs import all_specs
from irridesk.site import FarmField, Field

_SUPPLY = ("source.", "power.", "pump.curves", "pump.duty", "climate.sunshine")
_LAND = {f"field.{name}" for name in FarmField.model_fields.keys() - Field.model_fields.keys()}


@pytest.fixture(scope="session")
def checks():
    return lambda result: {check.id: check for check in result.checks}


@pytest.fixture(scope="session")
def values():
    return lambda result: {name: metric.value for name, metric in result.metrics.items()}


@pytest.fixture(scope="session")
def some_inputs():
    def offered(draw, model, share, **options):
        found = _some_inputs(draw, model, share, **options)
        # Drawn blindly, a supply nearly always contradicts itself. test_supplies.py draws those.
        blind = {path for path in found if path.startswith(_SUPPLY)} - {"source.flow"}
        # The papers' methods refuse any field but a plain one. tests/land draws the others.
        blind |= {path for path, spec in all_specs(model).items() if spec.site in _LAND}
        return {path: found[path] for path in all_specs(model) if path in found.keys() - blind}

    return offered


def _some_inputs(draw, model, share, *, tables=True):
    """By path: every choice and switch of `model`, all that it requires, and `share` of the rest.

    Numbers are anywhere within their bounds, and often at one of them.
    """
    found = {}
    for name, field in model.model_fields.items():
        kind, options = field.annotation, get_args(field.annotation)
        if isinstance(kind, type) and issubclass(kind, Inputs):
            inner = _some_inputs(draw, kind, share, tables=tables)
            found |= {f"{name}.{path}": value for path, value in inner.items()}
        elif get_origin(kind) is Literal:
            found[name] = draw.choice(options)
        elif kind is bool:
            found[name] = draw.random() < 0.5
        elif draw.random() >= share and not (tables and field.is_required()):
            continue
        elif get_origin(kind) is tuple and tables:
            found[name] = [_some_inputs(draw, options[0], 0.3) for _ in range(draw.randint(1, 6))]
        elif {int, float} & {kind, *options}:
            empty = type(None) in options and draw.random() < 0.2
            found[name] = None if empty else _some_number(draw, field)
    return found


def _some_number(draw, field):
    sides = ("gt", "ge", "le")
    bounds = {s: getattr(item, s) for item in field.metadata for s in sides if hasattr(item, s)}
    low, high = bounds.get("ge", bounds.get("gt", 0) + 1e-9), bounds["le"]
    any_size = math.exp(draw.uniform(math.log(max(low, 1e-3)), math.log(high)))
    number = draw.choice([low, high, draw.uniform(low, high), any_size, any_size])
    return int(number) if int in (field.annotation, *get_args(field.annotation)) else number
