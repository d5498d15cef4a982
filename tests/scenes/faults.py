"""Ways to make the integrator wrong, which a scene's checks must notice."""

from dataclasses import replace

import numpy as np

from orbitviz.physics.grains.block import Surroundings
from orbitviz.physics.integrate.system import System
from orbitviz.physics.kernels import tables
from orbitviz.physics.model.force import Row

_SCALED_BY_FIRST_SETTING = (tables.THRUST, tables.DRAG, tables.POWER, tables.RELATIVITY)


def forces(patch, error):
    """Gravity and every other force are too strong by this share."""
    of_bodies, of_grains = System.dynamics, Surroundings.dynamics

    def stronger(row, mail):
        def call():
            row.call()
            mail[7:10] *= 1 + error

        return replace(row, call=call) if row.kind == tables.PYTHON else row

    def bodies(self, t):
        true, self.forces = self.forces, [stronger(row, self.mail) for row in self.forces]
        self.wrong_rows = [*getattr(self, "wrong_rows", []), *self.forces]  # kept alive
        model, self.forces = of_bodies(self, t), true
        scaled = np.isin(model.forces[:, 0], (*_SCALED_BY_FIRST_SETTING, tables.SPREAD))
        model.settings[scaled, 0] *= 1 + error
        model.pulls[:] *= 1 + error
        return model

    def grains(self):
        model = of_grains(self)
        model.spheres[:, 0] *= 1 + error
        return model

    patch.setattr(System, "dynamics", bodies)
    patch.setattr(Surroundings, "dynamics", grains)


def speeds(patch, error):
    """Every body starts too fast by this share, and every kick is too hard."""
    start, kick = System.__init__, System._delta_v

    def faster(self, setup):
        start(self, setup)
        self.v *= 1 + error

    patch.setattr(System, "__init__", faster)
    patch.setattr(System, "_delta_v", lambda *args, **more: (1 + error) * kick(*args, **more))


def drag(patch, error):
    """Every free body loses this share of its speed in crossing the world."""
    start = System.__init__

    def dragged(self, setup):
        start(self, setup)
        across = np.abs(self.x).max() or 1.0
        for i in np.flatnonzero(~self.fixed):
            self.forces.append(Row(tables.DRAG, int(i), -1, (error / across, 0.0, 0.0)))

    patch.setattr(System, "__init__", dragged)


FAULTS = (forces, speeds, drag)
