"""The server's guards, and how it starts and stops."""

import http.client
import json
import signal
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import psutil
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from orbitviz.live import serve
from orbitviz.live.web import messages
from orbitviz.support.errors import InputError
from tests.live.helpers import PATIENCE, serving, unpack
from tests.live.sampler import Sampler, built


@pytest.fixture(scope="module")
def host():
    with serving(built(Sampler())) as url:
        yield urlsplit(url).netloc


def get(host, path, **headers):
    with closing(http.client.HTTPConnection(host, timeout=PATIENCE)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read()


def open_socket(host, origin):
    return connect(f"ws://{host}/socket", origin=origin, proxy=None, max_size=None)


def next_frame(page):
    page.send(json.dumps({"type": "ready"}))
    while isinstance(message := page.recv(PATIENCE), str):
        pass
    return unpack(message)[0]


def test_a_foreign_host_or_origin_is_refused(host):
    assert get(host, "/")[0] == 200
    assert get(host, "/", Host=host.replace("127.0.0.1", "localhost"))[0] == 200
    assert get(host, "/", Host=host.replace("127.0.0.1", "elsewhere.invalid"))[0] == 403
    assert get(host, "/", Origin="http://elsewhere.invalid")[0] == 403


@pytest.mark.parametrize("origin", [None, "null", "http://elsewhere.invalid", "http://127.0.0.1"])
def test_the_socket_is_for_our_own_page_only(host, origin):
    with pytest.raises(InvalidStatus, match="403"), open_socket(host, origin):
        pass


@pytest.mark.parametrize(
    "path", ["/../server.py", "/%2e%2e/server.py", "/vpython/glowcomm.html", "/output/a.mp4"]
)
def test_only_listed_files_are_served(host, path):
    assert get(host, path)[0] == 404


def test_part_of_a_file_can_be_fetched(host):
    assert get(host, "/", Range="bytes=2-8") == (206, b"doctype")


def test_malformed_messages_change_nothing(host):
    rubbish = [
        *("", "{", "[]", "null", "[" * 5000, b"\xff\x00", '{"type": []}', '{"type": "close"}'),
        '{"type": "seek"}',
        '{"type": "seek", "time": NaN}',
        '{"type": "seek", "time": "1"}',
        '{"type": "seek", "time": 1' + "0" * 5000 + "}",
        '{"type": "size", "width": 0, "height": 0}',
        '{"type": "theme", "name": "plaid"}',
        '{"type": "preset", "name": "none"}',
        '{"type": "set", "name": "none", "text": "1", "dragging": false}',
        '{"type": "steer", "pane": 0, "turn": 0, "tilt": 0, "zoom": 0}',
    ]
    with open_socket(host, f"http://{host}") as page:
        for message in ['{"type": "pause"}', '{"type": "seek", "time": 3}', *rubbish]:
            page.send(message)
        frame = next_frame(page)
    assert (frame["time"], frame["width"]) == (3, 1920)


def test_an_oversized_message_ends_only_its_own_connection(host):
    with open_socket(host, f"http://{host}") as page, pytest.raises(ConnectionClosed, match="1009"):
        page.send(" " * (messages.MAX_BYTES + 1))
        next_frame(page)
    with open_socket(host, f"http://{host}") as page:
        assert next_frame(page)["first"]


def test_a_busy_port_gets_one_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(InputError, match=rf"^Port {port} is in use\.[^\n]*$"):
            serve("sandwich_toss", {}, port, False)


def test_an_impossible_start_is_refused_before_serving(capsys):
    with pytest.raises(InputError, match=r"0\.465"):
        serve("sandwich_toss", {"sandwich_laps": "3"}, 0, False)
    assert capsys.readouterr().out == ""


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, orbitviz.live; print({'numpy', 'vpython', 'websockets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


RENDER_LIVE_RENDER = """
import signal, sys
import orbitviz as ov
from orbitviz import live
from orbitviz.authoring import catalogue

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background task inherits "ignore"
show = catalogue.load("sandwich_toss")()
ov.render(show, "before.png", size=(160, 90))
live.serve("sandwich_toss", {}, 0, False)
print("stopped", flush=True)
live.serve(None, {}, int(input()), False)
ov.render(show, "after.png", size=(160, 90))
"""


@contextmanager
def running(code, folder):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with psutil.Popen([sys.executable, "-c", code], cwd=folder, text=True, **pipes) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                process.kill()


def test_render_live_ctrl_c_live_on_the_same_port_and_render_again(tmp_path):
    with running(RENDER_LIVE_RENDER, tmp_path) as process:
        url = urlsplit(process.stdout.readline().strip())
        listening = [c.laddr for c in process.net_connections() if c.status == "LISTEN"]
        assert listening == [("127.0.0.1", url.port)]
        with open_socket(url.netloc, f"http://{url.netloc}") as page:
            assert next_frame(page)["panes"]
        process.send_signal(signal.SIGINT)  # with the tab closed
        assert process.stdout.readline() == "stopped\n"

        print(url.port, file=process.stdin, flush=True)
        assert process.stdout.readline().strip() == url.geturl()
        with (
            open_socket(url.netloc, f"http://{url.netloc}") as page,
            socket.create_connection(("127.0.0.1", url.port)),  # as browsers keep one spare
        ):
            assert next_frame(page)["first"]
            process.send_signal(signal.SIGINT)  # with the tab open
            _, errors = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert "Traceback" not in errors
    assert (tmp_path / "before.png").read_bytes() == (tmp_path / "after.png").read_bytes()
