"""One frame of the reference film, from time to RGB pixels, in each tool."""

from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path

from benchmarks.timing import Race, Row, installed

FRAMES = 10
TARGETS = {"matplotlib": 3, "pyvista": 15}


def _frames(tool: str) -> Callable[[], object]:
    draw = import_module(f"benchmarks.films.with_{tool}").drawer()
    draw(0.0)
    times = (frame / 30 for frame in range(10_000))

    def work() -> None:
        for _ in range(FRAMES):
            draw(next(times))

    return work


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    peers = [tool for tool in TARGETS if installed(tool)]
    race = Race({tool: _frames(tool) for tool in ("orbitviz", *peers)}, 5 * rounds)
    for tool in peers:
        yield race.row(f"A frame: {tool} / orbitviz", tool, "orbitviz", FRAMES, least=TARGETS[tool])
