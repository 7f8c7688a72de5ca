"""The values that follow from others: a crop's from its name, and assumed prices from the rate.

With weather, the crop's needs that nobody has typed are left empty, for `needs` to work out.
"""

from collections.abc import Mapping
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.inputs import EMPTY, Inputs
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build, suggest, values_of
from irridesk._site.economics import FarmEconomics
from irridesk._site.farm import Site
from irridesk._site.planting import NEEDS
from irridesk._site.presets import CROPS, known_crop

_RATE = "economics.exchange_rate"
ASSUMED_RATES = ("economics.tariff", "economics.labor_rate")
"""The site's own prices that have a default, which is in US dollars."""
_WEATHER = ("climate.weather", "climate.months")
_ROOTS, _DEEPEST = "crop.root_depth", "crop.deepest_roots"


def filled_in(
    model: type[Inputs], typed: Mapping[str, Any], beneath: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """A file's values: those `typed`, over what they imply, over those `beneath` from its site."""
    specs, given = all_specs(model), {**(beneath or {}), **typed}
    paths = {spec.site: path for path, spec in specs.items() if spec.site}
    implied: dict[str, Any] = {}
    if name := str(typed.get(paths.get("crop.name", ""), "")).strip():
        if crop := known_crop(name):
            implied |= {paths[key]: value for key, value in crop.values.items() if key in paths}
        elif paths.get("crop.kc") not in given:
            raise InputError(
                f'crop.name: there are no usual values for "{name}". {suggest(name, CROPS)} Or '
                "keep the name, and give the crop's kc, root_depth, depletion and row_spacing."
            )
    if paths.get(_ROOTS) in typed and _DEEPEST in paths:
        implied[paths[_DEEPEST]] = None
    if any(typed.get(paths.get(key, "")) not in (None, "", EMPTY, [], ()) for key in _WEATHER):
        needs = [paths[key] for key in NEEDS if key in paths and specs[paths[key]].optional]
        defaults = {path: specs[path].default for path in needs}
        implied |= {
            path: None for path, usual in defaults.items() if given.get(path, usual) == usual
        }
    if rate := _exchange_rate(given.get(paths.get(_RATE, ""))):
        implied |= {path: None for path, spec in specs.items() if spec.assumed}
        for path in (paths[key] for key in ASSUMED_RATES if key in paths):
            implied[path] = given.get(path, specs[path].default * rate)
    return {**given, **implied, **typed}


def _exchange_rate(written: Any) -> float | None:
    try:
        return build(FarmEconomics, {"exchange_rate": written}).exchange_rate
    except InputError:
        return None  # It is refused, by its whole path, with the other inputs.


def implied_changes(site: Site, changes: Mapping[str, Any]) -> dict[str, Any]:
    """What else moves with `changes` to a saved site: the values that nobody has typed over."""
    values, specs = values_of(site), all_specs(Site)
    implied = {}
    if crop := known_crop(changes.get("crop.name", "")):
        before = known_crop(site.crop.name)
        for path, value in crop.values.items():
            if values[path] == (before.values[path] if before else specs[path].default):
                implied[path] = value
    usual = known_crop(site.crop.name)
    if _ROOTS in changes and usual and values[_DEEPEST] == usual.values[_DEEPEST]:
        implied[_DEEPEST] = None
    had, has = (any(of[key] for key in _WEATHER) for of in (values, {**values, **changes}))
    for path in NEEDS if had != has else ():
        if values[path] == (specs[path].default if has else None):
            implied[path] = None if has else specs[path].default
    if _RATE in changes:
        old, new = site.economics.exchange_rate or 1, _exchange_rate(changes[_RATE]) or 1
        for path in ASSUMED_RATES:
            if values[path] == specs[path].default * old:
                implied[path] = specs[path].default * new
    return implied


def assumed_paths(site: Site) -> set[str]:
    """The inputs of a saved site that stand at their defaults, or at what other values imply."""
    values = values_of(site)
    crop = known_crop(site.crop.name)
    given = {path: values[path] for path in (_RATE, *_WEATHER)}
    usual = values_of(Site()) | implied_changes(Site(), given) | dict(crop.values if crop else {})
    return {path for path, value in values.items() if value == usual[path]}
