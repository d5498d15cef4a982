"""Everything that a scene has asked of its show, as plain lists."""

from dataclasses import dataclass, field

from orbitviz.show.charts.panel import Chart
from orbitviz.show.compose.bands import Readout
from orbitviz.show.model.readings import Reading
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Hold, Slow, Span, When
from orbitviz.show.view import View


@dataclass(frozen=True)
class Caption:
    text: str
    span: Span
    seconds: float | None


@dataclass
class Storyboard:
    roster: Roster
    seconds: float
    clock: str | None  # its unit; None for no clock
    views: list[View] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    slows: list[Slow] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    chapters: list[tuple[str, When]] = field(default_factory=list)
    readouts: list[Readout] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
