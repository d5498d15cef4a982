"""Whole orbits, drawn faintly."""

import numpy as np

from orbitviz.picture import Array
from orbitviz.show.direct.crowds import same_orbit
from orbitviz.show.direct.survey import Circuit
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.vectors import clamp

_MOST_RINGS = 16
_COPIES = 7


def add_rings(view: ViewState, rings: list[Circuit]) -> None:
    """One for each orbit, however many share it."""
    distinct: list[Circuit] = []
    for ring in rings:
        if not any(same_orbit(ring, other) for other in distinct):
            distinct.append(ring)
    if len(distinct) > _MOST_RINGS:
        distinct = [ring for ring in distinct if ring.body.gm > 0][:_MOST_RINGS]

    def add(ring: Circuit) -> None:
        start, end = view.roster.life(ring.body)
        # An orbit that slowly turns leaves a few copies behind, to show how far it has come.
        times = np.linspace(start, end, _COPIES, endpoint=False).tolist()
        turning = len(distinct) <= 2 and not ring.retraced
        earlier = [(t, ring_points(view, ring, t)) for t in times if turning]

        def draw(drawing: Drawing) -> None:
            if start <= drawing.t:
                points = ring_points(view, ring, min(drawing.t, end))
                drawing.line(points, color=ring.body, width=2.0, opacity=0.33)
            for t, points in earlier:
                if opacity := 0.5 * clamp(30 * (drawing.t - t) / end):
                    drawing.line(points, color=ring.body, width=2.0, opacity=opacity)

        span = view.roster.styles[ring.body].span
        view.add(Overlay("whole orbits", draw, span, of=ring.body))

    for ring in distinct:
        add(ring)


def ring_points(view: ViewState, ring: Circuit, t: float) -> Array:
    """A body's whole orbit at `t`, in a view's frame."""
    hub = ring.hub.origin(view.roster.position, t)
    return view.frame.carry(view.roster, hub + ring.outline(t, 241), t)
