"""Finds scenes: the bundled ones by name, and anyone's by file."""

import ast
import difflib
import glob
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from orbitviz.authoring import reminder
from orbitviz.authoring.loader import Script, read_source, run_script
from orbitviz.authoring.scene import Scene, as_scene, first_paragraph
from orbitviz.support import progress
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.locations import BUNDLED

if TYPE_CHECKING:
    from orbitviz.show.show import Show

_TOPICS = (
    "Headline scenes",
    "Kepler's laws",
    "Launches and falls",
    "Rockets and manoeuvres",
    "Extended bodies",
    "Rotating frames",
    "Tides",
    "Beyond Newton",
)


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    topic: str
    question: str
    path: Path


def bundled() -> list[Entry]:
    """The bundled scenes by topic and name, read without running them."""
    entries = [entry for path in bundled_files().values() if (entry := _entry(path))]
    rank = {topic: index for index, topic in enumerate(_TOPICS)}
    return sorted(entries, key=lambda e: (rank.get(e.topic, len(rank)), not e.topic, e.topic))


def load(spec: str) -> Scene:
    """The scene that a bundled name, `file.py` or `file.py:function` stands for, read afresh."""
    reminder.cancel()
    path, function = locate(spec)
    return choose(run_script(path), path, function)


def choose(script: Script, path: Path, function: str) -> Scene:
    """The script's scene of this name, or with no name the one that it is for."""
    names = vars(script.module)
    scenes = {name: value for name, value in names.items() if isinstance(value, Scene)}
    if not function:
        return scene_from(script, path, _subject(script, scenes, path))
    if function not in scenes and callable(names.get(function)):
        raise InputError(
            f'{function!r} in {path} is not a scene. Put @ov.scene("A title") above it.'
        )
    if function not in scenes:
        raise InputError(f"{path}: {unknown('scene', function, scenes)}")
    return scene_from(script, path, scenes[function])


def scene_from(script: Script, path: Path, played: "Scene | Show | str") -> Scene:
    """Something that the script made or named, as a scene that knows its sources."""
    if isinstance(played, str):
        return load(played)
    scene = as_scene(played, path.resolve(), script.module.__doc__)
    scene.sources = script.sources
    return scene


def own_scenes(names: Mapping[str, object], path: Path) -> dict[str, Scene]:
    """Those among a script's globals that it did not import."""
    scenes = {name: value for name, value in names.items() if isinstance(value, Scene)}
    return {name: scene for name, scene in scenes.items() if scene.path.resolve() == path.resolve()}


def _subject(script: Script, scenes: dict[str, Scene], path: Path) -> "Scene | Show":
    """A file's own scenes count first, then what it plays, and then scenes that it imports."""
    own = own_scenes(scenes, path)
    played = [thing for thing in script.played if not isinstance(thing, str)]
    if own and played:
        played = [thing for thing in played if thing in own.values()]
        if not played:
            progress.notice(f"Using the scene in {path}, in place of what it gives to ov.play.")
    if len(set(played)) > 1:
        progress.notice(f"{path} calls ov.play more than once, so the first call counts.")
    if played:
        return played[0]
    candidates = own or scenes
    if not candidates:
        raise InputError(
            f'{path} holds no scene. Put @ov.scene("A title") above a function that returns an '
            "ov.Show, or end the script with ov.play(show). Either must lie outside "
            '`if __name__ == "__main__":`. `orbitviz new NAME` writes an example.'
        )
    first = next(iter(candidates))
    if len(set(candidates.values())) > 1:
        raise InputError(
            f"{path} holds several scenes: {', '.join(candidates)}. "
            f"Choose one, as in {path}:{first}"
        )
    return candidates[first]


def locate(spec: str) -> tuple[Path, str]:
    """The file and the function (or "") that `spec` names."""
    files = bundled_files()
    if (name := spec.lower().replace("-", "_")) in files:
        return files[name], ""

    # Only a colon after .py starts a function's name: C:\scenes\drop.py has another.
    file, _, function = spec.rpartition(":")
    if not (file.lower().endswith(".py") and function.isidentifier()):
        file, function = spec, ""
    file = os.path.expanduser(file)
    if os.path.isfile(file):
        return Path(file), function
    if os.path.isfile(f"{file}.py"):
        raise InputError(f"Unknown scene {spec!r}. For your own script, write {file}.py")
    if os.path.isdir(file):
        raise InputError(f"{file!r} is a folder. Name a scene script in it, ending in .py.")
    if file.lower().endswith(".py") or os.path.dirname(file):
        raise _no_such_file(Path(file), files)
    if difflib.get_close_matches(spec.lower(), files):
        raise unknown("scene", spec, files)
    raise InputError(f"Unknown scene {spec!r}. Give a name from `orbitviz list`, or a .py file.")


def _no_such_file(path: Path, files: dict[str, Path]) -> InputError:
    scripts = glob.glob("*.py", root_dir=path.parent)
    if nearest := difflib.get_close_matches(path.name, scripts, n=1, cutoff=0.75):
        advice = f"Did you mean {path.with_name(nearest[0])}?"
    elif path.stem in files:
        advice = f"For the bundled scene, write just {path.stem}"
    else:
        advice = "Check the folder and the spelling."
    return InputError(f"There is no file {path}. {advice}")


def bundled_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(BUNDLED.rglob("[!_.]*.py"), key=lambda p: p.stem)}


def _entry(path: Path) -> Entry | None:
    try:
        tree = ast.parse(read_source(path))
    except (SyntaxError, InputError) as error:
        progress.notice(f"Left out {path}: {error}")
        return None
    functions = (node for node in tree.body if isinstance(node, ast.FunctionDef))
    for call in (decorator for function in functions for decorator in function.decorator_list):
        if isinstance(call, ast.Call) and ast.unparse(call.func).split(".")[-1] == "scene":
            given = {word.arg: word.value for word in call.keywords}
            given.update(zip(["title"], call.args, strict=False))
            texts = {k: str(v.value) for k, v in given.items() if isinstance(v, ast.Constant)}
            title, topic = texts.get("title", path.stem), texts.get("topic", "")
            return Entry(path.stem, title, topic, first_paragraph(ast.get_docstring(tree)), path)
    return None
