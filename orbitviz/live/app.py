"""Starts the live view, and puts everything away when it stops."""

import asyncio
import socket
import threading
import webbrowser
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from typing import Any

from orbitviz.art import themes
from orbitviz.art.text.fonts import check_font
from orbitviz.art.theme_files import chosen
from orbitviz.authoring.origins import Origin
from orbitviz.authoring.scene import Scene
from orbitviz.live.session.session import DARK, Session, ThemeChoice
from orbitviz.live.session.watch import Watcher
from orbitviz.live.session.workbench import Built, build
from orbitviz.live.web.server import Server, listen
from orbitviz.support import progress

FIRST_SCENE = "sandwich_toss"


def serve(
    origin: Origin,
    scene: Scene | None,
    given: dict[str, str],
    port: int | None,
    open_browser: bool,
    theme: str | None,
    font: str | None = None,
) -> None:
    """Serve until Ctrl-C, beginning with `scene` if that has been read from `origin` already."""
    choice = choose_theme(theme or "dark")
    font = None if font is None else check_font(font)
    with listen(port) as listener:
        built, values = prepare(origin, given, scene, font or themes.theme(choice.theme).font)

        def announce(url: str) -> None:
            print(url, flush=True)
            progress.notice("Serving the live view. Press Ctrl-C to stop.")
            if not built.scene.sources:
                progress.notice("There is no script to watch, so edits will not reload.")
            if open_browser:  # some browsers do not return until they are closed
                threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

        with suppress(KeyboardInterrupt):
            asyncio.run(run(built, values, listener, announce, choice, font))


def choose_theme(typed: str) -> ThemeChoice:
    theme = chosen(typed)
    return ThemeChoice(theme if isinstance(theme, str) else typed, theme)


def prepare(
    origin: Origin, given: Mapping[str, str], scene: Scene | None = None, font: str | None = None
) -> tuple[Built, dict[str, Any]]:
    """The first show, and those of its values that are not the defaults."""
    scene = scene or origin.read()
    built = build(origin, scene, given, font)
    return built, {k: v for k, v in built.values.items() if v != scene.parameters[k].default}


async def run(
    built: Built,
    given: Mapping[str, Any],
    listener: socket.socket,
    announce: Callable[[str], None],
    theme: ThemeChoice = DARK,
    font: str | None = None,
) -> None:
    """Serve until cancelled."""
    loop = asyncio.get_running_loop()

    def post(call: Callable[[], None]) -> None:
        with suppress(RuntimeError):  # the loop has closed
            loop.call_soon_threadsafe(call)

    with (
        closing(Session(built, given, post, theme=theme, font=font)) as session,
        closing(Watcher(lambda files: post(lambda: session.bench.saved(files)))) as watcher,
    ):
        server = Server(session, listener, watcher)
        announce(server.url)
        await server.run()
