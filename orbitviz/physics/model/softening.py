"""Plummer's softened gravity, in which a distance r counts as √(r² + ε²)."""

from typing import Any

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm


def between(a: Body | Swarm, b: Body) -> float:
    """The softening of a pair: the larger of their two. Grains have none of their own."""
    return max(a.softening, b.softening) if isinstance(a, Body) else b.softening


def enclosed(distance: Any, softening: float) -> Any:
    """The share of a point mass's pull that is left at a distance."""
    return (distance / np.hypot(distance, softening)) ** 3 if softening else 1.0
