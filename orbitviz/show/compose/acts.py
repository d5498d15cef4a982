"""Several shows played one after another, as one film."""

import bisect
import itertools
from collections.abc import Sequence
from dataclasses import replace

from orbitviz.picture import Cue, Outline, Picture, Stage
from orbitviz.show.compose.composer import Composer


class Acts:
    def __init__(self, composers: Sequence[Composer]) -> None:
        self.composers = composers
        outlines = [composer.outline for composer in composers]
        *self._starts, seconds = itertools.accumulate((o.seconds for o in outlines), initial=0.0)

        def joined(cues: Sequence[Sequence[Cue]]) -> tuple[Cue, ...]:
            pairs = zip(self._starts, cues, strict=True)
            return tuple(Cue(c.start + at, c.end + at, c.text) for at, own in pairs for c in own)

        chapters = [
            o.chapters or [Cue(0, o.seconds, f"Part {i}")] * (len(outlines) > 1)
            for i, o in enumerate(outlines, 1)
        ]
        longest = max(range(len(outlines)), key=lambda i: outlines[i].seconds)
        self.outline: Outline = replace(
            outlines[0],
            seconds=seconds,
            poster=self._starts[longest] + outlines[longest].poster,
            captions=joined([o.captions for o in outlines]),
            chapters=joined(chapters),
            events=joined([o.events for o in outlines]),
            layers=tuple(dict.fromkeys(layer for o in outlines for layer in o.layers)),
        )

    def picture(self, film: float, stage: Stage, ghost: "Acts | None") -> Picture:
        i = max(bisect.bisect_right(self._starts, film) - 1, 0)
        earlier = ghost.composers[i] if ghost and i < len(ghost.composers) else None
        return self.composers[i].picture(film - self._starts[i], stage, earlier)
