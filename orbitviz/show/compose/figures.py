"""Draws the bodies themselves: planets, dots, icons and swarms."""

import math
from functools import cache

import numpy as np

from orbitviz.art.looks.textures import Look
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Icon, Points, Sphere, Triangles
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.roster import Style, Subject
from orbitviz.show.model.vectors import basis, ease, size, turning, unit

_DAYLIGHT = unit(np.array([-0.62, -0.1, 0.72]))  # where no star is in the scene
_FASTEST_SPIN = 2.5  # radians a film second; faster would strobe, so it is shown as a slow turn
# Least diameters on the page.
_DOT, _PLANET, _STAR, _GRAIN, _ICON = 20.0, 38.0, 46.0, 4.4, 84.0
_ICON_SIZES = {"ball": 36.0, "parcel": 48.0, "sandwich": 60.0, "station": 120.0}


def draw_figures(sketch: Sketch, subjects: dict[Subject, float]) -> None:
    """Draw each subject that has been released, at the opacity of its coming and going."""
    styles = sketch.roster.styles
    present = [
        subject
        for subject in subjects
        if subjects[subject] and sketch.roster.life(subject)[0] <= sketch.t
    ]
    stars = [a for a in sketch.roster.subjects if (look := styles[a].look) and look.shines]
    for subject in present:
        opaque = isinstance(subject, Body) and subject.solid and styles[subject].opacity == 1
        if opaque and sketch.roster.radius(subject):
            sketch.screens.append((sketch.point(subject).tolist(), subject.radius))
    for subject in present:
        sketch.key, sketch.opacity = sketch.roster.keys[subject], subjects[subject]
        style = styles[subject]
        if isinstance(subject, Swarm):
            _swarm(sketch, subject, style, stars)
            continue
        centre = sketch.point(subject)
        x, y, scale = sketch.page(centre)
        if style.icon:
            radius = _icon(sketch, subject, style, sketch.roster.radius(subject) / scale)
        else:
            radius = _sphere(sketch, subject, style, scale, stars)
        sketch.discs.append((x, y, radius))
        sketch.tag(style.label, centre, sketch.color(style), radius)


def light_at(sketch: Sketch, point: Array, stars: list[Subject]) -> Array:
    if not stars:
        return sketch.direction(_DAYLIGHT)
    return unit(min((sketch.point(star) - point for star in stars), key=size))


def _in_pane(sketch: Sketch, point: Array) -> bool:
    x, y, _ = sketch.page(point)
    left, top, width, height = sketch.rect
    return left < x < left + width and top < y < top + height


def _facing(sketch: Sketch, body: Body, icon: str) -> Array:
    """A rocket points ahead, and a cannon along its latest volley (at first, the one to come)."""
    if icon == "rocket":
        return sketch.frame.velocity(sketch.roster, body, sketch.t)
    if icon == "cannon":
        events = sketch.roster.run_of(body).events
        shots = [
            (e.time, e.delta_v) for e in events if e.delta_v is not None and body in e.bodies[1:]
        ]
        if shots:
            latest = max((t for t, _ in shots if t <= sketch.t), default=shots[0][0])
            return sketch.direction(
                np.sum([unit(kick) for t, kick in shots if t == latest], axis=0)
            )
    return np.zeros(3)


def _icon(sketch: Sketch, body: Body, style: Style, true_radius: float) -> float:
    assert style.icon is not None
    centre = sketch.point(body)
    side = (style.size or _ICON_SIZES.get(style.icon, _ICON)) * math.sqrt(sketch.roominess)
    # An icon shrinks as it passes over an earlier figure, so that both can still be made out.
    x, y, _ = sketch.page(centre)
    smallest = 0.55 * side
    for other_x, other_y, radius in sketch.discs:
        least = max(1.05 * radius, smallest)
        if side > least:
            near = math.dist((x, y), (other_x, other_y)) / max(1.7 * radius, 0.7 * side)
            side += (least - side) * (1 - ease(near))
    side = min(max(side, 2 * true_radius), 600.0)
    sketch.enlarged |= side > 3 * true_radius and _in_pane(sketch, centre)
    facing = _facing(sketch, body, style.icon)
    angle = sketch.heading(facing) - math.pi / 2 if facing.any() else 0.0
    opacity = style.opacity * sketch.opacity * sketch.visibility(centre)
    icon = Icon(sketch.key, centre, style.icon, sketch.color(style), side, angle, opacity)
    sketch.shapes.append(icon)
    return (0.58 if style.icon == "station" else 0.48) * side


def _sphere(sketch: Sketch, body: Body, style: Style, scale: float, stars: list[Subject]) -> float:
    centre, look, theme = sketch.point(body), style.look, sketch.theme
    true_radius, shines = sketch.roster.radius(body), look is not None and look.shines
    least = style.size or (_STAR if shines else _PLANET if style.texture else _DOT)
    radius = max(true_radius, least / 2 * scale * math.sqrt(sketch.roominess))
    sketch.enlarged |= 0 < 1.5 * true_radius < radius and _in_pane(sketch, centre)
    axes = sketch.direction(turning(_spin_angle(sketch, body)) @ _pole_axes(tuple(body.pole)))
    if shines:
        light = None
    elif style.texture or radius == true_radius:
        # The more a planet is enlarged, the more of its day side faces us, to keep it known.
        light = light_at(sketch, centre, stars)
        light = unit(light + 0.8 * (1 - true_radius / radius) * sketch.camera.axes[2])
    else:  # a marker: lit from the front, so that its colour always reads
        light = unit(np.array([-0.3, 0.35, 1.0])) @ sketch.camera.axes
    color = theme.color(look.color) if look else sketch.color(style)
    halo = theme.color(look.halo) if look and look.halo else None
    if style.texture == "star":  # any star, so it glows in the colour of its label and trail
        halo = sketch.color(style)
    opacity = style.opacity * sketch.opacity
    sketch.shapes.append(
        Sphere(sketch.key, centre, radius, color, axes, light, style.texture, halo, opacity)
    )
    if look and look.rings:
        _rings(sketch, look, centre, radius * axes[:2])
        return 1.5 * radius / scale
    return radius / scale


@cache
def _pole_axes(pole: tuple[float, ...]) -> Array:
    return basis(np.array(pole))


def _spin_angle(sketch: Sketch, body: Body) -> float:
    timeline = sketch.timeline
    if sketch.frame._turns or abs(body.spin) * timeline.duration < _FASTEST_SPIN * timeline.moving:
        return body.spin * sketch.t
    return math.copysign(0.35, body.spin) * sketch.motion


def _rings(sketch: Sketch, look: Look, centre: Array, plane: Array) -> None:
    angles = np.linspace(0, 2 * np.pi, 97)
    rim = np.column_stack([np.cos(angles), np.sin(angles)]) @ plane
    for i, (inner, outer, color, opacity) in enumerate(look.rings):
        vertices = centre + np.concatenate([inner * rim, outer * rim])
        shade, faces = sketch.theme.color(color), strip_faces(2, len(rim))
        sketch.shapes.append(
            Triangles(f"{sketch.key}:ring{i}", vertices, faces, shade, opacity * sketch.opacity)
        )


def _swarm(sketch: Sketch, swarm: Swarm, style: Style, stars: list[Subject]) -> None:
    points = sketch.points(swarm)
    color: Array | tuple[float, float, float] = sketch.color(style)
    if style.blend is not None:
        color = style.blend(sketch.color(style), sketch.theme.name)
    radius, least = sketch.roster.radius(swarm) / sketch.scale, (style.size or _GRAIN) / 2
    radii: Array | float = least
    light = None
    if radius:  # balls, in perspective
        light = light_at(sketch, points[0], stars)
        depths = 1 - np.einsum("ij,j->i", points, sketch.camera.axes[2]) / sketch.camera.distance
        radii = np.clip(radius / np.maximum(depths, 1e-6), least, 200)
    sketch.shapes.append(
        Points(sketch.key, points, color, radii, style.opacity * sketch.opacity, light)
    )
    if style.label:
        some = points[:: len(points) // 200 + 1]
        middle = some.mean(axis=0)
        spread = 2.3 * float(((some - middle) @ sketch.camera.axes[0]).std()) / sketch.scale
        sketch.tag(
            style.label, middle, sketch.color(style), spread + max(radius, least), heading=0.0
        )
