"""One view at one instant: what overlays read from, and what they draw into."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from operator import mul

from orbitviz.art.themes import Theme
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Camera, Color, Rect, Shape
from orbitviz.show.model.frames import Frame, along
from orbitviz.show.model.places import Spot, locate
from orbitviz.show.model.roster import Paint, Roster
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import clamp

Words = str | Callable[[float], str]  # fixed, or a function of simulated time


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
    frame: Frame
    timeline: Timeline
    theme: Theme
    motion: float  # film seconds of motion so far
    t: float
    rect: Rect
    focus: Array
    camera: Camera
    key: str = ""  # of whatever is being drawn
    opacity: float = 1.0  # likewise
    shapes: list[Shape] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    notes: list[tuple[str, float, float]] = field(default_factory=list)  # text, size, opacity
    screens: list[tuple[list[float], float]] = field(default_factory=list)  # opaque spheres
    discs: list[tuple[float, float, float]] = field(default_factory=list)  # bodies on the page
    enlarged: bool = False

    def __post_init__(self) -> None:
        self.axes = self.frame._axes(self.roster, self.t)
        self.origin = self.frame._origin(self.roster.position, self.t)
        self.scale = self.camera.distance / self.camera.focal  # lengths a page unit, at the focus
        self.reach = math.hypot(self.rect[2], self.rect[3])
        # Arrows shrink in a small pane, and so, less sharply, do icons and dots.
        self.roominess = clamp(min(self.rect[2:]) / 650, 0.36, 1.0)
        self._eye = (self.camera.axes[2] * self.camera.distance).tolist()
        self._found: dict[Body | Swarm, Array] = {}

    def points(self, spot: Spot) -> Array:
        """Where a place is, from the focus: many points for a swarm."""
        if not isinstance(spot, Body | Swarm):
            return locate(spot, self.roster, self.frame, self.t) - self.focus
        if spot not in self._found:
            self._found[spot] = self.from_world(self.roster.position(spot, self.t))
        return self._found[spot]

    def point(self, spot: Spot) -> Array:
        points = self.points(spot)
        return points if points.ndim == 1 else points.mean(axis=0)

    def from_world(self, positions: Array) -> Array:
        if self.axes is None:
            return positions - (self.origin + self.focus)
        return along(self.axes, positions - self.origin) - self.focus

    def direction(self, world_vectors: Array) -> Array:
        return along(self.axes, world_vectors)

    def page(self, point: Array) -> tuple[float, float, float]:
        """Page x and y of a point, and the length that one page unit spans there."""
        right, up, towards = (self.camera.axes @ point).tolist()
        depth = self.camera.distance - towards
        if depth <= 1e-6 * self.camera.distance:
            return -1e9, -1e9, self.scale
        scale = depth / self.camera.focal
        left, top, width, height = self.rect
        return left + width / 2 + right / scale, top + height / 2 - up / scale, scale

    def heading(self, vector: Array) -> float:
        """The angle of a vector on the page, anticlockwise from the right."""
        return math.atan2(self.camera.axes[1] @ vector, self.camera.axes[0] @ vector)

    def visibility(self, point: Array) -> float:
        """1 in the open, falling to 0 just behind the limb of a sphere."""
        here, seen = point.tolist(), 1.0
        ray = [eye - x for eye, x in zip(self._eye, here, strict=True)]
        for centre, radius in self.screens:
            offset = [c - x for c, x in zip(centre, here, strict=True)]
            if any(offset):
                share = clamp(sum(map(mul, offset, ray)) / (sum(map(mul, ray, ray)) or 1.0))
                miss = math.dist(offset, [share * x for x in ray])
                seen = min(seen, clamp(1 + (miss - radius) / self.scale / 10))
        return seen

    def color(self, paint: Paint) -> Color:
        return self.theme.color(paint.color)

    def tag(
        self,
        words: Words | None,
        point: Array,
        color: Color,
        clearance: float = 6.0,
        heading: float | None = None,
        part: str = "",
    ) -> None:
        """Label a point, unless it is hidden or out of the pane."""
        text = str(words(self.t)) if callable(words) else words
        if not text:
            return
        x, y, _ = self.page(point)
        left, top, width, height = self.rect
        inside = min(x - left, left + width - x, y - top, top + height - y)
        opacity = self.opacity * clamp(inside / 12)
        if opacity > 0 and (opacity := opacity * self.visibility(point)) > 0:
            self.tags.append(Tag(self.key + part, text, x, y, clearance, color, opacity, heading))

    def clear_figures(self) -> None:
        """Stand each label off from any small figure that covers its point."""
        small = [disc for disc in self.discs if disc[2] < 80]
        for tag in self.tags:
            for x, y, radius in small:
                if -radius < tag.x - x < radius:
                    tag.clearance = max(tag.clearance, radius - math.hypot(tag.x - x, tag.y - y))
