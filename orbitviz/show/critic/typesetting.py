"""Text that could not be typeset: maths left as its source, and characters that no font has."""

from collections.abc import Iterator

from orbitviz.show.compose import shortfalls
from orbitviz.show.critic.findings import Finding, gist
from orbitviz.show.critic.stills import Still


def untypeset_text(still: Still) -> Iterator[Finding]:
    for fault in dict.fromkeys(shortfalls.unset(still.texts, still.picture.font)):
        yield Finding("not typeset", gist(fault.words), fault.words, 0.0)
