"""Fields of arrows."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.aids import arrow_scale
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import AddsToView, Overlay, ViewState
from orbitviz.show.model.arguments import positive
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import as_points, size
from orbitviz.support.errors import InputError

# Its middle is between points, since the middle of a field is often where it is infinite.
_CUBE = (np.indices((6, 6, 6)).reshape(3, -1).T - 2.5) / 3
_LATTICE = _CUBE[size(_CUBE) <= 1]


class FieldMethods(AddsToView):
    """`View.field` and `tidal_field`."""

    def field(
        self,
        vectors: Callable[[float, Array], ArrayLike],
        points: float | ArrayLike | Callable[[float], ArrayLike],
        *,
        color: str | Subject = "grey",
        length: float = 70.0,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """An arrow at each of many points. All is in the view's frame.

        Args:
            vectors: a function of the time in s and the points, which gives a row for each.
            points: rows of (x, y, z) in m, or a function of time that gives them. One number is the
                radius of a ball round the view's origin, which a lattice of arrows fills.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in the vectors' unit; by default, the largest at each moment. None is longer.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.field(lambda t, at: run.gravity(at, t), 20_000 * km)
        """
        view = self._state
        paint = view.paint(color)

        def measure(t: float) -> tuple[Array, Array]:
            given: Any = points(t) if callable(points) else points
            if np.ndim(given) == 0:
                given = positive("A field's radius", given) * _LATTICE
            tails = as_points(given, "Each point of a field").reshape(-1, 3)
            found = np.nan_to_num(np.asarray(vectors(t, tails), dtype=float), posinf=0, neginf=0)
            if found.shape != tails.shape:
                raise InputError(f"A field must give shape {tails.shape}, not {found.shape}.")
            return tails, found

        def draw(drawing: Drawing) -> None:
            tails, found = measure(drawing.t)
            sizes = size(found)
            found = found / np.maximum(sizes, full or sizes.max() or 1.0)[:, None]
            tips = tails + found * length * arrow_scale(drawing)
            drawing.arrows(tails, tips, color=paint, width=5.0 if len(tails) <= 24 else 3.5)

        measure(0.0)
        view.add(Overlay("fields", draw, view.span(at, until, during)))

    def tidal_field(
        self,
        points: float | ArrayLike | Callable[[float], ArrayLike],
        *sources: Body,
        color: str | Subject = "grey",
        length: float = 70.0,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The pull of some bodies at many points, less their pull at the origin of the view.

        Args:
            points: rows of (x, y, z) in m in the view's frame, or a function of time for them. One
                number is the radius of a ball round the origin, which a lattice of arrows fills.
            sources: the bodies that raise the tide.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s²; by default, the largest at each moment. None is longer.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.tidal_field(ov.sphere_points(60, 7000 * km), moon)
        """
        if not sources:
            raise InputError("Say whose tide it is: view.tidal_field(points, earth).")
        tide = partial(tide_at, self._state, sources)
        self.field(
            tide, points, color=color, length=length, full=full, at=at, until=until, during=during
        )


def tide_at(view: ViewState, sources: Sequence[Body], t: float, points: Array) -> Array:
    """The tide at (n, 3) points of the view's frame. On the ground, it is the planet that falls."""
    frame, total = view.frame, np.zeros_like(points)
    centre = np.zeros(3) if frame.site is None else -frame.site[1]
    for source in sources:
        there = frame.position(view.roster, source, t)
        if not (far := size(there - centre)):
            raise InputError(
                f"This view is centred on {source.name!r}, so it does not fall towards it. "
                "Show its tide in another frame, such as ov.Frame.centred(body)."
            )
        pull = (there - points) / np.hypot(size(there - points), source.softening)[:, None] ** 3
        total += source.gm * (pull - (there - centre) / np.hypot(far, source.softening) ** 3)
    return total
