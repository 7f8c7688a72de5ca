"""The sentences that results keep as English text, with a place for each figure.

A sentence that is recognised here can be translated. Any other stays in English.
"""

import re
from collections.abc import Iterable
from functools import cache

from irridesk import Phrase
from irridesk_reports.translation.catalogues import PLACE

KINDS = {
    "micro": (Phrase("Drip"), Phrase("Micro-sprinklers"), Phrase("Drip and micro-sprinklers")),
    "sprinkler": (
        Phrase("Semi-fixed sprinklers"),
        Phrase("Solid-set sprinklers"),
        Phrase("Semi-fixed and solid set"),
    ),
    "handmove": (Phrase("Hand-move sprinklers"),),
    "pivot": (Phrase("Centre pivot"),),
    "today": (Phrase("Today's practice"),),
    "network": (Phrase("Pipe network"),),
}
"""By designer, the names that an option has until a user gives it another."""

_ADDITIONS = (
    Phrase("{kind} with a booster"),
    Phrase("{kind} with a pond"),
    Phrase("{kind} with a tank"),
    Phrase("{kind} with a raised tank"),
    Phrase("{kind} in off-peak hours"),
)

WORDS = (
    *(Phrase("diesel"), Phrase("petrol"), Phrase("wind"), Phrase("working hours")),
    *(Phrase("limits"), Phrase("the pump"), Phrase("the bill"), Phrase("the whole field")),
    *(Phrase("Sprinklers"), Phrase("Drippers"), Phrase("Its sprays"), Phrase("gravity")),
    *(Phrase("the hydrant"), Phrase("the farmer's pump"), Phrase("the strongest pump on offer")),
    *(Phrase("the closest pump on offer"), Phrase("under 1%"), Phrase("the {area} that it waters")),
    *(Phrase("stronger laterals"), Phrase("compensating emitters")),
)
"""Those that fill a place in a sentence."""

_DECLINED = (
    Phrase("Trees and vines block the spray."),
    Phrase("Trees and vines stand in the way of its spans and towers."),
    Phrase("The soil holds less than a day's water, so moved pipe cannot keep up."),
    Phrase(
        "Laterals on the surface would be cut at each mowing, and buried ones are not designed."
    ),
    Phrase("No emitter on offer wets enough of this soil."),
    Phrase("None of the equipment on offer suits this soil and field."),
    Phrase("The field is too small: a pivot needs at least {area}."),
    Phrase("The field is too small or too narrow: no full or part circle of {area} fits in it."),
    Phrase("It needs power to move, and the farm has none."),
    Phrase("The machine needs power to move, and the farm has none."),
    Phrase(
        "{outlets} need at least {needed} of pressure, and {giver} gives {given} of pressure at "
        "the field's highest ground."
    ),
    Phrase(
        "It needs at least {needed} for {ground}, and the source's {given} would water about "
        "{part} of the {area}."
    ),
    Phrase("This design needs {needed} of head, and {giver} gives {given}."),
    Phrase("This ground needs {equipment}."),
    Phrase(
        "It rises {rise}, and outlets that must stay within {range} of pressure would take more "
        "valves or shorter laterals than anyone would lay."
    ),
    Phrase("Even the shortest lateral loses too much pressure, or cannot be flushed."),
    Phrase("Use a wider lateral, smaller outlets or a higher pressure."),
    Phrase("The field has no room for outlets {along} apart, on rows {across} apart."),
    Phrase("Check its size, or bring them closer together."),
    Phrase("The field has no room for even one span of {length} to turn."),
    Phrase("No nozzle is large enough for {flow} on a machine of {length}."),
    Phrase("No lateral on offer keeps these sprinklers within their pressure on this ground."),
    Phrase(
        "The flows in this design do not settle: its pipes and station lose far more pressure "
        "than its outlets work at."
    ),
    Phrase("The water misses the field, in calm air or in the design wind."),
    Phrase("Its designer failed."),
    Phrase("Its designer reports no annual cost."),
)

_OF_THE_SYSTEM = (
    Phrase("With this design, that flow is enough for about {area}."),
    Phrase("It is enough for {area}, or for a net depth of {depth} on the whole field."),
    Phrase("Choose a flow of at most {flow}, or a wider spacing."),
    Phrase("A sudden stop would bring it to a pressure of {pressure}."),
    Phrase("In this soil a lateral wets a width of about {width}."),
    Phrase("Under the last span, water falls at up to {rate}."),
    Phrase("It would cavitate."),
    Phrase("Set it nearer the water, or choose a submersible."),
    Phrase("So a submersible is assumed."),
    Phrase("If this is a well, enter it as the source, with its water level."),
    Phrase("At {flow} the design needs {needed} of head, and {pump} gives {given}."),
    Phrase("That shift would get about {flow}."),
    Phrase("No pump on offer is of the kind asked for and gives {flow} at {head} of head."),
    Phrase("The design draws {flow}, at {head} of head, and {pump} is known only up to {most}."),
    Phrase("The design draws as little as {flow}, and {pump} is known only from {least}."),
    Phrase("The figures are for a new pump that is assumed to fit."),
    Phrase("The panels are sized for an assumed latitude of 30° north."),
    Phrase("Give the farm's own."),
    Phrase("The price list gives these pipes no rating, and pressure reaches {pressure}."),
    Phrase("Add the ratings to have the classes chosen and checked."),
    Phrase("Laterals on the surface would be cut at each mowing."),
    Phrase("Choose sprinklers."),
    Phrase("Trees stand in the way of the spray, which is simulated over open ground."),
    Phrase("Check both."),
    Phrase("Type the water that the farmer really uses."),
    Phrase("So the crop goes short at the peak."),
)

_OF_THE_SEASON = (
    Phrase(
        "Monthly means hide dry spells, so the need and the gain are too low, by up to half in a "
        "humid climate, and no bad year can be told."
    ),
    Phrase("Get daily weather."),
    Phrase("The weather has only {seasons}, so its bad year is unsure."),
    Phrase("The weather has only {seasons}, so no bad year can be told."),
    Phrase("Get ten or more."),
    Phrase("The weather is from {distance} away."),
    Phrase("Get a file for the field."),
    Phrase("The season is assumed to run from {first} to {last}."),
    Phrase("Give the sowing date."),
    Phrase("The year's water is for the typed need of {typed}, and the weather asks {found}."),
    Phrase("Systems are sized for the typed peak of {typed}, and the weather's is {found}."),
    Phrase("Empty it to use the weather's."),
    Phrase("Unwatered, the crop would lack over half of its water, which is beyond the model."),
    Phrase(
        "Unwatered, the crop would lack over half of its water in {some} of {seasons}, which is "
        "beyond the model."
    ),
    Phrase("Give its real yield."),
    Phrase(
        "If nobody would sow it so, give all the growing costs and the margin of the land's other "
        "use, or the gain is too high."
    ),
    Phrase("As it is run, the crop lacks over half of its water in {seasons}."),
    Phrase("Its yield is then beyond the model, and it may fail."),
    Phrase("Spread over the whole field, the allowance gains {money} a year."),
    Phrase("A system for {area} alone would gain about {money}, if its cost went by its area."),
    Phrase("Design for that part."),
)

_OF_PRICES = (
    Phrase("Prices that are assumed in US dollars are counted as {currency}."),
    Phrase("Give the exchange rate, in {currency} to a dollar, or type your own."),
    Phrase("Empty them to have them converted, or type your own."),
    Phrase(
        "The price book has {prices} in {currency}, which a farm in {own_currency} does not use."
    ),
    Phrase("The price of “{name}” is over {times} times from the assumed one."),
    Phrase("Check its unit of sale and its currency."),
    Phrase("“{name}” is not on the dealer's list."),
    Phrase("Design this farm to choose afresh."),
)

_OF_THE_SURVEY = (
    Phrase("This designer does not use the field's outline, terrain, source or rows."),
    Phrase("It takes a rectangle."),
    Phrase("More than half of the outline is left out, as {holes}."),
    Phrase("If its outer edge is a frame or the farm's boundary, remove that."),
    Phrase(
        "The source is {distance} beyond the terrain's data, so its ground is taken to be level "
        "with the nearest."
    ),
    Phrase("{file} covers only {share} of the field."),
    Phrase("The rest is given the nearest height, so pressures there may be wrong."),
    Phrase(
        "{file} is too coarse for this field: rises and hollows between its heights are missed."
    ),
    Phrase("Survey the field before building."),
    Phrase("{file} gives the whole field one height."),
    Phrase("Check that it holds real heights."),
    Phrase("{file} makes a cliff {east} east and {north} north on the map."),
    Phrase("Look there for a wrong height, a tree or a building."),
    Phrase("{file} puts the field at {height}."),
    Phrase("Check its heights' unit."),
    Phrase('{file} states the unit of its heights, so terrain_unit = "{name}" is not used.'),
    Phrase("The heights of {file} are taken to be in the unit of the drawing."),
    Phrase("The heights of {file} are taken to be in metres, as it does not say."),
    Phrase("Give the unit of the heights to be sure."),
)

SENTENCES = (*_DECLINED, *_OF_THE_SYSTEM, *_OF_THE_SEASON, *_OF_PRICES, *_OF_THE_SURVEY)


@cache
def _pattern(template: str) -> re.Pattern[str]:
    pieces = PLACE.split(template)
    pieces[::2] = map(re.escape, pieces[::2])
    pieces[1::2] = (f"(?P<{place}>.{{1,200}}?)" for place in pieces[1::2])
    return re.compile("".join(pieces))


def recognise(text: str, templates: Iterable[str] = SENTENCES) -> Phrase | None:
    """The text as a phrase, if one of the templates gives it.

    >>> recognise("The weather is from 310 km away.").values
    {'distance': '310 km'}
    """
    for template in templates:
        if found := _pattern(template).fullmatch(text):
            values = found.groupdict().items()
            return Phrase(str(template), **{k: recognise(v, WORDS) or v for k, v in values})
    return None


def sentences(text: str) -> list[str]:
    """Each sentence of a text, as a phrase where it is recognised."""
    return [recognise(each) or each for each in re.split(r"(?<=\.) (?![^“]*”)", text)]


def kind_called(name: str, titles: Iterable[Phrase]) -> Phrase | None:
    """The phrase for a name that is one of `titles`, or one with an addition to the supply."""
    added = recognise(name, _ADDITIONS)
    for title in titles:
        if title == name:
            return title
        if added and title == added.values["kind"]:
            return Phrase(added.template, kind=title)
    return None
