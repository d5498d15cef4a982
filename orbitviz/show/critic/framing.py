"""A camera that has lost its subject, or stands so far off that all is a speck."""

from collections.abc import Iterator

import numpy as np

from orbitviz.physics.model.bodies import Swarm
from orbitviz.picture import Array, Arrows, Icon, Line, Points, Shape, Solid, Sphere, Triangles
from orbitviz.show.critic.findings import Finding, quoted
from orbitviz.show.critic.geometry import Mask, clipped, depth_of, disc_of, projected, within
from orbitviz.show.critic.stills import Sight, Still
from orbitviz.show.model.styles import Subject

_OFF_PATIENCE, _SPECK_PATIENCE = 1.0, 3.0
_SPECK = 0.15  # of the view's width, and of its height
_UNSEEN = 0.1  # an opacity
_MOST_GRAINS = 500
_BEARINGS = ("plane:", "signposts:")  # they fill any view, however little is in it
_GRID = np.stack(np.meshgrid(*[np.linspace(0.02, 0.98, 16)] * 2), axis=-1).reshape(-1, 2)


def lost_subjects(still: Still) -> Iterator[Finding]:
    for sight in still.sights:
        keys, drawn = sight.sketch.roster.keys, {shape.key for shape in sight.pane.shapes}
        for subject in sight.subjects:
            if keys[subject] in drawn and (where := _lost(sight, subject)):
                words = (
                    f"{quoted(subject.name)} is {where} {sight.name}, whose camera is meant to "
                    "show it: widen the shot, or leave it out of the shot's places."
                )
                yield Finding("off frame", (sight.index, subject), words, _OFF_PATIENCE)


def specks(still: Still) -> Iterator[Finding]:
    for sight in still.sights:
        if _is_a_speck(sight):
            words = (
                f"All that {sight.name} shows is within {_SPECK:.0%} of its width and height: "
                "move in with view.follow(...) or view.fit(..., during=)."
            )
            yield Finding("speck", sight.index, words, _SPECK_PATIENCE)


def _lost(sight: Sight, subject: Subject) -> str:
    """Where a body, or most of a swarm, has gone; nothing if it is in sight."""
    pane, points = sight.pane, _some(sight.sketch.point(subject).reshape(-1, 3))
    page = pane.camera.project(points, pane.rect)
    inside = within(pane.rect, page) & (page[:, 2] > 0)
    if (inside & _uncovered(sight, page)).mean() >= 0.5:
        return ""
    if not isinstance(subject, Swarm):  # a planet may be the horizon, with its middle far below
        radius = sight.sketch.radius(subject)
        if len(_covered_by(sight, points[0], radius)):
            return ""
    return "under an inset or a chart in" if inside.mean() >= 0.5 else "outside"


def _is_a_speck(sight: Sight) -> bool:
    most, seen = _SPECK * np.array(sight.cell.safe[2:]), np.empty((0, 2))
    for shape in sight.pane.shapes:
        if not shape.key.startswith(_BEARINGS) and np.max(shape.opacity, initial=0) > _UNSEEN:
            seen = np.concatenate([seen, _extremes(sight, shape)])
            if len(seen) and (np.ptp(seen, axis=0) > most).any():
                return False
    return True


def _extremes(sight: Sight, shape: Shape) -> Array:
    """Points of the page that span what the pane shows of a shape."""
    pane = sight.pane
    match shape:
        case Sphere() | Icon() | Solid():
            disc, found = disc_of(pane, shape), [np.empty((0, 2))]
            if disc and within(pane.rect, middle := np.array([disc[:2]])).all():
                found += [middle - disc.radius, middle + disc.radius]
            elif isinstance(shape, Sphere):
                found.append(_covered_by(sight, shape.centre, shape.radius))
            return np.concatenate(found)
        case Line():
            seen = np.broadcast_to(np.greater(shape.opacity, _UNSEEN), len(shape.points))[1:]
            starts, ends = shape.points[:-1][seen], shape.points[1:][seen]
        case Arrows():
            starts, ends = shape.tails, shape.tips
        case Points():
            starts = ends = _some(shape.positions)
        case Triangles():
            corners = shape.vertices[shape.faces]
            starts, ends = corners.reshape(-1, 3), np.roll(corners, 1, axis=1).reshape(-1, 3)
    starts, ends = (points[:, :2] for points in projected(pane, starts, ends))
    enter, leave = clipped(starts, ends, pane.rect)
    shown = enter <= leave
    starts, steps = starts[shown], (ends - starts)[shown]
    return np.concatenate([starts + share[shown, None] * steps for share in (enter, leave)])


def _covered_by(sight: Sight, centre: Array, radius: float) -> Array:
    """The points of a coarse grid over the pane at which a sphere is seen."""
    grid = sight.pane.rect[:2] + _GRID * sight.pane.rect[2:]
    return grid[np.isfinite(depth_of(sight.pane, centre, radius, grid)) & _uncovered(sight, grid)]


def _uncovered(sight: Sight, points: Array) -> Mask:
    clear = np.ones(len(points), bool)
    for cover in sight.cell.covers:
        clear &= ~within(cover, points)
    return clear


def _some(points: Array) -> Array:
    return points[:: len(points) // _MOST_GRAINS + 1]
