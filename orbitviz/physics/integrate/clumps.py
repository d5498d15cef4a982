"""Keeps the spins of bodies in mid-run, and gives each clump its columns of the state."""

import numpy as np

from orbitviz.physics.integrate.history import BALL, UNTURNED, History, Spell
from orbitviz.physics.integrate.store import Store
from orbitviz.physics.integrate.system import System
from orbitviz.physics.kernels import tables
from orbitviz.physics.kernels.tables import CLUMP, Dynamics
from orbitviz.physics.model.checks import Array

AT_REST = np.vstack([np.zeros(3), np.eye(3)])  # where a new clump's columns start


class Clumps:
    """A clump is a group that rides together and can turn. A lone ball keeps a steady spin, so it
    needs no columns and does not shorten the steps."""

    def __init__(self, system: System, store: Store, history: History) -> None:
        self.system, self.store, self.history = system, store, history
        self.columns: dict[int, int] = {}  # for the root of each clump

    def read_spins(self) -> None:
        """Bring `system.spin` up to date, before anything happens to the bodies."""
        system = self.system
        for root, column in self.columns.items():
            system.spin[system.roots() == root] = system.rows[tables.V, column]

    def dynamics(self, t: float) -> Dynamics:
        """Take account of whatever has joined, merged or left, and make the stepper's tables."""
        system, roots = self.system, self.system.roots()
        turning = system.turning(t)
        if not (turning or self.columns or system.spin.any()):
            return system.dynamics(t, turning)
        self._allot(turning)
        for i, root in enumerate(roots.tolist()):
            self._note(i, self.columns.get(root), t)
        system.rows[[tables.V, tables.V_LOW], len(roots) :] = 0
        clumps, members = [], np.empty((0, 3))
        for root, column in self.columns.items():
            spin, axes = system.spin[root], slice(column + 1, column + CLUMP)
            system.rows[tables.V, column] = spin
            system.rows[tables.V, axes] = np.cross(spin, system.rows[tables.X, axes])
            group = np.flatnonzero(roots == root)
            shares = system.gm[group] / system.gm[group].sum()
            clumps.append((root, column, len(members), len(members) + len(group)))
            rows = np.column_stack([group, shares, BALL * system.radius[group] ** 2])
            members = np.vstack([members, rows])
        table = np.array(clumps, np.int64).reshape(-1, 4)
        return system.dynamics(t, turning)._replace(clumps=table, members=members)

    def fastest(self) -> tuple[int, float]:
        """The root of the clump that turns fastest, and its rate."""
        spins = self.system.rows[tables.V]
        rates = [(root, float(np.linalg.norm(spins[k]))) for root, k in self.columns.items()]
        return max(rates, key=lambda pair: pair[1], default=(0, 0.0))

    def _allot(self, turning: list[int]) -> None:
        system = self.system
        self.columns = {root: k for root, k in self.columns.items() if root in turning}
        for root in turning:
            if root not in self.columns:
                width, taken = system.rows.shape[1], self.columns.values()
                spare = (k for k in range(len(system.bodies), width, CLUMP) if k not in taken)
                self.columns[root] = next(spare, width)
                if self.columns[root] == width:
                    system.widen(AT_REST)
                    self.store.widen(AT_REST)

    def _note(self, i: int, column: int | None, t: float) -> None:
        """Start a new spell for a body, if it has begun to turn in another way."""
        last, spin = self.history.spells.get(i, [UNTURNED])[-1], self.system.spin[i]
        if column == last.column and (column is not None or (spin == last.spin).all()):
            return
        axes = last.turned(self._read, np.array([t]))[0]
        if column is not None:
            axes = axes @ np.linalg.inv(self.system.rows[tables.X, column + 1 : column + CLUMP])
        self.history.spells.setdefault(i, []).append(Spell(t, column, spin.copy(), axes))

    def _read(self, column: int, order: int, times: Array) -> Array:
        return self.system.rows[(tables.X, tables.V, tables.A)[order], column][None]
