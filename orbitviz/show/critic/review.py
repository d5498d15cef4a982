"""Goes through a film with every check."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from orbitviz.art import themes
from orbitviz.picture import Stage
from orbitviz.show.compose.composer import Composer
from orbitviz.show.critic.crossings import labels_across_lines
from orbitviz.show.critic.findings import STEP, Defect, Finding, lasting
from orbitviz.show.critic.framing import lost_subjects, specks
from orbitviz.show.critic.legibility import unreadable_text
from orbitviz.show.critic.merging import MergedBodies
from orbitviz.show.critic.omissions import left_out
from orbitviz.show.critic.reading import brief_captions
from orbitviz.show.critic.stills import Still
from orbitviz.show.critic.typesetting import untypeset_text
from orbitviz.show.show import Show
from orbitviz.support import progress

Check = Callable[[Still], Iterable[Finding]]


def defects(show: Show, stage: Stage | None = None) -> list[Defect]:
    """All that is wrong with a film, in order of time; by default, at 16:9 and dark."""
    stage = stage or Stage()
    font = stage.font or themes.theme(stage.theme).font or None
    stage = replace(stage, font=font, hidden=stage.hidden | {"stars"})  # no check looks at them
    acts = show._film()  # noqa: SLF001 (kept out of Show's public names)
    found = list(brief_captions(acts.outline.captions if stage.captions else ()))
    start = 0.0
    for composer in acts.composers:
        found += lasting(_findings(composer, stage, start, acts.outline.seconds))
        start += composer.outline.seconds
    return sorted(found, key=lambda defect: (defect.start, defect.end))


def _findings(
    composer: Composer, stage: Stage, start: float, whole: float
) -> Iterator[tuple[float, list[Finding]]]:
    """What is found in each still of the act that begins `start` seconds into the whole film."""
    checks: list[Check] = [
        unreadable_text,
        labels_across_lines,
        MergedBodies(),
        lost_subjects,
        specks,
        untypeset_text,
        left_out,
    ]
    for i in range(math.ceil(composer.outline.seconds / STEP - 1e-9)):
        still = Still.of(composer, i * STEP, stage)
        progress.report("Inspecting", (start + still.film) / whole)
        yield start + still.film, [finding for check in checks for finding in check(still)]
