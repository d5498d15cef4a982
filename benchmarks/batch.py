"""Batches of tiny jobs: what the machinery costs as they multiply, and when nothing has changed."""

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Command, Race, Row, orbitviz, peak_megabytes, run

SCRIPT = """import orbitviz as ov

@ov.scene("Tiny")
def tiny(speed: float = 1.0):
    world = ov.World(G=1)
    world.body("Hub", 1, fixed=True)
    world.body("Planet", position=(1, 0), velocity=(0, speed))
    return ov.Show(world.run(3))
"""
MANIFEST = """[[job]]
scene = "tiny.py"
size = "160x90"
seconds = 0.5
fps = 10
sweep.speed = {{ from = 0.8, to = 1.3, count = {count} }}
"""


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    (scratch / "tiny.py").write_text(SCRIPT)

    def command(count: int, afresh: bool = True) -> Command:
        manifest, folder = scratch / f"{count}.toml", scratch / f"out-{count}"
        manifest.write_text(MANIFEST.format(count=count))
        if afresh:
            shutil.rmtree(folder, ignore_errors=True)
        return orbitviz("batch", manifest, "-o", folder)

    def render(count: int, afresh: bool = True) -> None:
        run(command(count, afresh))

    cases = {"100": (100, True), "1000": (1000, True), "again": (1000, False)}
    race = Race({name: partial(render, *case) for name, case in cases.items()}, rounds)
    yield race.row("Batch: 1,000 tiny jobs / 100", "1000", "100", most=11)
    yield race.row("Batch: an unchanged rerun of the 1,000 / the first", "again", "1000", most=0.05)
    few, many = peak_megabytes(command(100)), peak_megabytes(command(1000))
    detail = f"{many:.0f} MB / {few:.0f} MB"
    yield Row("Batch: memory for 1,000 jobs / 100", many / few, "×", most=1.3, detail=detail)
