"""What a picture's words lack: typesetting, a font, or room."""

from collections.abc import Iterable, Iterator

from orbitviz.art.text import fitting, proofreading
from orbitviz.art.text.proofreading import Fault, quoted
from orbitviz.picture import Text


def unset(texts: Iterable[Text], font: str | None) -> Iterator[Fault]:
    for text in texts:
        yield from proofreading.faults(fitting.whole(text.text), text.bold, font)


def cramped(texts: Iterable[Text]) -> Iterator[Fault]:
    for text in texts:
        if isinstance(text.text, fitting.Cut):
            whole = text.text.whole
            words = f"There is no room for all of {quoted(whole)}, so it is cut short."
            yield Fault("room", whole, f"{words} Use fewer words, or a wider picture.")


def left_out(labels: Iterable[str], place: str, advice: str) -> Iterator[Fault]:
    if names := ", ".join(map(quoted, labels)):
        yield Fault("room", place, f"{place} has no room for {names}: {advice}.")
