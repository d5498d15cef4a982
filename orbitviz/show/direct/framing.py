"""Makes a view's camera from its action and its angle."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.direct.action import Action, within
from orbitviz.show.drawing.tracking import Stance, Tracking
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import ease

_ROOM_FOR_TRAILS = np.array([2.0, 2.0, 2.0, 1.0])  # behind a system that drifts


@dataclass(frozen=True)
class Reveal:
    """An opening on the heart of a system, from which the camera draws back."""

    bodies: Sequence[Body]  # the first is at the centre
    radius: float
    start: float  # in film seconds of motion
    end: float


def frame(
    action: Action, stance: Stance, timeline: Timeline, reveal: Reveal | None, extras: Array
) -> Tracking:
    """`extras` are more rows for each beat's cloud: those of the landmarks."""
    clouds = [np.concatenate(pair) for pair in zip(action.clouds, extras, strict=True)]
    anchor = action.carried(action.carrier) if action.carrier else None
    if anchor:
        room = 1.0 if action.leashes or action.rings else _ROOM_FOR_TRAILS
        clouds = [cloud * room for cloud in action.clouds_from(anchor)]
    elif not action.roves:
        everything = np.concatenate(clouds)
        clouds = [everything] * len(clouds)
    if reveal:
        clouds = [
            _revealed(action, reveal, cloud, beat, t)
            for cloud, beat, t in zip(clouds, action.beats, action.beat_times, strict=True)
        ]

    def subjects(t: float) -> list[Subject]:
        if reveal and timeline.paced(t) < reveal.end:
            return list(reveal.bodies)
        return [*(body for body in action.paths if not action.gone(body, t)), *action.grains]

    return Tracking(timeline, action.beats, clouds, stance, anchor, subjects)


def _revealed(action: Action, reveal: Reveal, cloud: Array, beat: float, t: float) -> Array:
    share = ease((beat - reveal.start) / (reveal.end - reveal.start))
    if share == 1:
        return cloud
    heart = action.frame.position(action.survey.roster, reveal.bodies[0], float(t))
    limit = reveal.radius * (action.whole / reveal.radius) ** share
    return np.column_stack([heart + within(cloud[:, :3] - heart, limit), cloud[:, 3]])
