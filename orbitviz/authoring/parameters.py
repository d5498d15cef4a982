"""A scene's parameters: what each accepts, and how it is typed and shown."""

import math
import numbers
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args, get_origin

from orbitviz.support import dimensions, foreign, kinds, suspicions
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.intake import Intake, listed
from orbitviz.support.quantities import exact_text, factor, parse_quantity
from orbitviz.support.unit_systems import SI

Kind = Literal["number", "integer", "choice", "flag", "text"]

_FLAGS = dict.fromkeys(("true", "yes", "on", "y", "1"), True)
_FLAGS |= dict.fromkeys(("false", "no", "off", "n", "0"), False)
_ROUNDING = 1e-12  # a limit typed in another unit may miss it by this fraction


@dataclass(frozen=True)
class Parameter:
    """Numbers, limits and sliders are SI. Only an `optional` parameter may be None."""

    name: str
    default: Any
    kind: Kind = "number"
    optional: bool = False
    unit: str = ""
    min: float | None = None
    max: float | None = None
    slider: tuple[float, float] | None = None
    log: bool = False
    choices: tuple[Any, ...] | None = None
    help: str = ""

    def parse(self, text: str) -> Any:
        """The checked value that a person means by `text`."""
        word = text.strip().lower()
        if self.choices:
            labels = {self.format(choice): choice for choice in self.choices}
            matches = [label for label in labels if label.lower() == word]
            if matches:
                return labels.get(text.strip(), labels[matches[0]])
        if self.optional and word in ("", "none"):
            return None
        if self.kind == "text":
            return text
        if self.kind == "flag":
            return self.check(_FLAGS.get(word, text))
        if self.choices and any(isinstance(choice, str) for choice in self.choices):
            return self.check(text)
        try:
            value = parse_quantity(text, self.unit)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None
        return self._number(value, text) if self.choices is None else self.check(value)

    def check(self, value: Any) -> Any:
        """`value` as a plain Python value of this parameter's kind, or an InputError."""
        if value is None and self.optional:
            return None
        value = _in_si(self.name, value, self.unit)
        if self.choices:
            if value not in self.choices:
                raise unknown(self.name, value, map(self.format, self.choices))
            return self.choices[self.choices.index(value)]
        if self.kind == "flag":
            if value not in (True, False):
                raise InputError(f"{self.name}: {value!r} is neither true nor false. Give one.")
            return bool(value)
        if self.kind == "text":
            if not isinstance(value, str):
                raise InputError(f"{self.name}: {value!r} is not text. Put it in quotes.")
            return value
        if not _is_finite(value):
            raise InputError(f"{self.name}: {value!r} is not a finite number. Give one.")
        return self._number(value, self.format(value))

    def format(self, value: Any) -> str:
        """Text that `parse` reads back as `value`."""
        if value is None or isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, str) or (isinstance(value, int) and not self.unit):
            return str(value)
        return exact_text(float(value), self.unit)

    def describe(self) -> str:
        """What is accepted, in a few words."""
        if self.choices:
            text = ", ".join(map(self.format, self.choices))
        elif self.kind in ("flag", "text"):
            text = "true or false" if self.kind == "flag" else "any text"
        elif self.kind == "integer":
            text = f"a whole number, {self._limits()}".removesuffix(", ")
        else:
            text = self._limits() or "any number"
        return f"{text}; or none" if self.optional else text

    def _limits(self) -> str:
        if self.min is None:
            return "" if self.max is None else f"at most {self.format(self.max)}"
        if self.max is None:
            return f"at least {self.format(self.min)}"
        return f"from {self.format(self.min)} to {self.format(self.max)}"

    def _number(self, value: float, typed: str) -> float:
        if self.kind == "integer" and value != round(value):
            raise InputError(f"{self.name}: {typed!r} is not a whole number. Give one.")
        allowed = value if self.min is None else max(value, self.min)
        allowed = allowed if self.max is None else min(allowed, self.max)
        if not math.isclose(value, allowed, rel_tol=_ROUNDING):
            # Saying how it was read helps whoever typed a bare number, or left out `* km`.
            shown = self.format(value)
            read = f" ({shown})" if self.unit and typed.strip()[-1:].isdigit() else ""
            raise InputError(
                f"{self.name}: {typed!r}{read} is out of range. It must be {self._limits()}."
            )
        return round(allowed) if self.kind == "integer" else float(allowed)


def param(
    default: Any,
    *,
    unit: str = "",
    min: float | None = None,
    max: float | None = None,
    slider: tuple[float, float] | None = None,
    log: bool = False,
    choices: Iterable[str | float] | None = None,
    help: str = "",
) -> Any:
    """Describe a parameter of a scene. Use it as the argument's default value.

    Args:
        default: its value in SI, a quantity, or text to be read as typed. None makes it optional.
        unit: such as "km/s". It only says how to show the value, and how to read a bare number.
        min, max: the limits of what is accepted, in SI.
        slider: (low, high): the part of that range which the live view's slider covers, in SI.
        log: whether the slider moves in equal ratios.
        choices: the only words or numbers that it may be.
        help: a few words on what it means.

    Example:
        >>> @ov.scene("A circle")
        ... def circle(radius: float = ov.param(7000 * km, unit="km", min=6500 * km)):
        ...     return ov.Show(run)
    """
    options = None if choices is None else tuple(choices)
    unit = unit or _unit_of(default)
    factor(unit)
    dimensions.remark_on(unit)
    default = _in_si("ov.param: default", default, unit, watch=False)  # `declared` checks it
    min, max = _in_si("ov.param: min", min, unit), _in_si("ov.param: max", max, unit)
    slider = listed(_in_si("ov.param: slider", slider, unit))
    options = _in_si("ov.param: choices", options, unit)
    if options is not None and not (
        options and all(isinstance(option, str) or _is_finite(option) for option in options)
    ):
        raise InputError(f"choices={choices!r} will not do. Give a list of words or numbers.")
    # An infinite limit is no limit.
    low, high = (None if min == -math.inf else min), (None if max == math.inf else max)
    for name, limit in (("min", low), ("max", high)):
        if limit is not None and not _is_finite(limit):
            raise InputError(f"{name}={limit!r} is not a number. Give it in SI, like 400 * km.")
    if low is not None and high is not None and low > high:
        least, most = exact_text(low, unit), exact_text(high, unit)
        raise InputError(f"ov.param: min={least} is above max={most}. Swap them.")
    if slider is not None and not (
        len(slider) == 2 and all(map(_is_finite, slider)) and slider[0] < slider[1]
    ):
        raise InputError(f"slider={slider!r} will not do. Give two numbers, the lower first.")
    return Parameter("", default, "number", False, unit, low, high, slider, log, options, help)


def declared(name: str, default: Any, annotation: Any) -> Parameter | None:
    """The parameter that a function's argument declares. None if nobody could type its value."""
    if not isinstance(default, Parameter):
        if not (default is None or isinstance(default, str | numbers.Real)):
            return None
        default = param(default)
    choices = default.choices
    if choices is None and get_origin(annotation) is Literal:
        choices = get_args(annotation)
    # Annotations may be strings, and are never evaluated.
    hints = set(re.findall(r"\w+", str(annotation)))
    parameter: Parameter = replace(
        default,
        name=name,
        kind="choice" if choices else _kind(default, hints),
        optional=default.default is None or bool(hints & {"None", "Optional"}),
        choices=choices,
    )
    value = parameter.default
    try:
        value = parameter.parse(value) if isinstance(value, str) else parameter.check(value)
    except InputError as error:
        angle = ("rad", 1) in dimensions.read_unit(parameter.unit).dimension
        example = "30 * degree" if angle else "400 * km"
        reminder = f" Numbers in a script are SI, like {example}." if parameter.unit else ""
        raise InputError(f"The default will not do. {error}{reminder}") from None
    parameter = replace(parameter, default=value)
    numeric = parameter.kind in ("number", "integer")
    return replace(parameter, slider=_slider(parameter) if numeric else None)


def _in_si(what: str, value: Any, unit: str, watch: bool = True) -> Any:
    """`value` with any quantities as numbers. A plain angle is watched for being in degrees."""
    kind = kinds.shown_in(unit, kinds.ANY)
    if watch and kind.radians:
        suspicions.of_degrees(what, value, kind.radians)
    return value if callable(value) else Intake(SI).take(what, value, kind)


def _unit_of(default: Any) -> str:
    """A quantity's own unit if we read it alike, or else the SI one."""
    read = foreign.reader(default.__class__)
    amount = read(default) if read else None
    if not isinstance(amount, foreign.Amount):
        return ""
    with suppress(InputError):
        if dimensions.read_unit(amount.unit).dimension == amount.dimension:
            return amount.unit
    return dimensions.si_symbol(amount.dimension)


def _kind(parameter: Parameter, hints: set[str]) -> Kind:
    default = parameter.default
    if isinstance(default, bool) or (default is None and "bool" in hints):
        return "flag"
    if "float" in hints or (parameter.unit and "int" not in hints):
        return "number"
    if isinstance(default, str) or (default is None and "str" in hints):
        return "text"
    return "integer" if "int" in hints or isinstance(default, numbers.Integral) else "number"


def _slider(parameter: Parameter) -> tuple[float, float]:
    """The slider asked for, or else the limits, or else a span about the default."""
    low, high = parameter.slider or (parameter.min, parameter.max)
    middle = next((v for v in (parameter.default, low, high) if v is not None), 0)
    size = abs(middle) or factor(parameter.unit)
    if parameter.log:
        if middle < 0 or (high is not None and high <= 0):
            raise InputError(f"{parameter.name}: log=True needs values above zero. Leave it out.")
        high = size * 10 if high is None else high
        low = min(size, high) / 10 if low is None or low <= 0 else low
    else:
        if low is None:
            low = 0 if middle > 0 else middle - 2 * size
        if high is None:
            high = max(middle + 2 * size, 10 if parameter.kind == "integer" else 0)
    low = low if parameter.min is None else max(low, parameter.min)
    high = high if parameter.max is None else min(high, parameter.max)
    if low > high:
        raise InputError(f"{parameter.name}: the slider lies outside min and max. Move it inside.")
    if parameter.kind == "integer":
        return math.ceil(low), math.floor(high)
    return float(low), float(high)


def _is_finite(value: Any) -> bool:
    real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    return real and (abs(value) < 10**308 if isinstance(value, int) else math.isfinite(value))
