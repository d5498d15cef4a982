"""What lets the eye read a directed view: a floor, heights, a planet's axis, tilts, escapers."""

import math

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.direct.action import BEATS, Action
from orbitviz.show.direct.angles import Angle
from orbitviz.show.direct.survey import Circuit
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.timeline import Span, Timeline
from orbitviz.show.model.vectors import clamp, cross, size, unit
from orbitviz.show.overlays.bearings import add_drop_line, add_plane
from orbitviz.show.view import View

_FEW = 3


def add_landmarks(view: ViewState, action: Action, angle: Angle, timeline: Timeline) -> Array:
    """Returns what the camera must hold for them, as rows of a cloud for each beat."""
    stance, layers = angle.stance, {overlay.layer for overlay in view.overlays}
    held = [np.empty((BEATS, 0, 4))]
    if action.ground and action.whole < 0.01 * action.ground.radius and "plane" not in layers:
        add_plane(view, _underfoot(action, action.ground), stance.floor[2], Span(), paint="ink")
    if action.ground or not action.paths:
        return held[0]
    centre, normal = _floor(action, angle), stance.floor[2]
    if "plane" not in layers and stance.start[0]:
        square_on = float(timeline.reached(action.beats[0] + 0.7 * stance.seconds))
        add_plane(view, centre, normal, Span(until=None if stance.end[0] else square_on))
    if angle.flat:
        return held[0]
    if angle.planet and "axes" not in layers:
        View(view).axis(angle.planet, label="N" if len(action.paths) <= _FEW else None)
        held.append(_ball(action, angle.planet, 1.38 * angle.planet.radius))
    rising = [
        body
        for body, path in action.paths.items()
        if np.ptp(path @ normal) > 0.1 * action.usual and body is not angle.planet
    ]
    skimming = angle.planet and action.whole < 2 * angle.planet.radius
    if (
        len(action.paths) <= _FEW + 2
        and len(rising) < _FEW
        and "drop lines" not in layers
        and not skimming
    ):
        level = (action.paths[centre][0] if isinstance(centre, Body) else centre) @ normal
        for body in rising:
            add_drop_line(view, body, Span(), _spacing(action, body, len(rising)), centre, normal)
        if not action.roves:
            feet = np.array(action.clouds)
            feet[..., :3] -= (feet[..., :3] @ normal - level)[..., None] * normal
            held.append(feet * (1, 1, 1, 0))
    tilted = [action.rings[body] for body in rising if body in action.rings]
    if len(tilted) == 1 and len(action.paths) <= _FEW:
        _add_tilt(view, tilted[0], normal, action.whole)
    return np.concatenate(held, axis=1)


def _ball(action: Action, body: Body, radius: float) -> Array:
    centres = action.frame.position(action.survey.roster, body, action.beat_times)
    return np.column_stack([centres, np.full(BEATS, radius)])[:, None]


def _underfoot(action: Action, planet: Body) -> Array:
    centre = action.frame.position(action.survey.roster, planet, 0.0)
    middle = np.concatenate(action.clouds)[:, :3].mean(axis=0)
    return centre + planet.radius * unit(middle - centre)


def _floor(action: Action, angle: Angle) -> Body | Array:
    """A place in the floor: one that stays put, so that a drift shows against it."""
    heaviest = angle.planet or max(action.paths, key=lambda body: body.gm)
    path = action.paths[heaviest]
    if np.ptp(path, axis=0).max() < 0.1 * action.sizes.min():
        return heaviest
    weights = [max(body.gm, 0.0) * (body not in action.leashes) + 1e-300 for body in action.paths]
    return np.average([path[0] for path in action.paths.values()], axis=0, weights=weights)


def _spacing(action: Action, body: Body, among: int) -> tuple[float, float] | None:
    """How often a drop line is left behind, and until when: over one lap, or one short path."""
    duration, ring = action.survey.roster.duration, action.rings.get(body)
    if ring:
        lasts = min(ring.period, duration) if ring.retraced and duration < 8 * ring.period else 0
    else:
        winding = size(np.diff(action.paths[body], axis=0)).sum() > 7 * action.whole
        lasts = 0 if winding else duration
    return (lasts / 24, lasts) if lasts and among == 1 else None


def _add_tilt(view: ViewState, ring: Circuit, pole: Array, whole: float) -> None:
    """The angle between one orbit and the floor, where they meet."""
    roster, parent = view.roster, ring.parent
    decimals = int(np.ptp(np.degrees(np.arccos(np.clip(ring.normals @ pole, -1, 1)))) < 0.05)
    radius = max(1.26 * parent.radius, 0.36 * min(ring.reach, 2 * whole))

    def draw(drawing: Drawing) -> None:
        t = clamp(drawing.t, *ring.times[[0, -1]].tolist())
        normal = unit(
            cross(ring.hub.position(roster, ring.body, t), ring.hub.velocity(roster, ring.body, t))
        )
        level = unit(cross(pole, cross(pole, normal)))
        tilt = math.acos(clamp(float(normal @ pole), -1, 1))
        angles = np.linspace(0, tilt, 40)
        arc = np.outer(np.cos(angles), level) + np.outer(np.sin(angles), pole)
        hub = drawing.where(parent)
        spokes = hub + 1.08 * radius * np.array([arc[0], 0 * level, arc[-1]])
        drawing.line(spokes, color="ink", width=2.0, opacity=0.6)
        drawing.line(hub + radius * arc, color="ink", width=2.5, opacity=0.85)
        words = f"{math.degrees(tilt):.{decimals}f}°"
        drawing.label(words, hub + radius * arc[20], gap=8, towards=arc[20])

    view.add(Overlay("guides", draw, Span(), of=ring.body))


def add_pointers(view: ViewState, action: Action) -> None:
    """An arrow at the edge of the view for each escaper, once it is out of sight."""

    def add(body: Body) -> None:
        def draw(drawing: Drawing) -> None:
            offset = drawing.axes @ (drawing.where(body) - drawing.focus)
            depth = 1 - offset[2] / size(drawing.eye - drawing.focus)
            seen = offset[:2] / drawing.scale() / max(depth, 1e-3)
            out = float(np.abs(seen / np.array(drawing.size) * 2).max())
            if opacity := clamp(6 * (out - 1.12)):
                tip = 0.9 * seen / out @ drawing.axes[:2] * drawing.scale()
                tail = tip - 56 * drawing.scale() * unit(tip)
                ends = drawing.focus + tail, drawing.focus + tip
                drawing.arrows(*ends, color=body, opacity=opacity)
                aside = cross(drawing.axes[2], tip)
                drawing.label(body, np.mean(ends, axis=0), color=body, gap=14, towards=aside)

        view.add(Overlay("signposts", draw, Span()))

    if len(action.leashes) <= _FEW:
        for body in action.leashes:
            add(body)
