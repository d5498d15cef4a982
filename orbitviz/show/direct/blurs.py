"""Bodies that lap too fast to follow. The orbit stands for each, and carries its label."""

import math

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.direct.action import Action
from orbitviz.show.direct.pace import BLUR
from orbitviz.show.direct.rings import ring_points
from orbitviz.show.direct.survey import Circuit
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.timeline import Span, Timeline
from orbitviz.show.model.vectors import size

_BEARINGS = np.radians([60, 270, 90, 270, 90, 150, 330, 210])  # of labels, from the outermost
_NOTE = "A bright ring is a body too fast to follow"
_BRIEF = 0.08  # of the film: a shorter spell is not worth a change


def add_blurs(view: ViewState, action: Action, timeline: Timeline, unnamed: set[Body]) -> None:
    if action.frame.turns:
        return
    paces = np.array([timeline.pace(t) for t in action.times.tolist()])
    circuits = filter(None, map(action.survey.circuits.get, action.paths))
    count = 0
    for circuit in sorted(circuits, key=lambda circuit: -circuit.reach):
        start, end = action.survey.flying(circuit.body)
        fast = paces > BLUR * np.interp(action.times, circuit.times, circuit.periods)
        fast &= (action.times >= start) & (action.times <= end)
        elliptical = circuit.gradual and not circuit.mutual and circuit.parent in action.paths
        if not elliptical or fast.mean() < _BRIEF:
            continue
        first, last = action.times[fast][[0, -1]].tolist()
        if not circuit.steady:  # it may be about to land, which a ring would belie
            last = max(first, min(last, float(action.times[-12])))
        span = Span(first or None, None if last == action.times[-1] else last)
        bearing = float(_BEARINGS[count % len(_BEARINGS)])
        many = sum(body.gm == circuit.body.gm for body in action.paths) > 12
        _stand_in(view, circuit, span, None if circuit.body in unnamed else bearing, many)
        count += 1


def explain_blurs(views: list[ViewState]) -> None:
    """Once for the whole picture, in the first view."""
    spans = [overlay.span for view in views for overlay in view.overlays if overlay.blur]
    if spans:
        starts, ends = zip(*(span.times(views[0].roster.duration) for span in spans), strict=True)
        span = Span(min(starts) or None, max(ends))
        views[0].add(Overlay("whole orbits", lambda drawing: drawing.note(_NOTE), span))


def _stand_in(
    view: ViewState, circuit: Circuit, span: Span, bearing: float | None, many: bool
) -> None:
    body, end = circuit.body, view.roster.life(circuit.body)[1]

    def draw(drawing: Drawing) -> None:
        points = ring_points(view, circuit, min(drawing.t, end))
        drawing.line(points, color=body, width=1.6 if many else 4.0, opacity=0.4 if many else 0.9)
        if bearing is not None:
            way = np.array([math.cos(bearing), math.sin(bearing)]) @ drawing.axes[:2]
            place = _farthest(points, way + 0.2 * drawing.axes[2])  # and not behind a planet
            drawing.label(body, place, color=body, towards=way)

    view.add(Overlay("whole orbits", draw, span, instead_of=body, of=body, blur=True))


def _farthest(ring: Array, way: Array) -> Array:
    """Weighted by length, so that it does not matter where along the ring its points fall."""
    lengths, middles = size(np.diff(ring, axis=0)), (ring[1:] + ring[:-1]) / 2
    out = middles @ way
    weights = lengths * np.exp(200 * (out - out.max()) / (np.ptp(out) or 1.0))
    return weights @ middles / weights.sum()
