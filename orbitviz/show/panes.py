"""Makes a view's pane for any moment of the film, with its labels and furniture."""

import copy
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from orbitviz import quantities
from orbitviz.art import lettering, themes
from orbitviz.physics.bodies import Body
from orbitviz.picture import Line, Mark, Pane, Rect, Stage, Steer, Stroke, Text
from orbitviz.show import labels, numbers
from orbitviz.show.camera import Rig
from orbitviz.show.figures import draw_figures
from orbitviz.show.layout import SMALL, outline, squeezed
from orbitviz.show.sight import Sight
from orbitviz.show.stars import star_field, steady_enough
from orbitviz.show.timeline import Timeline
from orbitviz.show.view import View

_INSET = 18.0
_BEYOND = 70.0  # page units kept free round the subject, for icons and labels


class _Setting(NamedTuple):
    """All that a pane depends on."""

    t: float
    motion: float
    last_move: float
    opacities: tuple[float, ...]
    rect: Rect
    steer: Steer
    theme: str
    font: str | None
    hidden: frozenset[str]


class PaneMaker:
    """A view as it will be filmed: its defaults filled in, its cues placed on the timeline."""

    def __init__(
        self, view: View, timeline: Timeline, rect_at: Callable[[float, Stage], Rect]
    ) -> None:
        self.view = view = _with_defaults(view)
        self._timeline, self._rect_at = timeline, rect_at
        self._rig = Rig(view._shots, timeline)
        self._windows = [timeline.window(overlay.span) for overlay in view._overlays]
        self._starry = steady_enough(view._frame, view._cast, timeline)
        self._latest: tuple[object, Sight, Pane, tuple[list[Mark], list[Rect]]] | None = None
        # Keyed by all that they depend on, so no frame can tell what was drawn before it.
        self._sides = lru_cache(maxsize=16)(self._choose_sides)
        self._glimpse_of = lru_cache(maxsize=16)(self._glimpse_at)

    def make(
        self, film: float, rect: Rect, stage: Stage, steer: Steer, ghost: View | None, warned: bool
    ) -> tuple[Pane, list[Mark], bool]:
        """The pane, what is written over it, and whether the picture now says that its bodies
        are not to scale, which it need only do once."""
        setting = self._setting(film, rect, stage, steer)
        # Through a hold, most frames find the pane as the frame before left it.
        if self._latest is None or self._latest[0] != (setting, warned, ghost):
            sight = self._sight(setting)
            sight.enlarged &= not warned
            ghosts = [] if ghost is None else _ghost_paths(ghost, sight)
            starry = self._starry and sight.theme.stars and "stars" not in stage.hidden
            pane = Pane(
                rect, sight.camera, [*ghosts, *sight.shapes], star_field(sight) if starry else None
            )
            self._latest = (
                (setting, warned, ghost),
                sight,
                pane,
                self._furniture(sight, stage.font, stage.hidden),
            )
        _, sight, pane, (marks, taken) = self._latest
        if sight.tags and "labels" not in stage.hidden:
            # Rounded, so that dragging the mouse does not choose sides again at every frame.
            rough = Steer(round(steer.turn * 2) / 2, round(steer.tilt * 2) / 2, _rough(steer.zoom))
            key = (stage.aspect, stage.captions, stage.font, stage.hidden, rough)
            beat = int(film / labels.BEAT)
            sides = self._sides(beat, key), self._sides(beat + 1, key)
            marks = [*marks, *labels.set_labels(sight, film, *sides, taken, stage.font)]
        return pane, marks, warned or sight.enlarged

    def _setting(self, film: float, rect: Rect, stage: Stage, steer: Steer) -> _Setting:
        timeline = self._timeline
        opacities = tuple(
            0.0 if overlay.layer in stage.hidden else timeline.presence(window, film)
            for overlay, window in zip(self.view._overlays, self._windows, strict=True)
        )
        moment = timeline.time(film), timeline.motion(film), self._rig.last_move(film)
        return _Setting(*moment, opacities, rect, steer, stage.theme, stage.font, stage.hidden)

    def _sight(self, setting: _Setting) -> Sight:
        view, rect, t = self.view, setting.rect, setting.t
        room = (
            max(rect[2] / 2 - _BEYOND, rect[2] * 0.38),
            max(rect[3] / 2 - _BEYOND - 14 * bool(view._title), rect[3] * 0.31),
        )
        focus, camera = self._rig.camera(setting.last_move, t, room, setting.steer)
        theme, motion = themes.theme(setting.theme), setting.motion
        sight = Sight(
            view._cast, view._frame, self._timeline, theme, motion, t, rect, focus, camera
        )
        draw_figures(sight, view._actors)
        for i, (overlay, opacity) in enumerate(zip(view._overlays, setting.opacities, strict=True)):
            if opacity > 0:
                sight.key, sight.opacity = f"{overlay.layer}:{i}", opacity
                overlay.draw(sight)
        sight.clear_figures()
        return sight

    def _choose_sides(self, beat: int, key: tuple) -> labels.Sides:
        return labels.choose_sides([self._glimpse(2 * beat + i, key) for i in (0, -1, 1)])

    def _glimpse(self, half_beat: int, key: tuple) -> labels.Glimpse:
        aspect, captions, font, hidden, steer = key
        stage = Stage(aspect, captions=captions, font=font, hidden=hidden)
        film = min(max(half_beat * labels.BEAT / 2, 0.0), self._timeline.seconds)
        return self._glimpse_of(self._setting(film, self._rect_at(film, stage), stage, steer))

    def _glimpse_at(self, setting: _Setting) -> labels.Glimpse:
        sight = self._sight(setting)
        taken = self._furniture(sight, setting.font, setting.hidden)[1]
        return labels.Glimpse(sight, taken, setting.font)

    def _furniture(
        self, sight: Sight, font: str | None, hidden: frozenset[str]
    ) -> tuple[list[Mark], list[Rect]]:
        """Border, title, notes and scale bar; and the places that labels must leave to them."""
        left, top, width, height = sight.rect
        theme, room = sight.theme, width - 2 * _INSET
        ink, grey = theme.color("ink"), theme.color("grey")
        texts, y = [], top + _INSET - 4
        heading = [(self.view._title, 29.0, 1.0)] if self.view._title else []
        for i, (words, size, opacity) in enumerate(heading + sight.notes):
            bold = i < len(heading)
            color = ink if bold or size > SMALL else grey
            lines, size = squeezed(words, size, room, bold, font)
            for line in lines:
                step = size * (1.65 if "frac" in line or "sqrt" in line else 1.3)
                baseline = y + step / 2 + 0.35 * size
                texts.append(
                    Text(line, left + _INSET, baseline, size, color, "left", bold, opacity, True)
                )
                y += step * min(1.0, 3 * opacity)
        marks: list[Mark] = [outline(sight.rect, theme.color("rule"))]
        bottom, used = top + height - _INSET, 0.0
        taken = []
        if self.view._scale_bar and "scale bars" not in hidden:
            length, words = _scale(sight, min(150.0, width / 5))
            x = left + _INSET
            ends = [
                (x, bottom - 16),
                (x, bottom - 6),
                (x + length, bottom - 6),
                (x + length, bottom - 16),
            ]
            marks.append(Stroke(np.array(ends), grey, 2.5))
            texts.append(Text(words, x + length + 12, bottom, SMALL, grey, halo=True))
            taken.append((x, bottom - 20, length, 20.0))
            used = min(150.0, width / 5) + 12 + max(lettering.width(words, SMALL, font=font), 130)
        if sight.enlarged:
            words = "Bodies not to scale" if width > 660 else "Not to scale"
            fits = used + lettering.width(words, SMALL, font=font) < room - 16
            x, baseline = left + width - _INSET, bottom if fits else bottom - 36
            texts.append(Text(words, x, baseline, SMALL, grey, "right", False, 0.75, True))
        for text in texts:
            across = lettering.width(text.text, text.size, text.bold, font)
            x = text.x - across * (text.align == "right")
            taken.append((x, text.y - 0.85 * text.size, across, 1.1 * text.size))
        return [*marks, *texts], taken


def _with_defaults(written: View) -> View:
    """A copy with trails and an opening shot, where the scene asked for none."""
    view = copy.copy(written)
    view._overlays, view._shots, view._trailed = [], list(view._shots), list(view._trailed)
    if view._trails_by_default and not view._trailed:
        view.trail(*(a for a in view._actors if isinstance(a, Body) and not a.fixed))
    view._overlays += written._overlays
    if all(shot.at is not None for shot in view._shots):
        pair = view._frame._pair  # a station's view is of its neighbours, not of its planet
        subjects = [
            a
            for a in view._actors
            if not (pair and a is pair[1] and pair[0] in view._frame._centre)
        ]
        view.fit(*subjects)
    return view


def _rough(zoom: float) -> float:
    return float(2.0 ** round(np.log2(zoom)))


def _scale(sight: Sight, longest: float) -> tuple[float, str]:
    """The page length and the words of a round distance."""
    most = longest * sight.scale
    unit = sight.cast.unit_for(most / 1.0001)
    factor = quantities.factor(unit)
    count = numbers.round_down(most / factor)
    words = f"{count:,.0f}" if 1 <= count < 1e7 else f"{count:g}"
    if unit == "km" and count >= 1e6:
        words = f"{count / 1e6:g} million"
    return count * factor / sight.scale, numbers.with_unit(words, unit)


def _ghost_paths(ghost: View, sight: Sight) -> list[Line]:
    """The whole paths of an earlier version of this view."""
    lines = []
    for i, body in enumerate(ghost._trailed):
        path = ghost._path(body)
        _, points = path.sharpened(path.at, path.points, sight.focus, sight.scale, sight.reach)
        color = sight.color(ghost._cast.styles[body])
        lines.append(Line(f"ghost:{i}", points - sight.focus, color, 2.5, 0.28))
    return lines
