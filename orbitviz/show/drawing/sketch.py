"""A pane in the making: one view at one instant, and all that has been drawn in it so far."""

import math
import weakref
from dataclasses import dataclass, field
from operator import mul

import numpy as np

from orbitviz.art.themes import Theme
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Camera, Color, Shape
from orbitviz.show.drawing.aims import Aim
from orbitviz.show.drawing.cells import Cell, depth_in
from orbitviz.show.drawing.lighting import Lighting
from orbitviz.show.model.places import Spot, locate
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Paint, Subject
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.transforms import Transform, along
from orbitviz.show.model.vectors import clamp

_DEPTH_OF_FIELD = 420.0  # page units beyond the focus, over which a line has all but receded
_RIDERS_DEPTH = 4.0  # the same from beside a body, as the logarithm of a ratio of depths


def roominess(pane: tuple[float, float]) -> float:
    """Arrows shrink by this in a small pane, and so, less sharply, do icons and dots."""
    return clamp(min(pane) / 650, 0.36, 1.0)


@dataclass(slots=True)
class Tag:
    """A label that wants to stand beside a point of the page."""

    key: str
    text: str
    x: float
    y: float
    clearance: float
    color: Color
    opacity: float
    heading: float | None  # the side it prefers, as an angle on the page; None is outwards


@dataclass
class Sketch:
    roster: Roster
    frame: Transform
    timeline: Timeline
    theme: Theme
    motion: float  # film seconds of motion so far
    t: float
    cell: Cell
    aim: Aim
    shapes: list[Shape] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    notes: list[tuple[str, float, float]] = field(default_factory=list)  # text, size, opacity
    # Spheres that hide what is behind them: centre, radius, and how fully.
    screens: list[tuple[list[float], float, float]] = field(default_factory=list)
    discs: list[tuple[float, float, float]] = field(default_factory=list)  # bodies on the page
    radii: dict[Subject, float] = field(default_factory=dict)  # as drawn, in lengths
    enlarged: bool = False
    spin_slowed: float = 0.0  # from 0 to 1

    def __post_init__(self) -> None:
        aim, self.rect, (left, top, width, height) = self.aim, self.cell.rect, self.cell.safe
        shift = (
            left + (width - self.rect[2]) / 2 - self.rect[0],
            top + (height - self.rect[3]) / 2 - self.rect[1],
        )
        self.focus, self.camera = aim.focus, Camera(aim.axes, aim.distance, aim.focal, shift)
        self._centre = self.camera.centre(self.rect)
        self.axes = self.frame.axes(self.roster, self.t)
        self.origin = self.frame.origin(self.roster.position, self.t)
        self.scale = self.camera.distance / self.camera.focal  # lengths a page unit, at the focus
        self.roominess = roominess((width, height))
        self._eye = (self.camera.axes[2] * self.camera.distance).tolist()
        self._found: dict[Body | Swarm, Array] = {}
        # With no circle of references, a frame's arrays are freed as soon as it is done with.
        me = weakref.proxy(self)
        self.lighting = Lighting(self.roster, self.t, lambda body: me.where(body), self.direction)

    def where(self, spot: Spot) -> Array:
        """A place in the view's frame: many points for a swarm."""
        if not isinstance(spot, Body | Swarm):
            return locate(spot, self.roster, self.frame, self.t)
        if spot not in self._found:
            found = self._found[spot] = along(
                self.axes, self.roster.position(spot, self.t) - self.origin
            )
            found.flags.writeable = False
        return self._found[spot]

    def point(self, spot: Spot) -> Array:
        """A place from the camera's focus, as a picture has it."""
        return self.where(spot) - self.focus

    def radius(self, subject: Subject) -> float:
        """Its true radius at this instant."""
        return self.roster.radius(subject, self.t)

    def direction(self, world_vectors: Array) -> Array:
        return along(self.axes, world_vectors)

    def page(self, point: Array) -> tuple[float, float, float]:
        """Page x and y of a point, and the length that one page unit spans there."""
        right, up, towards = (self.camera.axes @ point).tolist()
        depth = self.camera.distance - towards
        if depth <= 1e-6 * self.camera.distance:
            return -1e9, -1e9, self.scale
        scale = depth / self.camera.focal
        return self._centre[0] + right / scale, self._centre[1] - up / scale, scale

    def heading(self, vector: Array) -> float:
        """The angle of a vector on the page, anticlockwise from the right."""
        return math.atan2(self.camera.axes[1] @ vector, self.camera.axes[0] @ vector)

    def visibility(self, point: Array) -> float:
        """1 in the open, falling to 0 just behind the limb of a sphere."""
        here, seen = point.tolist(), 1.0
        ray = [eye - x for eye, x in zip(self._eye, here, strict=True)]
        for centre, radius, strength in self.screens:
            offset = [c - x for c, x in zip(centre, here, strict=True)]
            if any(offset):
                share = clamp(sum(map(mul, offset, ray)) / (sum(map(mul, ray, ray)) or 1.0))
                miss = math.dist(offset, [share * x for x in ray])
                seen = min(seen, clamp(1 + (miss - radius) / self.scale / 10, 1 - strength))
        return seen

    def uncovered(self, x: float, y: float) -> float:
        """1 in the open, falling to 0 at the edge of an inset or a chart."""
        return min((clamp(-depth_in(cover, x, y) / 12) for cover in self.cell.covers), default=1.0)

    def prominence(self, points: Array) -> Array | None:
        """How bold a line is at each point: 1 at the focus, more before it and less beyond it.
        None if all are as far off as the focus, as in a flat figure seen square-on."""
        camera = self.camera
        towards = np.nan_to_num(
            np.einsum("ij,j->i", points, camera.axes[2] / camera.distance), copy=False
        )
        usual = _DEPTH_OF_FIELD / camera.focal
        spread = usual * (_RIDERS_DEPTH / usual) ** self.aim.riding
        if np.abs(towards).max(initial=0.0) < 1e-6 * spread:
            return None
        beyond = np.log(np.maximum(1 - towards, 1e-6)) / spread
        return 0.43 + 0.855 / (1 + 0.5 * np.exp(np.minimum(1.7 * beyond, 30)))

    def color(self, paint: Paint) -> Color:
        return self.theme.color(paint.color)

    def tag(
        self,
        key: str,
        text: str,
        point: Array,
        color: Color,
        opacity: float,
        clearance: float,
        heading: float | None = None,
    ) -> None:
        """Label a point, unless it is hidden or out of the pane."""
        if not text:
            return
        x, y, _ = self.page(point)
        opacity *= clamp(depth_in(self.cell.clear, x, y) / 12) * self.uncovered(x, y)
        if opacity > 0 and (opacity := opacity * self.visibility(point)) > 0:
            self.tags.append(Tag(key, text, x, y, clearance, color, opacity, heading))

    def clear_figures(self) -> None:
        """Stand each label off from any small figure that covers its point."""
        small = [disc for disc in self.discs if disc[2] < 80]
        for tag in self.tags:
            for x, y, radius in small:
                if -radius < tag.x - x < radius:
                    tag.clearance = max(tag.clearance, radius - math.hypot(tag.x - x, tag.y - y))
