"""Fills in a storyboard: its pace, and for each view whatever the script did not say."""

import copy
import math
from dataclasses import dataclass, replace

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.show.compose.storyboard import Storyboard
from orbitviz.show.direct import companions, crowds, sizes
from orbitviz.show.direct.action import BEATS, Action
from orbitviz.show.direct.angles import choose_angle
from orbitviz.show.direct.blurs import add_blurs, explain_blurs
from orbitviz.show.direct.companions import Companion
from orbitviz.show.direct.first_looks import entered
from orbitviz.show.direct.framing import Reveal, frame
from orbitviz.show.direct.landmarks import add_landmarks, add_pointers
from orbitviz.show.direct.pace import Pace, plan_pace
from orbitviz.show.direct.survey import Survey
from orbitviz.show.direct.swarm_labels import choose_headings
from orbitviz.show.direct.trails import add_trails
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Span, Timeline, Timing

_MOST_INSETS = 3
_AROUND_A_PASS = 2.3  # film seconds for which its close-up is there, before and after
# Overlays that mean the same from any angle. A view with any other is seen along its own axes.
_FROM_ANY_ANGLE = {"trails", "plane", "axes", "drop lines", "signposts"}


@dataclass(frozen=True)
class _Role:
    """A view's part in the film."""

    aside: bool = False  # it keeps still and bare, so as not to compete with the main view
    shared: bool = False  # it has only part of the frame
    reveal: Reveal | None = None
    titled: frozenset[Body] = frozenset()  # its title names these
    elsewhere: frozenset[Subject] = frozenset()  # another view shows these better


def direct(written: Storyboard) -> Storyboard:
    """A copy of the storyboard, ready to be filmed."""
    if not written.directed:
        return written
    board, pace, survey = copy.copy(written), Pace(), Survey(written.roster)
    staged = written.holds and all(view.shots for view in written.views)
    if not (written.slows or staged):
        pace = plan_pace(survey, written.timeline().moving)
        board.slows = pace.slows
    director = _Director(survey, board.timeline())
    first = written.views[0]
    if len(written.views) == 1 and not first.shots and first.roster.spatial:
        board.views = director.with_companions(first, pace, len(written.charts))
    else:
        board.views = [
            director.filled_in(view, _Role(shared=len(written.views) > 1)) for view in written.views
        ]
    explain_blurs(board.views)
    return board


class _Director:
    def __init__(self, survey: Survey, timeline: Timeline) -> None:
        self._survey, self._timeline = survey, timeline

    def with_companions(self, view: ViewState, pace: Pace, charts: int) -> list[ViewState]:
        action = self._action(view)
        other = None if view.frame.carriers else companions.simpler_frame(action)
        small = companions.small_systems(action)
        close = companions.close_ups(action, pace.passes)
        close = self._one_at_a_time(close)
        if other and (close or (small and not other.shared_orbit)):
            other = None  # the frame would be cut into too many pieces
        room = (2 - charts if charts else _MOST_INSETS) - bool(other)
        reveal = self._reveal(action, small, pace) if room > 0 and not other else None
        added = [self._companion(view, other, Timing())] if other and charts < 2 else []
        insets = [*close, *small][: max(room, 0)]
        for companion in insets:
            roomy = len(insets) == 1 and not other and not companion.close_pass
            roomy &= len(companion.subjects) != 2 or companion.radius > 0.1 * action.usual
            timing = Timing(self._span(companion, reveal), None if charts else Span(), roomy)
            added.append(self._companion(view, companion, timing))
        lasting = [c for c in (*insets, other if charts < 2 else None) if c and not c.close_pass]
        elsewhere = frozenset(subject for c in lasting for subject in c.subjects[1:])
        role = _Role(shared=bool(lasting or charts), reveal=reveal, elsewhere=elsewhere)
        return [self.filled_in(view, role, action), *added]

    def filled_in(self, written: ViewState, role: _Role, action: Action | None = None) -> ViewState:
        if not written.roster.spatial or not written.subjects:
            return written
        view = copy.copy(written)
        view.overlays, view.shots = list(written.overlays), list(written.shots)
        view.trailed, view.trails_by_default = list(written.trailed), False
        bodies = [s for s in view.subjects if isinstance(s, Body) and s in self._survey.index]
        unnamed = crowds.unnamed(self._survey, bodies) | role.titled
        layers = {overlay.layer for overlay in written.overlays}
        squash = 1.0
        if all(shot.at is not None for shot in view.shots):
            action = action or self._action(view)
            squash = self._shoot(view, action, role, bool(view.shots or layers - _FROM_ANY_ANGLE))
        if written.trails_by_default and not written.trailed:
            action, own, view.overlays = action or self._action(view), view.overlays, []
            staged = bool(written.shots and layers - _FROM_ANY_ANGLE)
            add_trails(view, action, "orbits" not in layers and not staged, staged)
            add_blurs(view, action, self._timeline, unnamed)
            view.overlays += own
        casting = sizes.cast(self._survey, bodies, squash)
        # Beside planets that are themselves mere markers, a craft should be no giant.
        wide = (
            action and not written.shots and any(0 < b.radius < 0.02 * action.usual for b in bodies)
        )
        view.casting = replace(
            casting,
            thinning=casting.thinning * (0.78 if wide else 1.0),
            elsewhere={b for b in bodies if {b, self._survey.parents.get(b)} & role.elsewhere},
            unnamed=unnamed,
            glassy=set() if layers - _FROM_ANY_ANGLE else entered(self._survey, bodies),
            upwards=bool(action and action.ground),
            headings=choose_headings(view, self._timeline),
        )
        return view

    def _shoot(self, view: ViewState, action: Action, role: _Role, staged: bool) -> float:
        """Give a view its opening shot. Returns by how much that foreshortens a flat motion."""
        plain = staged or bool(view.frame.pair) or (view.frame.turns and not role.aside)
        inset = view.timing.inset is not None
        angle = choose_angle(action, role.aside or inset, plain, role.shared)
        held = np.empty((BEATS, 0, 4))
        if not (plain or inset):
            held = add_landmarks(view, action, angle, self._timeline)
        if not view.shots:
            add_pointers(view, action)
        view.shots.append(frame(action, angle.stance, self._timeline, role.reveal, held))
        return math.cos(angle.stance.end[0]) if angle.flat and not action.ground else 1.0

    def _action(self, view: ViewState) -> Action:
        start, end = view.timing.span.times(self._timeline.duration)
        during = (start, end) if end > start else (0.0, self._timeline.duration)
        return Action(self._survey, view, self._timeline, during)

    def _companion(self, main: ViewState, companion: Companion, timing: Timing) -> ViewState:
        view = ViewState(
            main.roster,
            companion.frame,
            companion.title,
            companion.subjects,
            main.trails_by_default,
            main.scale_bar,
            main.stars,
            timing,
        )
        return self.filled_in(
            view, _Role(aside=True, titled=frozenset(filter(None, [companion.titled])))
        )

    def _one_at_a_time(self, close_ups: list[Companion]) -> list[Companion]:
        kept, free, timeline = [], -math.inf, self._timeline
        for companion in close_ups:
            start, end = map(timeline.paced, self._span(companion, None).times(timeline.duration))
            if start >= free:
                kept.append(companion)
                free = end + 1
        return kept

    def _span(self, companion: Companion, reveal: Reveal | None) -> Span:
        timeline = self._timeline
        if companion.close_pass:
            middle = timeline.paced(companion.close_pass.time)
            together = [timeline.paced(t) for t in companion.together]
            start = min(middle - _AROUND_A_PASS, *together)
            end = max(middle + 0.8 * _AROUND_A_PASS, *together)
        elif reveal and companion.subjects == reveal.bodies:
            start, end = (reveal.start + reveal.end) / 2, timeline.moving
        else:
            return Span()
        return Span(
            float(timeline.reached(start)) if start > 1 else None,
            float(timeline.reached(end)) if end < timeline.moving - 1.5 else None,
        )

    def _reveal(self, action: Action, small: list[Companion], pace: Pace) -> Reveal | None:
        """While the film runs slowly for the innermost orbits, it may as well be there."""
        if not (pace.opening and len(small) == 1) or action.carrier:
            return None
        bodies = [subject for subject in small[0].subjects if isinstance(subject, Body)]
        if not bodies or bodies[0] in self._survey.parents:
            return None
        start = self._timeline.paced(pace.opening.lasting)
        return Reveal(bodies, small[0].radius, start, start + 0.25 * self._timeline.moving)
