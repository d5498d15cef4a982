"""Interleaved timing, peak memory, and the rows that report them."""

import math
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import psutil

ROOT = Path(__file__).parent.parent
HEADLINE = ("sandwich_toss", "falling_astronaut", "slingshot", "tidal_stretching")
Command = Sequence[object]


@dataclass
class Row:
    measure: str
    value: float
    unit: str
    least: float | None = None
    most: float | None = None
    detail: str = ""

    def __str__(self) -> str:
        target, verdict = "", ""
        if self.least is not None:
            target, verdict = f"≥ {self.least:g}", "met" if self.value >= self.least else "MISSED"
        if self.most is not None:
            target, verdict = f"≤ {self.most:g}", "met" if self.value <= self.most else "MISSED"
        detail = f" ({self.detail})" if self.detail else ""
        return f"| {self.measure} | {self.value:.3g}{self.unit}{detail} | {target} | {verdict} |"


class Race:
    """Times each entrant once a round, in turn, so that a noisy machine slows all alike."""

    def __init__(self, entrants: Mapping[str, Callable[[], object]], rounds: int) -> None:
        self.times: dict[str, list[float]] = {name: [] for name in entrants}
        for _ in range(rounds):
            for name, work in entrants.items():
                start = time.perf_counter()
                work()
                self.times[name].append(time.perf_counter() - start)

    def median(self, name: str) -> float:
        return statistics.median(self.times[name])

    def ratio(self, name: str, to: str) -> float:
        """The median of each round's ratio."""
        pairs = zip(self.times[name], self.times[to], strict=True)
        return statistics.median(a / b for a, b in pairs)

    def row(self, measure: str, name: str, to: str, per: float = 1, **target: Any) -> Row:
        a, b = self.median(name) / per, self.median(to) / per
        scale, unit = (1, "s") if max(a, b) >= 1 else (1e3, "ms")
        detail = f"{a * scale:.3g} {unit} / {b * scale:.3g} {unit}"
        return Row(measure, self.ratio(name, to), "×", detail=detail, **target)


def installed(package: str) -> bool:
    if find_spec(package) is None:
        print(f"Left out: {package}. Install the extra `bench` for it.", file=sys.stderr)
        return False
    return True


def orbitviz(*arguments: object) -> Command:
    return [sys.executable, "-m", "orbitviz", *arguments]


def film(tool: str, *arguments: object) -> Command:
    return [sys.executable, "-m", f"benchmarks.films.with_{tool}", *arguments]


def run(command: Command, **options: Any) -> str:
    """Run to the end, and return what it wrote to stderr."""
    options = {"cwd": ROOT, **options}
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    if done.returncode:
        raise RuntimeError(f"{command} failed:\n{done.stderr}")
    return done.stderr


def _started(size: int, child: psutil.Process) -> bool:
    parent = child.parent()
    return parent is not None and not math.isclose(size, parent.memory_info().rss, rel_tol=0.01)


def peak_megabytes(command: Command) -> float:
    """The most resident memory that a command and its children held together."""
    quiet = subprocess.DEVNULL
    process = psutil.Popen(list(map(str, command)), cwd=ROOT, stdout=quiet, stderr=quiet)
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [(child.memory_info().rss, child) for child in process.children(recursive=True)]
            # Between fork and exec, a child would count its parent's memory a second time.
            own = [size for size, child in sizes if _started(size, child)]
            peak = max(peak, process.memory_info().rss + sum(own))
        time.sleep(0.05)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return peak / 1e6
