"""Currency signs in headers and prices."""

import re

from irridesk._contract.numerals import plain

_CODES = (
    "AED AFN ALL AMD AOA ARS AUD AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD "
    "CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD GBP GEL GHS GMD "
    "GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KRW KWD KZT "
    "LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO "
    "NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SLE "
    "SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV "
    "WST XAF XCD XOF XPF YER ZAR ZMW ZWG"
)
_SIGNS = {
    "USD": "us$ u$s u$ دولار",
    "BRL": "r$ reais",
    "EUR": "€ euro euros يورو",
    "EGP": "e£ £e le l.e l.e. ج.م ج.م. جم جنيه جنية",
    "AUD": "a$ au$",
    "CAD": "c$ ca$",
    "MXN": "mx$",
    "INR": "₹",
    "SAR": "ر.س ر.س.",
    "MAD": "د.م.",
    "$": "dollar dollars peso pesos",
    "£": "",
    "¥": "",
    "Rs": "rs.",
}
_SHARED_SIGNS = {
    "$": {"USD", "AUD", "CAD", "NZD", "MXN", "ARS", "CLP", "COP", "DOP", "UYU"},
    "£": {"GBP", "EGP", "SDG", "LBP", "SYP"},
    "¥": {"CNY", "JPY"},
    "Rs": {"INR", "PKR", "LKR", "NPR"},
}
_CURRENCIES = {code.lower(): code for code in _CODES.split()} | {
    sign: code for code, signs in _SIGNS.items() for sign in (code.lower(), *signs.split())
}
_LETTER = r"[^\W\d_]"


def _pattern(sign: str) -> str:
    before = f"(?<!{_LETTER})(?:بال)?" if sign[0].isalpha() else ""
    after = f"(?!{_LETTER})" if sign[-1].isalpha() else ""
    return before + re.escape(sign) + after


_SIGN = re.compile("|".join(map(_pattern, sorted(_CURRENCIES, key=len, reverse=True))), re.I)


def split_currency(text: str) -> tuple[list[str], str]:
    """The currencies in `text`, and the text without them.

    >>> split_currency("R$ 12,50")
    (['BRL'], '12,50')
    """
    text = plain(text)
    if not text.strip("0123456789.,- "):
        return [], text
    signs = [sign.casefold().removeprefix("بال") for sign in _SIGN.findall(text)]
    return [_CURRENCIES.get(sign, sign) for sign in signs], plain(_SIGN.sub(" ", text))


def may_be_same(first: str, second: str) -> bool:
    """Whether two signs can mean one currency, as "$" and "USD" can."""
    return bool(_SHARED_SIGNS.get(first, {first}) & _SHARED_SIGNS.get(second, {second}))
