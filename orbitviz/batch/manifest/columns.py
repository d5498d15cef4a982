"""Tells a misspelt heading from one of a class list's own, such as `remarks`."""

from collections.abc import Iterable
from difflib import SequenceMatcher

_ALIKE = 0.75  # "radus" is like "radius", but "name" is not like "theme", nor "class" like "mass"


def meant(column: str, names: Iterable[str], parameters: Iterable[str]) -> str | None:
    """The name that `column` looks like a slip for: misspelt, or a parameter in other words."""
    likeness = {name: SequenceMatcher(None, column, name).ratio() for name in sorted(names)}
    words, reworded = set(column.split("_")), set()
    for name in parameters:
        if words <= (theirs := set(name.split("_"))) or theirs <= words:
            reworded.add(name)
    slips = [
        name
        for name, ratio in likeness.items()
        if ratio >= _ALIKE or sorted(name) == sorted(column) or name in reworded
    ]
    return max(slips, key=likeness.__getitem__, default=None)
