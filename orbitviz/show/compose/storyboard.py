"""Everything that a scene has asked of its show, as plain lists."""

from dataclasses import dataclass, field

from orbitviz.show.charts.panel import Chart
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.readings import Reading, Readout
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Hold, Slow, Span, Timeline, When

_CARD_SECONDS = 5.0


@dataclass(frozen=True)
class Caption:
    text: str
    span: Span
    seconds: float | None


@dataclass(eq=False)
class Storyboard:
    roster: Roster
    title: str
    seconds: float
    clock: str | None  # its unit; None for no clock
    directed: bool = False
    views: list[ViewState] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    slows: list[Slow] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    chapters: list[tuple[str, When]] = field(default_factory=list)
    readouts: list[Readout] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    sequels: list["Storyboard"] = field(default_factory=list)

    def timeline(self) -> Timeline:
        """With a last hold on the end, for the card if there is one."""
        duration, seconds = self.roster.duration, self.seconds
        card = any(reading.card for reading in self.readings)
        closing = Hold(duration, min(_CARD_SECONDS, seconds / 4) if card else min(1.0, seconds / 8))
        return Timeline(duration, seconds, [*self.holds, closing], self.slows)

    def acts(self) -> list["Storyboard"]:
        """This, and all that are played after it."""
        return [self, *(act for sequel in self.sequels for act in sequel.acts())]
