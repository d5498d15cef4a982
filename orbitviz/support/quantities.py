"""Numbers with units, as people type them and as they like to read them."""

import math
import re
import unicodedata
from functools import lru_cache
from numbers import Real

from orbitviz.support import dimensions, kinds
from orbitviz.support.dimensions import SUPERSCRIPT, describe, read_unit, si_symbol, tidy
from orbitviz.support.errors import InputError
from orbitviz.support.public_calls import Api
from orbitviz.support.unit_systems import ShownUnit

_LONGEST = 100  # characters in a typed quantity
_DIGITS = r"(?:\d+(?:[.,'_ ]\d+)*\.?|[.,]\d+)"
_QUANTITY = re.compile(
    rf"""(?P<sign>[-+]?)\ ?
    (?: 10\^(?P<decades>[-+]?\d+)
      | (?P<whole>\d*)\ ?(?P<part>[¼-¾⅐-⅞])
      | (?P<digits>{_DIGITS})
        (?: (?:[eE]|\ ?[*xX]\ ?10\^)(?P<exponent>[-+]?\d+) | \ ?/\ ?(?P<divisor>{_DIGITS}) )?
    )
    \ ?(?P<unit>(?:[^\W\d]|[%°′″'"/]).*)?""",
    re.VERBOSE,
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,'_ ])\d{3}(?:\1\d{3})*")
_SIGNS = {"deg": "°", "degree": "°", "degrees": "°", "arcmin": "′", "arcsec": "″", "percent": "%"}


def factor(unit: str) -> float:
    """The value of one `unit`: in SI, unless it is a unit for showing some world's numbers."""
    return unit.size if isinstance(unit, ShownUnit) else read_unit(unit).factor


@lru_cache(maxsize=512)
def symbol(unit: str) -> str:
    """`unit` as it is printed: deg is °, and m/s^2 is m/s²."""
    if unit == "day":
        return "days"
    text = re.sub(r"[a-z]+", lambda word: _SIGNS.get(word[0], word[0]), tidy(unit))
    text = re.sub(r"\^?([-+]?\d)(?<!^1)", lambda power: power[1].translate(SUPERSCRIPT), text)
    return text.replace("*", "·")


def parse_quantity(text: str, unit: str = "") -> float:
    """The SI value of `text`, which must measure what `unit` does. A bare number is in `unit`."""
    wanted = read_unit(unit)
    if len(text) > _LONGEST:
        raise InputError(
            f"{text[:20]!r}... is too long for a number: {_LONGEST} characters at most."
        )
    match = _QUANTITY.fullmatch(tidy(text))
    if not match:
        raise _not_a_number(text, unit)
    try:
        number = _number(match, text)
        if match["unit"] and match["unit"] != tidy(unit):
            dimensions.refuse_ambiguous(match["unit"])
        given = read_unit(match["unit"]) if match["unit"] else wanted
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise _not_a_number(text, unit) from None

    if given.dimension != wanted.dimension:
        fix = f"Give it in {unit}, for example." if wanted.dimension else "Leave the unit out."
        raise InputError(
            f"{text!r} is {describe(given.dimension)}, "
            f"but {describe(wanted.dimension)} is needed. {fix}"
        )
    value = number * given.factor
    if not math.isfinite(value):
        raise InputError(f"{text!r} is too large. Numbers end at about 1e308 in SI units.")
    return value


def format_quantity(value: float, unit: str = "", digits: int = 4, *, steady: bool = False) -> str:
    """An SI `value` in `unit`, to `digits` significant figures or to the last whole one.

    `steady` keeps trailing zeros, so that a changing number keeps its width.
    """
    size, suffix = _display(unit)
    number = abs(value) / size
    sign = "−" if value < 0 else ""
    if number == 0:
        return (f"{0:.{digits - 1}f}" if steady else "0") + suffix
    if not math.isfinite(number):
        return "undefined" if math.isnan(number) else f"{sign}∞{suffix}"

    mantissa, power = f"{number:.{digits - 1}e}".split("e")
    exponent = int(power)
    if -4 <= exponent < 7 or 1 < number < 9_999_999.5:
        text = f"{number:,.{max(digits - 1 - exponent, 0)}f}"
        if not steady and "." in text:
            text = text.rstrip("0").rstrip(".")
        return sign + text + suffix
    if not steady:
        mantissa = mantissa[:3] + mantissa[3:].rstrip("0")
    return f"{sign}{mantissa}×10{str(exponent).translate(SUPERSCRIPT)}{suffix}"


@Api({"value": kinds.like("unit", kinds.ANY), "digits": kinds.PLAIN})
def formatted(value: float, unit: str = "", digits: int = 4) -> str:
    """A number in SI as text in some unit, as the films write it: for captions and messages.

    Args:
        value: in SI, or in radians for an angle.
        unit: to write it in, such as "km/s" or "deg".
        digits: significant figures. Whole ones are never dropped.

    Example:
        >>> f"It starts {ov.formatted(7000 * km, 'km')} out, at {ov.formatted(7546.05, 'km/s')}."
        'It starts 7,000 km out, at 7.546 km/s.'
    """
    if not isinstance(value, Real):
        raise InputError(
            f"ov.formatted takes one number in SI, such as 7000 * km, not {value!r:.60}."
        )
    if digits not in range(1, 18):
        raise InputError(f"digits cannot be {digits!r}. Give a whole number from 1 to 17.")
    return format_quantity(float(value), unit, int(digits))


def exact_text(value: float, unit: str = "") -> str:
    """Short text that `parse_quantity` reads back as exactly `value`."""
    size, dimension = read_unit(unit)
    for digits in range(1, 18):
        number = float(f"{value / size:.{digits}g}")
        if number * size == value:
            return _shortest(number, digits) + _display(unit)[1]
    # Rounding leaves some values with no spelling in `unit`.
    if dimension:
        return f"{_shortest(value, 17)} {si_symbol(dimension)}"
    return f"{_shortest(value, 17)} m/m"


def _shortest(number: float, digits: int) -> str:
    text = f"{number:.{digits - 1}e}" if abs(number) >= 1e9 else repr(number).removesuffix(".0")
    return re.sub(r"e\+?(-?)0*", r"e\1", text)


@lru_cache(maxsize=512)
def _display(unit: str) -> tuple[float, str]:
    """The size of `unit`, and what follows a number in it."""
    shown = symbol(unit)
    if shown.startswith("1/"):
        shown = shown[1:]
    return read_unit(unit).factor, shown if shown[:1] in "°′″%" else f" {shown}"


def _number(match: re.Match[str], text: str) -> float:
    if match["decades"]:
        number = float(f"1e{match['decades']}")
    elif match["part"]:
        number = int(match["whole"] or 0) + unicodedata.numeric(match["part"])
    else:
        number = float(f"{_plain_digits(match['digits'], text)}e{match['exponent'] or 0}")
        if match["divisor"]:
            number /= float(_plain_digits(match["divisor"], text))
    return -number if match["sign"] == "-" else number


def _plain_digits(digits: str, text: str) -> str:
    """`digits` with a decimal point and no grouping. ValueError if they are grouped oddly."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        grouped, decimal = (text.strip().replace(digits, digits.replace(",", c)) for c in ("", "."))
        raise InputError(
            f"{text!r} is ambiguous: the comma may separate thousands or mark decimals. "
            f"Write {grouped!r} for the first, or {decimal!r} for the second."
        )
    marks = re.findall("[.,]", digits)
    whole, fraction = digits, ""
    if marks and marks.count(marks[-1]) == 1:
        whole, fraction = digits.split(marks[-1])
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"\D", "", whole)
    if not re.fullmatch(r"\d*\.(?:\d{3}[ _])*\d*", plain := f"{whole}.{fraction}"):
        raise ValueError(digits)
    return re.sub("[ _]", "", plain)


def _not_a_number(text: str, unit: str) -> InputError:
    finite = "finite " if re.search(r"(?i)\b(nan|inf)|∞", text) else ""
    examples = ", ".join(number + _display(unit)[1] for number in ("2.5", "3e4", "1/3"))
    return InputError(f"{text!r} is not a {finite}number. Write one like these: {examples}.")
