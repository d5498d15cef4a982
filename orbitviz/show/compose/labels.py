"""Sets labels beside their points: in the pane, apart, clear of the drawing, and steady.

Nothing may be remembered from frame to frame, and choosing afresh in each frame would jitter. So
a label's side is chosen only on a slow beat of film time, from glimpses of the pane around that
beat, and the label glides from one beat's side to the next. Where two still meet, the later swings
round its point to let the other by, and only if there is no room at all does it fade.
"""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import one_line
from orbitviz.picture import Array, Rect, Text
from orbitviz.show.compose.ink import inked
from orbitviz.show.drawing.sketch import Sketch, Tag
from orbitviz.show.model.vectors import ease

BEAT = 0.6  # film seconds
SIZE = 29.0
_HEIGHT = 32.0
_GAP = 7.0
_CELL = 10.0
_TURNS = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180]).tolist()
_STEP_BACK = 24.0  # enough to get beyond a line that runs close by
_SIDES = [(turn, back) for back in (0.0, _STEP_BACK) for turn in _TURNS]
_RELUCTANCE = np.array([1 + 2.5 * abs(turn) + 0.4 * (turn < 0) + back / 4 for turn, back in _SIDES])
_RELUCTANCE[0] = 0.0

_DODGES = np.radians(sorted(range(-150, 151, 2), key=lambda turn: abs(turn - 0.5)))
_APART = 4.0

# By tag: the angle from the side it prefers, and how far it stands back from its point.
Sides = dict[str, tuple[float, float]]


def _heading(tag: Tag, rect: Rect) -> float:
    if tag.heading is not None:
        return tag.heading
    # Outwards is clear of an orbit's own trail. The lean settles a body in the very middle.
    return math.atan2(rect[1] + rect[3] / 2 - tag.y + 30, tag.x - rect[0] - rect[2] / 2 + 15)


def _fitted(tag: Tag, pane: Rect, font: str | None) -> tuple[str, float, float]:
    """Its words, their size and their width, within the pane's."""
    words, size = one_line(tag.text, SIZE, pane[2] - 12, font)
    return words, size, lettering.width(words, size, font=font)


def _height(tag: Tag) -> float:
    return _HEIGHT + 2 * SIZE * max(lettering.overshoot(tag.text))


def _middle(tag: Tag, width: float, angles: Array, back: Array | float) -> tuple[Array, Array]:
    """The middle of the label's box, which slides round its point as the angle turns."""
    dx, dy = np.cos(angles), -np.sin(angles)
    reach = tag.clearance + _GAP + back
    x = tag.x + reach * dx + width / 2 * np.clip(1.6 * dx, -1, 1)
    return x, tag.y + reach * dy + _height(tag) / 2 * np.clip(1.6 * dy, -1, 1)


class Glimpse:
    """A pane's tags, and a coarse map of how much ink lies where."""

    def __init__(self, sketch: Sketch, taken: Sequence[Rect], font: str | None) -> None:
        self.rect = left, top, width, height = sketch.cell.clear
        self._middle = sketch.cell.safe
        self._taken = [(x + w / 2, y + h / 2, w, h) for x, y, w, h in (*taken, *sketch.cell.covers)]
        self.tags = {tag.key: tag for tag in sketch.tags}
        self.widths = {tag.key: _fitted(tag, self.rect, font)[2] for tag in sketch.tags}
        ink = np.zeros((int(height / _CELL) + 1, int(width / _CELL) + 1))
        ys, xs = top + _CELL * np.arange(0.5, len(ink)), left + _CELL * np.arange(0.5, ink.shape[1])
        points, weights = inked(sketch, _CELL)
        cells = ((points - (left, top)) // _CELL).astype(int)
        inside = ((cells >= 0) & (cells < ink.shape[::-1])).all(axis=1)
        np.maximum.at(ink, (cells[inside, 1], cells[inside, 0]), weights[inside])
        for x, y, radius in sketch.discs:
            covered = ((ys - y) ** 2)[:, None] + (xs - x) ** 2 < radius**2
            ink[covered] += 5.0 if radius < 80 else 0.3
        for tag in sketch.tags:  # a label over another's point would leave it nowhere to go
            ink[int((tag.y - top) / _CELL), int((tag.x - left) / _CELL)] += 12.0
        self._sums = np.zeros((len(ink) + 1, ink.shape[1] + 1))
        self._sums[1:, 1:] = ink.cumsum(axis=0).cumsum(axis=1)

    def weigh(self, key: str, placed: list[Rect]) -> tuple[Array, ...]:
        """The cost of each side for a tag, and where each side puts it."""
        tag, width, height = self.tags[key], self.widths[key], _height(self.tags[key])
        left, top, pane_width, pane_height = self.rect
        heading = _heading(tag, self._middle)
        turns, backs = np.array(_SIDES).T
        wanted_x, wanted_y = _middle(tag, width, heading + turns, backs)
        # Where the pane's edge would push it to.
        x = np.clip(wanted_x, left + width / 2 + 6, left + pane_width - width / 2 - 6)
        y = np.clip(wanted_y, top + height / 2 + 4, top + pane_height - height / 2 - 4)
        rows = np.clip(((y - top) + [[-height / 2], [height / 2]]) / _CELL + 0.5, 0, None)
        columns = np.clip(((x - left) + [[-width / 2 - 5], [width / 2 + 5]]) / _CELL + 0.5, 0, None)
        r0, r1 = np.minimum(rows.astype(int), len(self._sums) - 1)
        c0, c1 = np.minimum(columns.astype(int), self._sums.shape[1] - 1)
        cost = self._sums[r1, c1] - self._sums[r0, c1] - self._sums[r1, c0] + self._sums[r0, c0]
        cost += np.abs(x - wanted_x) + 2 * np.abs(y - wanted_y)
        if others := self._taken + placed:
            other_x, other_y, other_width, other_height = np.array(others).T[..., None]
            across = np.abs(x - other_x) < (width + other_width) / 2 + 16
            cost += 150 * (across & (np.abs(y - other_y) < (height + other_height) / 2 + 8)).sum(
                axis=0
            )
        return cost, x, y


def choose_sides(glimpses: Sequence[Glimpse]) -> Sides:
    """For each tag in turn, the side that serves best across all the glimpses."""
    placed: list[list[Rect]] = [[] for _ in glimpses]
    sides = {}
    for key in dict.fromkeys(key for glimpse in glimpses for key in glimpse.tags):
        seen = [(g, boxes) for g, boxes in zip(glimpses, placed, strict=True) if key in g.tags]
        weighed = [glimpse.weigh(key, boxes) for glimpse, boxes in seen]
        best = int(np.argmin(_RELUCTANCE + sum(cost for cost, _, _ in weighed) / len(seen)))
        sides[key] = _SIDES[best]
        for (glimpse, boxes), (_, x, y) in zip(seen, weighed, strict=True):
            boxes.append((x[best], y[best], glimpse.widths[key], _height(glimpse.tags[key])))
    return sides


def set_labels(
    sketch: Sketch,
    film: float,
    before: Sides,
    after: Sides,
    taken: Sequence[Rect],
    font: str | None,
) -> list[Text]:
    """The labels of a pane between two beats."""
    share = ease(film / BEAT % 1)
    boxes = [(x + w / 2, y + h / 2, w, h, 1.0) for x, y, w, h in (*taken, *sketch.cell.covers)]
    texts = []
    for tag in sketch.tags:
        words, size, width = _fitted(tag, sketch.cell.clear, font)
        old, old_back = before.get(tag.key, after.get(tag.key, _SIDES[0]))
        new, new_back = after.get(tag.key, (old, old_back))
        turn = (new - old + math.pi) % (2 * math.pi) - math.pi
        angle = _heading(tag, sketch.cell.safe) + old + turn * share
        back = old_back + (new_back - old_back) * share
        x, y, clear = _placed(tag, width, np.array([angle]), back, sketch.cell.clear, boxes)[0]
        if clear < 1:
            tried = _placed(tag, width, angle + _DODGES, back, sketch.cell.clear, boxes)
            if (free := tried[:, 2] == 1).any():
                x, y, clear = tried[free.argmax()]
        x, y, opacity = float(x), float(y), tag.opacity * float(clear)
        if opacity > 0.01:
            boxes.append((x, y, width, _height(tag), opacity))
            baseline = y + 0.35 * size
            texts.append(Text(words, x, baseline, size, tag.color, "centre", False, opacity, True))
    return texts


def _placed(
    tag: Tag, width: float, angles: Array, back: float, pane: Rect, boxes: Sequence[tuple]
) -> Array:
    """For each angle: the label's x and y, and how fully it may be shown there."""
    left, top, pane_width, pane_height = pane
    height = _height(tag)
    wanted_x, wanted_y = _middle(tag, width, angles, back)
    x = np.clip(wanted_x, left + width / 2 + 6, left + pane_width - width / 2 - 6)
    y = np.clip(wanted_y, top + height / 2 + 4, top + pane_height - height / 2 - 4)
    # Dragged far from its place by the pane's edge, it would name the wrong thing.
    dragged = np.abs(x - wanted_x) + np.abs(y - wanted_y) - width / 2
    clear = np.clip(3 - dragged / 30, 0, 1)
    reach = tag.clearance + back + _GAP + 2 * height
    if near := [box for box in boxes if abs(box[1] - tag.y) < reach + box[3]]:
        other_x, other_y, w, h, strength = np.array(near).T[..., None]
        gaps = np.maximum(
            np.abs(x - other_x) - (width + w) / 2, np.abs(y - other_y) - (height + h) / 2
        )
        clear *= (1 - np.clip(1 - gaps / _APART, 0, 1) * np.minimum(8 * strength, 1)).prod(axis=0)
    return np.column_stack([x, y, clear])
