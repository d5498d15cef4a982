"""Ways to make the integrator wrong, which a scene's checks must notice."""

from dataclasses import replace

import numpy as np

from orbitviz.physics.grains.block import Surroundings
from orbitviz.physics.grains.pile_track import Course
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

    def bodies(self, t, turning):
        true, self.forces = self.forces, [stronger(row, self.mail) for row in self.forces]
        self.wrong_rows = [*getattr(self, "wrong_rows", []), *self.forces]  # kept alive
        model, self.forces = of_bodies(self, t, turning), true
        scaled = np.isin(model.forces[:, 0], (*_SCALED_BY_FIRST_SETTING, tables.SPREAD))
        model.settings[scaled, 0] *= 1 + error
        model.pulls[:] *= 1 + error
        return model

    def grains(self, era):
        model = of_grains(self, era)
        model.spheres[:, 0] *= 1 + error
        return model

    patch.setattr(System, "dynamics", bodies)
    patch.setattr(Surroundings, "dynamics", grains)

    def piles(self, pile, around, start=Course.__init__):
        start(self, pile, around)
        self.spheres[:, 0] *= 1 + error

    patch.setattr(Course, "__init__", piles)


def speeds(patch, error):
    """Every body starts too fast by this share, and every kick is too hard."""
    start, kick = System.__init__, System._delta_v

    def faster(self, setup):
        start(self, setup)
        self.v *= 1 + error

    def boulders(self, pile, around, start=Course.__init__):
        """Only those on the leading side, since a pile is the same at any common speed."""
        velocities = pile.velocities.copy()
        ahead = pile.positions @ velocities[0]
        velocities[ahead > np.median(ahead)] *= 1 + error
        start(self, replace(pile, velocities=velocities), around)

    patch.setattr(Course, "__init__", boulders)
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


def lopsided(patch, error):
    """Of each two bodies, one is pulled too hard by this share, against Newton's third law."""
    true = System.dynamics

    def uneven(self, t, turning):
        model = true(self, t, turning)
        model.pulls[:, 0] *= 1 + error
        return model

    patch.setattr(System, "dynamics", uneven)


def short_sum(patch, error):
    """The sum over an extended body's pieces leaves out this share of them."""
    true = System.dynamics

    def shortened(self, t, turning):
        model = true(self, t, turning)
        for row in np.flatnonzero(model.forces[:, 0] == tables.SPREAD):
            first, last = model.settings[row, 6:8]
            model.settings[row, 7] -= 3 * int(abs(error) * (last - first) / 3)
        return model

    patch.setattr(System, "dynamics", shortened)


def light_bodies(patch, error):
    """All but the heaviest body pull too hard by this share."""
    true = System.dynamics

    def heavier(self, t, turning):
        model = true(self, t, turning)
        gm = model.pulls[:, :2]
        gm[gm < gm.max(initial=0)] *= 1 + error
        return model

    patch.setattr(System, "dynamics", heavier)


def softened(patch, error):
    """Gravity is no inverse square: it is softened over this share of each pair's first gap."""
    true = System.dynamics

    def blunt(self, t, turning):
        model = true(self, t, turning)
        gaps = self.x[model.pairs[:, 0]] - self.x[model.pairs[:, 1]]
        model.pulls[:, 2] += error**2 * (gaps**2).sum(axis=1)
        return model

    patch.setattr(System, "dynamics", blunt)


FAULTS = (forces, speeds, light_bodies, drag, lopsided, short_sum, softened)
