"""Makes a view's pane for any moment of the film, with its labels and annotations."""

import copy
import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from orbitviz.art import themes
from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Line, Mark, Pane, Rect, Stage, Steer
from orbitviz.show.compose import labels
from orbitviz.show.compose.annotations import annotations
from orbitviz.show.compose.backdrop import backdrop
from orbitviz.show.compose.figures import draw_figures
from orbitviz.show.drawing.aims import outside, steered
from orbitviz.show.drawing.camera import USUAL_ROOM, Rig, Shot
from orbitviz.show.drawing.cells import Cell
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.curves import Outlook
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.overlays.paths import add_trail

_FOLLOWING = ("trails", "drop lines")  # layers that go round with a body
_BEYOND = 70.0  # page units kept free round the subject, for icons and labels


class _Setting(NamedTuple):
    """All that a pane depends on."""

    t: float
    motion: float
    last_move: float
    present: tuple[float, ...]  # the opacity of each body
    opacities: tuple[float, ...]  # and of each overlay
    cell: Cell
    tall: bool
    steer: Steer
    theme: themes.Theme
    font: str | None
    hidden: frozenset[str]


class PaneMaker:
    """A view as it will be filmed: its defaults filled in, its cues placed on the timeline."""

    def __init__(
        self, view: ViewState, timeline: Timeline, cell_at: Callable[[float, Stage], Cell | None]
    ) -> None:
        self.view = view = _with_defaults(view)
        self._timeline, self._cell_at = timeline, cell_at
        self._rig = Rig(view.shots, timeline)
        self._windows = [timeline.window(overlay.span) for overlay in view.overlays]
        self._cues = [
            timeline.window(view.roster.styles[subject].span) for subject in view.subjects
        ]
        self._obstacles = [
            s for s in view.subjects if isinstance(s, Body) and view.roster.radius(s)
        ]
        self._latest: tuple[object, Sketch, Pane, tuple[list[Mark], list[Rect]]] | None = None
        self.drawn: tuple[Sketch, list[Mark]] | None = None  # by the last `make`, for the critic
        # Keyed by all that they depend on, so no frame can tell what was drawn before it.
        self._sides = lru_cache(maxsize=16)(self._choose_sides)
        self._glimpse_of = lru_cache(maxsize=16)(self._glimpse_at)

    def make(
        self,
        film: float,
        cell: Cell,
        stage: Stage,
        steer: Steer,
        ghost: ViewState | None,
        warned: frozenset[str],
    ) -> tuple[Pane, list[Mark], frozenset[str]]:
        """The pane, what is written over it, and what the picture has now said to be untrue, of
        scale and spin, which it need only do once."""
        setting = self._setting(film, cell, stage, steer)
        # Through a hold, most frames find the pane as the frame before left it.
        if self._latest is None or self._latest[0] != (setting, warned, ghost):
            sketch = self._sketch(setting)
            sketch.enlarged &= "scale" not in warned
            sketch.spin_slowed *= "spin" not in warned
            ghosts = [] if ghost is None else _ghost_paths(ghost, sketch)
            starry = self.view.stars and sketch.theme.stars and "stars" not in stage.hidden
            stars, glow = backdrop(sketch) if starry else (None, None)
            shapes = [*ghosts, *sketch.shapes]
            pane = Pane(cell.rect, sketch.camera, shapes, stars, glow, cell.backed, cell.level)
            self._latest = (
                (setting, warned, ghost),
                sketch,
                pane,
                annotations(self.view, sketch, stage.font, stage.hidden),
            )
        _, sketch, pane, (marks, taken) = self._latest
        if sketch.tags and "labels" not in stage.hidden:
            # Rounded, so that dragging the mouse does not choose sides again at every frame.
            rough = Steer(round(steer.turn * 2) / 2, round(steer.tilt * 2) / 2, _rough(steer.zoom))
            key = (stage.aspect, stage.captions, stage.font, stage.hidden, rough)
            beat = int(film / labels.BEAT)
            sides = self._sides(beat, key), self._sides(beat + 1, key)
            marks = [*marks, *labels.set_labels(sketch, film, *sides, taken, stage.font)]
        self.drawn = sketch, marks
        said = {"scale": sketch.enlarged, "spin": sketch.spin_slowed}
        return pane, marks, warned | {what for what in said if said[what]}

    def subjects(self, film: float) -> list[Subject]:
        """What the camera means to show."""
        return self._rig.subjects(film, self._timeline.time(film))

    def viewpoints(self, count: int) -> Array:
        """The camera's axes in the world's, at even times through the film."""
        view, found = self.view, []
        for film in np.linspace(0, self._timeline.seconds, count).tolist():
            t = self._timeline.time(film)
            axes, turned = self._rig.aim(film, t, USUAL_ROOM).axes, view.frame.axes(view.roster, t)
            found.append(axes if turned is None else axes @ turned)
        return np.array(found)

    def _setting(self, film: float, cell: Cell, stage: Stage, steer: Steer) -> _Setting:
        timeline = self._timeline
        opacities = tuple(
            0.0 if overlay.layer in stage.hidden else timeline.presence(window, film)
            for overlay, window in zip(self.view.overlays, self._windows, strict=True)
        )
        present = tuple(timeline.presence(window, film) for window in self._cues)
        moment = timeline.time(film), timeline.motion(film), self._rig.last_move(film)
        return _Setting(
            *moment,
            present,
            opacities,
            replace(cell, settled=1.0),
            stage.aspect < 0.8,
            steer,
            themes.theme(stage.theme),
            stage.font,
            stage.hidden,
        )

    def _sketch(self, setting: _Setting) -> Sketch:
        view, rect, t = self.view, setting.cell.safe, setting.t
        room = (
            max(rect[2] / 2 - _BEYOND, rect[2] * 0.38),
            max(rect[3] / 2 - _BEYOND - 14 * bool(view.title), rect[3] * 0.31),
        )
        aim = steered(self._rig.aim(setting.last_move, t, room, setting.tall), setting.steer)
        for body in self._obstacles:
            aim = outside(
                aim, view.frame.position(view.roster, body, t), view.roster.radius(body, t)
            )
        sketch = Sketch(
            view.roster,
            view.frame,
            self._timeline,
            setting.theme,
            setting.motion,
            t,
            setting.cell,
            aim,
        )
        overlays = list(zip(view.overlays, setting.opacities, strict=True))
        present = dict(zip(view.subjects, setting.present, strict=True))
        shown = draw_figures(sketch, present, overlays, view.casting)
        blurred = {overlay.of: opacity for overlay, opacity in overlays if overlay.blur}
        for i, (overlay, opacity) in enumerate(overlays):
            if overlay.of:
                opacity *= shown.get(overlay.of, 1.0)
                opacity *= 1 - blurred.get(overlay.of, 0.0) * (overlay.layer in _FOLLOWING)
            if overlay.draw and opacity > 0:
                first = len(sketch.shapes)
                overlay.draw(Drawing(sketch, f"{overlay.layer}:{i}", opacity))
                if overlay.beneath:
                    sketch.shapes = sketch.shapes[first:] + sketch.shapes[:first]
        sketch.clear_figures()
        return sketch

    def _choose_sides(self, beat: int, key: tuple) -> labels.Sides:
        glimpses = (self._glimpse(2 * beat + i, key) for i in (0, -1, 1))
        return labels.choose_sides([glimpse for glimpse in glimpses if glimpse])

    def _glimpse(self, half_beat: int, key: tuple) -> labels.Glimpse | None:
        aspect, captions, font, hidden, steer = key
        stage = Stage(aspect, captions=captions, font=font, hidden=hidden)
        film = min(max(half_beat * labels.BEAT / 2, 0.0), self._timeline.seconds)
        cell = self._cell_at(film, stage)
        return self._glimpse_of(self._setting(film, cell, stage, steer)) if cell else None

    def _glimpse_at(self, setting: _Setting) -> labels.Glimpse:
        sketch = self._sketch(setting)
        taken = annotations(self.view, sketch, setting.font, setting.hidden)[1]
        return labels.Glimpse(sketch, taken, setting.font)


def _with_defaults(written: ViewState) -> ViewState:
    """A copy with trails and an opening shot, where the scene asked for none."""
    view = copy.copy(written)
    view.overlays, view.shots, view.trailed = [], list(view.shots), list(view.trailed)
    if view.trails_by_default and not view.trailed:
        for body in (a for a in view.subjects if isinstance(a, Body) and not a.fixed):
            add_trail(view, body, view.roster.styles[body].span)
    view.overlays += written.overlays
    if all(shot.at is not None for shot in view.shots):
        pair = view.frame.pair  # a station's view is of its neighbours, not of its planet
        framed = [
            a for a in view.subjects if not (pair and a is pair[1] and pair[0] in view.frame.centre)
        ]
        whole = 0.0, view.roster.duration
        view.shots.append(
            Shot(view.roster, view.frame, framed or view.subjects or [np.zeros(3)], whole)
        )
    return view


def _rough(zoom: float) -> float:
    return float(2.0 ** round(np.log2(zoom)))


def _ghost_paths(ghost: ViewState, sketch: Sketch) -> list[Line]:
    """The whole paths of an earlier version of this view."""
    lines = []
    for i, body in enumerate(ghost.trailed):
        path = ghost.path(body)
        seen = Outlook(sketch.aim.eye, sketch.focus, sketch.aim.focal, math.hypot(*sketch.rect[2:]))
        _, points = path.sharpened(path.at, path.points, seen)
        color = sketch.color(ghost.roster.styles[body])
        lines.append(Line(f"ghost:{i}", points - sketch.focus, color, 2.5, 0.28))
    return lines
