"""One loopback port for the page's files and its WebSocket.

The page says "ready" when it can take another frame, and gets one only if the picture has
changed. So a slow browser is never flooded, and a paused, hidden or closed page costs nothing.
"""

import asyncio
import errno
import json
import logging
import os
import socket
import time
from contextlib import suppress
from http import HTTPStatus

from websockets.asyncio.server import ServerConnection, serve
from websockets.datastructures import Headers
from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response

from orbitviz.live.mirror.mirror import Mirror
from orbitviz.live.session.session import Session
from orbitviz.live.session.watch import Watcher
from orbitviz.live.web import messages
from orbitviz.live.web.site import Site, byte_range
from orbitviz.support.errors import InputError

DEFAULT_PORT = 8642
REPLACED = 4000  # the close code that tells a page that another has taken over

_LONGEST_FRAME = 0.5  # a longer wait is a hidden tab or a sleeping laptop, and the film waits too
_HEADERS = {
    "Connection": "close",
    "Cache-Control": "no-store",
    "Accept-Ranges": "bytes",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    # VPython's library calls eval, and its jQuery tests for features with the inline handler "t".
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; script-src 'self' "
    "'unsafe-eval' 'unsafe-hashes' 'sha256-47mKTaMaEn1L3m5DAz9muidMqw636xxw7EFAK/YnPdg='",
}

# Browsers open spare connections and drop them, and the library would log each one.
_LOG = logging.getLogger(__name__)
_LOG.addHandler(logging.NullHandler())
_LOG.propagate = False


def listen(port: int | None) -> socket.socket:
    """A listening socket. With no port asked for, the usual one, or any if that is taken."""
    if port is None:
        with suppress(InputError):
            return listen(DEFAULT_PORT)
        return listen(0)
    if not 0 <= port <= 65535:
        raise InputError(f"There is no port {port}. Choose one from 1024 to 65535.")
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        busy = error.errno == errno.EADDRINUSE
        reason = "is in use" if busy else f"cannot be used ({os.strerror(error.errno or 0)})"
        raise InputError(f"Port {port} {reason}. Choose another, or leave the port out.") from None


class Server:
    """Serves a session to one page at a time: the newest."""

    def __init__(self, session: Session, listener: socket.socket, watcher: Watcher) -> None:
        port = listener.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}/"
        self._session, self._listener, self._watcher = session, listener, watcher
        self._hosts = [f"127.0.0.1:{port}", f"localhost:{port}"]
        if port == 80:
            self._hosts += ["127.0.0.1", "localhost"]
        self._page: _Page | None = None
        self._site = Site()
        session.offer_video = self._site.video_url
        watcher.follow(session.bench.built.scene.sources)
        session.on_change = self._changed

    async def run(self) -> None:
        """Serve until cancelled."""
        server = await serve(
            self._talk,
            sock=self._listener,
            process_request=self._answer,
            compression=None,
            max_size=messages.MAX_BYTES,
            ping_interval=None,
            close_timeout=0.3,
            logger=_LOG,
        )
        try:
            await asyncio.Future()
        finally:
            server.close()
            with suppress(TimeoutError):  # a spare connection would be waited on for 10 s
                await asyncio.wait_for(server.wait_closed(), 0.3)

    def _changed(self) -> None:
        self._watcher.follow(self._session.bench.built.scene.sources)
        if self._page:
            self._page.wake()

    async def _answer(self, connection: ServerConnection, request: Request) -> Response | None:
        # Host guards against DNS rebinding, and Origin against other sites open in the browser.
        host, origin = request.headers.get_all("Host"), request.headers.get_all("Origin")
        ours = len(host) == 1 and host[0] in self._hosts
        path = request.path.partition("?")[0]
        if not ours or (origin != [f"http://{host[0]}"] and (origin or path == "/socket")):
            return connection.respond(HTTPStatus.FORBIDDEN, f"Open {self.url} instead.\n")
        if path == "/socket":
            return None
        found = await asyncio.to_thread(self._site.get, path)
        if found is None:
            return connection.respond(HTTPStatus.NOT_FOUND, "Not found.\n")
        body, kind = found
        status, headers = HTTPStatus.OK, Headers(_HEADERS | {"Content-Type": kind})
        if part := byte_range(",".join(request.headers.get_all("Range")), len(body)):
            headers["Content-Range"] = f"bytes {part.start}-{part.stop - 1}/{len(body)}"
            status, body = HTTPStatus.PARTIAL_CONTENT, body[part.start : part.stop]
        headers["Content-Length"] = str(len(body))
        return Response(status, status.phrase, headers, body)

    async def _talk(self, connection: ServerConnection) -> None:
        page = _Page(self._session, self._site, connection)
        old, self._page = self._page, page
        try:
            if old:
                await old.dismiss()
            await page.run()
        finally:
            if self._page is page:
                self._page = None


class _Page:
    def __init__(self, session: Session, site: Site, connection: ServerConnection) -> None:
        self._session, self._site, self._connection = session, site, connection
        self._mirror = Mirror(site.texture_url)
        self._news = asyncio.Event()
        self._ready = False
        self._state_due = True
        self._state = ""
        self._last_frame: float | None = None  # None unless that frame was part of a playing film

    def wake(self) -> None:
        self._state_due = True
        self._news.set()

    async def dismiss(self) -> None:
        await self._connection.close(REPLACED)

    async def run(self) -> None:
        self._session.stale = True
        self.wake()
        try:
            async with asyncio.TaskGroup() as tasks:
                speaking = tasks.create_task(self._speak())
                await self._hear()
                speaking.cancel()
        except* ConnectionClosed:
            pass
        except* Exception:  # a bug of ours, which the library's silenced log would hide
            logging.getLogger("orbitviz").exception("The live page was dropped.")
        finally:
            self._mirror.close()

    async def _hear(self) -> None:
        async for raw in self._connection:
            match messages.read(raw):
                case ("ready", _):
                    self._ready = True
                    self._news.set()
                case (kind, fields):
                    self._session.handle(kind, fields)
                    self.wake()

    async def _speak(self) -> None:
        session = self._session
        while await self._news.wait():
            self._news.clear()
            frame = None
            if self._ready and (session.stale or session.playback.playing):
                frame = self._next_frame()
            if self._state_due:
                self._state_due = False
                state = json.dumps(session.state(), default=float)
                if state != self._state:
                    self._state = state
                    await self._connection.send(state)
            if frame:
                await self._connection.send(frame)

    def _next_frame(self) -> bytes | None:
        # Not `monotonic`, which on Windows before Python 3.13 ticks only once a frame or so.
        playback, now = self._session.playback, time.perf_counter()
        was_playing = playback.playing
        if self._last_frame is not None:
            playback.advance(min(now - self._last_frame, _LONGEST_FRAME))
        frame = self._session.frame(self._mirror)
        self._last_frame = now if playback.playing else None
        self._state_due |= frame is None or playback.playing != was_playing
        if frame is None:
            self._mirror.close()
            self._mirror = Mirror(self._site.texture_url)
        self._ready = frame is None
        return frame
