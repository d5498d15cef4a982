"""Chooses which companions join a lone view, and when and where each is on screen."""

import math

from orbitviz.physics.model.bodies import Body
from orbitviz.show.direct import companions
from orbitviz.show.direct.companions import Companion
from orbitviz.show.direct.framing import Reveal
from orbitviz.show.direct.pace import Pace
from orbitviz.show.direct.views import Role, Staging
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.timeline import Span, Timeline, Timing

_MOST_INSETS = 3
_MOST_WITH_CHARTS = 2  # companions and charts together
_AROUND_A_PASS = 2.3  # film seconds for which its close-up is there, before and after


def with_companions(main: Staging, pace: Pace, charts: int) -> list[ViewState]:
    action, timeline = main.action, main.timeline
    room = max(_MOST_WITH_CHARTS - charts, 0) if charts else _MOST_INSETS
    other = companions.simpler_frame(action) if room and not action.frame.carriers else None
    small = companions.small_systems(action)
    close = _one_at_a_time(companions.close_ups(action, pace.passes), timeline)
    if other and (close or (small and not other.shared_orbit)):
        other = None  # the frame would be cut into too many pieces
    insets = [*close, *small][: room - bool(other)]
    reveal = _reveal(main, small, pace) if insets and not other else None

    added = [_view(main, other, Timing())] if other else []
    for companion in insets:
        # One body going round another needs little room, unless the main view all but shows it.
        busy = len(companion.subjects) != 2 or companion.radius > 0.1 * action.usual
        roomy = busy and len(insets) == 1 and not other and not companion.close_pass
        span = _span(companion, reveal, timeline)
        added.append(_view(main, companion, Timing(span, None if charts else Span(), roomy)))

    lasting = [c for c in (*insets, other) if c and not c.close_pass]
    elsewhere = frozenset(subject for c in lasting for subject in c.subjects[1:])
    role = Role(shared=bool(lasting or charts), reveal=reveal, elsewhere=elsewhere)
    return [main.filled_in(role), *added]


def _view(main: Staging, companion: Companion, timing: Timing) -> ViewState:
    like = main.written
    view = ViewState(
        like.roster,
        companion.frame,
        companion.title,
        companion.subjects,
        like.trails_by_default,
        like.scale_bar,
        like.stars,
        timing,
    )
    role = Role(aside=True, titled=companion.titled)
    return Staging(view, main.survey, main.timeline).filled_in(role)


def _one_at_a_time(close_ups: list[Companion], timeline: Timeline) -> list[Companion]:
    kept, free = [], -math.inf
    for companion in close_ups:
        start, end = map(timeline.paced, _span(companion, None, timeline).times(timeline.duration))
        if start >= free:
            kept.append(companion)
            free = end + 1
    return kept


def _span(companion: Companion, reveal: Reveal | None, timeline: Timeline) -> Span:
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


def _reveal(main: Staging, small: list[Companion], pace: Pace) -> Reveal | None:
    """While the film runs slowly for the innermost orbits, it may as well be there."""
    if not (pace.opening and len(small) == 1) or main.action.carrier:
        return None
    bodies = [subject for subject in small[0].subjects if isinstance(subject, Body)]
    if not bodies or bodies[0] in main.survey.parents:
        return None
    start = main.timeline.paced(pace.opening.lasting)
    return Reveal(bodies, small[0].radius, start, start + 0.25 * main.timeline.moving)
