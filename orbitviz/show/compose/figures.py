"""Draws the bodies themselves: planets, dots, icons and swarms."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from orbitviz.art.looks.textures import Look
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Icon, Points, Sphere, Triangles
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import Overlay
from orbitviz.show.model.styles import Style, Subject
from orbitviz.show.model.vectors import basis, ease, turning, unit

_FASTEST_SPIN = 2.5  # radians a film second; faster would strobe, so it is shown as a slow turn
# Least diameters on the page.
_DOT, _PLANET, _STAR, _GRAIN, _ICON = 20.0, 38.0, 46.0, 4.4, 84.0
_ICON_SIZES = {"ball": 36.0, "parcel": 48.0, "sandwich": 60.0, "station": 120.0}


def draw_figures(
    sketch: Sketch, subjects: dict[Subject, float], overlays: Sequence[tuple[Overlay, float]]
) -> None:
    """Draw each subject that has been released. Each, and each overlay, has its opacity."""
    roster = sketch.roster
    present = [s for s in subjects if subjects[s] and roster.life(s)[0] <= sketch.t]
    kept = dict.fromkeys(present, 1.0)  # what overlays that stand in for it leave of each
    for overlay, opacity in overlays:
        if overlay.instead_of in kept:
            kept[overlay.instead_of] *= 1 - opacity
    for subject in present:
        opaque = isinstance(subject, Body) and subject.solid and roster.styles[subject].opacity == 1
        if opaque and roster.radius(subject):
            sketch.screens.append((sketch.point(subject).tolist(), subject.radius, kept[subject]))
    for subject in present:
        style, coming = roster.styles[subject], subjects[subject]
        if isinstance(subject, Swarm):
            _swarm(sketch, subject, style, coming)
            continue
        centre, first = sketch.point(subject), len(sketch.shapes)
        x, y, scale = sketch.page(centre)
        if style.icon:
            angle = _angle(sketch, subject, style.icon, overlays)
            radius = _icon(sketch, subject, style, scale, angle, coming * kept[subject])
        else:
            radius = _sphere(sketch, subject, style, scale, coming * kept[subject])
        if not kept[subject]:  # it still has its label
            del sketch.shapes[first:]
        sketch.discs.append((x, y, radius))
        sketch.tag(roster.keys[subject], style.label, centre, sketch.color(style), coming, radius)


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


def _angle(
    sketch: Sketch, body: Body, icon: str, overlays: Sequence[tuple[Overlay, float]]
) -> float:
    """How far an icon is turned on the page."""
    facing = _facing(sketch, body, icon)
    angle = sketch.heading(facing) - math.pi / 2 if facing.any() else 0.0
    for overlay, opacity in overlays:
        if overlay.upright and overlay.upright[0] is body:
            top = sketch.where(overlay.upright[1]).reshape(-1, 3).mean(axis=0) - sketch.where(body)
            angle += math.remainder(sketch.heading(top) - math.pi / 2 - angle, math.tau) * opacity
    return angle


def _icon(
    sketch: Sketch, body: Body, style: Style, scale: float, angle: float, coming: float
) -> float:
    assert style.icon is not None
    centre, true_radius = sketch.point(body), sketch.roster.radius(body) / scale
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
    opacity = style.opacity * coming * sketch.visibility(centre)
    icon = Icon(
        sketch.roster.keys[body], centre, style.icon, sketch.color(style), side, angle, opacity
    )
    sketch.shapes.append(icon)
    return (0.58 if style.icon == "station" else 0.48) * side


def _sphere(sketch: Sketch, body: Body, style: Style, scale: float, coming: float) -> float:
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
        light = sketch.light_at(centre)
        light = unit(light + 0.8 * (1 - true_radius / radius) * sketch.camera.axes[2])
    else:  # a marker: lit from the front, so that its colour always reads
        light = unit(np.array([-0.3, 0.35, 1.0])) @ sketch.camera.axes
    color = theme.color(look.color) if look else sketch.color(style)
    halo = theme.color(look.halo) if look and look.halo else None
    if style.texture == "star":  # any star, so it glows in the colour of its label and trail
        halo = sketch.color(style)
    key, opacity = sketch.roster.keys[body], style.opacity * coming
    sketch.shapes.append(
        Sphere(key, centre, radius, color, axes, light, style.texture, halo, opacity)
    )
    if look and look.rings:
        _rings(sketch, key, look, centre, radius * axes[:2], coming)
        return 1.5 * radius / scale
    return radius / scale


@cache
def _pole_axes(pole: tuple[float, ...]) -> Array:
    return basis(np.array(pole))


def _spin_angle(sketch: Sketch, body: Body) -> float:
    timeline = sketch.timeline
    if sketch.frame.turns or abs(body.spin) * timeline.duration < _FASTEST_SPIN * timeline.moving:
        return body.spin * sketch.t
    return math.copysign(0.35, body.spin) * sketch.motion


def _rings(
    sketch: Sketch, key: str, look: Look, centre: Array, plane: Array, coming: float
) -> None:
    angles = np.linspace(0, 2 * np.pi, 97)
    rim = np.column_stack([np.cos(angles), np.sin(angles)]) @ plane
    for i, (inner, outer, color, opacity) in enumerate(look.rings):
        vertices = centre + np.concatenate([inner * rim, outer * rim])
        shade, faces = sketch.theme.color(color), strip_faces(2, len(rim))
        sketch.shapes.append(Triangles(f"{key}:ring{i}", vertices, faces, shade, opacity * coming))


def _swarm(sketch: Sketch, swarm: Swarm, style: Style, coming: float) -> None:
    key, points = sketch.roster.keys[swarm], sketch.point(swarm)
    color: Array | tuple[float, float, float] = sketch.color(style)
    if style.blend is not None:
        color = style.blend(sketch.color(style), sketch.theme)
    radius, least = sketch.roster.radius(swarm) / sketch.scale, (style.size or _GRAIN) / 2
    radii: Array | float = least
    light = None
    if radius:  # balls, in perspective
        light = sketch.light_at(points[0])
        depths = 1 - np.einsum("ij,j->i", points, sketch.camera.axes[2]) / sketch.camera.distance
        radii = np.clip(radius / np.maximum(depths, 1e-6), least, 200)
    sketch.shapes.append(Points(key, points, color, radii, style.opacity * coming, light))
    if style.label:
        some = points[:: len(points) // 200 + 1]
        middle = some.mean(axis=0)
        spread = 2.3 * float(((some - middle) @ sketch.camera.axes[0]).std()) / sketch.scale
        gap = spread + max(radius, least)
        sketch.tag(key, style.label, middle, sketch.color(style), coming, gap, heading=0.0)
