"""Runs the `orbitviz` command as a process of its own."""

import subprocess
import sys
from contextlib import contextmanager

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
