"""What tells the eye which way is up and what is near: a plane, drop lines, axes and signposts."""

import math

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.picture import Array
from orbitviz.show.drawing.aids import dot_scale, middle
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import AddsToView, Overlay, ViewState
from orbitviz.show.model.arguments import Words, positive
from orbitviz.show.model.places import Place, Spot
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, Span, When
from orbitviz.show.model.vectors import as_direction, basis, ease, size, unit
from orbitviz.support.errors import InputError

_ROUND = np.linspace(0, 2 * np.pi, 121)
_CIRCLE = np.column_stack([np.cos(_ROUND), np.sin(_ROUND), 0 * _ROUND])
_UP = np.array([0, 0, 1.0])
_LIFT = np.full(3, np.nan)
_SQUARES = 7  # from the middle of a plane to its edge: between this many and twice as many
_MOST_DROPS = 400


class BearingMethods(AddsToView):
    """`View.plane`, `drop_lines`, `axis` and `signpost`."""

    def plane(
        self,
        centre: Place = (0, 0, 0),
        radius: float | None = None,
        *,
        normal: ArrayLike = (0, 0, 1),
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A square grid that fades with distance, against which heights and depths can be read.

        Args:
            centre: a place in it: a body, an event, a point in m, or a function of time.
            radius: at which it has faded away, in m. By default it fills the view at any zoom.
            normal: the direction square to it, in the view's frame.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.plane(earth)
        """
        view = self._state
        spot, paint = view.pin(centre), view.paint(color)
        facing = as_direction(normal, "A plane's normal")
        if radius is not None:
            positive("A plane's radius", radius)
        add_plane(view, spot, facing, view.span(at, until, during), radius, paint)

    def drop_lines(
        self,
        *bodies: Body,
        every: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A line from a body straight to the view's xy plane, with a ring at its foot.

        Args:
            bodies: each gets one, in its own colour.
            every: leaves one behind along the path this often, in simulated s.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.drop_lines(craft, every=5 * minute)
        """
        view = self._state
        if every is not None and view.roster.duration / positive("every", every) > _MOST_DROPS:
            least = view.roster.duration / _MOST_DROPS
            raise InputError(
                f"That would be over {_MOST_DROPS} lines. Give every={least:.3g} or more."
            )
        left = (every, view.roster.duration) if every else None
        for body in bodies:
            add_drop_line(view, _body(body), view.span(at, until, during), left, np.zeros(3), _UP)

    def axis(
        self,
        planet: Body,
        *,
        equator: bool = True,
        label: Words | None = "N",
        color: str | Subject = "ink",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A planet's axis through its poles, and its equator.

        Args:
            planet: a body. Its `pole` sets the axis.
            equator: False leaves only the axis.
            label: the words at its north end.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.axis(earth)
        """
        view = self._state
        view.pin(_body(planet))
        paint, axes = view.paint(color), basis(planet.pole)

        def draw(drawing: Drawing) -> None:
            centre, radius = drawing.where(planet), drawing.radius(planet)
            turned = radius * drawing.direction(axes)
            ends = centre + np.outer([-1.35, 0, 1.35], turned[2])
            drawing.line(ends, color=paint, width=2.5, opacity=0.85)
            if equator:
                drawing.line(centre + 1.002 * _CIRCLE @ turned, color=paint, width=2.0, opacity=0.6)
            drawing.label(label, ends[2], color=paint, gap=2, towards=turned[2])

        view.add(Overlay("axes", draw, view.span(at, until, during)))

    def signpost(
        self,
        label: Words,
        towards: Place | None = None,
        *,
        along: ArrayLike | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """An arrow in the corner that points some way in space, and so is true from any angle.

        Args:
            label: such as "to the Earth".
            towards: a body, an event, a point in m, or a function of time.
            along: a direction in the view's frame, in place of `towards`.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.signpost("to the Moon", moon)
        """
        view = self._state
        if (towards is None) == (along is None):
            raise InputError("A signpost points towards a place, or along a direction. Give one.")
        spot, paint = None if towards is None else view.pin(towards), view.paint(color)
        fixed = np.zeros(3) if along is None else as_direction(along, "A signpost's along")

        def draw(drawing: Drawing) -> None:
            way = fixed if spot is None else unit(middle(drawing, spot) - drawing.focus)
            (width, height), length = drawing.size, 90 * dot_scale(drawing)
            corner = np.array([length + 40 - width / 2, length + 80 - height / 2]) * drawing.scale()
            # Most of the way to the eye, so that nothing stands in front of it.
            root = drawing.eye + 0.1 * (drawing.focus + corner @ drawing.axes[:2] - drawing.eye)
            # Leaning as it would at the focus, where the subject is, and not as in its corner.
            parts = drawing.axes @ way
            leaning = parts[:2] @ drawing.axes[:2] + parts[2] * unit(drawing.eye - root)
            tip = root + length * drawing.scale(root) * leaning
            drawing.arrows(root, tip, color=paint, width=4.5)
            side = [1.0, 0.0] if abs(parts[1]) > abs(parts[0]) else [0.4, 1.0]
            drawing.label(
                label, (root + 2 * tip) / 3, color=paint, gap=10, towards=side @ drawing.axes[:2]
            )

        view.add(Overlay("signposts", draw, view.span(at, until, during)))


def add_plane(
    view: ViewState,
    centre: Spot,
    normal: Array,
    span: Span,
    radius: float | None = None,
    paint: str | Subject = "grey",
) -> None:
    axes = basis(normal)[:2]

    def draw(drawing: Drawing) -> None:
        origin = middle(drawing, centre)
        reach = radius or 0.62 * math.hypot(*drawing.size) * drawing.scale()
        hub = np.zeros(2) if radius else axes @ (drawing.focus - origin)
        points, strengths = _grid(hub, reach)
        drawing.line(origin + points @ axes, color=paint, width=1.6, opacity=0.33 * strengths)

    view.add(Overlay("plane", draw, span, beneath=True))


def add_drop_line(
    view: ViewState,
    body: Body,
    span: Span,
    left: tuple[float, float] | None,
    floor: Spot,
    normal: Array,
) -> None:
    """To the plane through `floor`. `left` is how often one is left behind, and until when."""
    start, end = view.roster.life(body)
    times = np.arange(min(start, end), min(left[1], end), left[0]) if left else np.empty(0)
    passed = view.frame.position(view.roster, body, times) if len(times) else np.empty((0, 3))
    rim = _CIRCLE[::5] @ basis(normal)

    def draw(drawing: Drawing) -> None:
        if drawing.t < start:
            return
        tops = np.concatenate([passed[times < drawing.t], [drawing.where(body)]])
        heights = (tops - middle(drawing, floor)) @ normal
        feet = tops - np.outer(heights, normal)
        drops = np.stack([tops, feet, tops + _LIFT], axis=1)
        if len(drops) > 1:
            drawing.line(drops[:-1].reshape(-1, 3), color=body, width=1.8, opacity=0.55)
        drawing.line(drops[-1], color=body, width=2.0, opacity=0.8)
        scale = drawing.scale(feet[-1])
        opacity = ease(abs(heights[-1]) / scale / 20)
        drawing.line(feet[-1] + 9 * scale * rim, color=body, width=2.0, opacity=opacity)

    view.add(Overlay("drop lines", draw, span, of=body))


def _body(given: Body) -> Body:
    if not isinstance(given, Body):
        raise stranger(given)
    return given


def _grid(hub: Array, reach: float) -> tuple[Array, Array]:
    """Lines within `reach` of `hub`, and the strength at each point of them.

    The spacing is a power of two, and every other line fades as the next spacing nears. So the
    grid keeps still in space, and never jumps as the camera zooms.
    """
    level = math.log2(reach / _SQUARES)
    spacing, halves = 2.0 ** math.floor(level), ease(2 * (1 - level % 1))
    steps = np.append(np.linspace(-1, 1, 17), np.nan)
    points, strengths = [], []
    for axis in (0, 1):
        numbers = np.arange(math.ceil((hub[axis] - reach) / spacing), (hub[axis] + reach) / spacing)
        across = (numbers * spacing - hub[axis])[:, None] + 0 * steps
        lengthwise = np.sqrt(np.maximum(reach**2 - across**2, 0)) * steps
        offsets = np.stack([across, lengthwise][:: 1 - 2 * axis], axis=-1)
        fading = np.nan_to_num(1 - (size(offsets) / reach) ** 2) ** 2
        points.append(hub + offsets.reshape(-1, 2))
        strengths.append((fading * np.where(numbers % 2, halves, 1.0)[:, None]).ravel())
    return np.concatenate(points), np.concatenate(strengths)
