"""Runs the `orbitviz` command, or Python, as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

# A job in the background inherits "ignore SIGINT", and Python then leaves it ignored.
START = (
    "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    "from orbitviz.cli import start; start()"
)


@contextmanager
def interruptible(*arguments):
    """The command, which hears Ctrl-C however the tests were started, and never outlives them."""
    command = [sys.executable, "-c", START, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def python(folder, *arguments, typed="", **options):
    """Python, run to its end in `folder`."""
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, cwd=folder, input=typed, capture_output=True, text=True, **options
    )


@contextmanager
def playing(folder, *arguments):
    """The address that Python serves. Ctrl-C must then end it quietly."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    environment = os.environ | {"BROWSER": "true"}  # a program that does nothing
    with subprocess.Popen(
        [sys.executable, *arguments],
        cwd=folder,
        env=environment,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **pipes,
    ) as process:
        try:
            url = process.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:"), url or process.stderr.read()
            served = SimpleNamespace(url=url)
            yield served
            process.send_signal(signal.SIGINT)
            served.stdout, served.stderr = process.communicate()
            assert process.returncode == 0, served.stderr
            assert "Traceback" not in served.stderr and "KeyboardInterrupt" not in served.stderr
        finally:
            process.kill()
