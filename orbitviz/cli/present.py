"""The commands that put a scene on a screen."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from orbitviz.cli.flags import parameter_option, scene_argument, theme_option
from orbitviz.cli.terminal import working

_font_option = click.option(
    "--font", metavar="FONT", help="A font file, or an installed family's name."
)


@click.command()
@scene_argument
@parameter_option
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="An .mp4, .gif, .webm or .mov film; a .png, .jpg, .webp or .tif still; or "
    "frames/%04d.png for numbered frames.  "
    "[default: output/SCENE.mp4]",
)
@click.option("--size", metavar="WxH", help="In pixels.  [default: 1920x1080; 640x360 for a GIF]")
@click.option("--fps", metavar="N", help="Frames a second.  [default: 30; 20 for a GIF]")
@click.option("--seconds", metavar="S", help="Fit the whole show into this length.")
@click.option("--quality", metavar="Q", help="draft, standard, high or 4k.  [default: standard]")
@theme_option
@click.option("--at", metavar="S", help="Make one still, at this time in the film.")
@click.option("--transparent", is_flag=True, help="No background, for .webm, .mov and .png.")
@click.option("--no-captions", is_flag=True, help="Leave captions off the picture.")
@_font_option
@click.option("--sheet", is_flag=True, help="Make a contact sheet of the whole film, in one still.")
@click.option("--workers", metavar="N", help="Threads that draw.  [default: one a core, up to 8]")
def render(
    spec: str, given: dict[str, str], output: str | None, no_captions: bool, **typed: Any
) -> None:
    """Render a scene to a video, a GIF or a still."""
    from orbitviz.authoring.catalogue import load
    from orbitviz.film.options import RenderOptions, check_output

    options = RenderOptions.parse(typed | {"captions": not no_captions})
    with working():
        scene = load(spec)
        values = scene.values(given)
        still = options.sheet or options.at is not None
        extension = "png" if still else "webm" if options.transparent else "mp4"
        path = Path("output", f"{scene.name}.{extension}") if output is None else output
        check_output(path, options)
        show = scene(**values)

        from orbitviz.film.render import render as write

        written = write(show, path, **{k: v for k, v in asdict(options).items() if v is not None})
    click.echo(written)


@click.command()
@click.argument("spec", metavar="[SCENE]", required=False)
@parameter_option
@click.option(
    "--port", metavar="N", type=click.IntRange(0, 65535), help="Serve here. 0 takes any free port."
)
@theme_option
@_font_option
@click.option("--no-browser", is_flag=True, help="Print the address without opening it.")
def live(
    spec: str | None,
    given: dict[str, str],
    port: int | None,
    theme: str | None,
    font: str | None,
    no_browser: bool,
) -> None:
    """Play a scene in the browser, until Ctrl-C."""
    from orbitviz.live import serve

    serve(spec, given, port, not no_browser, theme, font)
