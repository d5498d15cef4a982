"""Trails whose length suits the motion."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array
from orbitviz.show.direct.action import Action
from orbitviz.show.direct.rings import add_rings
from orbitviz.show.drawing.aids import outlook
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.curves import Curve
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.vectors import clamp, size
from orbitviz.show.overlays.paths import add_trail

# Lengths of line, in radii of the action.
_ALL_BRIGHT = 22.0  # up to this much in all, whole paths are still easy to tell apart
_BRIGHT = 12.0  # shared among the bright ends of longer ones
_FAINT = 130.0  # and among what is left faintly behind those
_OWN_BRIGHT, _OWN_FAINT = 15.0, 110.0  # the same for one body, in radii of its own path
_STREAK = 0.5  # film seconds of trail, where orbits are many
_FEW = 6
_MOST_GRAINS = 20_000
_MANY_LAPS = 60  # beyond which a whole path is too long to keep


@dataclass
class _Trail:
    body: Body
    ink: float  # the length of its whole path, in radii of the action
    own_ink: float  # and in its own
    bright: float = math.inf  # simulated seconds
    faint: float = 0.0
    follower: Body | None = None  # the next that comes along the same path


def add_trails(view: ViewState, action: Action, rings: bool, staged: bool) -> None:
    """A view that is `staged` has been looked at, so its paths stay whole unless far too long."""
    trails = [_measured(action, body) for body in action.paths if not body.fixed]
    moving = sum(trail.ink > 0.05 for trail in trails) or len(trails)
    total = sum(trail.ink for trail in trails)
    for trail in trails:
        if not staged or trail.own_ink > _OWN_FAINT:
            _shorten(action, trail, total, moving)
        if rings and len(action.rings) > 3:
            _leave_room(action, trail)
        _make_way(action, trail)
        if moving <= _FEW:
            _keep_the_past(action, trail, total)

    if rings:
        circuits = (action.rings.get(trail.body) for trail in trails if not trail.faint)
        add_rings(view, list(filter(None, circuits)))
        for swarm in action.compact:
            _add_course(view, action, swarm)
    _add_pasts(view, trails, 0.6 if moving == 1 else 0.33)  # alone, its pattern is the picture
    width = 4.0 if moving <= 12 else 3.0 if moving <= 40 else 2.0
    for trail in trails:
        if trail.bright == math.inf:
            add_trail(view, trail.body, view.roster.styles[trail.body].span, width=width)
        else:
            view.trailed.append(trail.body)
            _add(view, trail, trail.bright, trail.body, width, 0.9 if width > 2 else 0.6)


def _measured(action: Action, body: Body) -> _Trail:
    survey = action.survey
    speeds = size(action.frame.velocity(survey.roster, body, survey.times))
    start, end = survey.roster.life(body)
    length = float((speeds * (survey.times >= start) * (survey.times <= end)).mean())
    length *= survey.roster.duration
    own = float(np.ptp(action.frame.position(survey.roster, body, survey.times), axis=0).max()) / 2
    if body in action.leashes:  # most of its path is out of sight
        length = min(length, 4 * action.leashes[body])
    return _Trail(body, length / (action.usual or 1.0), length / (own or 1.0))


def _shorten(action: Action, trail: _Trail, total: float, moving: int) -> None:
    """Give a trail its share of the ink, if all the paths would be too much or it laps itself."""
    ring, duration = action.rings.get(trail.body), action.survey.roster.duration
    laps = duration / ring.period if ring else 0.0
    if total > _ALL_BRIGHT or trail.own_ink > _OWN_BRIGHT or laps > 1.05:
        most = clamp(_BRIGHT / moving, 0.3, 4.5)
        share = min(most / (trail.ink or 1e-9), 5.0 / (trail.own_ink or 1e-9))
        trail.bright = min(duration * share, 0.75 * ring.period if ring else math.inf)


def _leave_room(action: Action, trail: _Trail) -> None:
    """Among many whole orbits a streak is enough, and labels need the space."""
    if ring := action.rings.get(trail.body):
        streak = _STREAK * action.survey.roster.duration / float(np.ptp(action.beats))
        least = (0.11 + 0.3 * ring.eccentricity**2) * ring.period
        trail.bright = min(trail.bright, clamp(streak, least, 0.5 * ring.period))


def _keep_the_past(action: Action, trail: _Trail, total: float) -> None:
    """Faintly, where no whole orbit says it all."""
    ring, duration = action.rings.get(trail.body), action.survey.roster.duration
    rosette = ring and not ring.retraced and duration < _MANY_LAPS * ring.period
    if (rosette or not ring) and trail.bright < duration:
        trail.faint = duration * min(_FAINT / (total or 1e-9), _OWN_FAINT / (trail.own_ink or 1e-9))


def _make_way(action: Action, trail: _Trail) -> None:
    """End a trail short of the next body along the same path, which it would otherwise bury."""
    roster, others = action.survey.roster, [b for b in action.paths if b is not trail.body]
    start, end = roster.life(trail.body)
    window = min(trail.bright, 0.8 * (end - start))
    if not 0 < len(others) < 150 or trail.ink < 0.5 or window <= 0:
        return
    ago, lags = np.linspace(0, window, 160), []
    for k in (-1, -38, -83):
        t = float(action.times[k])
        behind = action.frame.position(roster, trail.body, np.maximum(t - ago, 0))
        gaps = size(np.array([action.paths[body][k] for body in others])[:, None] - behind)
        near = 0.01 * action.whole + size(np.diff(behind, axis=0)).max()
        lags.append(np.where(gaps.min(axis=1) < near, ago[gaps.argmin(axis=1)], np.nan))
    lag = np.mean(lags, axis=0)
    follows = (np.ptp(lags, axis=0) < 0.1 * lag + ago[1]) & (lag > 0.04 * window)
    if follows.any():
        nearest = int(np.where(follows, lag, np.inf).argmin())
        trail.follower, trail.bright = others[nearest], 0.92 * float(lag[nearest])


def _add_pasts(view: ViewState, trails: list[_Trail], opacity: float) -> None:
    """A path that several share is drawn once, in no body's colour."""
    followers = [trail.follower for trail in trails]
    for i, trail in enumerate(trails):
        shared = trail.follower is not None or trail.body in followers
        drawn = any(t.follower is trail.body or trail.follower is t.body for t in trails[:i])
        if trail.faint and not drawn:
            # Unless there is too much of it, it stays when the body is too fast to follow.
            layer = "whole orbits" if trail.faint >= view.roster.duration else "trails"
            _add(view, trail, trail.faint, "grey" if shared else trail.body, 2.0, opacity, layer)


def _add(
    view: ViewState,
    trail: _Trail,
    length: float,
    color: str | Body,
    width: float,
    opacity: float,
    layer: str = "trails",
) -> None:
    body, (start, end) = trail.body, view.roster.life(trail.body)
    laps = trail.own_ink / math.tau

    def draw(drawing: Drawing) -> None:
        now = min(drawing.t, end)
        if now <= (since := max(start, now - length)):
            return
        if laps > _MANY_LAPS:
            count = 24 + int(40 * laps * (now - since) / (end - start))
            path = view.path_through(body, np.linspace(since, now, count))
        else:
            path = view.path(body)
        part = path.between(since, now, drawing.where(body) if now == drawing.t else None)
        times, points = path.sharpened(*part, outlook(drawing))
        fade = np.clip(1.5 * (1 - (now - times) / length), 0, 1)
        drawing.line(points, color=color, width=width, opacity=opacity * fade)

    view.add(Overlay(layer, draw, view.roster.styles[body].span, of=body))


def _add_course(view: ViewState, action: Action, swarm: Swarm) -> None:
    """A swarm that is a speck leaves the path of one grain, as a body would."""
    grain = int(size(swarm.positions - swarm.positions.mean(axis=0)).argmin())

    def locate(times: Array) -> Array:
        batches = np.array_split(times, len(times) * len(swarm) // 500_000 + 1)
        return np.concatenate(
            [view.frame.position(view.roster, swarm, t)[:, grain] for t in batches if len(t)]
        )

    travelled = size(np.diff(np.median(action.grains[swarm], axis=1), axis=0)).sum()
    if len(swarm) > _MOST_GRAINS or not action.usual < travelled < _ALL_BRIGHT * action.usual:
        return
    path = cache(lambda: Curve(locate, np.linspace(0, view.roster.life(swarm)[1], 100)))

    def draw(drawing: Drawing) -> None:
        if drawing.t > 0:
            drawing.line(path().between(0.0, drawing.t)[1], color=swarm, width=2.0, opacity=0.33)

    view.add(Overlay("trails", draw, view.roster.styles[swarm].span))
