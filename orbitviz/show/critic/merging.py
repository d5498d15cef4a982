"""Bodies that are drawn as one blob, though the real ones are apart."""

import math
from collections.abc import Iterator

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Icon, Solid, Sphere
from orbitviz.show.critic.findings import STEP, Finding
from orbitviz.show.critic.geometry import Disc, disc_of
from orbitviz.show.critic.stills import PLAIN, Sight, Still
from orbitviz.show.drawing.cells import depth_in
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.vectors import size

_PATIENCE = 1.6
_GRACE = 2.0  # film seconds of motion, on either side of a real meeting
_MEETING = 1e-3  # of the farthest apart that two bodies ever are
_MOST_EVENTS = 200
_FIGURE = 0.6  # how much of its width a craft or an icon fills solidly
_PINPOINT = 12.0  # page units: a nameless dot that a scene has made this small only marks a place
_NEARLY_TRUE = 1.5  # a body drawn no larger than this, over its own size, is not enlarged


class MergedBodies:
    """The check for one act. It remembers when each pair of bodies really meets."""

    def __init__(self) -> None:
        self._meetings: dict[tuple[Roster, Body, Body], Array] = {}

    def __call__(self, still: Still) -> Iterator[Finding]:
        for sight in still.sights:
            sketch = sight.sketch
            for a, b in _overlapping(_discs(sight)):
                if not (_in_line(sketch, a, b) or self._together(sketch, a, b)):
                    words = (
                        f"merge in {sight.name}: move in closer, add a view of them, "
                        "or make them smaller with show.style(size=)."
                    )
                    about, names = (sight.index, a, b), (a.name, b.name)
                    yield Finding("merged bodies", about, words, _PATIENCE, names)

    def _together(self, sketch: Sketch, a: Body, b: Body) -> bool:
        """Whether they have just parted or are about to meet: a release, a landing, a catch."""
        key = sketch.roster, a, b
        if key not in self._meetings:
            timeline = sketch.timeline
            times = _meetings(sketch, a, b).tolist()
            self._meetings[key] = np.array([timeline.motion(timeline.film(t)) for t in times])
        return bool((np.abs(self._meetings[key] - sketch.motion) < _GRACE).any())


def _discs(sight: Sight) -> dict[Body, Disc]:
    """The bodies that can be seen."""
    sketch, discs = sight.sketch, {}
    bodies = {key: body for body, key in sketch.roster.keys.items() if isinstance(body, Body)}
    for shape in sight.pane.shapes:
        if isinstance(shape, Sphere | Icon | Solid) and shape.key in bodies:
            body, disc = bodies[shape.key], disc_of(sight.pane, shape)
            style = sketch.roster.styles[body]
            pinpoint = not style.label and style.size is not None and style.size <= _PINPOINT
            if disc and not pinpoint and depth_in(sight.cell.rect, disc.x, disc.y) > 0:
                seen = sketch.uncovered(disc.x, disc.y) * sketch.visibility(sketch.point(body))
                if shape.opacity * seen > PLAIN:
                    share = 1.0 if isinstance(shape, Sphere) else _FIGURE
                    discs[body] = disc._replace(radius=share * disc.radius)
    return discs


def _overlapping(discs: dict[Body, Disc]) -> list[tuple[Body, Body]]:
    """The pairs in which the middle of one is within the other."""
    bodies, (x, y, radii) = list(discs), np.reshape(list(discs.values()), (-1, 3)).T
    close = np.hypot(x - x[:, None], y - y[:, None]) < np.maximum(radii, radii[:, None])
    return [(bodies[i], bodies[j]) for i, j in np.argwhere(np.triu(close, 1))]


def _in_line(sketch: Sketch, a: Body, b: Body) -> bool:
    """Whether they would overlap at their true sizes too."""
    (*here, scale), (*there, other_scale) = (sketch.page(sketch.point(body)) for body in (a, b))
    reach = sketch.radius(a) / scale + sketch.radius(b) / other_scale
    return math.dist(here, there) < _NEARLY_TRUE * reach


def _meetings(sketch: Sketch, a: Body, b: Body) -> Array:
    """The simulated times at which two bodies touch, or as good as."""
    roster, timeline = sketch.roster, sketch.timeline
    shown = [timeline.time(film) for film in np.arange(0, timeline.seconds, STEP).tolist()]
    events = [e.time for run in roster.runs for e in run.events if {a, b} & set(e.bodies)]
    times = np.union1d(shown, events[:: len(events) // _MOST_EVENTS + 1])
    apart = size(roster.position(a, times) - roster.position(b, times))
    touching = 1.001 * (roster.radius(a) + roster.radius(b))
    return times[apart <= max(touching, _MEETING * apart.max())]
