"""What is written in a pane's corners: its title, notes, scale bar and warning about scale."""

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, squeezed
from orbitviz.picture import Box, Mark, Rect, Stroke, Text
from orbitviz.show.compose.page import PLATE, Page
from orbitviz.show.drawing.cells import Cell
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model import numbers
from orbitviz.show.model.vectors import clamp
from orbitviz.support import quantities

_INSET = 18.0


def annotations(
    view: ViewState, sketch: Sketch, font: str | None, hidden: frozenset[str]
) -> tuple[list[Mark], list[Rect]]:
    """The marks, and the places that labels must leave to them."""
    left, top, width, height = _corners(sketch.cell)
    grey, bottom = sketch.theme.color("grey"), top + height
    texts, drawn, taken, used = _notes(view.title, sketch, font), [], [], 0.0
    if view.scale_bar and "scale bars" not in hidden and (true := clamp(1 - 4 * sketch.aim.riding)):
        longest, x = min(150.0, width / 5), left
        length, words = _scale(sketch, longest)
        corners = np.add((x, bottom), [(0, -16), (0, -6), (length, -6), (length, -16)])
        drawn.append(Stroke(corners, grey, 2.5, true))
        texts.append(Text(words, x + length + 12, bottom, SMALL, grey, opacity=true))
        taken.append((x, bottom - 0.85 * SMALL, length, 1.1 * SMALL))
        used = longest + 12 + max(lettering.width(words, SMALL, font=font), 130)
    warnings = [("Bodies not to scale" if width > 624 else "Not to scale", 1.0)] * bool(
        sketch.enlarged
    )
    warnings += [("Spin slowed", sketch.spin_slowed)] * bool(sketch.spin_slowed)
    baseline = bottom
    for words, opacity in warnings:
        if baseline == bottom and used + lettering.width(words, SMALL, font=font) >= width - 16:
            baseline -= 36
        right = _right_edge(sketch.cell, baseline)
        texts.append(Text(words, right, baseline, SMALL, grey, "right", opacity=opacity))
        baseline -= 36
    opacities = [mark.opacity for mark in drawn] + [text.opacity for text in texts]
    for text in texts:
        across = lettering.width(text.text, text.size, text.bold, font)
        x = text.x - across * (text.align == "right")
        taken.append((x, text.y - 0.85 * text.size, across, 1.1 * text.size))
    # Unseen on the empty sky, plates keep the words legible over a planet or a path.
    sky = sketch.theme.color("background")
    plates = [
        Box((x - 7, y - 3, w + 14, h + 6), sky, PLATE * opacity, 6.0)
        for (x, y, w, h), opacity in zip(taken, opacities, strict=True)
    ]
    return [*plates, *drawn, *texts], taken


def edges(cell: Cell, page: Page) -> list[Mark]:
    """A rule round an inset, or else between a view and those to its left and above it."""
    (left, top, width, height), rule = cell.rect, page.theme.color("rule")
    right, bottom = left + width, top + height
    if cell.backed:
        lines = [[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]]
    else:  # none runs through the heading or the captions
        upper, lower = cell.clear[1], cell.clear[1] + cell.clear[3]
        lines = [[(left, upper), (left, lower)]] if left > 1 else []
        lines += [[(left, top), (right, top)]] if top > 1 else []
    return [Stroke(np.array(line), rule, 2.0) for line in lines]


def _corners(cell: Cell) -> Rect:
    """Within what is safe, and in from the pane's own edges."""
    (x, y, width, height), (left, top, across, down) = cell.safe, cell.rect
    right, bottom = (
        min(x + width, left + across - _INSET),
        min(y + height - 10, top + down - _INSET),
    )
    x, y = max(x, left + _INSET), max(y + 6, top + _INSET)
    return x, y, right - x, bottom - y


def _right_edge(cell: Cell, y: float) -> float:
    """Beneath an inset, words may go on out to the pane's own margin."""
    left, _, width, _ = _corners(cell)
    beside = [x - _INSET for x, top, _, height in cell.covers if top + height > y - 2 * SMALL]
    margin = max(left - cell.rect[0], _INSET)
    return max(left + width, min([cell.rect[0] + cell.rect[2] - margin, *beside]))


def _notes(title: str, sketch: Sketch, font: str | None) -> list[Text]:
    x, y, room, _ = _corners(sketch.cell)
    y -= 4
    heading = [(title, 29.0, 1.0)] if title else []
    texts = []
    for i, (words, size, opacity) in enumerate(heading + sketch.notes):
        bold = i < len(heading)
        color = sketch.theme.color("ink" if bold or size > SMALL else "grey")
        lines, size = squeezed(words, size, room, bold, font)
        for line in lines:
            above, below = size, 0.3 * size
            if lettering.has_maths(line):  # roots and fractions stand taller than words
                sprite = lettering.sprite(line, size, bold, font)
                above = max(above, 6 - sprite.top)
                below = max(below, sprite.top + len(sprite.alpha))
            texts.append(Text(line, x, y + above, size, color, "left", bold, opacity))
            y += (above + below) * min(1.0, 3 * opacity)
    return texts


def _scale(sketch: Sketch, longest: float) -> tuple[float, str]:
    """The page length and the words of a round distance."""
    most = longest * sketch.scale
    unit = sketch.roster.unit_for(most / 1.0001)
    factor = quantities.factor(unit)
    count = numbers.round_down(most / factor)
    words = f"{count:,.10g}" if 5e-5 < count < 1e7 else numbers.scientific(count)
    if unit == "km" and count >= 1e6:
        words = f"{count / 1e6:g} million"
    return count * factor / sketch.scale, numbers.with_unit(words, unit)
