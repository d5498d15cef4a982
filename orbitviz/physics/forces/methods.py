"""The methods of `World` that add forces. Each is set up in its own module."""

from orbitviz.physics.forces import air, custom, rockets


class Forces:
    force = custom.force
    engine = rockets.engine
    drag = air.drag
