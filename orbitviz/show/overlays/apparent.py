"""Arrows for the forces that appear in a turning or a falling frame, for each kilogram.

Give them and `force` the same `full`, and they are drawn to one scale.
"""

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.sketch import Words
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.roster import Subject
from orbitviz.show.model.timeline import Span, When
from orbitviz.show.overlays.arrows import LENGTH, add_arrows, of_bodies, tide_at
from orbitviz.support.errors import InputError


def coriolis(
    view: ViewState,
    *bodies: Body,
    label: Words | None = "Coriolis",
    color: str | Subject = "pink",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The Coriolis force in this view's frame."""

    def measure(body: Body, t: float) -> Array:
        return view._frame.coriolis(view._roster, body, t)

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def centrifugal(
    view: ViewState,
    *bodies: Body,
    label: Words | None = "centrifugal",
    color: str | Subject = "purple",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The centrifugal force in this view's frame."""

    def measure(body: Body, t: float) -> Array:
        return view._frame.centrifugal(view._roster, body, t)

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def tide(
    view: ViewState,
    body: Body,
    *sources: Body,
    label: Words | None = "tide",
    color: str | Subject = "cyan",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The pull of `sources` on a body, less their pull at the centre of the view's frame."""
    if not sources or body in sources:
        raise InputError("Say which other body raises the tide: view.tide(body, earth).")

    def measure(body: Body, t: float) -> Array:
        return tide_at(view, sources, t, view._frame.position(view._roster, body, t)[None])[0]

    measure(body, 0.0)  # a mistake is reported at the line that made it
    add_arrows(view, of_bodies(view, (body,), measure, color, label), length, full, Span(at, until))
