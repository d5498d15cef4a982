"""All that a lecturer has set up. It outlives any page, and does no I/O of its own.

One thread calls a session. Other threads reach it through the `post` that it was given.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from orbitviz.art import themes
from orbitviz.art.text.lettering import plain
from orbitviz.art.themes import THEMES, Theme
from orbitviz.authoring import catalogue
from orbitviz.live.mirror.mirror import Mirror
from orbitviz.live.session import describe, filming
from orbitviz.live.session.background import Post, Task
from orbitviz.live.session.playback import SPEEDS, Playback
from orbitviz.live.session.workbench import Built, Workbench
from orbitviz.picture import PAGE_HEIGHT, Picture, Stage, Steer
from orbitviz.support.errors import explain
from orbitviz.support.tracebacks import script_errors

_MAX_ZOOM = 1e4
_MAX_PANES = 16


class ThemeChoice(NamedTuple):
    name: str  # as `--theme` takes it
    theme: str | Theme


DARK = ThemeChoice("dark", "dark")


class Session:
    def __init__(
        self,
        built: Built,
        given: Mapping[str, Any],
        post: Post,
        output: Path = Path("output"),
        theme: ThemeChoice = DARK,
        font: str | None = None,
    ) -> None:
        drawn_in = font or themes.theme(theme.theme).font
        self.bench = Workbench(built, given, self._arrived, self._changed, post, drawn_in)
        self.playback = Playback(built.outline)
        self._themes = {theme.name: theme} | {name: ThemeChoice(name, name) for name in THEMES}
        self._theme = theme
        self.stage = Stage(theme=theme.theme, font=font)
        self.stale = True  # the page's picture is out of date
        self.on_change: Callable[[], None] = lambda: None  # for news that no message caused
        self.offer_video: Callable[[Path], str] = str  # gives the address of a finished one
        self._post, self._output = post, output
        self._height = PAGE_HEIGHT
        self._ghost_shown = True
        self._scenes = _menu(built)
        self._described = {"scene": describe.scene(built), **describe.show(built)}
        self._render: Task | None = None
        self._video: dict[str, str] | None = None

    def handle(self, kind: str, fields: Mapping[str, Any]) -> None:
        """Act on a message that `messages.read` has passed."""
        getattr(self, f"_on_{kind}")(**fields)
        self.stale = True

    def picture(self) -> Picture:
        ghost = self.bench.ghost if self._ghost_shown else None
        with script_errors():
            stage = replace(self.stage, ghost=ghost)
            return self.bench.built.show.picture(self.playback.time, stage)

    def frame(self, mirror: Mirror) -> bytes | None:
        """The next message for `mirror`'s page. None if drawing failed, which spoils `mirror`."""
        self.stale = False
        try:
            return mirror.frame(self.picture(), self._height, time=self.playback.time)
        except Exception as error:  # a script's own function may fail at any moment of the film
            self.bench.error = explain(error)
            self.playback.playing = False
            return None

    def state(self) -> dict[str, Any]:
        """All that the page shows around the picture."""
        built, stage, playback = self.bench.built, self.stage, self.playback
        return {
            **self._described,
            **describe.values(built, self.bench.wanted),
            "scenes": self._scenes,
            "spec": self.bench.spec,
            "error": self.bench.error,
            "building": _progress(self.bench.task),
            "rendering": _progress(self._render),
            "video": self._video,
            "command": filming.command(
                built.origin,
                built.scene,
                built.values,
                self._theme.name,
                stage.captions,
                stage.font,
            ),
            "playing": playback.playing,
            "speed": playback.speed,
            "speeds": SPEEDS,
            "options": {
                "loop": playback.loop,
                "presenter": playback.presenter,
                "captions": stage.captions,
                "ghost": self._ghost_shown,
            },
            "theme": self._theme.name,
            "themes": list(self._themes),
            "palette": describe.palette(themes.theme(stage.theme)),
            "hidden": sorted(stage.hidden),
            "steered": bool(stage.steer),
        }

    def close(self) -> None:
        self.bench.close()
        if self._render:
            self._render.abandon(wait=1.2)  # time to stop the encoder and clear up after it

    def _changed(self) -> None:
        self.on_change()

    def _arrived(self, restart: bool) -> None:
        built = self.bench.built
        if built.spec != self._described["scene"]["spec"]:
            self.stage = replace(self.stage, hidden=frozenset(), steer={})
        self._described = {"scene": describe.scene(built), **describe.show(built)}
        self.playback.load(built.outline)
        if restart:
            self.playback.seek(0.0)
            self.playback.play()
        self.stale = True

    # The scene and its parameters

    def _on_scene(self, spec: str) -> None:
        if any(spec == entry["spec"] for entry in self._scenes):
            self.bench.switch(spec)

    def _on_set(self, name: str, text: str, dragging: bool) -> None:
        if name in self.bench.built.scene.parameters:
            self.bench.set(name, text, dragging)

    def _on_preset(self, name: str) -> None:
        if name in self.bench.built.scene.presets:
            self.bench.replace(self.bench.built.scene.presets[name])

    def _on_reset(self) -> None:
        self.bench.replace({})

    def _on_dismiss(self) -> None:
        self.bench.error = ""

    # Time

    def _on_toggle(self) -> None:
        if self.playback.playing:
            self.playback.playing = False
        else:
            self.playback.play()

    def _on_pause(self) -> None:
        self.playback.playing = False

    def _on_seek(self, time: float) -> None:
        self.playback.seek(time)

    def _on_step(self, frames: float) -> None:
        self.playback.step(round(frames))

    def _on_next(self) -> None:
        self.playback.next()

    def _on_previous(self) -> None:
        self.playback.previous()

    def _on_speed(self, speed: float) -> None:
        if speed in SPEEDS:
            self.playback.speed = speed

    # The view

    def _on_size(self, width: float, height: float) -> None:
        if width >= 1 and height >= 1:
            self._height = min(height, 4320.0)
            self.stage = replace(self.stage, aspect=min(max(width / height, 0.25), 4.0))

    def _on_option(self, name: str, on: bool) -> None:
        if name in ("loop", "presenter"):
            setattr(self.playback, name, on)
        elif name == "captions":
            self.stage = replace(self.stage, captions=on)
        elif name == "ghost":
            self._ghost_shown = on

    def _on_layer(self, name: str, on: bool) -> None:
        if name in self.bench.built.outline.layers:
            hidden = self.stage.hidden
            self.stage = replace(self.stage, hidden=hidden - {name} if on else hidden | {name})

    def _on_theme(self, name: str) -> None:
        if name in self._themes:
            self._theme = self._themes[name]
            self.stage = replace(self.stage, theme=self._theme.theme)

    def _on_steer(self, pane: float, turn: float, tilt: float, zoom: float) -> None:
        """Add to a pane's turn and tilt, and multiply its zoom."""
        if not (0 <= pane < _MAX_PANES and zoom > 0):
            return
        old = self.stage.steer.get(int(pane), Steer())
        new = Steer(
            math.remainder(old.turn + turn, math.tau),
            min(max(old.tilt + tilt, -math.pi), math.pi),
            min(max(old.zoom * zoom, 1 / _MAX_ZOOM), _MAX_ZOOM),
        )
        self.stage = replace(self.stage, steer={**self.stage.steer, int(pane): new})

    def _on_unsteer(self) -> None:
        self.stage = replace(self.stage, steer={})

    # Video

    def _on_render(self) -> None:
        if self._render:
            return
        built, theme, captions = self.bench.built, self._theme.theme, self.stage.captions
        font = self.stage.font

        def work() -> Path:
            return filming.render(built.scene, built.values, theme, captions, self._output, font)

        self._video = None
        self._render = Task(work, self._rendered, self._changed, self._post)

    def _on_cancel(self) -> None:
        if self._render:
            self._render.abandon()

    def _rendered(self, task: Task) -> None:
        self._render = None
        if task.error is not None:
            self.bench.error = task.error
        elif task.result is not None:
            self._video = {"path": str(task.result), "url": self.offer_video(task.result)}
        self._changed()


def _progress(task: Task | None) -> dict[str, Any] | None:
    return None if task is None else {"task": task.doing, "fraction": task.fraction}


def _filed_under(title: str) -> str:
    return re.sub(r"^(the|an?) ", "", title.casefold())


def _menu(first: Built) -> list[dict[str, str]]:
    """The only scenes that a page can ask for: the one that it began with, and the bundled."""
    menu = [
        {"spec": entry.name, "title": plain(entry.title), "topic": entry.topic or "Other scenes"}
        for entry in catalogue.bundled()
    ]
    topics = list(dict.fromkeys(entry["topic"] for entry in menu))
    menu.sort(key=lambda entry: (topics.index(entry["topic"]), _filed_under(entry["title"])))
    if all(entry["spec"] != first.spec for entry in menu):
        title = describe.title(first.scene)
        menu.insert(0, {"spec": first.spec, "title": title, "topic": "Your script"})
    return menu
