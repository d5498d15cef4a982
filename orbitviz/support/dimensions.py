"""Reads a unit, such as `km/s` or `kg m² s⁻¹`, into its SI size and its dimension.

The grammar is ours and so is a table of the common units. pint is asked only about single words
that the table lacks, so it is seldom imported and never sees an expression.
"""

import difflib
import math
import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from orbitviz import units
from orbitviz.support import notices, unit_words
from orbitviz.support.errors import InputError

Dimension = tuple[tuple[str, int], ...]  # SI base units with their powers, sorted


class Unit(NamedTuple):
    factor: float
    dimension: Dimension


def _dimension(**powers: int) -> Dimension:
    return tuple(sorted((base, power) for base, power in powers.items() if power))


# Each kind of quantity, and its units by their spellings. An angle is a dimension of its own.
_KINDS: dict[str, tuple[Dimension, dict[str, float]]] = {
    "a plain number": ((), {"% percent": 0.01, "ppm": 1e-6}),
    "a length": (
        _dimension(m=1),
        {
            "m metre meter": 1.0,
            "µm um micron": 1e-6,
            "mm millimetre millimeter": units.mm,
            "cm centimetre centimeter": units.cm,
            "km kilometre kilometer": units.km,
            "Mm": 1e6,
            "Gm": 1e9,
            "au": units.au,
            "ly": 299_792_458 * units.year,
            "pc parsec": units.au / units.arcsec,
            "ft foot feet": 0.3048,
            "mi mile": 1609.344,
            "nmi": 1852.0,
            **unit_words.RADII,
        },
    ),
    "a time": (
        _dimension(s=1),
        {
            "s sec second": 1.0,
            "µs us": 1e-6,
            "ms": 1e-3,
            "min minute": units.minute,
            "h hr hour": units.hour,
            "d day": units.day,
            "week": 7 * units.day,
            "y yr year": units.year,
            "century centuries": 100 * units.year,
            "Myr": 1e6 * units.year,
            "Gyr": 1e9 * units.year,
        },
    ),
    "a mass": (
        _dimension(kg=1),
        {
            "kg kilogram": 1.0,
            "g gram": 1e-3,
            "t tonne": units.tonne,
            "lb pound": 0.45359237,
            **unit_words.MASSES,
        },
    ),
    "an angle": (
        _dimension(rad=1),
        {
            "rad radian": 1.0,
            "mrad": 1e-3,
            "° deg degree": units.degree,
            "′ ' arcmin": units.degree / 60,
            '″ " arcsec': units.arcsec,
            "rev revolution turn": math.tau,
        },
    ),
    "a speed": (
        _dimension(m=1, s=-1),
        {"mph": 0.44704, "kph kmh": 1 / 3.6, "kn knot": 1852 / 3600},
    ),
    "a rate of turning": (_dimension(rad=1, s=-1), {"rpm": math.tau / 60}),
    "a frequency": (_dimension(s=-1), {"Hz": 1.0}),
    "a force": (_dimension(kg=1, m=1, s=-2), {"N newton": 1.0, "mN": 1e-3, "kN": 1e3, "MN": 1e6}),
    "an energy": (_dimension(kg=1, m=2, s=-2), {"J joule": 1.0, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9}),
    "a power": (_dimension(kg=1, m=2, s=-3), {"W watt": 1.0, "kW": 1e3, "MW": 1e6}),
    "a pressure": (_dimension(kg=1, m=-1, s=-2), {"Pa": 1.0, "kPa": 1e3}),
    "an acceleration": (_dimension(m=1, s=-2), {}),
    "an area": (_dimension(m=2), {}),
    "a volume": (_dimension(m=3), {}),
    "a density": (_dimension(kg=1, m=-3), {}),
    "a GM": (_dimension(m=3, s=-2), {}),
    "an energy for each kilogram": (_dimension(m=2, s=-2), {}),
}
_TABLE = {
    spelling: Unit(factor, dimension)
    for dimension, sizes in _KINDS.values()
    for spellings, factor in sizes.items()
    for spelling in spellings.split()
}
# Words, and the short symbols whose case cannot change their meaning (unlike mm and Mm).
_ANY_CASE = {name for name in _TABLE if name.islower() and len(name) > 2} - {"mrad"}
_ANY_CASE |= {"km", "kg", "au", "hr", "yr", "ft", "mi", "lb"}

_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"
SUPERSCRIPT = str.maketrans(_LEVEL, _RAISED)
_LOWERED = str.maketrans(_RAISED, _LEVEL)
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("×·⋅", "*")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"’": "'", "”": '"', "μ": "µ"}
)
_TERM = re.compile(r"""[ *.]*([^\W\d]+|[%°′″'"])(?:\^\(([-+]?\d)\)|\^?([-+]?\d))?(?!\d) *""")


def tidy(text: str) -> str:
    """`text` with one spelling each for minus, times, space and powers."""
    text = " ".join(text.translate(_LOOK_ALIKES).split()).replace("**", "^")
    text = re.sub(f"[{_RAISED}]+", lambda power: "^" + power[0].translate(_LOWERED), text)
    return re.sub(r" ?\^ ?", "^", text)


@lru_cache(maxsize=512)
def read_unit(text: str) -> Unit:
    """Everything after a `/` divides, so `J/kg K` is `J/(kg K)`."""
    above, *below = re.sub(r"\bper\b", "/", unit_words.respelt(tidy(text))).split("/")
    terms = [] if above.strip() in ("", "1") else _terms(above, text)
    terms += [(word, -power) for part in below for word, power in _terms(part, text)]

    factor = 1.0
    powers: dict[str, int] = {}
    for word, power in terms:
        unit = _look_up(word)
        factor = factor * unit.factor**power if power > 0 else factor / unit.factor**-power
        for base, inner in unit.dimension:
            powers[base] = powers.get(base, 0) + inner * power
    return Unit(factor, _dimension(**powers))


def refuse_ambiguous(text: str) -> None:
    """For a unit that a person typed."""
    for word in _uncommon_words(text):
        if reason := unit_words.ambiguity(word):
            raise InputError(reason)
    remark_on(text)


def remark_on(text: str) -> None:
    """For a unit in a script, which keeps the meaning that pint gives it."""
    for word in _uncommon_words(text):
        if reason := unit_words.ambiguity(word):
            size, dimension = read_unit(word)
            notices.tell(f"{reason} It is read as {size:.4g} {si_symbol(dimension)}.")
        elif reading := unit_words.doubt(word):
            notices.tell(reading)


def _uncommon_words(text: str) -> list[str]:
    words = re.findall(r"a_?0|[^\W\d]+", unit_words.respelt(tidy(text)))
    return [word for word in words if word not in _TABLE]


def describe(dimension: Dimension) -> str:
    """Such as "a speed"."""
    for kind, (known, _) in _KINDS.items():
        if known == dimension:
            return kind
    return f"a quantity in {si_symbol(dimension)}"


def si_symbol(dimension: Dimension) -> str:
    """The unit of size 1 that has this dimension."""
    above = [base + f"^{power}" * (power > 1) for base, power in dimension if power > 0]
    below = [base + f"^{-power}" * (power < -1) for base, power in dimension if power < 0]
    return "/".join([" ".join(above), *below])


def _terms(part: str, whole: str) -> list[tuple[str, int]]:
    part = part.strip()
    if part.startswith("(") and part.endswith(")"):
        part = part[1:-1]
    terms, position = [], 0
    while match := _TERM.match(part, position):
        terms.append((match[1], int(match[2] or match[3] or 1)))
        position = match.end()
    if not terms or position < len(part):
        raise InputError(f"{whole!r} is not a unit. Write units like km, km/s or m/s^2.")
    return terms


def _look_up(word: str) -> Unit:
    if word in _TABLE:
        return _TABLE[word]
    for plain in (word.lower(), word.lower().removesuffix("s")):
        if plain in _ANY_CASE:
            return _TABLE[plain]
    return _ask_pint(word)


def _ask_pint(word: str) -> Unit:
    import pint

    try:
        name = _registry().get_name(word)
        zero, one = (_registry().Quantity(size, name).to_base_units() for size in (0.0, 1.0))
    except pint.PintError:
        nearest = difflib.get_close_matches(word, _TABLE, n=1)
        advice = f"Did you mean {nearest[0]!r}?" if nearest else "Use units like km, min or deg."
        raise InputError(f"Unknown unit {word!r}. {advice}") from None
    powers = {_registry().get_symbol(base): power for base, power in one.unit_items()}
    if zero.magnitude != 0 or any(power % 1 for power in powers.values()):
        raise InputError(f"{word!r} is not a plain multiple of an SI unit. Use one that is.")
    return Unit(float(one.magnitude), _dimension(**{b: int(p) for b, p in powers.items()}))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
