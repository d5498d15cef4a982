"""What several commands take."""

from collections.abc import Sequence

import click

from orbitviz.support.errors import InputError

QUOTE_HINT = 'Put a value with spaces in quotes, as in -p "radius=7000 km".'


def _pairs(ctx: click.Context, option: click.Parameter, typed: Sequence[str]) -> dict[str, str]:
    given: dict[str, str] = {}
    for pair in typed:
        name, equals, value = pair.partition("=")
        name = name.strip()
        if not (name and equals):
            raise InputError(f"Cannot read -p {pair!r}. Write name=value, as in -p radius=7000km.")
        if name in given:
            raise InputError(f"{name} is given twice, as {given[name]!r} and {value!r}. Keep one.")
        given[name] = value
    return given


scene_argument = click.argument("spec", metavar="SCENE")
parameter_option = click.option(
    "-p",
    "--param",
    "given",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_pairs,
    help="Set a parameter, as in -p radius=7000km. Repeat it for others.",
)
theme_option = click.option(
    "--theme", metavar="T", help="dark, light, or your own FILE.toml.  [default: dark]"
)
