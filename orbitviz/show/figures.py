"""Draws the bodies themselves: planets, dots, icons and swarms."""

import math
from functools import cache

import numpy as np

from orbitviz.art.textures import Look
from orbitviz.physics.bodies import Body, Swarm
from orbitviz.picture import Array, Icon, Points, Sphere, Triangles
from orbitviz.show.cast import Actor, Style
from orbitviz.show.meshes import strip_faces
from orbitviz.show.sight import Sight
from orbitviz.show.vectors import basis, ease, size, turning, unit

_DAYLIGHT = unit(np.array([-0.62, -0.1, 0.72]))  # where no star is in the scene
_FASTEST_SPIN = 2.5  # radians a film second; faster would strobe, so it is shown as a slow turn
# Least diameters on the page.
_DOT, _PLANET, _STAR, _GRAIN, _ICON = 20.0, 38.0, 46.0, 4.4, 84.0
_ICON_SIZES = {"ball": 36.0, "parcel": 48.0, "sandwich": 60.0, "station": 120.0}


def draw_figures(sight: Sight, actors: dict[Actor, float]) -> None:
    """Draw each actor that has been released, at the opacity of its coming and going."""
    styles = sight.cast.styles
    present = [actor for actor in actors if actors[actor] and sight.cast.life(actor)[0] <= sight.t]
    stars = [a for a in sight.cast.actors if (look := styles[a].look) and look.shines]
    for actor in present:
        opaque = isinstance(actor, Body) and actor.solid and styles[actor].opacity == 1
        if opaque and sight.cast.radius(actor):
            sight.screens.append((sight.point(actor).tolist(), actor.radius))
    for actor in present:
        sight.key, sight.opacity = sight.cast.keys[actor], actors[actor]
        style = styles[actor]
        if isinstance(actor, Swarm):
            _swarm(sight, actor, style, stars)
            continue
        centre = sight.point(actor)
        x, y, scale = sight.page(centre)
        if style.icon:
            radius = _icon(sight, actor, style, sight.cast.radius(actor) / scale)
        else:
            radius = _sphere(sight, actor, style, scale, stars)
        sight.discs.append((x, y, radius))
        sight.tag(style.label, centre, sight.color(style), radius)


def light_at(sight: Sight, point: Array, stars: list[Actor]) -> Array:
    if not stars:
        return sight.direction(_DAYLIGHT)
    return unit(min((sight.point(star) - point for star in stars), key=size))


def _in_pane(sight: Sight, point: Array) -> bool:
    x, y, _ = sight.page(point)
    left, top, width, height = sight.rect
    return left < x < left + width and top < y < top + height


def _facing(sight: Sight, body: Body, icon: str) -> Array:
    """A rocket points ahead, and a cannon along its latest volley (at first, the one to come)."""
    if icon == "rocket":
        return sight.frame.velocity(sight.cast, body, sight.t)
    if icon == "cannon":
        events = sight.cast.run_of(body).events
        shots = [
            (e.time, e.delta_v) for e in events if e.delta_v is not None and body in e.bodies[1:]
        ]
        if shots:
            latest = max((t for t, _ in shots if t <= sight.t), default=shots[0][0])
            return sight.direction(np.sum([unit(kick) for t, kick in shots if t == latest], axis=0))
    return np.zeros(3)


def _icon(sight: Sight, body: Body, style: Style, true_radius: float) -> float:
    assert style.icon is not None
    centre = sight.point(body)
    side = (style.size or _ICON_SIZES.get(style.icon, _ICON)) * math.sqrt(sight.roominess)
    # An icon shrinks as it passes over an earlier figure, so that both can still be made out.
    x, y, _ = sight.page(centre)
    smallest = 0.55 * side
    for other_x, other_y, radius in sight.discs:
        least = max(1.05 * radius, smallest)
        if side > least:
            near = math.dist((x, y), (other_x, other_y)) / max(1.7 * radius, 0.7 * side)
            side += (least - side) * (1 - ease(near))
    side = min(max(side, 2 * true_radius), 600.0)
    sight.enlarged |= side > 3 * true_radius and _in_pane(sight, centre)
    facing = _facing(sight, body, style.icon)
    angle = sight.heading(facing) - math.pi / 2 if facing.any() else 0.0
    opacity = style.opacity * sight.opacity * sight.visibility(centre)
    icon = Icon(sight.key, centre, style.icon, sight.color(style), side, angle, opacity)
    sight.shapes.append(icon)
    return (0.58 if style.icon == "station" else 0.48) * side


def _sphere(sight: Sight, body: Body, style: Style, scale: float, stars: list[Actor]) -> float:
    centre, look, theme = sight.point(body), style.look, sight.theme
    true_radius, shines = sight.cast.radius(body), look is not None and look.shines
    least = style.size or (_STAR if shines else _PLANET if style.texture else _DOT)
    radius = max(true_radius, least / 2 * scale * math.sqrt(sight.roominess))
    sight.enlarged |= 0 < 1.5 * true_radius < radius and _in_pane(sight, centre)
    axes = sight.direction(turning(_spin_angle(sight, body)) @ _pole_axes(tuple(body.pole)))
    if shines:
        light = None
    elif style.texture or radius == true_radius:
        # The more a planet is enlarged, the more of its day side faces us, to keep it known.
        light = light_at(sight, centre, stars)
        light = unit(light + 0.8 * (1 - true_radius / radius) * sight.camera.axes[2])
    else:  # a marker: lit from the front, so that its colour always reads
        light = unit(np.array([-0.3, 0.35, 1.0])) @ sight.camera.axes
    color = theme.color(look.color) if look else sight.color(style)
    halo = theme.color(look.halo) if look and look.halo else None
    if style.texture == "star":  # any star, so it glows in the colour of its label and trail
        halo = sight.color(style)
    opacity = style.opacity * sight.opacity
    sight.shapes.append(
        Sphere(sight.key, centre, radius, color, axes, light, style.texture, halo, opacity)
    )
    if look and look.rings:
        _rings(sight, look, centre, radius * axes[:2])
        return 1.5 * radius / scale
    return radius / scale


@cache
def _pole_axes(pole: tuple[float, ...]) -> Array:
    return basis(np.array(pole))


def _spin_angle(sight: Sight, body: Body) -> float:
    timeline = sight.timeline
    if sight.frame._turns or abs(body.spin) * timeline.duration < _FASTEST_SPIN * timeline.moving:
        return body.spin * sight.t
    return math.copysign(0.35, body.spin) * sight.motion


def _rings(sight: Sight, look: Look, centre: Array, plane: Array) -> None:
    angles = np.linspace(0, 2 * np.pi, 97)
    rim = np.column_stack([np.cos(angles), np.sin(angles)]) @ plane
    for i, (inner, outer, color, opacity) in enumerate(look.rings):
        vertices = centre + np.concatenate([inner * rim, outer * rim])
        shade, faces = sight.theme.color(color), strip_faces(2, len(rim))
        sight.shapes.append(
            Triangles(f"{sight.key}:ring{i}", vertices, faces, shade, opacity * sight.opacity)
        )


def _swarm(sight: Sight, swarm: Swarm, style: Style, stars: list[Actor]) -> None:
    points = sight.points(swarm)
    color: Array | tuple[float, float, float] = sight.color(style)
    if style.blend is not None:
        color = style.blend(sight.color(style), sight.theme.name)
    radius, least = sight.cast.radius(swarm) / sight.scale, (style.size or _GRAIN) / 2
    radii: Array | float = least
    light = None
    if radius:  # balls, in perspective
        light = light_at(sight, points[0], stars)
        depths = 1 - np.einsum("ij,j->i", points, sight.camera.axes[2]) / sight.camera.distance
        radii = np.clip(radius / np.maximum(depths, 1e-6), least, 200)
    sight.shapes.append(
        Points(sight.key, points, color, radii, style.opacity * sight.opacity, light)
    )
    if style.label:
        some = points[:: len(points) // 200 + 1]
        middle = some.mean(axis=0)
        spread = 2.3 * float(((some - middle) @ sight.camera.axes[0]).std()) / sight.scale
        sight.tag(style.label, middle, sight.color(style), spread + max(radius, least), heading=0.0)
