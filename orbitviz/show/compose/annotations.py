"""What is written in a pane's corners: its title, notes, scale bar and warning about scale."""

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, squeezed
from orbitviz.picture import Box, Mark, Rect, Stroke, Text
from orbitviz.show.compose.layout import outline
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model import numbers
from orbitviz.support import quantities

_INSET = 18.0


def annotations(
    view: ViewState, sketch: Sketch, font: str | None, hidden: frozenset[str]
) -> tuple[list[Mark], list[Rect]]:
    """The marks, and the places that labels must leave to them."""
    left, top, width, height = sketch.rect
    grey, bottom = sketch.theme.color("grey"), top + height - _INSET
    texts, drawn, taken, used = _notes(view.title, sketch, font), [], [], 0.0
    if view.scale_bar and "scale bars" not in hidden:
        longest, x = min(150.0, width / 5), left + _INSET
        length, words = _scale(sketch, longest)
        corners = np.add((x, bottom), [(0, -16), (0, -6), (length, -6), (length, -16)])
        drawn.append(Stroke(corners, grey, 2.5))
        texts.append(Text(words, x + length + 12, bottom, SMALL, grey))
        taken.append((x, bottom - 0.85 * SMALL, length, 1.1 * SMALL))
        used = longest + 12 + max(lettering.width(words, SMALL, font=font), 130)
    if sketch.enlarged:
        words = "Bodies not to scale" if width > 660 else "Not to scale"
        fits = used + lettering.width(words, SMALL, font=font) < width - 2 * _INSET - 16
        baseline = bottom if fits else bottom - 36
        texts.append(Text(words, left + width - _INSET, baseline, SMALL, grey, "right"))
    opacities = [1.0] * len(taken) + [text.opacity for text in texts]
    for text in texts:
        across = lettering.width(text.text, text.size, text.bold, font)
        x = text.x - across * (text.align == "right")
        taken.append((x, text.y - 0.85 * text.size, across, 1.1 * text.size))
    # Unseen on the empty sky, plates keep the words legible over a planet or a path.
    sky = sketch.theme.color("background")
    plates = [
        Box((x - 7, y - 3, w + 14, h + 6), sky, 0.72 * opacity, 6.0)
        for (x, y, w, h), opacity in zip(taken, opacities, strict=True)
    ]
    return [*plates, outline(sketch.rect, sketch.theme.color("rule")), *drawn, *texts], taken


def _notes(title: str, sketch: Sketch, font: str | None) -> list[Text]:
    x, y, room = sketch.rect[0] + _INSET, sketch.rect[1] + _INSET - 4, sketch.rect[2] - 2 * _INSET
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
