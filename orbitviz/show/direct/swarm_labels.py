"""Chooses the side of each swarm at which its label will keep to it, and to no other."""

import math

import numpy as np

from orbitviz.physics.model.bodies import Swarm
from orbitviz.show.drawing.camera import USUAL_ROOM, Rig
from orbitviz.show.drawing.casting import fringe
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import size

_HEADINGS = np.radians([0, 180, 30, 150, -30, -150, 60, 120, -60, -120, 90, -90])
_LOOKS = 13


def choose_headings(view: ViewState, timeline: Timeline) -> dict[Swarm, float]:
    roster, rig = view.roster, Rig(view.shots, timeline)
    named = [s for s in view.subjects if isinstance(s, Swarm) and roster.styles[s].label]
    costs = {swarm: 2.0 * np.arange(len(_HEADINGS)) for swarm in named}
    for film in np.linspace(0, timeline.seconds, _LOOKS).tolist() if named else []:
        t = timeline.time(film)
        aim = rig.aim(film, t, USUAL_ROOM)
        onto_page = aim.axes[:2].T * aim.focal / aim.distance
        seen = {}
        for subject in view.subjects:
            points = view.frame.position(roster, subject, t).reshape(-1, 3)
            seen[subject] = (points[:: len(points) // 600 + 1] - aim.focus) @ onto_page
        for swarm in named:
            others = np.concatenate([[(1e9, 1e9)], *(p for s, p in seen.items() if s is not swarm)])
            for i, heading in enumerate(_HEADINGS.tolist()):
                place = fringe(seen[swarm], heading) @ seen[swarm]
                words = place + np.array([70 * math.cos(heading), 30 * math.sin(heading)])
                adrift = size(seen[swarm] - place).min()
                crowded = max(110 - size(others - words).min(), 0)
                covers = (np.abs(seen[swarm] - words) < (50, 16)).all(axis=1).sum()
                outside = np.maximum(np.abs(words) - np.add(USUAL_ROOM, 70), 0).max()
                costs[swarm][i] += (
                    3 * adrift + crowded**2 / 25 + 6 * covers + min(outside, 150)
                ) / _LOOKS
    return {swarm: float(_HEADINGS[cost.argmin()]) for swarm, cost in costs.items()}
