"""Proves the package: from a wheel and from a git URL, each in a clean environment outside the
checkout with no setuptools, the bundled scenes list, render and serve live.

It uses the newest supported Python where that is present, since the tests run on an older one.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from contextlib import suppress
from pathlib import Path

from websockets.sync.client import connect
from websockets.typing import Origin

ROOT = Path(__file__).resolve().parent.parent
NEWEST = "3.13"


def output(*command: object, cwd: Path) -> str:
    return subprocess.check_output(list(map(str, command)), cwd=cwd, text=True)


def require(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"Packaging failed: {what}")


def newest_python() -> str:
    """pyenv lists every Python that it has, but runs only the one that it is asked for."""
    command = [f"python{NEWEST}", "-c", "import sys; print(sys.executable)"]
    for asked in ({}, {"PYENV_VERSION": NEWEST}):
        with suppress(OSError, subprocess.CalledProcessError):
            env = os.environ | asked
            found = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
            return found.stdout.strip()
    print(f"There is no Python {NEWEST} here, so this one stands in for it.")
    return sys.executable


def exercise(tools: Path, away: Path) -> None:
    probe = "import importlib.util as u; print(u.find_spec('setuptools'), u.find_spec('orbitviz'))"
    found = output(tools / "python", "-c", probe, cwd=away)
    require(found.startswith("None") and str(away) in found, f"not a clean install: {found}")

    listed = json.loads(output(tools / "orbitviz", "list", "--json", cwd=away))
    names = {path.stem for path in (ROOT / "scenes").rglob("*.py")}
    require({entry["name"] for entry in listed} == names, "the scenes are not all listed")

    shutil.rmtree(away / "output", ignore_errors=True)
    output(tools / "orbitviz", "render", "sandwich_toss", "--seconds=1", "--size=320x180", cwd=away)
    require((away / "output/sandwich_toss.mp4").stat().st_size > 5000, "the film is empty")

    command = [str(tools / "orbitviz"), "live", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=away, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().split()[-1].rstrip("/")
            fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            for path in ("/", "/main.js", "/vpython/glow.min.js"):
                require(len(fetch(url + path, timeout=60).read()) > 500, f"{path} is not served")
            address = url.replace("http", "ws") + "/socket"
            with connect(address, origin=Origin(url), proxy=None) as page:
                require("sandwich_toss" in str(page.recv(timeout=60)), "the scene is not served")
        finally:
            server.terminate()


def main() -> None:
    os.environ.pop("PYTHONPATH", None)
    os.environ["CC"] = "false"  # users have no compiler
    with tempfile.TemporaryDirectory() as scratch:
        away = Path(scratch).resolve()
        output(sys.executable, "-m", "build", "--outdir", away / "dist", ROOT, cwd=away)
        output(newest_python(), "-m", "venv", "--without-pip", away / "env", cwd=away)
        tools = away / "env/bin"
        pip = [sys.executable, "-m", "pip", "--quiet", "--python", tools / "python"]
        wheel = next((away / "dist").glob("*.whl"))
        require(wheel.stat().st_size < 15e6, "the wheel is over 15 MB")
        output(*pip, "install", "--no-compile", wheel, cwd=away)
        exercise(tools, away)
        # The dependencies stay, since they are the same and take minutes to fetch.
        output(*pip, "uninstall", "--yes", "orbitviz", cwd=away)
        for leftovers in (away / "env").glob("lib/*/site-packages/orbitviz"):
            shutil.rmtree(leftovers)
        output(*pip, "install", "--no-compile", f"git+{ROOT.as_uri()}", cwd=away)
        exercise(tools, away)
        version = output(tools / "python", "--version", cwd=away).strip()
    print(f"On {version}, the wheel and the git URL both install, list, render and serve.")


main()
