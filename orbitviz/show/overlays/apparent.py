"""Arrows for the forces that appear in a turning or a falling frame, for each kilogram.

Give them and `force` the same `full`, and they are drawn to one scale.
"""

from orbitviz.errors import InputError
from orbitviz.physics.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.cast import Actor
from orbitviz.show.overlays.arrows import LENGTH, add_arrows, of_bodies, tide_at
from orbitviz.show.sight import Words
from orbitviz.show.timeline import Span, When
from orbitviz.show.viewport import Viewport


def coriolis(
    view: Viewport,
    *bodies: Body,
    label: Words | None = "Coriolis",
    color: str | Actor = "pink",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The Coriolis force in this view's frame."""

    def measure(body: Body, t: float) -> Array:
        return view._frame.coriolis(view._cast, body, t)

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def centrifugal(
    view: Viewport,
    *bodies: Body,
    label: Words | None = "centrifugal",
    color: str | Actor = "purple",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The centrifugal force in this view's frame."""

    def measure(body: Body, t: float) -> Array:
        return view._frame.centrifugal(view._cast, body, t)

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def tide(
    view: Viewport,
    body: Body,
    *sources: Body,
    label: Words | None = "tide",
    color: str | Actor = "cyan",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The pull of `sources` on a body, less their pull at the centre of the view's frame."""
    if not sources or body in sources:
        raise InputError("Say which other body raises the tide: view.tide(body, earth).")

    def measure(body: Body, t: float) -> Array:
        return tide_at(view, sources, t, view._frame.position(view._cast, body, t)[None])[0]

    measure(body, 0.0)  # a mistake is reported at the line that made it
    add_arrows(view, of_bodies(view, (body,), measure, color, label), length, full, Span(at, until))
