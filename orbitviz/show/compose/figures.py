"""Draws the bodies in turn, and sizes and parts the small figures so that each can be seen."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.art.looks import craft, icons
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Icon, Solid
from orbitviz.show.compose.attitudes import Overlays, attitude, icon_angle
from orbitviz.show.compose.globes import draw_globe
from orbitviz.show.compose.grains import draw_swarm
from orbitviz.show.compose.spacing import spaced
from orbitviz.show.drawing.casting import Casting
from orbitviz.show.drawing.cells import depth_in
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.styles import Style, Subject
from orbitviz.show.model.vectors import clamp, ease

Disc = tuple[float, float, float]  # x, y and radius on the page

# Least diameters on the page.
_FIGURE = 94.0
_SIZES = {"ball": 36.0, "parcel": 48.0, "cannon": 84.0, "sandwich": 66.0, "station": 132.0}
_GLASSY = 0.4  # an opacity
_LEAST_MODEL = 50.0  # smaller than this, a flat icon reads better
_IN_HAND = np.array([0.87, 0.5])  # where a figure goes on the page, from one that it would hide
_NEEDS_NO_NAME = 560.0  # a radius on the page: such a planet is the landscape


def draw_figures(
    sketch: Sketch, subjects: dict[Subject, float], overlays: Overlays, casting: Casting | None
) -> dict[Body, float]:
    """Draw each subject that is in the world by now. Each, and each overlay, has its opacity.

    Returns how fully each body is shown, for another may stand for it.
    """
    roster = sketch.roster
    present = [s for s in subjects if subjects[s] and roster.present(s, sketch.t)]
    styles = {s: roster.styles[s] for s in present}
    for body in casting.glassy & styles.keys() if casting else ():
        styles[body] = replace(styles[body], opacity=min(styles[body].opacity, _GLASSY))
    kept = dict.fromkeys(present, 1.0)  # what overlays that stand in for it leave of each
    named = {s: float(not (casting and s in casting.unnamed)) for s in present}  # and of its label
    for overlay, opacity in overlays:
        if overlay.instead_of in kept:
            kept[overlay.instead_of] *= 1 - opacity
            named[overlay.instead_of] *= 1 - opacity * overlay.blur
    drawn = {s: subjects[s] * kept[s] for s in present if isinstance(s, Body)}
    fits = spaced(sketch, casting, drawn) if casting else {}
    for body in drawn:
        if body.solid and styles[body].opacity == 1 and sketch.radius(body):
            sketch.screens.append((sketch.point(body).tolist(), sketch.radius(body), kept[body]))
    side = math.pi / 4 if casting and casting.upwards else None
    markers: list[Disc] = []  # figures that are far larger than life, so may not be covered
    for subject in sorted(present, key=lambda subject: roster.styles[subject].small):
        style, coming = styles[subject], subjects[subject]
        if isinstance(subject, Swarm):
            heading = casting.headings.get(subject, 0.0) if casting else 0.0
            draw_swarm(sketch, subject, style, coming, heading)
            continue
        fit = fits.get(subject)
        if not (coming := coming * (fit.shown if fit else 1.0)):
            continue
        centre, first = sketch.point(subject), len(sketch.shapes)
        x, y, scale = sketch.page(centre)
        if style.small:
            thinning = casting.thinning if casting else 1.0
            radius, (dx, dy) = _figure(
                sketch, subject, style, coming * kept[subject], overlays, markers, thinning
            )
            x, y = x + dx, y + dy
            centre = centre + scale * np.array([dx, -dy]) @ sketch.camera.axes[:2]
        else:
            radius = draw_globe(
                sketch, subject, style, coming * kept[subject], fit and fit.diameter
            )
        if not kept[subject]:  # it still has its label
            del sketch.shapes[first:]
        if kept[subject] or named[subject] or not casting:
            sketch.discs.append((x, y, radius))
        untrue = clamp(2 - 2 * sketch.radius(subject) / sketch.radii[subject])
        untrue *= clamp(radius / 4 - 1)
        untrue *= style.small or not roster.life(subject)[0]  # exhaust does not jostle a rocket
        if seen := untrue * coming * kept[subject] * sketch.visibility(centre):
            markers.append((x, y, radius * seen))
        coming *= named[subject] * clamp((_NEEDS_NO_NAME - radius) / 80)
        sketch.tag(
            roster.keys[subject], style.label, centre, sketch.color(style), coming, radius, side
        )
    return {body: fit.shown for body, fit in fits.items()}


def _figure(
    sketch: Sketch,
    body: Body,
    style: Style,
    coming: float,
    overlays: Overlays,
    markers: list[Disc],
    thinning: float,
) -> tuple[float, tuple[float, float]]:
    """Draw a craft or an icon. Returns its radius on the page, and how far it was nudged."""
    centre, key = sketch.point(body), sketch.roster.keys[body]
    x, y, scale = sketch.page(centre)
    usual = style.size or _SIZES.get(style.icon or "", _FIGURE) * thinning**1.5
    # Perspective is told, but gently, so that what is far off can still be made out.
    nearness = clamp((sketch.scale / scale) ** 0.35, 0.36, 1.3) * (1 + 1.2 * sketch.aim.riding)
    true_side = 2 * sketch.radius(body) / scale
    room = clamp(math.sqrt(sketch.cell.safe[2] * sketch.cell.safe[3]) / 800, 0.58, 1.0)
    side = min(max(usual * room * max(nearness, 0.7), true_side), 600.0)
    sketch.enlarged |= side > 1.5 * true_side and depth_in(sketch.rect, x, y) > 0
    radius = (0.55 if style.icon == "station" else 0.48) * side
    sketch.radii[body] = radius * scale
    nudge = _clear_of(markers, x, y, radius)
    opacity = style.opacity * coming * sketch.visibility(centre)
    color = sketch.color(style)
    if style.model or (style.icon in craft.NAMES and usual >= _LEAST_MODEL):
        here = sketch.where(body)
        light = sketch.lighting.towards(here) * sketch.lighting.daylight(here[None], body)[0]
        mesh, axes = (
            style.model or craft.mesh(style.icon),
            attitude(sketch, body, style.icon, overlays),
        )
        sketch.shapes.append(
            Solid(key, centre, mesh, axes, icons.vivid(color), side, light, opacity, nudge)
        )
    elif style.icon:
        angle, opacity = (
            icon_angle(sketch, body, style.icon, overlays),
            opacity * sketch.uncovered(x, y),
        )
        sketch.shapes.append(Icon(key, centre, style.icon, color, side, angle, opacity, nudge))
    return radius, nudge


def _clear_of(markers: list[Disc], x: float, y: float, radius: float) -> tuple[float, float]:
    """How far a figure must step aside for itself and the earlier ones all to be seen."""
    start = here = np.array([x, y])
    berths = [(np.array(at), 0.62 * (reach + min(radius, 4 * reach))) for *at, reach in markers]
    for i, (other, least) in enumerate(berths):
        if (apart := math.dist(here, other)) < least:
            hand = _free_hand(other + least * _IN_HAND, berths[:i] + berths[i + 1 :])
            way = here - other + 0.5 * least * (1 - ease(apart / least)) * hand
            here = other + way * max(least / (math.hypot(*way) or 1.0), 1.0)
    dx, dy = (here - start).tolist()
    return dx, dy


def _free_hand(usual: Array, others: list[tuple[Array, float]]) -> Array:
    """The way to step: round to the other hand, as a third figure comes to the usual place."""
    nearest = min((math.dist(usual, at) / least for at, least in others if least), default=1.0)
    turn = 2 * math.atan2(*_IN_HAND) * ease(clamp(3 * (1 - nearest)))
    cos, sin = math.cos(turn), math.sin(turn)
    return np.array([[cos, -sin], [sin, cos]]) @ _IN_HAND
