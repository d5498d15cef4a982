"""Reads a TOML manifest."""

import tomllib
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

from orbitviz.batch.manifest.request import OPTIONS, Mistakes, Request, plain_name
from orbitviz.support.errors import InputError, unknown

_SHAPES = {
    "scene": (str, 'text, as in scene = "sandwich_toss"'),
    "output": (str, 'text, as in output = "toss.mp4"'),
    "params": (dict, 'a table, as in params = { radius = "7000 km" }'),
    "sweep": (dict, "a table, as in sweep = { mary_laps = [1, 2, 3] }"),
    "files": (list, 'a list, as in files = ["data.txt"]'),
}


def read_toml(text: str, path: Path, mistakes: Mistakes) -> list[Request]:
    try:
        document = _parsed(text)
    except tomllib.TOMLDecodeError as error:
        slashes = " Write paths with / or in 'single quotes'." if "\\" in text else ""
        raise InputError(
            f"{path} is not valid TOML: {error}. Text, and values with units, go in straight "
            f"quotes.{slashes}"
        ) from None
    parts = {plain_name(key): value for key, value in document.items()}
    for key in parts.keys() - {"defaults", "job"}:
        mistakes.add(key, unknown("section", key, ["defaults", "job"]))
    defaults = _filled(Request("defaults"), parts.get("defaults", {}), mistakes)
    tables = parts.get("job", [])
    return [
        _filled(replace(deepcopy(defaults), where=f"job {number}"), table, mistakes)
        for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1)
    ]


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(text.replace("\u00a0", " "))  # as pasted from a web page


def _filled(request: Request, table: Any, mistakes: Mistakes) -> Request:
    if not isinstance(table, dict):
        mistakes.add(request.where, f"{table!r} is not a table. Start each job with [[job]].")
        return request
    for typed, value in table.items():
        key = plain_name(typed)
        if key in OPTIONS:
            request.options[key] = value
        elif key not in _SHAPES:
            advice = unknown("key", typed, [*_SHAPES, *OPTIONS])
            mistakes.add(request.where, f"{advice} A scene's parameters go under `params`.")
        elif not isinstance(value, _SHAPES[key][0]):
            mistakes.add(request.where, f"`{key}` must be {_SHAPES[key][1]}.")
        elif isinstance(value, dict):
            getattr(request, key).update({plain_name(name): v for name, v in value.items()})
        elif isinstance(value, list):
            request.files += map(str, value)
        else:
            setattr(request, key, str(value).strip())
    return request
