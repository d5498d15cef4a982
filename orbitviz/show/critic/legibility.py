"""Text that cannot be read: too small, on other text, clipped, covered or cut short."""

import itertools
from collections.abc import Iterator

from orbitviz.art.text.fitting import SMALL, Cut
from orbitviz.picture import PAGE_HEIGHT, Picture, Rect, Text
from orbitviz.show.critic.findings import Finding, gist, quoted
from orbitviz.show.critic.geometry import box_of, overhang, overlap
from orbitviz.show.critic.stills import Still, legible

_PATIENCE = 0.4
_GHOSTLY = 0.15  # even text this faint spoils what it lies on
_SLACK = 2.0  # page units of a line's box that hold no ink


def unreadable_text(still: Still) -> Iterator[Finding]:
    picture = still.picture
    yield from page_faults(picture)
    for text in still.texts:
        if isinstance(text.text, Cut):
            yield _clipped(text, "is cut short: use fewer words")
    for sight in still.sights:
        for text in sight.texts:
            box = box_of(text, picture.font)
            if overhang(box, sight.cell.rect) > _SLACK:
                yield _clipped(text, f"runs out of {sight.name}: use fewer words or fewer notes")
            elif any(overlap(box, cover) > _SLACK for cover in sight.cell.covers):
                fault = f"runs into an inset or a chart over {sight.name}: use fewer words"
                yield _clipped(text, fault)
    for chart in still.arrangement.charts:
        if chart and chart[1] == 1:
            yield from _spilling(still, chart[0])


def page_faults(picture: Picture) -> Iterator[Finding]:
    """What the picture alone shows: text that is too small, off the page or on other text."""
    boxes = {text: box_of(text, picture.font) for text in legible(picture.marks, 0.0)}
    for text, box in boxes.items():
        if text.size < SMALL:
            words = f"{quoted(text.text)} is under 1/40 of the frame's height: set it larger."
            yield Finding("small text", gist(text.text), words, _PATIENCE)
        if overhang(box, (0, 0, picture.width, PAGE_HEIGHT)) > 0:
            yield _clipped(text, "runs off the page: use fewer words")
    for one, other in itertools.combinations(legible(picture.marks, _GHOSTLY), 2):
        if overlap(boxes[one], boxes[other]) > 0:
            words = f"{quoted(one.text)} overlaps {quoted(other.text)}: shorten or drop one."
            yield Finding("overlapping text", (gist(one.text), gist(other.text)), words, _PATIENCE)


def _spilling(still: Still, chart: Rect) -> Iterator[Finding]:
    """A chart's words that cross its edge."""
    in_views = {text for sight in still.sights for text in sight.texts}
    for text in still.texts:
        box = box_of(text, still.picture.font)
        if text not in in_views and min(overlap(box, chart), overhang(box, chart)) > _SLACK:
            yield _clipped(text, "runs out of its chart: use fewer words")


def _clipped(text: Text, fault: str) -> Finding:
    return Finding("clipped text", gist(text.text), f"{quoted(text.text)} {fault}.", _PATIENCE)
