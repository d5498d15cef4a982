"""A show as one render sees it: fitted to the length and the shape that were asked for."""

from collections.abc import Iterator
from dataclasses import replace

from orbitviz.film.options import MAX_SECONDS, Settings, check_moment
from orbitviz.picture import Cue, Picture, Playable, Stage
from orbitviz.support.errors import InputError


class Reel:
    """All its times are seconds of the file being written, which `seconds=` may have rescaled."""

    def __init__(self, show: Playable, settings: Settings) -> None:
        outline = show.outline()
        self.settings = settings
        self.seconds = settings.seconds or outline.seconds
        if not 0 < self.seconds <= MAX_SECONDS:
            raise InputError(
                f"The film would last {self.seconds:g} s, and the limit is {MAX_SECONDS} s. "
                "Give seconds (--seconds) to fit it into another length."
            )
        check_moment(settings.at, self.seconds)
        self._show = show
        self._end = outline.seconds
        self._pace = outline.seconds / self.seconds
        width, height = settings.size
        self._stage = Stage(width / height, settings.theme, settings.captions, settings.font)
        self.title = outline.title
        self.poster = outline.poster / self._pace
        self.captions = self._fitted(outline.captions)
        self.chapters = self._fitted(outline.chapters)

    def count(self, fps: float) -> int:
        """The number of frames that comes nearest to the length."""
        return max(1, round(self.seconds * fps))

    def times(self, fps: float) -> Iterator[float]:
        """When each frame starts. A frame shows that instant, so no error builds up."""
        return (k / fps for k in range(self.count(fps)))

    def picture(self, t: float) -> Picture:
        return self._show.picture(min(t * self._pace, self._end), self._stage)

    def _fitted(self, cues: tuple[Cue, ...]) -> list[Cue]:
        return [
            replace(cue, start=cue.start / self._pace, end=min(cue.end, self._end) / self._pace)
            for cue in cues
            if cue.start < min(cue.end, self._end)
        ]
