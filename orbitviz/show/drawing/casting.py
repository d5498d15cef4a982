"""How a view treats its bodies where the script is silent: their sizes, and which are named."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array


@dataclass(frozen=True, eq=False)
class Casting:
    """Each matrix has a row and a column for each of `bodies`."""

    bodies: list[Body]
    sizes: dict[Body, float]  # least diameters on the page
    thinning: float  # by which craft and icons shrink in a crowd
    nearest: Array  # how close on screen a pair that keeps together comes, in m; else infinite
    farthest: Array  # how far apart a pair ever gets, in m
    outranks: NDArray[np.bool_]  # whether the row is the heavier, or else the earlier
    dominates: NDArray[np.bool_]  # whether the row keeps its size, when the two come close
    elsewhere: set[Body] = field(default_factory=set)  # another view has them, so this need not
    unnamed: set[Body] = field(default_factory=set)
    glassy: set[Body] = field(default_factory=set)  # drawn see-through
    upwards: bool = False  # whether labels go above their bodies, clear of the ground
    headings: dict[Swarm, float] = field(default_factory=dict)  # the side that has its label


def fringe(points: Array, heading: float) -> Array:
    """Weights that give a place at one edge of flat points, and that change smoothly with them."""
    out = points @ (math.cos(heading), math.sin(heading))
    edge, spread = np.quantile(out, 0.99), 0.08 * out.std()
    if not spread:
        return np.full(len(out), 1 / len(out))
    distances = ((out - edge) / spread) ** 2
    weights = np.exp((distances.min() - distances) / 2)
    return weights / weights.sum()
