"""`play`: the live view, from Python."""

import asyncio
import inspect
import numbers
import os
from contextlib import suppress
from typing import TYPE_CHECKING

from orbitviz.authoring import loader, origins, reminder
from orbitviz.authoring.scene import Scene, being_called
from orbitviz.support.errors import InputError

if TYPE_CHECKING:
    from orbitviz.show.show import Show


def play(
    scene_or_show: "Scene | Show | str | os.PathLike[str]",
    *,
    port: int | None = None,
    open_browser: bool = True,
) -> None:
    """Play a scene or a show in the browser, and return at Ctrl-C.

    Saving the script reloads it. When an `orbitviz` command reads the script, this call serves
    nothing and returns at once.

    Args:
        scene_or_show: a scene, which gets sliders and presets; a `Show`, which has none; or a
            bundled scene's name or a script's path, as `orbitviz live` takes them.
        port: where to serve, on this computer alone; by default 8642, or any free port if that
            is taken. 0 takes any free port.
        open_browser: False prints the page's address without opening it.

    Example:
        >>> @ov.scene("One burn")
        ... def one_burn(seconds: float = 12.0):
        ...     return ov.Show(run, seconds=seconds)
        >>> if __name__ == "__main__":
        ...     ov.play(one_burn)
    """
    reminder.cancel()
    with suppress(KeyboardInterrupt):
        played = _playable(scene_or_show)
        _check_options(port, open_browser)
        if loader.intercept(played):
            return
        _check_moment()
        frame = inspect.currentframe()
        origin, scene = origins.trace(played, frame and frame.f_back)

        from orbitviz.live import app

        app.serve(origin, scene, {}, None if port is None else int(port), open_browser, None)


def _playable(given: object) -> "Scene | Show | str":
    if isinstance(given, Scene):
        return given
    if isinstance(given, str | os.PathLike):
        return os.fsdecode(given)

    from orbitviz.physics.run import Run
    from orbitviz.physics.world import World
    from orbitviz.show.show import Show

    if isinstance(given, Show):
        return given
    if isinstance(given, Run):
        raise InputError("ov.play needs a Show, not a Run. Write ov.play(ov.Show(run)).")
    if isinstance(given, World):
        raise InputError(
            "ov.play needs a Show, not a World. Write ov.play(ov.Show(world.run(duration)))."
        )
    if inspect.isfunction(given):
        raise InputError(
            f'The function {given.__name__} is not a scene. Put @ov.scene("A title") above its def.'
        )
    if given is None:
        raise InputError("ov.play was given None. Does your function end with `return show`?")
    raise InputError(
        f"ov.play cannot play {given!r:.60}. Give one scene, one Show, or a bundled scene's name."
    )


def _check_options(port: object, open_browser: object) -> None:
    whole = isinstance(port, numbers.Integral) and not isinstance(port, bool)
    if not (port is None or whole):
        raise InputError(f"port={port!r} will not do. Give a whole number, as in port=9000.")
    if open_browser not in (True, False):
        raise InputError(f"open_browser={open_browser!r} will not do. Give True or False.")


def _check_moment() -> None:
    if name := being_called.get():
        raise InputError(
            f"ov.play cannot be called inside a scene. End {name} with `return show`, and put "
            f"ov.play({name}) after it."
        )
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return
    raise InputError(
        "ov.play cannot run inside an event loop, such as a notebook's. End a cell with the show "
        "to see it as a video, or put the scene in a .py file and run that from a terminal."
    )
