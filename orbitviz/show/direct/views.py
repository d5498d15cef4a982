"""Gives one view its camera, landmarks, trails and casting, where its script gave none."""

import copy
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.show.direct import crowds, sizes
from orbitviz.show.direct.action import BEATS, Action
from orbitviz.show.direct.angles import choose_angle
from orbitviz.show.direct.blurs import add_blurs
from orbitviz.show.direct.first_looks import entered
from orbitviz.show.direct.framing import Reveal, frame
from orbitviz.show.direct.landmarks import add_landmarks, add_pointers
from orbitviz.show.direct.survey import Survey
from orbitviz.show.direct.swarm_labels import choose_headings
from orbitviz.show.direct.trails import add_trails
from orbitviz.show.drawing.casting import Casting
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Timeline

# Overlays that mean the same from any angle. A view with any other is seen along its own axes.
_FROM_ANY_ANGLE = {"trails", "plane", "axes", "drop lines", "signposts"}
_AMONG_MARKERS = 0.78  # a craft's size beside planets that are themselves too small to see


@dataclass(frozen=True)
class Role:
    """A view's part in the film."""

    aside: bool = False  # it keeps still and bare, so as not to compete with the main view
    shared: bool = False  # it has only part of the frame
    reveal: Reveal | None = None
    titled: Body | None = None  # its title names this
    elsewhere: frozenset[Subject] = frozenset()  # another view shows these better


class Staging:
    def __init__(self, written: ViewState, survey: Survey, timeline: Timeline) -> None:
        self.written, self.survey, self.timeline = written, survey, timeline
        self._bodies = [s for s in written.subjects if isinstance(s, Body) and s in survey.index]
        self._layers = {overlay.layer for overlay in written.overlays}
        self._drawn_on = bool(self._layers - _FROM_ANY_ANGLE)

    @cached_property
    def action(self) -> Action:
        duration = self.timeline.duration
        start, end = self.written.timing.span.times(duration)
        during = (start, end) if end > start else (0.0, duration)
        return Action(self.survey, self.written, self.timeline, during)

    def filled_in(self, role: Role) -> ViewState:
        """A copy of the view."""
        written = self.written
        if not written.roster.spatial or not written.subjects:
            return written
        view = copy.copy(written)
        view.overlays, view.shots = list(written.overlays), list(written.shots)
        view.trailed, view.trails_by_default = list(written.trailed), False
        unnamed = crowds.unnamed(self.survey, self._bodies) | {*filter(None, [role.titled])}
        opens_itself = any(shot.at is None for shot in written.shots)
        casting = (
            sizes.cast(self.survey, self._bodies, 1.0) if opens_itself else self._shoot(view, role)
        )
        if written.trails_by_default and not written.trailed:
            self._trail(view, unnamed)
        parents = self.survey.parents
        view.casting = replace(
            casting,
            elsewhere={b for b in self._bodies if {b, parents.get(b)} & role.elsewhere},
            unnamed=unnamed,
            glassy=set() if self._drawn_on else entered(self.survey, self._bodies),
            headings=choose_headings(view, self.timeline),
        )
        return view

    def _shoot(self, view: ViewState, role: Role) -> Casting:
        """Give a view its opening shot, and size its bodies to suit."""
        action, staged, inset = self.action, bool(view.shots), view.timing.inset is not None
        own_axes = bool(view.frame.pair) or (view.frame.turns and not role.aside)
        plain = staged or self._drawn_on or own_axes
        angle = choose_angle(action, role.aside or inset, plain, role.shared)
        held = np.empty((BEATS, 0, 4))
        if not (plain or inset):
            held = add_landmarks(view, action, angle, self.timeline)
        if not staged:
            add_pointers(view, action)
        view.shots.append(frame(action, angle.stance, self.timeline, role.reveal, held))

        squash = math.cos(angle.stance.end[0]) if angle.flat and not action.ground else 1.0
        casting = sizes.cast(self.survey, self._bodies, squash)
        if not staged and any(0 < body.radius < 0.02 * action.usual for body in self._bodies):
            casting = replace(casting, thinning=_AMONG_MARKERS * casting.thinning)
        return replace(casting, upwards=action.ground is not None)

    def _trail(self, view: ViewState, unnamed: set[Body]) -> None:
        """Beneath all else."""
        others, view.overlays = view.overlays, []
        staged = bool(self.written.shots) and self._drawn_on
        add_trails(view, self.action, "orbits" not in self._layers and not staged, staged)
        add_blurs(view, self.action, self.timeline, unnamed)
        view.overlays += others
