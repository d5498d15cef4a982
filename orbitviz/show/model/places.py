"""Places: the things that a camera can look at and an overlay can point to."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.events import Event
from orbitviz.picture import Array
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import as_points
from orbitviz.support.errors import InputError

# A body; a swarm's middle; where an event happened; a point fixed in the view's frame; or a
# function of time that gives a position in the world.
Place = Body | Swarm | Event | Sequence[float] | Array | Callable[[float], ArrayLike]
Spot = Body | Swarm | Array | Callable[[float], ArrayLike]  # a place, checked


def pin(place: Place, roster: Roster, frame: Transform) -> Spot:
    """Check a place now, so that a mistake is reported at the line that made it."""
    if isinstance(place, Body | Swarm):
        roster.run_of(place)
        return place
    if isinstance(place, Event):
        if not place.bodies:
            raise InputError(f"The event {place.name!r} has no body, so it has no place.")
        return frame.position(roster, place.bodies[0], place.time)
    if callable(place):
        as_points(place(0.0), "A place's function result")
        return place
    return as_points(place, "A place")


def locate(spot: Spot, roster: Roster, frame: Transform, t: float) -> Array:
    """Coordinates in the frame at `t`: one point, or many for a swarm or a list of points."""
    if isinstance(spot, Body | Swarm):
        return frame.position(roster, spot, t)
    if isinstance(spot, np.ndarray):
        return spot
    return frame.carry(roster, as_points(spot(t), "A place's function result"), t)


def centre_of(spot: Spot, roster: Roster, frame: Transform, t: Any) -> Array:
    """The mean of its points. For a body or fixed points, `t` may be an array."""
    if isinstance(spot, Body):
        return frame.position(roster, spot, t)
    return (
        locate(spot, roster, frame, t if isinstance(spot, np.ndarray) else float(t))
        .reshape(-1, 3)
        .mean(axis=0)
    )
