"""The commands that find, describe and start scenes."""

import itertools
import json
import keyword
import os
import re
import unicodedata
from pathlib import Path

import click

from orbitviz.cli.flags import scene_argument
from orbitviz.cli.terminal import heading, table, working
from orbitviz.support.errors import InputError, WorkError


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list instead.")
def list_scenes(as_json: bool) -> None:
    """List the bundled scenes by topic."""
    from orbitviz.authoring.catalogue import bundled

    entries = bundled()
    if as_json:
        fields = ("name", "title", "topic", "question")
        click.echo(json.dumps([{f: getattr(e, f) for f in fields} for e in entries], indent=2))
        return
    width = max((len(entry.name) for entry in entries), default=0)
    for topic, group in itertools.groupby(entries, lambda entry: entry.topic):
        heading(topic or "Other scenes")
        for entry in group:
            click.echo(f"  {entry.name:{width}}  {entry.title}")
        click.echo()
    click.echo("`orbitviz info SCENE` describes one, and `orbitviz live SCENE` plays it.", err=True)


@click.command()
@scene_argument
def info(spec: str) -> None:
    """Show a scene's parameters, with their units and ranges."""
    from orbitviz.authoring.catalogue import load

    with working():
        scene = load(spec)
    heading(f"{scene.name}: {scene.title}")
    if scene.question:
        click.echo(click.wrap_text(scene.question))
    click.echo(f"Script: {scene.path}\n")

    if not scene.parameters:
        click.echo("It has no parameters.")
        return
    heading("Parameters")
    rows = [(p.name, p.format(p.default), p.describe(), p.help) for p in scene.parameters.values()]
    table(rows, ("name", "default", "accepts", "meaning" if any(r[3] for r in rows) else ""))
    if scene.presets:
        heading("\nPresets")
        flags = {
            title: [
                f"-p {_quoted(f'{n}={scene.parameters[n].format(v)}')}" for n, v in given.items()
            ]
            for title, given in scene.presets.items()
        }
        table([(title, " ".join(each) or "the defaults") for title, each in flags.items()])


@click.command()
@click.argument("name")
def new(name: str) -> None:
    """Write a starter scene script, NAME.py. No file is ever overwritten."""
    from importlib.resources import files

    from orbitviz.film.destination import check_writable

    path = Path(name if name.lower().endswith(".py") else f"{name}.py").expanduser()
    function = _identifier(path.name[:-3])
    if not function:
        raise InputError(f"{name!r} will not do as a name. Use letters, as in my_orbit.")
    if function == "orbitviz":
        raise InputError("A script called orbitviz.py would hide the library. Pick another name.")
    title = function.replace("_", " ").strip().capitalize()
    script = (files(__package__) / "starter.txt").read_text(encoding="utf-8")
    script = script.format(function=function, title=title)

    taken = InputError(f"{path} already exists. Pick another name, or move that file away.")
    if os.path.lexists(path):
        raise taken
    check_writable(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(script)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        path.unlink(missing_ok=True)
        raise WorkError(f"Could not write {path}: {error.strerror}.") from error
    click.echo(path)
    click.echo(f"Edit it, and watch it with: orbitviz live {_quoted(str(path))}", err=True)


def _identifier(stem: str) -> str:
    """A function's name made from a file's, or "" if that has nothing to make one from."""
    letters = (c if f"a{c}".isidentifier() else " " for c in unicodedata.normalize("NFKC", stem))
    name = "_".join("".join(letters).split())
    # The starter script needs these names for itself.
    taken = keyword.iskeyword(name) or name in ("ov", "km", "math", "float", "min", "max")
    return f"scene_{name}" if name and (taken or not name.isidentifier()) else name


def _quoted(argument: str) -> str:
    """As it would be typed. Double quotes are the kind that every shell knows."""
    return argument if re.fullmatch(r"[\w=./:+-]+", argument) else f'"{argument}"'
