"""What a dealer's description says, in English, Portuguese, Spanish or French."""

import re
from dataclasses import dataclass
from functools import cached_property

from irridesk._contract.unit_words import fold
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.lots import lot_metres
from irridesk._files.tables.pipe_lists import HIGHEST_PN

_PIPE = r"pipes?|tubos?|tuberias?|tuyaux?|tubes?|canos?"
_VALVE = r"valves?|valvulas?|vannes?|registros?|robinets?|llaves?"
_COMPENSATING = re.compile(
    r"(?<!non.)(?<!nao.)(?<!no.)(?<!non.pressure.)\b(?:pc|(?:auto)?compens\w+|autoregul\w+)\b"
)
_PORTABLE = r"alumin\w+|portable|hand ?move|engate|acople rapido|quick coupl\w+|latch"
_FILTER = r"filters?|filtros?|filtres?"
_PUMP = r"pumps?|(?:moto|ele[ck]tro)?bombas?|(?:moto|electro)?pompes?"
_DIESEL, _PETROL = r"diesel|gasoil|gazole", r"petrol|gasoline|gasolina|essence"
_GENERATOR = r"generators?|gerador|generador|electrogene"
_ENGINE = r"engines?|motor|moteur"

# The first that fits is taken. A description must have each of its patterns.
_NAMES: tuple[tuple[str, ...], ...] = (
    ("trench", r"trench\w*|valetas?|valas?|zanjas?|tranchees?"),
    ("labor", r"labou?r|mao de obra|mano de obra|main d.?oeuvre"),
    ("control_cable", r"cables?|cabos?|wire", r"control|comando|commande|mando"),
    ("rising_main", r"rising main|colonne de refoulement"),
    ("suction", r"foot valve|valvula de pie?|clapet de pied"),
    ("air_valve", r"air(?: \w+){0,3} (?:valves?|vents?)|ventosas?|ventouses?|valvula de aire?"),
    ("relief_valve", r"relief|alivio|soupape"),
    ("backflow_preventer", r"backflow preventer|chemigation|disconnecteur"),
    ("check_valve", r"check valves?|non.?return|retencao|retencion|anti.?retour|backflow"),
    ("flush_valve", r"flush\w*|lavagem|lavado|purge?a?", _VALVE),
    ("regulator", r"regulators?|regulador(?:es)?|regulateurs?"),
    ("reducing_valve", r"reducing valves?|redutora|reductora|reducteur de pression"),
    ("hydrant", r"hydrants?|hidrantes?"),
    ("valve", r"ele[ck]?tro\w*va\w+"),
    ("valve", r"solenoid\w*|automatic\w*|ele[c]?tri\w+|hydrauli\w+|hidraulica|control", _VALVE),
    ("hand_valve", _VALVE),
    ("separator", r"h[iy]droc[iy]clon\w*|sand separators?|separador de areia"),
    ("media_filter", _FILTER, r"media|sand|gravel|areia|arena|sable"),
    ("disc_filter", _FILTER, r"dis[ck]s?|discos?|anillas|disques?"),
    ("screen_filter", _FILTER, r"screen|mesh|tela|malla|tamis"),
    ("meter", r"(?:water|flow) ?meters?|hidrometros?|caudalimetros?|contador(?:es)?|compteurs?"),
    ("gauge", r"gauges?|manometros?|manometres?"),
    ("injector", r"in[jy]ec?t(?:ors?|eurs?)|venturi"),
    ("drive", r"variable.\w+ drive|vfd|vsd|inversor de frequencia|variador|variateur"),
    ("solar_kit", r"solar|solaire", r"frames?|estrutura|estructura"),
    ("panels", r"panels?|paine(?:l|is)|paneles|panneaux?|modul[eo]s?", r"solar\w*|solaires?|pv"),
    ("timer", r"timers?|temporizador|minuterie"),
    ("controller", r"controllers?|controlador|programador|programmateur"),
    ("submersible_pump", _PUMP, r"submers\w+|sumergible|immergee|borehole"),
    ("diesel_generator", _GENERATOR, _DIESEL),
    ("petrol_generator", _GENERATOR, _PETROL),
    ("", _PUMP, rf"{_DIESEL}|{_PETROL}|dosing|dosadora|solar|sewage|drainage"),
    ("surface_pump", _PUMP),
    ("diesel_engine", _ENGINE, _DIESEL),
    ("petrol_engine", _ENGINE, _PETROL),
    ("connector", r"start connectors?|take.?offs?|conector(?:es)? inicia\w+|depart"),
    ("lateral_end", r"end closures?|line ends?|fina(?:l|is) de lin\w+|fin de ligne"),
    ("tee", r"tees?|tes?"),
    ("elbow", r"elbows?|bends?|joelhos?|curvas?|cotovelos?|codos?|coudes?"),
    ("reducer", r"reducers?|reducao|reduccion|reduction"),
    ("end_cap", r"(?:end ?)?caps?|tampao|tapon|bouchons?"),
    ("coupler", r"couplers?|saida|salida", r"(?:for|with a) riser|aspersor"),
    ("micro_sprinkler", r"micro.?(?:sprinklers?|aspers\w+|jets?)"),
    ("tape", r"tapes?|fitas?|cintas?|gaines?", r"drip|got\w+|goutte|riego|irriga\w+"),
    ("dripline", r"drip ?(?:line|tube|tubing|pipe)s?"),
    ("dripline", rf"{_PIPE}|mangu\w+", r"gote\w+|goutteurs?"),
    ("dripper", r"drippers?|emitters?|gotejador(?:es)?|goteros?|goutteurs?"),
    ("riser", r"^risers?|tubo de subida|elevador"),
    ("portable_pipe", _PIPE, _PORTABLE),
    ("sprinkler", r"sprinklers?|aspersor(?:es)?|asperseurs?"),
    ("tube", r"ldpe|pebd|pelbd|lateral|plain tube|poly tub\w+"),
    ("pipe", _PIPE),
    ("pipe", r"^(?:u?pvc|hd?pe|pead|pe ?\d*)(?= (?:dn ?|de ?)?\d|$)"),
)
_COMPILED = [(key, [re.compile(rf"\b(?:{each})\b") for each in words]) for key, *words in _NAMES]
_MATCHERS = [(key, first, others) for key, (first, *others) in _COMPILED]
_SOMETHING_ELSE = re.compile(
    r"\b(?:spares?|repair|kit|seals?|gaskets?|o.?rings?|cartridges?|elements?|box(?! of)|clamps?|"
    r"clips?|glue|cement|cutters?|wrench|saddles?|sockets?|adapters?|adaptors?|unions?|nipples?|"
    r"joiners?|couplings?|bush\w*|flanges?|handles?|bearings?|impellers?|garden|lawn|pop.?up|"
    r"drain\w*|sewer\w*|conduit|copper|steel|galv\w+|insulation|"
    r"reparo|reposicao|anel|caixa|abracadeira|adesivo|cola|luvas?|adaptador|uniao|esgoto|jardim|"
    r"repuesto|arqueta|abrazadera|pegamento|manguito|enlace|desague|jardin|"
    r"regard|collier|colle|manchon|raccord|evacuation)\b"
)
"""Parts, tools and other trades' goods, which are named after what they go with."""
_COMES_WITH = re.compile(r"\b(?:with|com|con|avec|c/|w/) ?(?:an? |the )?\w+")

_NUMBER = r"\d+(?:[.,]\d+)?"
_COUNT = r"\d+(?:(?:,\d\d)*[.,]\d{3}(?!\d))*"
_INCH = r"(?:\"|”|''|in\b|inch|pol(?![iy]))"
# "M/F" and "M-H" are a fitting's male and female ends.
_OTHER_UNIT = (
    r"(?:[°%]|(?:o|m(?![/-][fhm]\b)|mts?|metros|metres|meters|ft|bar|psi|mca|kpa|atm|mesh|mil|cm"
    r"|l/h|m3/h|gpm|deg\w*|graus|grados|v|vac|vdc)\b)"
)
# "DE" is an outside diameter, but "de" is also the "of" in "codo de 90°".
_MM = re.compile(
    rf"\b(?:dn|de(?! {_NUMBER} ?(?:{_OTHER_UNIT}|{_INCH}))|od|o) ?({_NUMBER})\b"
    rf"|({_NUMBER})(?: ?x ?{_NUMBER}){{0,2}} ?mm\b|[ø⌀] ?({_NUMBER})"
)
_INCHES = re.compile(rf"(?<![\d/])({_NUMBER})??[ .-]?(?:(\d)/(\d))? ?{_INCH}")
_NO_SIZE = re.compile(
    rf"\b(?:pn|sdr|rde|classe?|clase|cl|sch(?:edule)?) ?{_NUMBER}|\bpe ?(?:80|100)\b(?=.*\d)"
    rf"|{_NUMBER} ?{_OTHER_UNIT}"
)
"""Numbers that say something else."""
_CLASS = re.compile(
    rf"\b(pn|classe?|clase|cl)[ .-]?({_NUMBER})\b(?! ?(?:bar|psi|mca|kpa))"
    rf"|({_NUMBER}) ?(bar|psi|mca|kpa|atm)\b"
)
_SDR = re.compile(rf"\b(?:sdr|rde) ?({_NUMBER})")
_POWER = re.compile(rf"({_NUMBER}) ?(kwp?|hp|cv|ch|wp?|kva)\b")
_PIECES = re.compile(
    rf"(?:pack|box|bag|pacote|caja|lot) (?:of|de|com) ({_COUNT})|\b({_COUNT}) ?(?:pcs|pieces)"
)
_LENGTH = re.compile(
    r"(?<![\d.,])(?<!class )(?<!pn )(?<!every )(?<!at )(?<!cada )"
    r"(\d+(?:[.,]\d+)? ?(?:m|mts?|metros|metres|meters|ft|feet|'))(?![\w/']|\.c| of | deep)"
)
_SHORTEST = 2
"""In m. Anything less is a spacing, and no length that is sold."""
_METRES = {"bar": 10.197, "atm": 10.333, "psi": 0.70307, "kpa": 0.10197, "mca": 1}
_KILOWATTS = {"hp": 0.7457, "cv": 0.7355, "ch": 0.7355, "w": 0.001, "wp": 0.001, "kva": 0.8}
_SMALL_UNITS = ("w", "wp", "kpa", "psi")
"""Nobody gives these to three decimals, so "2.200 W" has a mark of thousands."""


def _number(text: str, unit: str = "") -> float:
    is_whole = unit in _SMALL_UNITS and re.fullmatch(r"[1-9]\d?[.,]\d{3}", text)
    return float(re.sub("[.,]", "" if is_whole else ".", text))


@dataclass(frozen=True)
class Description:
    """Each property is None, or "", where the words do not say."""

    words: str

    @classmethod
    def of(cls, text: str) -> "Description":
        fractions = {0xBC: " 1/4", 0xBD: " 1/2", 0xBE: " 3/4"}
        return cls(" ".join(fold(text[:300].translate(fractions)).split()))

    @property
    def key(self) -> str:
        """Of the article that it names.

        >>> [Description.of(text).key for text in ("Tê PVC 50", "PVC pipe 2 in", "Pipe cutter")]
        ['tee', 'pipe', '']
        """
        if _SOMETHING_ELSE.search(_COMES_WITH.sub("", self.words)):
            return ""
        for key, first, others in _MATCHERS:
            if first.search(self.words) and all(each.search(self.words) for each in others):
                compensates = key in ("dripline", "dripper", "micro_sprinkler")
                return f"pc_{key}" if compensates and _COMPENSATING.search(self.words) else key
        return ""

    @property
    def _inches(self) -> float | None:
        for whole, top, bottom in _INCHES.findall(self.words):
            if size := _number(whole or "0") + (int(top) / (int(bottom) or 1) if top else 0):
                return size
        return None

    @cached_property
    def size(self) -> float | None:
        """In mm.

        >>> [Description.of(t).size for t in ("Reducer 75 x 50 mm", 'Valve 1½"', "PVC 63 PN 6")]
        [75.0, 38.1, 63.0]
        """
        words = _PIECES.sub("", self.words)
        stated = (_number("".join(found)) for found in _MM.findall(words))
        # Anything less is a nozzle or a wall.
        if size := next((size for size in stated if size >= 10), None):
            return size
        if inches := self._inches:
            return round(25.4 * inches, 1)
        bare = re.search(r"(?<![\w.,-])(\d{2,3})(?![\d.,])", _NO_SIZE.sub("", words))
        return float(bare[1]) if bare else None

    @property
    def rating(self) -> float | None:
        """In m.

        >>> [Description.of(t).rating for t in ("PN 6", "DN 50 PN 40", '2" class 160', "80 psi")]
        [61.2, 40.0, 112.5, 56.2]
        """
        if not (found := _CLASS.search(self.words)):
            return None
        word, number, amount, unit = found.groups()
        if word:
            in_psi = word != "pn" and self._inches and not _MM.search(self.words)
            amount = number
            # A class too high for bar is in metres, or in psi on a pipe in inches.
            unit = "bar" if _number(number) <= HIGHEST_PN else "psi" if in_psi else "mca"
        return round(_number(amount, unit) * _METRES[unit], 1) or None

    @property
    def sdr(self) -> float | None:
        return _number(found[1]) if (found := _SDR.search(self.words)) else None

    @property
    def power(self) -> float | None:
        """In kW."""
        found = _POWER.search(self.words)
        if not found:
            return None
        return round(_number(*found.groups()) * _KILOWATTS.get(found[2], 1), 3) or None

    def length(self, rolled: bool = False) -> float | None:
        """In m, of a bar or a roll. `rolled` is for what is known to come in rolls.

        >>> [Description.of(t).length() for t in ("Tape 0.3 m, 1,000 m", "Pipe class 40 m")]
        [1000.0, None]
        """
        rolled = rolled or "roll" in meaning(self.words)
        lengths = (lot_metres(text, rolled) or 0 for text in _LENGTH.findall(self.words))
        longest = max(lengths, default=0)
        return longest if longest >= _SHORTEST else None

    @property
    def pieces(self) -> float | None:
        """In a pack."""
        found = _PIECES.search(self.words)
        return float(re.sub("[.,]", "", found[1] or found[2])) or None if found else None
