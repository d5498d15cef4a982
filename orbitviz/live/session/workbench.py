"""The scene being worked on: the values asked for, and the last show that they made."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from orbitviz.authoring import origins
from orbitviz.authoring.origins import Origin
from orbitviz.authoring.scene import Scene
from orbitviz.live.session.background import Newest, Post, Task
from orbitviz.picture import Outline, Playable, Stage
from orbitviz.support.errors import InputError
from orbitviz.support.tracebacks import script_errors


@dataclass(frozen=True)
class Built:
    origin: Origin
    scene: Scene
    values: dict[str, Any]
    show: Any  # a Playable with readings
    outline: Outline

    @property
    def spec(self) -> str:
        return self.origin.spec


def build(origin: Origin, scene: Scene, given: Mapping[str, Any], font: str | None = None) -> Built:
    values = scene.values(given)
    show = scene(**values)
    with script_errors():
        outline = show.outline()
        # What a show puts off until it is drawn is done now, and most faults in drawing found.
        show.picture(0.0, Stage(font=font))
        show.picture(outline.seconds, Stage(font=font))
    return Built(origin, scene, values, show, outline)


def _still_valid(scene: Scene, given: Mapping[str, Any]) -> dict[str, Any]:
    """Of values set before the script was edited, those that it still accepts."""
    kept = {}
    for name, value in given.items():
        with suppress(KeyError, InputError):
            kept[name] = scene.parameters[name].check(value)
    return kept


class Workbench:
    """Changes are built on another thread. `built` stays as it is until one succeeds."""

    def __init__(
        self,
        built: Built,
        given: Mapping[str, Any],
        arrived: Callable[[bool], None],
        changed: Callable[[], None],
        post: Post,
        font: str | None = None,
    ) -> None:
        """`arrived(restart)` hears of each new `built`, and `changed()` of all other news."""
        self.built = built
        self.given = dict(given)  # only what was set, so that an edited default takes effect
        self.ghost: Playable | None = None
        self.error = ""
        self.spec = built.spec  # ahead of `built` while another scene loads
        self._first = built.origin
        self._builder = Newest(changed, post)
        self._arrived, self._font = arrived, font
        self._reread = self._restart = self._keep_ghost = False

    @property
    def task(self) -> Task | None:
        return self._builder.task

    @property
    def wanted(self) -> dict[str, Any]:
        """The values that the controls show, which may be impossible together."""
        parameters = self.built.scene.parameters
        return {name: self.given.get(name, p.default) for name, p in parameters.items()}

    def set(self, name: str, text: str, dragging: bool = False) -> None:
        """`dragging` carries on a slider's move: the ghost stays the show from before it."""
        if self.spec != self.built.spec:
            return  # from the controls of a scene that is on its way out
        try:
            self.given[name] = self.built.scene.parameters[name].parse(text)
        except InputError as error:
            self.error = str(error)
            return
        self._keep_ghost &= dragging
        self._request()

    def replace(self, given: Mapping[str, Any]) -> None:
        """Play from the start with these values, and the defaults for the rest."""
        if self.spec == self.built.spec:
            self.given, self._restart, self._keep_ghost = dict(given), True, False
            self._request()

    def switch(self, spec: str) -> None:
        self.spec, self.given, self._restart = spec, {}, True
        self._reload()

    def saved(self, files: Iterable[Path]) -> None:
        """Read the script again if these files matter. Any may be the cure for a failed read."""
        if self._reread or any(file in self.built.scene.sources for file in files):
            self._reload()

    def close(self) -> None:
        self._builder.close()

    def _reload(self) -> None:
        self._reread, self._keep_ghost = True, False
        self._request()

    def _request(self) -> None:
        spec, given, reread, scene = self.spec, dict(self.given), self._reread, self.built.scene
        origin = self._first if spec == self._first.spec else origins.named(spec)

        def work() -> Built:
            fresh = origin.read() if reread else scene
            return build(origin, fresh, _still_valid(fresh, given), self._font)

        self._builder.request(work, self._finished)

    def _finished(self, task: Task, newest: bool) -> None:
        if task.error is not None:
            if newest:
                self._refuse(task.error)
            return
        built: Built = task.result
        if built.spec != self.spec:
            return
        if built.spec != self.built.spec:
            self.ghost = None
        elif not self._keep_ghost and built.values != self.built.values:
            self.ghost, self._keep_ghost = self.built.show, True
        self.built, self.error = built, ""
        self._arrived(self._restart)
        if newest:
            self.given = _still_valid(built.scene, self.given)
            self._reread = self._restart = False

    def _refuse(self, reason: str) -> None:
        self.error, self._restart = reason, False
        if self.spec != self.built.spec:
            defaults = self.built.scene.values({})
            self.spec = self.built.spec
            self.given = {k: v for k, v in self.built.values.items() if v != defaults[k]}
