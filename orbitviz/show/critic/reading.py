"""Captions that go before they can be read."""

import math
from collections.abc import Iterable, Iterator

from orbitviz.art.text import lettering, maths
from orbitviz.picture import Cue
from orbitviz.show.critic.findings import Defect, quoted

# Ofcom's advice, as BBC R&D gives it in "How fast should subtitles be?" (2015), is that many
# viewers cannot follow more than this.
_WORDS_A_MINUTE = 200
_SYMBOLS_A_WORD = 3


def brief_captions(captions: Iterable[Cue]) -> Iterator[Defect]:
    for cue in captions:
        needed, given = _words(cue.text) * 60 / _WORDS_A_MINUTE, cue.end - cue.start
        if given < needed - 0.05:
            words = (
                f"The caption {quoted(cue.text)} has {given:.1f} s and takes {needed:.1f} s to "
                "read: use fewer words, or hold the film for it."
            )
            yield Defect("brief caption", cue.start, cue.end, words)


def _words(text: str) -> int:
    """Maths counts by the symbols that are seen, and not by its source."""
    count = 0
    for run, formula in maths.split(text):
        if formula:
            symbols = [char for char in lettering.plain(run) if char not in " ()"]
            count += math.ceil(len(symbols) / _SYMBOLS_A_WORD)
        else:
            count += sum(any(map(str.isalnum, word)) for word in run.split())
    return count
