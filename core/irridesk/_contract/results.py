"""What a designer returns: plain data that survives a round trip through JSON."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass, field, replace
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter

from irridesk._contract.conversion import HEAD
from irridesk._contract.errors import InputError
from irridesk._contract.file import File, decode_file, encode_file
from irridesk._contract.measures import APPLIED_WATER, MEASURES, Measure

FORMAT = 1
LAYOUT = "irridesk.layout"
"""The key, in a result's data, of the inputs by path that would repeat its layout."""
Status = Literal["pass", "warn", "fail"]
_SEVERITY: tuple[Status, ...] = ("pass", "warn", "fail")


def _plain(value: Any) -> Any:
    """`value` in JSON's own types. NaN, which JSON lacks, becomes None."""
    if hasattr(value, "tolist"):
        if value.dtype.kind == "f" and value.ndim:
            cells = value.astype(object)
            cells[~(abs(value) < math.inf)] = None
            return cells.tolist()
        return value.tolist() if value.dtype.kind in "iub" else _plain(value.tolist())
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    if isinstance(value, dict | Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    raise TypeError(f"A result holds plain data only, not {type(value).__name__}.")


def _make_plain(instance: object, *names: str) -> None:
    for name in names:
        object.__setattr__(instance, name, _plain(getattr(instance, name)))


def _require_all(kind: type, name: str, items: Iterable[object]) -> None:
    for item in items:
        if not isinstance(item, kind):
            raise TypeError(f"Give {kind.__name__} objects in {name}, not {type(item).__name__}.")


@dataclass(frozen=True)
class Metric:
    """One number about the design. Money has its currency code in the unit, as in "EGP/ha"."""

    value: float
    unit: Measure | str
    label: str
    _: KW_ONLY
    better: Literal["lower", "higher"] | None = None
    headline: bool = False
    """One of the four or five metrics at the top of the page."""
    help: str = ""

    def __post_init__(self) -> None:
        if not math.isfinite(self.value):
            raise ValueError(f'Metric "{self.label}" is {self.value}.')
        _make_plain(self, "value")


@dataclass(frozen=True)
class Check:
    """A limit held against the simulated design. Unless it passes, `message` says what to do."""

    id: str
    status: Status
    label: str
    message: str
    _: KW_ONLY
    value: float | None = None
    limit: float | None = None
    unit: Measure | str = ""

    def __post_init__(self) -> None:
        if self.status not in _SEVERITY:
            raise ValueError(
                f'Check "{self.id}" has status {self.status!r}; use one of {_SEVERITY}.'
            )
        _make_plain(self, "value", "limit")


@dataclass(frozen=True)
class Column:
    """A table's column. Numbers have a unit, or "" for none."""

    label: str
    unit: Measure | str = ""


@dataclass(frozen=True)
class Table:
    """Rows keyed by the names in `columns`. A cell is a number, text, a bool or None."""

    title: str
    columns: Mapping[str, Column]
    rows: Sequence[Mapping[str, Any]]

    def __post_init__(self) -> None:
        _make_plain(self, "rows")


@dataclass(frozen=True)
class Item:
    """A line of the bill of materials. `unit` is "" for things that are counted."""

    name: str
    quantity: float
    unit: str
    unit_price: float
    _: KW_ONLY
    life: float | None = None
    """The years after which it is bought again."""
    source: str = ""
    """Of its price."""

    def __post_init__(self) -> None:
        if not math.isfinite(self.cost):
            raise ValueError(f'Item "{self.name}" costs {self.cost}.')
        _make_plain(self, "quantity", "unit_price", "life")

    @property
    def cost(self) -> float:
        return self.quantity * self.unit_price


@dataclass(frozen=True, kw_only=True)
class Result:
    """A finished design."""

    metrics: Mapping[str, Metric]
    summary: str = ""
    """The answer in a sentence or two."""
    checks: Sequence[Check] = ()
    tables: Mapping[str, Table] = field(default_factory=dict)
    bill: Sequence[Item] = ()
    currency: str = ""
    """The currency of the bill."""
    assumptions: Sequence[str] = ()
    """What the model takes for granted, for the person who signs the design."""
    files: Sequence[File] = ()
    data: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """Whatever else the designer's charts need. NumPy arrays become lists, and NaN None."""

    def __post_init__(self) -> None:
        _make_plain(self, "data")
        for name in ("checks", "bill", "assumptions", "files"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        _require_all(Metric, "metrics", self.metrics.values())
        _require_all(Check, "checks", self.checks)
        _require_all(Table, "tables", self.tables.values())
        _require_all(Item, "bill", self.bill)
        _require_all(File, "files", self.files)
        # Whoever made a result and whenever, its common metrics must show in the same units.
        marked = {
            name: replace(metric, unit=APPLIED_WATER)
            for name in ("annual_water", "dry_year_water")
            if (metric := self.metrics.get(name)) and metric.unit == APPLIED_WATER
        }
        if marked:
            object.__setattr__(self, "metrics", {**self.metrics, **marked})

    @property
    def status(self) -> Status:
        """The worst status among the checks."""
        return max((check.status for check in self.checks), key=_SEVERITY.index, default="pass")

    def to_json(self) -> str:
        return json.dumps(result_to_dict(self), allow_nan=False)

    @staticmethod
    def from_json(text: str | bytes) -> "Result":
        try:
            return result_from_dict(json.loads(text))
        except (json.JSONDecodeError, UnicodeError, RecursionError) as error:
            raise InputError(f"This is not a saved result: {error}.") from None


def _write_unit(data: dict[str, Any]) -> dict[str, Any]:
    """JSON gives a pressure head in "m", and marks it so that it can be shown in psi."""
    if isinstance(unit := data["unit"], Measure):
        return {**data, "unit": str(unit), "measure": unit.name}
    return {**data, "unit": "m", "pressure": True} if data["unit"] == HEAD else data


def _read_unit(data: dict[str, Any]) -> dict[str, Any]:
    data = dict(data)
    data["unit"] = MEASURES.get(data.pop("measure", None), data.get("unit", ""))
    return {**data, "unit": HEAD} if data.pop("pressure", False) else data


def metrics_to_dict(metrics: Mapping[str, Metric]) -> dict[str, Any]:
    return {name: _write_unit(asdict(metric)) for name, metric in metrics.items()}


def _table_to_dict(table: Table) -> dict[str, Any]:
    columns = {name: _write_unit(asdict(column)) for name, column in table.columns.items()}
    units = {name: column["unit"] for name, column in columns.items() if column["unit"]}
    return {"title": table.title, "columns": columns, "units": units, "rows": table.rows}


def _item_to_dict(item: Item) -> dict[str, Any]:
    return {k: v for k, v in asdict(item).items() if v or k not in ("life", "source")}


def result_to_dict(result: Result) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "summary": result.summary,
        "metrics": metrics_to_dict(result.metrics),
        "checks": [_write_unit(asdict(check)) for check in result.checks],
        "tables": {name: _table_to_dict(table) for name, table in result.tables.items()},
        "bill": [_item_to_dict(item) for item in result.bill],
        "currency": result.currency,
        "assumptions": list(result.assumptions),
        "files": [encode_file(file) for file in result.files],
        "data": result.data,
    }


@cache
def _validator() -> TypeAdapter[Result]:
    return TypeAdapter(Result)


def result_from_dict(data: Any) -> Result:
    try:
        if data["format"] != FORMAT:
            raise InputError(
                f"This result has format {data['format']}. Update Irridesk to open it."
            )
        tables = {
            name: {**table, "columns": {k: _read_unit(c) for k, c in table["columns"].items()}}
            for name, table in data["tables"].items()
        }
        return _validator().validate_python(
            {
                **data,
                "metrics": {name: _read_unit(item) for name, item in data["metrics"].items()},
                "checks": [_read_unit(item) for item in data["checks"]],
                "tables": tables,
                "files": [decode_file(item) for item in data["files"]],
            }
        )
    except InputError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise InputError("This is not a saved result, or it is damaged.") from None
