"""The methods of `World` that add forces. Each is set up in its own module."""

from orbitviz.physics.forces import air, constraints, custom, rockets, spread
from orbitviz.physics.forces import central as centrals


class Forces:
    force = custom.force
    engine = rockets.engine
    drag = air.drag
    central = centrals.central
    relativity = centrals.relativity
    interior = spread.interior
    extended = spread.extended
    rod = constraints.rod
    string = constraints.string
