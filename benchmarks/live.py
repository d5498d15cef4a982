"""The live view's work in Python, with no browser."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.timing import HEADLINE, Race, Row
from orbitviz.authoring import catalogue, origins
from orbitviz.live.mirror.mirror import Mirror
from orbitviz.live.session.workbench import build
from orbitviz.picture import Stage

FRAMES = 300


def _player(name: str) -> Callable[[], None]:
    show, mirror = catalogue.load(name)(), Mirror()

    def play() -> None:
        for frame in range(FRAMES):
            mirror.frame(show.picture(9 + frame / 30))

    return play


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    scene, mirror = catalogue.load("sandwich_toss"), Mirror()
    stage, radii = Stage(ghost=scene()), iter(range(20_000_000, 30_000_000, 10_000))

    def change() -> None:
        built = build(origins.named("sandwich_toss"), scene, {"radius": float(next(radii))})
        mirror.frame(built.show.picture(15, stage))

    taken = Race({"change": change}, 5 * rounds).median("change")
    yield Row("Live: from a change to the toss's new picture data", 1e3 * taken, " ms", most=200)
    race = Race({name: _player(name) for name in HEADLINE}, rounds)
    for name in HEADLINE:
        yield Row(
            f"Live: Python a frame, `{name}`", 1e3 * race.median(name) / FRAMES, " ms", most=5
        )
