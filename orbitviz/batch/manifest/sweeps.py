"""Sweeps: lists and ranges of values, and the names of the files that they make."""

import math
import re
import string
from collections.abc import Mapping
from typing import Any

from orbitviz.batch.manifest.request import plain_name, typed_text
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.quantities import factor, parse_quantity

MAX_JOBS = 10_000
_RANGE = "Write { from = 1, to = 5, step = 2 }, or give `count` in place of `step`."
_OTHER_NAMES = {"start": "from", "stop": "to", "end": "to"}


def too_many(count: float) -> InputError:
    return InputError(
        f"That makes {count:,.0f} jobs, and the limit for a manifest is {MAX_JOBS:,}. "
        "Sweep fewer values, or split the manifest."
    )


def swept(name: str, given: Any, unit: str) -> list[str]:
    """The values of one sweep, as typed text. A range includes both of its ends."""
    if isinstance(given, list) and given:
        return [typed_text(value) for value in given]
    if not isinstance(given, dict):
        raise InputError(f"The sweep of {name} must be a list of values, or a range. {_RANGE}")
    parts = {_OTHER_NAMES.get(plain_name(key), plain_name(key)): v for key, v in given.items()}
    if parts.keys() not in ({"from", "to"}, {"from", "to", "step"}, {"from", "to", "count"}):
        raise InputError(f"The range of {name} has the keys {', '.join(given)}. {_RANGE}")
    low, high, step = (
        parse_quantity(typed_text(parts.get(key, 1)), unit) / factor(unit)
        for key in ("from", "to", "step")
    )
    if "count" in parts:
        count = parts["count"]
        if isinstance(count, bool) or not isinstance(count, int) or count < 2:
            raise InputError(
                f"The range of {name} needs a whole count of 2 or more, not {count!r}."
            )
        step = (high - low) / (count - 1)
    elif step == 0 or (high - low) / step < 0:
        raise InputError(f"Steps of {step:g} never take {name} from {low:g} to {high:g}.")
    else:
        count = math.floor(min((high - low) / step, 1e18) + 1e-9) + 1
    if count > MAX_JOBS:
        raise too_many(count)
    # Rounded, so that 0.1 + 0.2 names its file 0.3, and zero is zero.
    digits = 11 - math.floor(math.log10(max(abs(low), abs(high)) or 1.0))
    return [f"{round(low + i * step, digits) + 0.0:.12g}" for i in range(count)]


def placeholders(template: str) -> set[str]:
    return {plain_name(name) for _, name, _, _ in _parsed(template) if name is not None}


def filled(template: str, values: Mapping[str, tuple[str, Any]]) -> str:
    """`template` with each `{name}` replaced by its text, or `{name:03d}` by its number."""
    pieces = []
    for literal, name, spec, _ in _parsed(template):
        pieces.append(literal)
        if name is None:
            continue
        if plain_name(name) not in values:
            raise InputError(f"In the output {template!r}: {unknown('name', name, values)}")
        text, number = values[plain_name(name)]
        if spec:
            try:
                if re.search(r"\d{3}", spec):
                    raise ValueError("too wide")
                text = format(number, spec)
            except (TypeError, ValueError):
                raise InputError(
                    f"In the output {template!r}, {name} cannot be written as {spec!r}. "
                    "Try 03d for a whole number, or .2f for a decimal."
                ) from None
        pieces.append(re.sub(r'[/\\:*?"<>|]', "_", text))
    return "".join(pieces)


def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    try:
        return list(string.Formatter().parse(template))
    except ValueError:
        raise InputError(
            f"The output {template!r} has a stray brace. Write {{name}} for a value, "
            "or double the brace to keep it."
        ) from None
