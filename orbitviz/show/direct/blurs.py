"""Bodies that lap too fast to follow. The label rests on the orbit, which then stands for them."""

import math

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.show.direct.action import Action
from orbitviz.show.direct.pace import BLUR
from orbitviz.show.direct.survey import Circuit
from orbitviz.show.direct.trails import ring_points
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.timeline import Span, Timeline
from orbitviz.show.model.vectors import size, unit

_UNREADABLE = 0.95  # laps a film second, above which a label cannot go round with its body
_BEARINGS = np.radians([25, 205, 335, 155, 65, 245, 295, 115])  # on the page, from the outermost


def add_blurs(view: ViewState, action: Action, timeline: Timeline, unnamed: set[Body]) -> None:
    if action.frame.turns:
        return
    paces = np.array([timeline.pace(t) for t in action.times.tolist()])
    circuits = [action.survey.circuits.get(body) for body in action.paths]
    blurred: list[tuple[Span, Body]] = []
    named = 0
    for circuit in sorted(filter(None, circuits), key=lambda circuit: -circuit.reach):
        body = circuit.body
        if body.gm > 0.05 * circuit.gm and not getattr(circuit.hub.centre[0], "fixed", False):
            continue
        start, end = action.survey.flying(body)
        rates = paces / np.interp(action.times, circuit.times, circuit.periods)
        rates *= (action.times >= start) & (action.times <= end)
        if (span := _while(action, rates > _UNREADABLE)) and body not in unnamed:
            _rest_label(view, circuit, span, float(_BEARINGS[named % len(_BEARINGS)]))
            named += 1
        if span := _while(action, rates > BLUR):
            _stand_in(view, circuit, span)
            blurred.append((span, body))
    if blurred:
        span, body = blurred[0] if len(blurred) == 1 else max(blurred, key=lambda b: _length(b[0]))
        note = "Too fast to follow: orbit shown"
        view.add(Overlay("whole orbits", lambda drawing: drawing.note(note), span, of=body))


def _length(span: Span) -> float:
    start, end = span.times(math.inf)
    return min(end, 1e300) - start


def _while(action: Action, fast: np.ndarray) -> Span | None:
    """From the first such time to the last, if that is long enough to be worth a change."""
    if fast.mean() < 0.08:
        return None
    first, last = action.times[fast][[0, -1]].tolist()
    return Span(None if fast[0] else first, None if fast[-1] else last)


def _stand_in(view: ViewState, circuit: Circuit, span: Span) -> None:
    def draw(drawing: Drawing) -> None:
        points = ring_points(view, circuit, min(drawing.t, circuit.times[-1]))
        drawing.line(points, color=circuit.body, width=4.0, opacity=0.9)

    body = circuit.body
    view.add(Overlay("whole orbits", draw, span, instead_of=body, of=body, blurs=body))


def _rest_label(view: ViewState, circuit: Circuit, span: Span, bearing: float) -> None:
    def draw(drawing: Drawing) -> None:
        t = min(drawing.t, circuit.times[-1])
        points = ring_points(view, circuit, t)
        way = np.array([math.cos(bearing), math.sin(bearing)]) @ drawing.axes[:2]
        # Weighted by length, so that it does not matter where along the ring its points fall.
        lengths, points = size(np.diff(points, axis=0)), (points[1:] + points[:-1]) / 2
        out = points @ way
        weights = lengths * np.exp(200 * (out - out.max()) / (np.ptp(out) or 1.0))
        place = weights @ points / weights.sum()
        drawing.label(circuit.body, place, color=circuit.body, gap=6, towards=unit(way))

    view.add(Overlay("whole orbits", draw, span, of=circuit.body, names=circuit.body))
