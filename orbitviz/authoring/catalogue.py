"""Finds scenes: the bundled ones by name, and anyone's by file."""

import ast
import difflib
import glob
import os
from dataclasses import dataclass
from pathlib import Path

from orbitviz.authoring.loader import read_source, run_script
from orbitviz.authoring.scene import Scene, first_paragraph
from orbitviz.support import progress
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.locations import BUNDLED

_TOPICS = ("Headline scenes", "Orbits and rockets", "Fields, rotating frames and tides")


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    topic: str
    question: str
    path: Path


def bundled() -> list[Entry]:
    """The bundled scenes by topic and name, read without running them."""
    entries = [entry for path in _bundled_files().values() if (entry := _entry(path))]
    rank = {topic: index for index, topic in enumerate(_TOPICS)}
    return sorted(entries, key=lambda e: (rank.get(e.topic, len(rank)), not e.topic, e.topic))


def load(spec: str) -> Scene:
    """The scene that a bundled name, `file.py` or `file.py:function` stands for, read afresh."""
    path, function = locate(spec)
    module, sources = run_script(path)
    scenes = {name: value for name, value in vars(module).items() if isinstance(value, Scene)}
    if function:
        if function not in scenes and callable(getattr(module, function, None)):
            raise InputError(
                f'{function!r} in {path} is not a scene. Put @ov.scene("A title") above it.'
            )
        if function not in scenes:
            raise InputError(f"{path}: {unknown('scene', function, scenes)}")
        scene = scenes[function]
    else:
        scene = _only_scene(scenes, path)
    scene.sources = sources
    return scene


def _only_scene(scenes: dict[str, Scene], path: Path) -> Scene:
    """A file's own scenes count before any that it imports."""
    own = {name: scene for name, scene in scenes.items() if scene.path == path.resolve()} or scenes
    if not own:
        raise InputError(
            f'{path} holds no scene. Put @ov.scene("A title") above a function that returns an '
            "ov.Show. `orbitviz new NAME` writes an example."
        )
    first = next(iter(own))
    if len(set(own.values())) > 1:
        raise InputError(
            f"{path} holds several scenes: {', '.join(own)}. Choose one, as in {path}:{first}"
        )
    return own[first]


def locate(spec: str) -> tuple[Path, str]:
    """The file and the function (or "") that `spec` names."""
    files = _bundled_files()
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


def _no_such_file(path: Path, bundled_files: dict[str, Path]) -> InputError:
    scripts = glob.glob("*.py", root_dir=path.parent)
    if nearest := difflib.get_close_matches(path.name, scripts, n=1, cutoff=0.75):
        advice = f"Did you mean {path.with_name(nearest[0])}?"
    elif path.stem in bundled_files:
        advice = f"For the bundled scene, write just {path.stem}"
    else:
        advice = "Check the folder and the spelling."
    return InputError(f"There is no file {path}. {advice}")


def _bundled_files() -> dict[str, Path]:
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
