"""Servers and pages for the tests of the live view."""

import asyncio
import io
import json
import os
import shutil
import struct
import threading
from concurrent.futures import Future
from contextlib import contextmanager, suppress

import numpy as np
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from websockets.sync.client import connect

from orbitviz.live import app
from orbitviz.live.web.server import listen

PATIENCE = 120  # seconds: the first run on a machine compiles
CHROMIUM_FLAGS = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
]


@contextmanager
def serving(built, given=None, theme="dark"):
    """The URL of a server on a thread of this process."""
    started = Future()

    def announce(url):
        started.set_result((url, asyncio.get_running_loop(), asyncio.current_task()))

    def run():
        with listen(0) as listener, suppress(asyncio.CancelledError):
            asyncio.run(app.run(built, given or {}, listener, announce, app.choose_theme(theme)))

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    url, loop, task = started.result(PATIENCE)
    try:
        yield url
    finally:
        loop.call_soon_threadsafe(task.cancel)
        thread.join(PATIENCE)


@contextmanager
def chromium():
    """The Chromium that ORBITVIZ_CHROMIUM names, the one on PATH, or else Playwright's own."""
    names = "chromium", "chromium-browser", "google-chrome"
    found = os.environ.get("ORBITVIZ_CHROMIUM"), *map(shutil.which, names)
    path = next(filter(None, found), None)
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


class Remote:
    """Talks to a server as its page would."""

    def __init__(self, socket):
        self._socket = socket
        self.state = json.loads(socket.recv(PATIENCE))

    def send(self, kind, **fields):
        self._socket.send(json.dumps({"type": kind, **fields}))

    def until(self, wanted):
        """The first state that is `wanted`. An error that is not fails the test."""
        before = self.state["error"]
        while not wanted(self.state):
            self.state = json.loads(self._socket.recv(PATIENCE))
            assert self.state["error"] in ("", before) or wanted(self.state), self.state["error"]
        return self.state

    def until_reading(self, text):
        return self.until(lambda state: text in [row["text"] for row in state["readings"]])


@contextmanager
def remote(url):
    with connect(f"ws{url[4:]}socket", origin=url.rstrip("/"), proxy=None) as socket:
        yield Remote(socket)


def drawn(page):
    """Wait for a picture, textures included."""
    expect(page.locator("#stage")).to_have_attribute("aria-busy", "false")


def film_time(page):
    return float(page.locator("#stage").get_attribute("data-time"))


def send(page, kind, **fields):
    page.evaluate(
        "async ([kind, fields]) => (await import('/socket.js')).send(kind, fields)", [kind, fields]
    )


def hold_at(page, time):
    send(page, "pause")
    send(page, "seek", time=time)
    page.locator(f"#stage[data-time='{time:.15g}'][aria-busy=false]").wait_for()


def stage_pixels(page):
    shot = page.screenshot(clip=page.locator("#stage").bounding_box())
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB"))


def stage_size(page):
    return page.evaluate("async () => (await import('/main.js')).stage.size")


def unpack(packet):
    """A frame's header, and a function that reads the arrays it points to."""
    (length,) = struct.unpack_from("<I", packet)

    def array(place):
        start = 4 + length + place["offset"]
        return np.frombuffer(packet[start : start + place["bytes"]], place["packed"])

    return json.loads(packet[4 : 4 + length]), array


SCRIPT = '''
"""Does <i>it</i> fall?"""
import orbitviz as ov
from orbitviz.units import hour, km


@ov.scene("Drop <img src=x>", presets={"<b>High</b>": {"height": 9000 * km}})
def drop(
    height: float = ov.param(6371 * km, unit="km", min=1 * km, max=50_000 * km),
    planet: str = ov.param("earth", choices=["earth", "mars"]),
    trail: bool = True,
) -> ov.Show:
    world = ov.World()
    ground = world.add(getattr(ov, planet.upper()), fixed=True)
    ball = world.body("Ball", position=(0, ground.radius + height, 0), color="#ff00ff")
    run = world.run(48 * hour, until=ov.impact(ball, ground))
    show = ov.Show(run, seconds=8)
    show.caption("Let go <script>", at=0)
    show.reading("fall_time", run.duration, unit="s")
    show.reading("setting", f"{height / km:g} {planet} {trail}")
    return show
'''


def write_script(folder, text=SCRIPT):
    path = folder / "drop.py"
    path.write_text(text, encoding="utf-8")
    return path
