"""GeoJSON, with or without the older form's `crs` member."""

import json
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._land.outlines.drawing import Drawing, name_among


def read_geojson(text: str, drawing: Drawing) -> None:
    document = json.loads(text)
    if isinstance(document, list):
        document = {"type": "FeatureCollection", "features": document}
    if document.get("type") in (None, "Topology"):
        raise InputError(f"{drawing.name} is JSON, but not GeoJSON. Export it as GeoJSON.")
    system = _stated_system(document)
    for feature in document["features"] if document["type"] == "FeatureCollection" else [document]:
        geometry = feature.get("geometry") if feature["type"] == "Feature" else feature
        drawing.add(name_among(feature.get("properties") or {}), geometry, system)


def _stated_system(document: Any) -> str:
    stated = document.get("crs") or {}
    if isinstance(stated, str):
        return stated
    about = stated.get("properties") or {}
    return str(about.get("name") or about.get("code") or about.get("href") or "")
