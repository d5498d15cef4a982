"""Numbers and units as the siunitx package takes them, rewritten in plain LaTeX."""

import re

from orbitviz.art.text.tex.tokens import TexError, table

_PREFIXES = table(r"""
    femto:f pico:p nano:n micro:µ milli:m centi:c deci:d hecto:h kilo:k mega:M giga:G tera:T peta:P
""")
_UNITS = table(r"""
    metre:m meter:m second:s gram:g kilogram:kg ampere:A kelvin:K mole:mol candela:cd newton:N
    joule:J watt:W pascal:Pa hertz:Hz coulomb:C volt:V ohm:Ω tesla:T farad:F henry:H weber:Wb
    radian:rad steradian:sr degree:° arcminute:′ arcsecond:″ celsius:°C degreeCelsius:°C minute:min
    hour:h day:d year:yr litre:L liter:L tonne:t bar:bar electronvolt:eV astronomicalunit:au au:au
    parsec:pc lightyear:ly angstrom:Å percent:\% m:m km:km cm:cm mm:mm um:µm nm:nm s:s ms:ms g:g
    kg:kg K:K N:N kN:kN J:J kJ:kJ MJ:MJ W:W kW:kW MW:MW Pa:Pa Hz:Hz eV:eV keV:keV MeV:MeV GeV:GeV
""")
_POWERS = {"square": "2", "squared": "2", "cubic": "3", "cubed": "3"}
_PART = re.compile(r"(?:\\tothe|\^)\s*(?:\{([^{}]*)\}|(\w))|\\([A-Za-z]+)|([^\W\d_]+|\S)")
_NO_GAP = re.compile(r"\\,(?=[/)_])|(?<=[/(_])\\,|(?<=\\mu )\\,")


def number(typed: str) -> str:
    r"""`6.67e-11` as `6.67 \times 10^{-11}`."""
    digits, power = [*re.split(r"[eEdD](?=[-+]?\d)", typed.replace(" ", ""), maxsplit=1), ""][:2]
    digits = digits.replace("+-", r"\pm ").replace(",", ".")
    digits = re.sub(r"(?<![\d.])\d{5,}", lambda n: f"{int(n[0]):,}".replace(",", r"\,"), digits)
    return (
        digits + r"\times " * bool(digits and power) + f"10^{{{power.lstrip('+')}}}" * bool(power)
    )


def unit(typed: str) -> str:
    r"""`\kilo\metre\per\second` as `\mathrm{km\,s^{-1}}`."""
    factors: list[list[str]] = []  # the symbol, and the sign and size of its power
    prefix = sign = power = ""
    for braced, bare, name, literal in _PART.findall(typed.replace(r"\,", "~")):
        if (braced or bare or name in ("squared", "cubed")) and factors:
            factors[-1][2] = braced or bare or _POWERS[name]
        elif name in _POWERS:
            power = _POWERS[name]
        elif name == "per":
            sign = "-"
        elif name in _PREFIXES:
            prefix = _PREFIXES[name]
        elif literal not in (".", "~"):
            symbol = literal or _UNITS.get(name, f"\\{name} ")
            factors.append([prefix + symbol, sign, power])
            prefix = sign = power = ""
    if prefix or sign or power:
        raise TexError(f"the unit {typed} is unfinished")
    written = r"\,".join(
        symbol + (f"^{{{sign}{power or 1}}}" if sign or power else "")
        for symbol, sign, power in factors
    )
    return r"\mathrm{" + _NO_GAP.sub("", written) + "}"


def quantity(value: str, units: str) -> str:
    written = unit(units)
    return number(value) + r"\," * (written[8:-1] not in ("°", "′", "″")) + written


def angle(typed: str) -> str:
    parts = zip(typed.split(";"), "°′″", strict=False)
    return "".join(number(part) + mark for part, mark in parts if part.strip())
