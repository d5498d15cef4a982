"""Draws the bodies that are balls: stars, planets with their rings, and plain dots."""

import math

import numpy as np

from orbitviz.art.looks.textures import Look
from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Sphere, Triangles
from orbitviz.show.compose.spins import spun_axes
from orbitviz.show.drawing.cells import depth_in
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.styles import Style
from orbitviz.show.model.vectors import clamp, ease, size

_DOT, _PLANET, _STAR = 20.0, 38.0, 46.0  # least diameters on the page
_DOTS_NIGHT, _SPECKS_NIGHT = 0.42, 0.6  # an enlarged body must be known by its colour alone
_AROUND = np.linspace(0, 2 * np.pi, 241)
_CIRCLE = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)])


def draw_globe(
    sketch: Sketch, body: Body, style: Style, coming: float, least: float | None
) -> float:
    """`least` is its diameter, if that has been chosen. Returns its outer radius on the page."""
    centre, look, theme = sketch.point(body), style.look, sketch.theme
    (x, y, scale), true_radius = sketch.page(centre), sketch.radius(body)
    usual = style.size or (_STAR if style.shines else _PLANET if style.texture else _DOT)
    radius = max(true_radius, (least or usual * math.sqrt(sketch.roominess)) / 2 * scale)
    sketch.enlarged |= 0 < 1.5 * true_radius < radius and depth_in(sketch.rect, x, y) > 0
    if not style.texture and radius > true_radius:
        centre, radius = _nested(sketch, centre, radius)
    sketch.radii[body] = radius
    axes, slowed = spun_axes(sketch, body)
    if (
        style.texture
        and not style.shines
        and coming
        and depth_in(sketch.rect, x, y) > -radius / scale
    ):
        sketch.spin_slowed = max(sketch.spin_slowed, slowed)
    faintest = _SPECKS_NIGHT if style.texture else _DOTS_NIGHT
    sphere = Sphere(
        key=sketch.roster.keys[body],
        centre=centre,
        radius=radius,
        color=theme.color(look.color) if look else sketch.color(style),
        axes=axes,
        light=None if style.shines else sketch.lighting.towards(sketch.where(body)),
        texture=style.texture,
        halo=theme.color(look.halo) if look and look.halo else None,
        opacity=style.opacity * coming,
        night=faintest + (1 - faintest) * min(true_radius / radius, 1.0),
        shadows=None if style.shines else sketch.lighting.shadows(body),
    )
    if style.texture == "star":  # any star, so it glows in the colour of its label and trail
        sphere.halo = sketch.color(style)
    sketch.shapes.append(sphere)
    if look and look.rings:
        _rings(sketch, sphere, look, coming)
        radius *= style.girth
    # Near the camera, or off its axis, a ball looks larger than its depth alone would make it.
    far = size(centre - sketch.camera.distance * sketch.camera.axes[2])
    slant = far / (scale * sketch.camera.focal)
    swelling = math.sqrt(slant / max(1 - (radius / (far or radius)) ** 2, 0.1))
    return radius / scale * clamp(swelling, 1.0, 3.0)


def _nested(sketch: Sketch, centre: Array, radius: float) -> tuple[Array, float]:
    """A dot that would hide an earlier one shrinks, and comes forward along the line of sight."""
    x, y, scale = sketch.page(centre)
    own, forward = radius / scale, 0.0
    for other_x, other_y, other in sketch.discs:
        if other < 2.5 * own and (near := 1 - ease(math.hypot(x - other_x, y - other_y) / other)):
            forward += near * other
            own += near * min(max(0.62 * other, 4.0) - own, 0.0)
    if not forward:
        return centre, radius
    eye = sketch.camera.axes[2] * sketch.camera.distance
    share = min(forward / sketch.camera.focal, 0.5)
    return centre + share * (eye - centre), own * scale * (1 - share)


def _rings(sketch: Sketch, planet: Sphere, look: Look, coming: float) -> None:
    """In the planet's equator, and in its shadow where they pass behind it."""
    rim = _CIRCLE @ planet.axes[:2]
    for i, (inner, outer, color, opacity) in enumerate(look.rings):
        offsets = np.concatenate([reach * rim for reach in np.linspace(inner, outer, 3)])
        shades = np.tile(sketch.theme.color(color), (len(offsets), 1))
        if planet.light is not None:
            sunward = offsets @ planet.light
            aside = np.sqrt(np.maximum((offsets**2).sum(axis=1) - sunward**2, 0))
            shades *= 1 - 0.8 * ((sunward < 0) * np.clip((1.03 - aside) / 0.06, 0, 1))[:, None]
        vertices, faces = planet.centre + planet.radius * offsets, strip_faces(3, len(rim))
        sketch.shapes.append(
            Triangles(f"{planet.key}:ring{i}", vertices, faces, shades, opacity * coming)
        )
