"""Labels with a strong line through them, in a view or on a plot."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orbitviz.picture import Array, Arrows, Color, Line, Pane, Rect, Stroke, Text
from orbitviz.show.compose.ink import strong
from orbitviz.show.critic.findings import Finding, gist, quoted
from orbitviz.show.critic.geometry import behind_a_globe, box_of, clipped, overlap, projected
from orbitviz.show.critic.stills import Sight, Still

_PATIENCE = 1.0
_THROUGH = 0.5  # ems of line within the words
_GRAZE = 0.12  # ems at the edge of the words, where a line touches and does not cross


class _Segments(NamedTuple):
    starts: Array  # page x and y, and in a pane the depth
    ends: Array


def labels_across_lines(still: Still) -> Iterator[Finding]:
    for sight in still.sights:
        yield from _in_view(still, sight)
    for i, chart in enumerate(still.arrangement.charts):
        if chart:
            yield from _on_chart(still, i, chart[0])


def _in_view(still: Still, sight: Sight) -> Iterator[Finding]:
    labels = [text for text in sight.texts if text.halo]  # all other words are on plates
    if not labels:
        return
    segments = _strong_segments(sight.pane, still.picture.background)
    for label in labels:
        lengths, middles = _through(segments, label, still.picture.font)
        if len(lengths) and lengths[~behind_a_globe(sight.pane, middles)].sum() > _THROUGH:
            words = (
                f"The label {quoted(label.text)} lies across a line in {sight.name}: "
                "move in closer, draw fewer or fainter lines, or drop the label."
            )
            yield Finding("label on a line", (sight.index, gist(label.text)), words, _PATIENCE)


def _on_chart(still: Still, index: int, rect: Rect) -> Iterator[Finding]:
    picture = still.picture
    strokes = [
        mark.points
        for mark in picture.marks
        if isinstance(mark, Stroke) and strong(mark, picture.background).all()
    ]
    segments = _Segments(
        np.concatenate([np.empty((0, 2)), *(points[:-1] for points in strokes)]),
        np.concatenate([np.empty((0, 2)), *(points[1:] for points in strokes)]),
    )
    for text in still.texts:
        on_it = overlap(box_of(text, picture.font), rect) > 0
        if on_it and _through(segments, text, picture.font)[0].sum() > _THROUGH:
            words = (
                f"The label {quoted(text.text)} lies across a line in the chart "
                f"{quoted(still.composer.charts[index].title)}: change its range or drop the label."
            )
            yield Finding("label on a line", ("chart", index, gist(text.text)), words, _PATIENCE)


def _strong_segments(pane: Pane, background: Color) -> _Segments:
    starts, ends = [np.empty((0, 3))], [np.empty((0, 3))]
    for shape in pane.shapes:
        if isinstance(shape, Line):
            kept = np.broadcast_to(strong(shape, background), len(shape.points))[1:]
            starts.append(shape.points[:-1][kept])
            ends.append(shape.points[1:][kept])
        elif isinstance(shape, Arrows):
            kept = np.broadcast_to(strong(shape, background), len(shape.tails))
            starts.append(shape.tails[kept])
            ends.append(shape.tips[kept])
    return _Segments(*projected(pane, np.concatenate(starts), np.concatenate(ends)))


def _through(segments: _Segments, text: Text, font: str | None) -> tuple[Array, Array]:
    """The length in ems, and the middle, of each piece of line within the words."""
    (left, top, width, height), edge = box_of(text, font), _GRAZE * text.size
    core = left + edge, top + edge, width - 2 * edge, height - 2 * edge
    low, high = np.minimum(*segments)[:, :2], np.maximum(*segments)[:, :2]
    near = ((high >= core[:2]) & (low <= np.add(core[:2], core[2:]))).all(axis=1)
    starts, ends = segments.starts[near], segments.ends[near]
    enter, leave = clipped(starts, ends, core)
    lengths = np.maximum(leave - enter, 0) * np.hypot(*(ends - starts)[:, :2].T) / text.size
    share = np.clip((enter + leave) / 2, 0, 1)[:, None]
    middles = starts + share * (ends - starts)
    middles[:, 2:] = 1 / ((1 - share) / starts[:, 2:] + share / ends[:, 2:])  # perspective
    return lengths, middles
