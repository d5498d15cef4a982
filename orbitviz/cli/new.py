"""The command that starts a script: from the starter, or from another scene."""

import os
import sys
import unicodedata
from pathlib import Path

import click

from orbitviz.cli.terminal import working
from orbitviz.support import progress
from orbitviz.support.errors import InputError, WorkError


@click.command()
@click.argument("name")
@click.option(
    "--from", "spec", metavar="SCENE", help="Copy this scene, bundled or your own, to edit."
)
def new(name: str, spec: str | None) -> None:
    """Write a scene script to start from, NAME.py. No file is ever overwritten."""
    from orbitviz.film.destination import check_writable
    from orbitviz.support.shell import as_typed, command_line, python_word

    path = Path(name if name.lower().endswith(".py") else f"{name}.py").expanduser()
    stem = path.name[:-3]
    function = _identifier(stem)
    if not function:
        raise InputError(f"{name!r} will not do as a name. Use letters, as in my_orbit.")
    if function == "orbitviz":
        raise InputError("A script called orbitviz.py would hide the library. Pick another name.")
    if os.path.lexists(path):
        raise _taken(path)
    check_writable(path)
    _create(path, _starter(function) if spec is None else _copy(spec, function, path))
    click.echo(path)
    command = command_line([python_word(), as_typed(path)])
    if _is_a_library(stem):
        command = command_line(["orbitviz", "live", as_typed(path)])
        progress.notice(
            f"{path.name} hides the library {stem} from every script that `python` runs in its "
            f"folder. It had better be called my_{stem}.py."
        )
    click.echo(f"Edit it, and watch it with: {command}", err=True)


def _starter(function: str) -> str:
    from importlib.resources import files

    source = (files(__package__) / "starter.txt").read_text(encoding="utf-8")
    title = function.replace("_", " ").strip().capitalize()
    return _renamed(source.format(title=title), "starter_scene", function)[0]


def _copy(spec: str, function: str, path: Path) -> str:
    from orbitviz.authoring import catalogue, running
    from orbitviz.authoring.loader import as_utf8, read_source

    with working():
        scene = catalogue.load(spec)
    original, *helpers = scene.sources
    source = read_source(original)
    if helpers and original.parent != path.resolve().parent:
        names = ", ".join(str(helper.relative_to(original.parent)) for helper in helpers)
        progress.notice(f"{original.name} imports {names}, which the copy needs beside it too.")
    if scene.path != original:
        raise InputError(f"{spec} only imports its scene. Copy it from {scene.path} instead.")
    if scene.name not in running.open_scenes(original):
        return as_utf8(source)  # what it plays has no def to rename
    script, given = _renamed(source, scene.name, function)
    if given != function:
        progress.notice(f"The name {function} cannot be used, so the scene is called {given}.")
    return script


def _renamed(source: str, old: str, wanted: str) -> tuple[str, str]:
    """Films are named after the function, so it keeps clear of the bundled scenes' names."""
    from orbitviz.authoring import catalogue, copies

    return copies.copy(source, old, wanted, catalogue.bundled_files())


def _create(path: Path, script: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(script)
    except FileExistsError:
        raise _taken(path) from None
    except OSError as error:
        path.unlink(missing_ok=True)
        raise WorkError(f"Could not write {path}: {error.strerror}.") from error


def _taken(path: Path) -> InputError:
    return InputError(f"{path} already exists. Pick another name, or move that file away.")


def _identifier(stem: str) -> str:
    """The letters and digits of a file's name, with underscores for the gaps."""
    letters = (c if f"a{c}".isidentifier() else " " for c in unicodedata.normalize("NFKC", stem))
    return "_".join("".join(letters).split())


def _is_a_library(stem: str) -> bool:
    """`python` looks beside a script first, so such a file breaks every script in its folder."""
    from importlib.metadata import packages_distributions

    return stem in sys.stdlib_module_names or stem in packages_distributions()
