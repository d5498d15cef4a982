"""Film time: playing, pausing, stepping, looping, and stopping at chapters."""

from dataclasses import dataclass

from orbitviz.picture import Outline

STEP = 1 / 30
SPEEDS = (0.1, 0.25, 0.5, 1.0, 2.0, 4.0)

_SAME = 1e-6  # moments closer than this are one
_GRACE = 1.0  # while playing, "previous" this soon after a stop goes to the one before it


@dataclass
class Playback:
    outline: Outline
    time: float = 0.0
    playing: bool = True
    speed: float = 1.0
    loop: bool = True
    presenter: bool = False

    @property
    def ended(self) -> bool:
        return self.time >= self.outline.seconds - _SAME

    def load(self, outline: Outline) -> None:
        """Change to another show at the same time, or at its end if this one had ended."""
        time = outline.seconds if self.ended else self.time
        self.outline = outline
        self.seek(time)

    def seek(self, time: float) -> None:
        self.time = min(max(time, 0.0), self.outline.seconds)

    def play(self) -> None:
        if self.ended:
            self.time = 0.0
        self.playing = True

    def step(self, frames: int) -> None:
        self.playing = False
        self.seek(self.time + frames * STEP)

    def advance(self, elapsed: float) -> None:
        """Let `elapsed` seconds of the audience's time go by."""
        if not self.playing:
            return
        stop = self._after() if self.presenter else self.outline.seconds
        self.time += elapsed * self.speed
        if self.time < stop:
            return
        if self.loop and not self.presenter:
            self.time = 0.0
        else:
            self.time, self.playing = stop, False

    def next(self) -> None:
        """A clicker's forward button: a waiting presenter plays on, and otherwise we skip."""
        if self.presenter and not self.playing and not self.ended:
            self.playing = True
            return
        self.time = self._after()
        if self.presenter:
            self.playing = False

    def previous(self) -> None:
        before = self.time - (_GRACE if self.playing else _SAME)
        self.time = max((stop for stop in self._stops() if stop < before), default=0.0)
        if self.presenter:
            self.playing = False

    def _stops(self) -> list[float]:
        """Where chapters start; for a show that has none, its events."""
        return [cue.start for cue in self.outline.chapters or self.outline.events]

    def _after(self) -> float:
        later = (stop for stop in self._stops() if stop > self.time + _SAME)
        return min(later, default=self.outline.seconds)
