"""Text that could not be typeset: maths left as its source, and characters that no font has."""

from collections.abc import Iterator
from functools import lru_cache

from orbitviz.art.text import lettering, maths
from orbitviz.show.critic.findings import Finding, gist, quoted
from orbitviz.show.critic.stills import Still


def untypeset_text(still: Still) -> Iterator[Finding]:
    # Captions and notes are taken whole as well, since a line may break within failed maths.
    captions = still.composer.outline.captions if still.stage.captions else ()
    whole = [cue.text for cue in captions if cue.start <= still.film < cue.end]
    whole += [note for sight in still.sights for note, _, _ in sight.sketch.notes]
    for words in whole:
        yield from _faults(words, False, still.picture.font)
    spaced = [" ".join(words.split()) for words in whole]
    for text in still.texts:
        if not any(" ".join(text.text.split()) in words for words in spaced):
            yield from _faults(text.text, text.bold, still.picture.font)


@lru_cache(maxsize=512)
def _faults(words: str, bold: bool, font: str | None) -> tuple[Finding, ...]:
    faults = [
        f"The maths {quoted(source)} is shown as it was typed: check its commands, its braces "
        "and its dollars, which must touch it."
        for source in maths.unset(words)
    ]
    if lacking := lettering.missing(words, bold, font):
        faults.append(
            f"No font here has U+{ord(lacking[0]):04X}, so {quoted(words)} is drawn with a box: "
            "use another character, or a theme whose font has it."
        )
    return tuple(Finding("not typeset", gist(fault), fault, 0.0) for fault in faults)
