"""Where a scene came from: how to read it again once it is edited, and what commands call it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING

from orbitviz.authoring import catalogue, running
from orbitviz.authoring.loader import run_script, run_until_play
from orbitviz.authoring.scene import Scene, as_scene
from orbitviz.support.shell import as_typed

if TYPE_CHECKING:
    from orbitviz.show.show import Show

_PLAYS = "__orbitviz_plays__"  # kept among a script's globals, so that each run counts afresh


@dataclass(frozen=True)
class Origin:
    spec: str
    read: Callable[[], Scene]
    for_commands: bool = True  # whether `orbitviz render SPEC` would find the same scene


def named(spec: str) -> Origin:
    """Of a bundled name, `file.py` or `file.py:function`."""
    return Origin(spec, partial(catalogue.load, spec))


def trace(played: "Scene | Show | str", caller: FrameType | None) -> tuple[Origin, Scene]:
    """What `ov.play` was given, as a scene whose `sources` are the files worth watching."""
    frame = running.top_level(caller)
    if frame:
        frame.f_globals[_PLAYS] = frame.f_globals.get(_PLAYS, 0) + 1
    if isinstance(played, str):
        origin = named(played)
        return origin, origin.read()
    if isinstance(played, Scene) and (found := _by_import(played)):
        return found, played
    if frame:
        return _by_rerun(played, frame)
    scene = as_scene(played)
    scene.sources = []
    return Origin(f"<{scene.name}>", lambda: scene, for_commands=False), scene


def _by_import(scene: Scene) -> Origin | None:
    """For a scene that importing its file would give. Nothing under a `__main__` guard reruns."""
    path = running.script_file(str(scene.path))
    if path is None or scene.name not in running.open_scenes(path):
        return None
    homes = (vars(module) for file, module in running.modules_beside(path) if file == path)
    names = next((names for names in homes if names.get(scene.name) is scene), None)
    if names is None:
        return None

    def read() -> Scene:
        script = run_script(path)
        renamed = scene.name not in vars(script.module)
        return catalogue.choose(script, path, "" if renamed else scene.name)

    scene.sources = _sources(path)
    alone = set(catalogue.own_scenes(names, path).values()) == {scene}
    return Origin(as_typed(path) + ("" if alone else f":{scene.name}"), read)


def _by_rerun(played: "Scene | Show", frame: FrameType) -> tuple[Origin, Scene]:
    """For what only running the script makes: it runs again as far as this call of `ov.play`."""
    path, names = Path(frame.f_code.co_filename).resolve(), frame.f_globals
    turn, as_main = names[_PLAYS], names.get("__name__") == "__main__"

    def read() -> Scene:
        script = run_until_play(path, turn, as_main)
        return catalogue.scene_from(script, path, script.played[turn - 1])

    scene = as_scene(played, path, names.get("__doc__"))
    scene.sources = _sources(path)
    hidden = running.is_guarded(path, frame.f_lineno) or catalogue.own_scenes(names, path)
    return Origin(as_typed(path), read, for_commands=turn == 1 and not hidden), scene


def _sources(script: Path) -> list[Path]:
    return list(dict.fromkeys([script, *(file for file, _ in running.modules_beside(script))]))
