"""The primitives: all that the two back ends see of a show.

A picture is laid out on a page `PAGE_HEIGHT` units tall and as wide as the frame's shape makes
it, with the origin at the top left and y downwards. Widths and sizes are page units unless they
say otherwise. Positions inside a pane are float64 world lengths from its camera's focus.
Primitives are never changed once made, nor are their arrays.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

import numpy as np
from numpy.typing import NDArray

PAGE_HEIGHT = 1080.0
MOST_SHADOWS = 4

Array = NDArray[np.float64]
Color = tuple[float, float, float]  # sRGB, 0 to 1
Rect = tuple[float, float, float, float]  # left, top, width, height


@dataclass(slots=True, eq=False)
class Camera:
    """A pinhole `distance` from the focus, which it sees `shift` from the middle of its pane."""

    axes: Array  # 3x3; the rows are right, up, and towards the camera
    distance: float
    focal: float  # page units: a length L at the focus spans L * focal / distance
    shift: tuple[float, float] = (0.0, 0.0)

    def centre(self, rect: Rect) -> tuple[float, float]:
        """Where the focus is on the page."""
        return rect[0] + rect[2] / 2 + self.shift[0], rect[1] + rect[3] / 2 + self.shift[1]

    def project(self, points: Array, rect: Rect) -> Array:
        """Page x, page y and depth in front of the camera, for (..., 3) points."""
        seen = points @ self.axes.T
        seen[..., 2] = self.distance - seen[..., 2]
        scale = self.focal / np.maximum(seen[..., 2], 1e-6 * self.distance)
        x, y = self.centre(rect)
        seen[..., 0] = x + seen[..., 0] * scale
        seen[..., 1] = y - seen[..., 1] * scale
        return seen


# In a pane. Each `key` is unique in its pane, and starts with the name of what drew it.


@dataclass(slots=True, eq=False)
class Sphere:
    """Anything from a dot to a horizon: the radius may be far above the camera's distance."""

    key: str
    centre: Array
    radius: float  # world length
    color: Color  # used when there is no texture
    axes: Array  # 3x3; the rows are longitude 0, longitude 90° east, and the north pole
    light: Array | None  # unit vector towards the light; None for a body that shines
    texture: str | None = None  # for art.looks.textures.texture()
    halo: Color | None = None  # a thin atmosphere when lit, a wide glow when shining
    opacity: float = 1.0
    night: float = 1.0  # how dark its unlit side is: less for a marker, whose colour must read
    # Up to MOST_SHADOWS rows, in its own radii: from its centre to a shadow's axis, square to the
    # light; the radii within which the shadow is deepest, and at which it ends; and its depth.
    shadows: Array | None = None


@dataclass(slots=True, eq=False)
class Line:
    """A polyline with round joins. A row of NaN lifts the pen."""

    key: str
    points: Array  # (n, 3)
    color: Color
    width: float | Array  # or one a point, for a line that recedes
    opacity: float | Array = 1.0  # or one a point, for a trail that fades
    dash: float = 0.0  # length of a dash and of a gap; 0 is solid


@dataclass(slots=True, eq=False)
class Points:
    key: str
    positions: Array  # (n, 3)
    color: Color | Array  # or (n, 3)
    radius: float | Array  # or (n,)
    opacity: float = 1.0
    light: Array | None = None  # if given, they are shaded balls that hide one another
    soft: bool = False  # whether each fades to nothing at its radius
    glows: bool = False  # whether their light adds up, which suits only a dark background


@dataclass(slots=True, eq=False)
class Triangles:
    """A two-sided surface, already shaded: colours are blended across each face as given."""

    key: str
    vertices: Array  # (n, 3)
    faces: NDArray[np.int32]  # (m, 3)
    color: Color | Array  # or (n, 3)
    opacity: float = 1.0


@dataclass(slots=True, eq=False)
class Arrows:
    """Solid arrows. Heads are 4 widths long, or half of a shorter arrow."""

    key: str
    tails: Array  # (n, 3)
    tips: Array  # (n, 3)
    color: Color | Array  # or (n, 3)
    width: float | Array  # or (n,)
    opacity: float = 1.0
    light: Array | None = None  # None leaves them unshaded


@dataclass(slots=True, eq=False)
class Icon:
    """A small drawing centred on a point and facing the camera, over lines and points."""

    key: str
    position: Array
    name: str  # for art.looks.icons.icon(): one of ours, or the path of a user's
    color: Color
    size: float  # the side of its square
    angle: float = 0.0  # anticlockwise on the page, radians
    opacity: float = 1.0  # the show has already faded it out if a sphere stands in front
    nudge: tuple[float, float] = (0.0, 0.0)  # on the page, to stand clear of another


@dataclass(frozen=True, eq=False)
class Mesh:
    """A closed shape about one unit across. Faces run anticlockwise as seen from outside."""

    vertices: Array  # (n, 3)
    faces: NDArray[np.int32]  # (m, 3)
    normals: Array  # (n, 3), for shading
    bulges: Array  # (n, 3): how each vertex moves to make the outline, with no gaps at creases
    colors: Array  # (n, 3)
    tinted: Array  # (n,): how far each colour is multiplied by the solid's own


@dataclass(slots=True, eq=False)
class Solid:
    """A small lit model with a dark outline. Like an icon, it has a size on the page."""

    key: str
    position: Array
    mesh: Mesh
    axes: Array  # 3x3; the rows are the mesh's x, y and z
    color: Color
    size: float
    light: Array  # towards the light, and shorter than one in a shadow
    opacity: float = 1.0
    nudge: tuple[float, float] = (0.0, 0.0)


Shape = Sphere | Line | Points | Triangles | Arrows | Icon | Solid


@dataclass(slots=True, eq=False)
class Glow:
    """Faint light across a pane, blended between the points of a grid from corner to corner."""

    opacities: Array  # (rows, columns)
    color: Color


@dataclass(slots=True, eq=False)
class Pane:
    """One view: shapes seen by a camera, hiding one another by depth and clipped to `rect`.

    Opaque spheres, surfaces, arrows and shaded points hide what is behind them. All else is blended
    in the order given, then solids and lastly icons go on top. Lines lying on a surface show.
    """

    rect: Rect
    camera: Camera
    shapes: list[Shape]
    stars: Points | None = None  # behind everything; left out of transparent output
    glow: Glow | None = None  # likewise
    backed: bool = False  # whether the background is painted behind it, over the panes beneath
    level: int = 0  # higher panes are drawn later


# On the page: drawn over the panes, in order.


@dataclass(slots=True, frozen=True)
class Text:
    """One line, as art.text.lettering sets it. `y` is its baseline."""

    text: str
    x: float
    y: float
    size: float  # the em
    color: Color
    align: Literal["left", "centre", "right"] = "left"
    bold: bool = False
    opacity: float = 1.0
    halo: bool = False  # edged in the background colour, to read over lines and planets


@dataclass(slots=True, frozen=True)
class Box:
    """A filled rectangle with rounded corners: a panel, a bar, a rule or a dot."""

    rect: Rect
    color: Color
    opacity: float = 1.0
    corner: float = 0.0


@dataclass(slots=True, eq=False)
class Stroke:
    """A polyline on the page, as in a plot. A row of NaN lifts the pen."""

    points: Array  # (n, 2)
    color: Color
    width: float
    opacity: float = 1.0
    dash: float = 0.0


Mark = Text | Box | Stroke


@dataclass(slots=True, eq=False)
class Picture:
    width: float
    background: Color
    panes: list[Pane]
    marks: list[Mark]
    time: float  # simulated seconds
    font: str | None = None  # a font file tried before the bundled ones


# What a back end asks for, and of whom.


@dataclass(frozen=True)
class Steer:
    """A viewer's own turn and zoom, on top of a pane's scripted camera."""

    turn: float = 0.0  # about the frame's z axis, radians
    tilt: float = 0.0  # away from looking straight down, radians
    zoom: float = 1.0  # above 1 is closer


class Colors(Protocol):
    """A user's own `Theme`."""

    def color(self, name: str) -> Color: ...


@dataclass(frozen=True)
class Stage:
    """How a show is to be put on."""

    aspect: float = 16 / 9
    theme: str | Colors = "dark"
    captions: bool = True
    font: str | None = None
    hidden: frozenset[str] = frozenset()  # of Outline.layers
    steer: Mapping[int, Steer] = field(default_factory=dict)  # by index of pane
    ghost: "Playable | None" = None  # an earlier show, whose paths are drawn faintly


@dataclass(frozen=True)
class Cue:
    """Text that belongs to a stretch of film time."""

    start: float
    end: float
    text: str


@dataclass(frozen=True)
class Outline:
    """What a show holds, in film time."""

    title: str
    seconds: float
    captions: tuple[Cue, ...]  # in order, never overlapping
    chapters: tuple[Cue, ...]  # none, or covering the whole film
    events: tuple[Cue, ...]  # start equals end
    layers: tuple[str, ...]  # kinds of overlay that Stage.hidden can switch off
    poster: float  # a moment that stands for the whole


class Playable(Protocol):
    """A show, as a back end knows it. Call it from one thread at a time."""

    def outline(self) -> Outline: ...

    def picture(self, t: float, stage: Stage | None = None) -> Picture:
        """The picture at film time `t`, whatever was asked before."""
