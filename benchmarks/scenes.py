"""How long each bundled scene takes to integrate at its defaults, searches included."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Race, Row
from orbitviz.authoring import catalogue

LIMIT, OWN_LIMITS = 2, {"rubble_pile": 20}


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    scenes = {entry.name: catalogue.load(entry.name) for entry in catalogue.bundled()}
    Race(scenes, 1)  # loads the kernels and scipy
    race = Race(scenes, rounds)
    others = [name for name in scenes if name not in OWN_LIMITS]
    slowest = max(others, key=race.median)
    measured = f"Integrating the slowest of {len(others)} scenes"
    yield Row(measured, race.median(slowest), " s", most=LIMIT, detail=f"`{slowest}`")
    for name in scenes.keys() & OWN_LIMITS:
        yield Row(f"Integrating `{name}`", race.median(name), " s", most=OWN_LIMITS[name])
