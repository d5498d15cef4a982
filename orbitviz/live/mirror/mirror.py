"""Turns each picture into the message that brings one page up to date."""

from collections.abc import Callable
from typing import Any

from orbitviz.live.mirror import glow
from orbitviz.live.mirror.canvases import PaneMirror
from orbitviz.live.mirror.marks import MarkMirror, css
from orbitviz.live.mirror.packet import Packet
from orbitviz.picture import PAGE_HEIGHT, Picture


class Mirror:
    """What one page holds. Objects are pooled, so their number follows the fullest picture."""

    def __init__(self, texture_url: Callable[[str], str] = str) -> None:
        self.objects = glow.Objects()
        self._texture_url = texture_url
        self._panes: list[PaneMirror] = []
        self._marks = MarkMirror()
        self._first = True

    def frame(self, picture: Picture, height: float = PAGE_HEIGHT, **extra: Any) -> bytes:
        """The changes since the last frame, for a stage `height` device pixels tall.

        If this raises, the page and the mirror no longer agree: close it and make another.
        """
        packet = Packet()
        with self.objects.recording() as changes:
            while len(self._panes) < len(picture.panes):
                self._panes.append(PaneMirror(self._texture_url))
            pairs = list(zip(self._panes, picture.panes, strict=False))
            panes = [mirror.update(pane, packet) for mirror, pane in pairs]
        header = {
            "first": self._first,
            "width": picture.width,
            "background": css(picture.background),
            "objects": changes,
            "panes": panes,
            "thinned": [swarm for mirror, _ in pairs for swarm in mirror.thinned],
            **self._marks.update(picture, height / PAGE_HEIGHT, packet),
            **extra,
        }
        self._first = False
        return packet.finish(header)

    def close(self) -> None:
        self.objects.release()
