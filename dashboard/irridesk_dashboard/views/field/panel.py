"""The field's inputs beside its map. One that is rarely needed shows once it is asked or set."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from irridesk import File, Units
from irridesk._contract.specs import Spec, own_specs
from irridesk._contract.values import values_of
from irridesk.site import FarmField
from irridesk_dashboard.state.field_edits import FieldEdits
from irridesk_dashboard.state.survey import PARTS, survey
from irridesk_dashboard.views.field.corners import offer_corners
from irridesk_dashboard.views.open_field import field_words
from irridesk_dashboard.widgets.controls import bind, button, pick, upload
from irridesk_dashboard.widgets.form import Form
from irridesk_dashboard.widgets.marks import fold
from irridesk_dashboard.widgets.numbers import Scale, number_box
from irridesk_dashboard.widgets.text import heading, note, paragraph, plain

_FILES = {
    "outline": "KML, KMZ, GeoJSON, zipped shapefile, GeoPackage, GPX or DXF",
    "terrain": "GeoTIFF, ASCII grid, table of points or DXF",
}
_RARE = {
    "crs": "Which coordinate system?",
    "outline_unit": "Which unit?",
    "terrain_unit": "Metres or feet?",
    "terrain_crs": "Which coordinate system?",
}
_ASKED = {"parcel": "Which parcel?", **_RARE}


class Panel:
    def __init__(self, edits: FieldEdits, units: Units, key: str) -> None:
        self.edits, self.units, self.key = edits, units, key
        self.field, self.specs = edits.field, own_specs(FarmField)
        self.found, self.values = survey(self.field), values_of(self.field)
        self.asked = self.found.question.input if self.found.question else ""

    def show(self) -> None:
        with self._section("outline"):
            self._file("outline")
            self._parcel()
            self._inputs("length", "width")
            self._fault("corners")
            if self.found.land:
                offer_corners(self.edits, self.units, self.key)
        with self._section("terrain"):
            self._file("terrain")
            self._inputs("slope")
            self._heights()
        if self.found.land:
            paths, is_wrong = (f"field.{n}" for n in PARTS["places"]), self.found.part == "places"
            section = fold("Source and rows", f"{self.key}-{is_wrong}", paths, is_open=is_wrong)
            if section.open:
                with section:
                    self._fault("places")
                    self._places()
        self._more()

    def _section(self, name: str) -> Any:
        return st.container(gap="xsmall", key=f"field-{name}")

    def _file(self, name: str) -> None:
        spec = self.specs[name]
        file: File | None = self.values[name]
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            heading(spec.label)
            if file:
                remove = partial(self.edits.attempt, name, None)
                icon = ":material/close:"
                button(f"Remove the {name}", remove, icon=icon, type="tertiary")
        with st.container(horizontal=True, wrap=False, gap="xsmall", key=f"drop-{name}"):
            # Any file is let in: the core's refusal says what to export instead.
            upload(
                f"{spec.label} file",
                [],
                partial(self.edits.attempt, name),
                key=f"{self.key}-{name}",
                label_visibility="collapsed",
                width=92,
            )
            paragraph(file.name if file else _FILES[name], muted=not file)
        self._refusal(name, "Not taken, and nothing was changed.")
        self._fault(name)
        self._inputs(*(other for other in PARTS[name] if other in _RARE and self._is_due(other)))

    def _is_due(self, name: str) -> bool:
        warnings = " ".join(self.found.land.warnings if self.found.land else ())
        is_named = self.specs[name].label.lower() in warnings
        return name == self.asked or is_named or bool(self.values[name])

    def _heights(self) -> None:
        if (land := self.found.land) and land.terrain:
            low, high, source = (self.units.convert(land.datum + h, "m") for h in (*land.relief, 0))
            unit = self.units.symbol("m")
            paragraph(
                f"The ground lies from {low:,.1f} to {high:,.1f} {unit}, with the source at "
                f"{source:,.1f} {unit}. The data covers {land.terrain.covered:.0%} of the field."
            )

    def _fault(self, part: str) -> None:
        if self.found.part == part:
            words = field_words(str(self.found.fault), self.field, self.units)
            if self.asked:
                note(words.partition(": ")[2], "warn", _ASKED.get(self.asked, ""))
            else:
                note(words, "fail")

    def _refusal(self, name: str, lead: str = "Not changed.") -> None:
        if reason := self.edits.trail.refused.get(name):
            words = field_words(reason, self.field, self.units, self.edits.trail.refused_file)
            note(words, "fail", lead)

    def _parcel(self) -> None:
        question, land = self.found.question, self.found.land
        labels = question.answers if question and self.asked == "parcel" else land and land.parcels
        if labels and (len(labels) > 1 or self.asked == "parcel"):
            options = {number: f"{number}. {label}" for number, label in labels.items()}
            if typed := self.field.parcel:
                options = {"": "Show them all", typed: typed} | options
            change = partial(self.edits.attempt, "parcel")
            pick("Parcel", options, typed or None, change, key=f"{self.key}-parcel")
            self._refusal("parcel")

    def _inputs(self, *names: str) -> None:
        form = Form(self.key, FarmField, self.values, self.edits.attempt, self.units)
        for spec in (self.specs[name] for name in names if self.specs[name].applies(self.field)):
            if spec.kind == "text":
                self._system(spec)
            else:
                form.show_input(replace(spec, slider=None), spec.label)
            self._refusal(spec.path)

    def _system(self, spec: Spec) -> None:
        name, label = spec.path, plain(spec.label)
        change = partial(self.edits.attempt, name)
        bound = bind(f"{self.key}-{name}", self.values[name], change)
        example = "Its EPSG code, such as EPSG:25830"
        st.text_input(label, self.values[name], help=plain(spec.help), placeholder=example, **bound)
        if name == self.asked == "crs":
            help = "It is designed as drawn, and its plan has no place on earth."
            button("It is a local drawing, in no system", change, "local", help=help)

    def _places(self) -> None:
        source = self.found.land.source if self.found.land else (0, 0)
        empty = [f"{self.units.convert(place, 'm'):z,.0f} assumed" for place in source]
        names = ("source_x", "source_y", "row_direction")
        for name, placeholder in zip(names, [*empty, "chosen for you"], strict=True):
            spec = self.specs[name]
            with st.container(key=f"inline-{self.key}-{name}"):
                number_box(
                    plain(self.units.label(spec.label, spec.unit)),
                    Scale(spec, self.units),
                    self.values[name],
                    partial(self.edits.attempt, name),
                    key=f"{self.key}-{name}",
                    help=plain(spec.help),
                    placeholder=placeholder,
                )
            self._refusal(name)
        self._inputs("headland", *["cross_holes"] * self._has_holes())

    def _has_holes(self) -> bool:
        outline = self.found.land and self.found.land.outline
        parts = getattr(outline, "geoms", [outline] if outline else [])
        return self.field.cross_holes or any(part.interiors for part in parts)

    def _more(self) -> None:
        given = [name for part in _FILES if self.values[part] for name in PARTS[part]]
        if rare := [name for name in given if name in _RARE and not self._is_due(name)]:
            label = "Coordinate systems and units"
            if (section := fold(label, f"{self.key}-more")).open:
                with section:
                    self._inputs(*rare)
