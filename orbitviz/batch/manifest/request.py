"""What a manifest asks for, whichever format it is in, and the mistakes found in it."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from orbitviz.film.options import RenderOptions
from orbitviz.support.errors import InputError

OPTIONS = tuple(option.name for option in fields(RenderOptions))


@dataclass
class Request:
    """One table or one row. Values are as they were typed."""

    where: str
    scene: str = ""
    output: str = ""
    options: dict[str, Any] = field(default_factory=dict)
    params: dict[str, Any] = field(default_factory=dict)
    sweep: dict[str, Any] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    # Cells of a row that may be options, parameters or labels: only its scene can tell.
    cells: dict[str, str] = field(default_factory=dict)


class Mistakes:
    """Gathers every mistake, so that one look at the manifest mends them all."""

    def __init__(self, manifest: Path) -> None:
        self._manifest = manifest
        self._places: dict[str, list[str]] = {}

    def add(self, where: str, what: object) -> None:
        self._places.setdefault(str(what), []).append(where)

    @contextmanager
    def at(self, where: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.add(where, error)

    def raise_any(self) -> None:
        if not self._places:
            return
        lines = [f"{', '.join(dict.fromkeys(at))}: {what}" for what, at in self._places.items()]
        count = "a mistake" if len(lines) == 1 else f"{len(lines)} mistakes"
        listed = "".join("\n  " + line.replace("\n", "\n  ") for line in lines)
        raise InputError(f"{self._manifest} has {count}, so nothing was rendered.{listed}")


def plain_name(typed: str) -> str:
    """A key or heading without its case, stray spaces or invisible characters."""
    text = unicodedata.normalize("NFKC", typed).replace("\u200b", "").replace("\ufeff", "")
    return re.sub(r"[-\s_]+", "_", text.strip().lower())


def typed_text(value: Any) -> str:
    """A TOML value as a person would type it, so that a bare number is in its usual unit."""
    if isinstance(value, list | dict):
        raise InputError(f"{value!r} is not one value. To try several, put them under `sweep`.")
    return str(value).lower() if isinstance(value, bool) else str(value)
