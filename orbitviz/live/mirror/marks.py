"""Mirrors what is flat in a picture: icons, text, boxes and strokes."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any

from orbitviz.art.looks import icons
from orbitviz.art.text import lettering
from orbitviz.live.mirror.packet import Packet, pack
from orbitviz.picture import Box, Color, Icon, Mark, Pane, Picture, Stroke, Text

MAX_SPRITES = 400  # that the page keeps before it is told to start afresh

Entry = dict[str, Any]


@lru_cache(maxsize=1024)
def css(color: Color) -> str:
    return "#" + "".join(f"{round(255 * min(max(part, 0), 1)):02x}" for part in color)


class MarkMirror:
    """Describes marks to the page, sending each bitmap that they need only once."""

    def __init__(self) -> None:
        self._sprites: dict[Hashable, int] = {}
        self._fresh: list[Entry] = []

    def update(self, picture: Picture, scale: float, packet: Packet) -> Entry:
        """`scale` is in device pixels to the page unit."""
        forget = len(self._sprites) > MAX_SPRITES
        if forget:
            self._sprites.clear()
        self._fresh = []
        marks = [
            self._icon(shape, pane, scale, packet)
            for pane in picture.panes
            for shape in pane.shapes
            if isinstance(shape, Icon)
        ]
        for mark in filter(_is_finite, picture.marks):
            if isinstance(mark, Text):
                entry = self._text(mark, picture.font, scale, packet)
            elif isinstance(mark, Box):
                entry = {"kind": "box", "rect": mark.rect, "corner": mark.corner}
            else:
                entry = _stroke(mark, packet)
            marks.append(entry | {"color": css(tuple(mark.color)), "opacity": mark.opacity})
        return {"marks": [mark for mark in marks if mark], "sprites": self._fresh, "forget": forget}

    def _sprite(self, key: Hashable, make: Callable[[], Entry]) -> int:
        if key not in self._sprites:
            self._fresh.append(make() | {"id": len(self._sprites)})
            self._sprites[key] = len(self._sprites)
        return self._sprites[key]

    def _icon(self, icon: Icon, pane: Pane, scale: float, packet: Packet) -> Entry:
        x, y, depth = pane.camera.project(icon.position, pane.rect).tolist()
        if not (depth > 0 and math.isfinite(x + y)):
            return {}
        # A few sizes serve an icon that grows smoothly.
        pixels = 16 * min(math.ceil(max(icon.size * scale, 1) * 1.5 / 16), 48)

        def make() -> Entry:
            image = icons.icon(icon.name, pixels, icon.color)
            return {"width": pixels, "height": pixels, "rgba": packet.add(pack(image, "u1"))}

        return {
            "kind": "icon",
            "sprite": self._sprite((icon.name, icons.version(icon.name), pixels, icon.color), make),
            "x": x + icon.nudge[0],
            "y": y + icon.nudge[1],
            "size": icon.size,
            "angle": icon.angle,
            "opacity": icon.opacity,
            "clip": pane.rect,
        }

    def _text(self, text: Text, font: str | None, scale: float, packet: Packet) -> Entry:
        entry = {"x": text.x, "y": text.y, "size": text.size, "align": text.align}
        entry["halo"] = text.halo
        if font is None and lettering.is_simple(text.text, text.bold):
            return entry | {"kind": "text", "text": text.text, "bold": text.bold}
        pixels = round(text.size * scale, 1)

        def make() -> Entry:
            sprite = lettering.sprite(text.text, pixels, text.bold, font)
            height, width = sprite.alpha.shape
            place = {"left": sprite.left, "top": sprite.top, "advance": sprite.width}
            alpha = packet.add(pack(sprite.alpha, "u1"))
            return place | {"width": width, "height": height, "alpha": alpha}

        key = (text.text, pixels, text.bold, font)
        return entry | {"kind": "lettering", "sprite": self._sprite(key, make)}


def _is_finite(mark: Mark) -> bool:
    """As in the film, a mark with no place is left out."""
    if isinstance(mark, Text):
        return math.isfinite(mark.x + mark.y + mark.size)
    return isinstance(mark, Stroke) or math.isfinite(sum(mark.rect))


def _stroke(stroke: Stroke, packet: Packet) -> Entry:
    points = packet.add(pack(stroke.points))
    return {"kind": "stroke", "points": points, "width": stroke.width, "dash": stroke.dash}
