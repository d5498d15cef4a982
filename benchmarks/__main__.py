"""Runs the benchmarks and prints their results as Markdown."""

import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

import click

GROUPS = (
    "drawing",
    "peers",
    "encoder",
    "scaling",
    "integrator",
    "startup",
    "live",
    "batch",
    "scenes",
)


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice(GROUPS))
@click.option("--rounds", default=3, show_default=True, help="Interleaved runs of the long cases.")
def main(groups: tuple[str, ...], rounds: int) -> None:
    """Measure GROUPS, or all of them. Run nothing else on the machine meanwhile."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an install has its bytecode
    click.echo(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    click.echo("| Measure | Result | Target | |\n|---|---|---|---|")
    for group in groups or GROUPS:
        with tempfile.TemporaryDirectory() as scratch:
            for row in import_module(f"benchmarks.{group}").measure(Path(scratch), rounds):
                click.echo(row)


main()
