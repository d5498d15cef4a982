"""Slows the film for what would be over in a blink: the first lap of many, and close passes."""

from dataclasses import dataclass, field

from orbitviz.show.direct.passes import Pass, close_passes
from orbitviz.show.direct.survey import Survey
from orbitviz.show.model.timeline import Slow

BLUR = 1.6  # laps a film second, above which the eye cannot follow a body and its label
_EASY = 0.5  # laps a film second, at which a film of many laps opens
_BLINK = 0.06  # film seconds from a pass's middle to its end
_AT_EASE = 0.4  # the same, once slowed
_MOST_PASSES = 3


@dataclass
class Pace:
    opening: Slow | None = None
    passes: list[Pass] = field(default_factory=list)
    slows: list[Slow] = field(default_factory=list)


def plan_pace(survey: Survey, seconds: float) -> Pace:
    """For a film with this many seconds of motion."""
    pace, duration = Pace(), survey.roster.duration
    laps = [c.periods[0] for c in survey.circuits.values() if c.times[0] <= survey.times[1]]
    if laps and duration / seconds > BLUR * min(laps):
        spent, steady = 0.42 * seconds, 0.25 * seconds
        factor = duration / (seconds - spent) / (_EASY * min(laps))
        pace.opening = Slow(0.0, factor, spent, steady * _EASY * min(laps))
        pace.slows.append(pace.opening)
    pace.passes = _chosen(survey, seconds, 1 if pace.opening else _MOST_PASSES)
    left = seconds - sum(slow.seconds for slow in pace.slows)
    for close in pace.passes:
        spent = left * min(0.34 if close.worth_a_look else 0.12, 0.55 / len(pace.passes))
        even = (left - spent * len(pace.passes)) / duration
        aim = min(_AT_EASE, spent / 6)
        pace.slows.append(Slow(close.time, max(aim / (even * close.lasts), 3.0), spent))
    return pace


def _chosen(survey: Survey, seconds: float, most: int) -> list[Pass]:
    """The briefest few, well apart. A pass that comes round every lap is slowed only at first."""
    duration = survey.roster.duration
    brief = []
    for close in sorted(close_passes(survey), key=lambda close: close.time):
        circuit = survey.circuits.get(close.light)
        if circuit and circuit.parent is close.heavy:
            blurred = duration / seconds > BLUR * circuit.periods[0]
            if blurred or close.time > circuit.times[0] + 1.1 * circuit.periods[0]:
                continue
        if close.lasts * seconds / duration < _BLINK:
            brief.append(close)
    chosen: list[Pass] = []
    # One that the run starts or ends in is only half seen, so it comes last.
    for close in sorted(brief, key=lambda c: (not 0 < c.time < duration, c.lasts, c.distance)):
        if all(abs(close.time - other.time) > 0.1 * duration for other in chosen):
            chosen.append(close)
    return sorted(chosen[:most], key=lambda close: close.time)
