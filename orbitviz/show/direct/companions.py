"""More views to go with the main one: a simpler frame, a small system, a close pass."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array
from orbitviz.show.direct.action import Action
from orbitviz.show.direct.passes import Pass
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import size

_SIMPLER = 0.33  # a speed in the other frame, over that in this one
_LOST = 0.14  # of the action's radius: a system smaller than this cannot be made out


@dataclass(frozen=True)
class Companion:
    title: str
    frame: Transform
    subjects: list[Subject]
    radius: float = 0.0
    close_pass: Pass | None = None
    together: tuple[float, float] = (0.0, 0.0)  # between these times, its pair is a blob
    shared_orbit: bool = False  # whether it shows bodies that keep to one another's orbit
    titled: Body | None = None  # the one in the middle, if the title leaves no doubt of it


def simpler_frame(action: Action) -> Companion | None:
    """One in which most of what moves here hardly does."""
    if action.frame.turns or action.ground:
        return None
    for companion in (*_turning_with_a_body(action), *_turning_with_a_planet(action)):
        return companion
    circuits = filter(None, map(action.survey.circuits.get, action.paths))
    laps = any(np.ptp(circuit.times) > 0.8 * circuit.period for circuit in circuits)
    if laps and action.carrier and len(action.carrier.centre) > 1 and not action.frame.centre:
        return Companion("From the centre of mass", action.carrier, list(action.view.subjects))
    return None


def _turning_with_a_body(action: Action) -> Iterator[Companion]:
    survey = action.survey
    leaders = [
        circuit
        for body in action.paths
        if (circuit := survey.circuits.get(body))
        and circuit.steady
        and circuit.eccentricity < 0.3
        and circuit.period < 2.5 * survey.roster.duration
        and survey.parents[body] in action.paths
    ]
    for circuit in sorted(leaders, key=lambda circuit: -circuit.body.gm)[:4]:
        body, parent = circuit.body, survey.parents[circuit.body]
        moons = [b for b, p in survey.parents.items() if p is body and b in survey.circuits]
        others: list[Subject] = [*action.paths, *action.grains]
        others = [s for s in others if s not in (body, parent, *moons)]
        frame = Transform((parent,), (body, parent))
        calm = [s for s in others if _slower(action, frame, s)]
        wanted = 1 if body.gm else len(others)  # all of a fleet, but any one of a planet's
        if not others or len(calm) < wanted:
            continue
        name = _name(action, body)
        near = Transform((body,), (body, parent))
        reach = max(
            float(np.quantile(size(_sampled(action, near.position, s)), 0.95)) for s in calm
        )
        if reach < 0.25 * circuit.reach:
            yield Companion(f"Riding with {name}", near, [body, *calm])
        elif body.gm or _wanders(action, frame, calm):
            swarms = [s for s in others if isinstance(s, Swarm)]
            yield Companion(
                f"Turning with {name}",
                frame,
                [*dict.fromkeys([parent, body, *calm, *swarms])],
                shared_orbit=True,
            )


def _turning_with_a_planet(action: Action) -> Iterator[Companion]:
    """For satellites that keep pace with its spin."""
    for planet in (body for body in action.paths if body.spin and body.radius):
        round_it = [b for b in action.paths if action.survey.parents.get(b) is planet]
        in_step = [
            body
            for body in round_it
            if (ring := action.rings.get(body))
            and abs(ring.period * planet.spin / math.tau - np.sign(ring.normals[0] @ planet.pole))
            < 0.03
        ]
        if in_step and 2 * len(in_step) >= len(round_it):
            frame = Transform((planet,), None, planet.spin * planet.pole)
            yield Companion(f"Turning with {_name(action, planet)}", frame, [planet, *in_step])


def _sampled(action: Action, measure: Callable[..., Array], subject: Subject) -> Array:
    times = action.survey.times[:: 30 if isinstance(subject, Swarm) else 1]
    return measure(action.survey.roster, subject, times)


def _slower(action: Action, frame: Transform, subject: Subject) -> bool:
    here, there = (size(_sampled(action, f.velocity, subject)) for f in (action.frame, frame))
    # A swarm counts if a fair part of it is calm.
    ratios = there.mean(axis=0) / np.maximum(here.mean(axis=0), 1e-300)
    return bool(np.quantile(ratios, 0.3) < _SIMPLER)


def _wanders(action: Action, frame: Transform, subjects: list[Subject]) -> bool:
    """Whether there would be anything to see: a ring of satellites only stands still."""
    moves = (np.ptp(_sampled(action, frame.position, s), axis=0).max() for s in subjects)
    return max(moves) > 0.05 * action.whole


def small_systems(action: Action) -> list[Companion]:
    """Those that the main view cannot show apart, from the most populous."""
    survey, found = action.survey, []
    lost = _LOST * action.usual
    for parent in action.paths:
        farthest = survey.separations[2, survey.index[parent]]
        # Round a parent that itself moves about, far larger orbits are hard to read.
        restless = np.ptp(action.paths[parent], axis=0).max() > action.usual
        moons = [
            body
            for body in action.paths
            if survey.parents.get(body) is parent
            and parent.radius < farthest[survey.index[body]] < lost * (3 if restless else 1)
            and np.ptp(survey.flying(body)) > 0.2 * survey.roster.duration
        ]
        if moons:
            radius = max(farthest[survey.index[body]] for body in moons)
            heavy = [body for body in moons if body.gm > 0.05 * parent.gm and not parent.fixed]
            frame = Transform((parent, *heavy))
            title, titled = _close_up(action, parent), None if heavy else parent
            found.append(Companion(title, frame, [parent, *moons], radius, titled=titled))
    for swarm in action.compact:
        found.append(Companion(_close_up(action, swarm), Transform((swarm,)), [swarm]))
    return sorted(found, key=lambda companion: (-len(companion.subjects), -companion.radius))


def close_ups(action: Action, passes: list[Pass]) -> list[Companion]:
    """Of the passes that the main view is too wide to show."""
    return [
        Companion(
            f"{_name(action, close.light)} near {_name(action, close.heavy)}",
            Transform((close.heavy,)),
            [close.heavy, close.light],
            close_pass=close,
            together=_together(action, close),
        )
        for close in passes
        if close.worth_a_look
        and {close.light, close.heavy} <= action.paths.keys()
        and close.distance < 0.035 * np.interp(close.time, action.beat_times, action.sizes)
    ]


def _together(action: Action, close: Pass) -> tuple[float, float]:
    apart = size(action.paths[close.light] - action.paths[close.heavy]) > 0.01 * action.usual
    before, after = (
        action.times[apart & side]
        for side in (action.times < close.time, action.times > close.time)
    )
    return before.max(initial=0.0), after.min(initial=action.times[-1])


def _close_up(action: Action, subject: Body | Swarm) -> str:
    return f"Close-up: {_name(action, subject)}"


def _name(action: Action, subject: Subject) -> str:
    return action.survey.roster.styles[subject].label or subject.name
