"""Text that could not be typeset: maths left as its source, and characters that no font has."""

from collections.abc import Iterator

from orbitviz.art.text import proofreading
from orbitviz.show.compose import shortfalls
from orbitviz.show.critic.findings import Finding, gist
from orbitviz.show.critic.stills import Still


def untypeset_text(still: Still) -> Iterator[Finding]:
    font = still.picture.font
    faults = list(shortfalls.unset(still.texts, font))
    for cue in still.composer.outline.captions if still.stage.captions else ():
        if cue.start <= still.film < cue.end:  # even as it fades
            faults += proofreading.faults(cue.text, False, font)
    for fault in dict.fromkeys(faults):
        yield Finding("not typeset", gist(fault.words), fault.words, 0.0)
