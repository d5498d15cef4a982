"""From starting the script to the finished 10-second reference film, in each tool."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Race, Row, film, installed, run

SECONDS = 10
TARGETS = {"matplotlib": 1, "pyvista": 4, "manim": 12}


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    peers = [tool for tool in TARGETS if installed(tool)]
    tools, out = ("orbitviz", *peers), scratch / "film.mp4"
    for tool in tools:
        run(film(tool, out, 0.2))  # fills each tool's caches
    race = Race({tool: partial(run, film(tool, out, SECONDS)) for tool in tools}, rounds)
    for tool in peers:
        yield race.row(f"Script to MP4: {tool} / orbitviz", tool, "orbitviz", least=TARGETS[tool])
