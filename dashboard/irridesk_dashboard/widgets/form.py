"""A form made from declared inputs, for a designer or for the site."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from irridesk import Inputs, Units
from irridesk._contract.specs import Spec, all_specs, own_specs
from irridesk._contract.values import currency_of, nest
from irridesk_dashboard.widgets.controls import bind, button, pick, upload
from irridesk_dashboard.widgets.marks import fold
from irridesk_dashboard.widgets.numbers import Scale, number
from irridesk_dashboard.widgets.table_input import TableInput, table_input
from irridesk_dashboard.widgets.text import paragraph, plain

_SHOWN_FIRST = 6
_DATA = "Tables and files"


@dataclass(frozen=True)
class Form:
    """`values` by path, and the function that takes a path and the user's new value for it."""

    key: str
    model: type[Inputs]
    values: Mapping[str, Any]
    change: Callable[[str, Any], object]
    units: Units

    def show(self) -> None:
        """The key inputs, then the rest folded away by section."""
        specs = self.applicable()
        declares_keys = any(spec.key for spec in all_specs(self.model).values())
        first = [spec for spec in specs if spec.key] if declares_keys else specs[:_SHOWN_FIRST]
        for spec in first:
            clashes = sum(other.label == spec.label for other in first) > 1
            self.show_input(spec, spec.full_label if clashes else spec.label)
        folded: dict[str, list[Spec]] = {_DATA: []}
        for spec in sorted(specs, key=lambda spec: not spec.parents):
            if spec not in first:
                folded.setdefault(_fold_of(spec), []).append(spec)
        for label, members in folded.items():
            if members:
                self._show_fold(label, members)

    def applicable(self) -> list[Spec]:
        # Unchecked, so that a wrong value never hides the input that would mend it.
        inputs = _unchecked(self.model, nest(self.values))
        return [spec for spec in all_specs(self.model).values() if _applies(spec, inputs)]

    def show_input(self, spec: Spec, name: str) -> None:
        value, change = self.values[spec.path], partial(self.change, spec.path)
        key, currency = f"{self.key}-{spec.path}", currency_of(self.values)
        label = plain(self.units.label(name, spec.unit, currency))
        help = plain(self.units.text(spec.help))
        match spec.kind:
            case "number":
                number(label, help, Scale(spec, self.units), value, change, key=key)
            case "choice":
                options: dict[Any, str] = {None: "Not set"} if spec.optional else {}
                options |= {
                    option: self.units.text(words) for option, words in spec.options.items()
                }
                pick(label, options, value, change, key=key, help=help)
            case "switch":
                st.toggle(label, bool(value), help=help, **bind(key, bool(value), change))
            case "text":
                with st.container(key=f"inline-{key}"):
                    st.text_input(label, value or "", help=help, **bind(key, value or "", change))
            case "table":
                read = partial(self._current, spec.path)
                table_input(TableInput(spec, key, read, change, self.units, currency))
            case "file" if value is None:
                extensions = [extension.lstrip(".") for extension in spec.extensions]
                upload(label, extensions, change, key=key, help=help)
            case "file":
                with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                    paragraph(f"{name}: {value.name}")
                    button("Remove", change, None, key=f"{key}-remove", icon=":material/close:")

    def _current(self, path: str) -> Any:
        return self.values[path]

    def _show_fold(self, label: str, members: list[Spec]) -> None:
        parents = members[0].parents
        section = fold(plain(label), f"{self.key}-{label}", (spec.path for spec in members))
        if section.open:
            with section:
                if parents and parents[-1].help:
                    paragraph(self.units.text(parents[-1].help), muted=True)
                for spec in members:
                    self.show_input(spec, spec.label)


def _fold_of(spec: Spec) -> str:
    loose = _DATA if spec.kind in ("table", "file") else "More options"
    return ": ".join(parent.label for parent in spec.parents) or loose


def _unchecked(model: type[Inputs], nested: Mapping[str, Any]) -> Inputs:
    specs = own_specs(model)
    values: dict[str, Any] = {
        name: _unchecked(specs[name].type, value) if specs[name].kind == "section" else value
        for name, value in nested.items()
    }
    return model.model_construct(**values)


def _applies(spec: Spec, inputs: Inputs) -> bool:
    try:
        return spec.applies(inputs)
    except Exception:  # A plugin's condition may trip on values that are not yet right.
        return True
