"""The commands that find and describe scenes."""

import itertools
import json
import re

import click

from orbitviz.cli.flags import scene_argument
from orbitviz.cli.terminal import heading, table, working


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
    heading(f"{scene.name}: {scene.title}" if scene.title else scene.name)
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


def _quoted(argument: str) -> str:
    """As it would be typed. Double quotes are the kind that every shell knows."""
    return argument if re.fullmatch(r"[\w=./:+-]+", argument) else f'"{argument}"'
