"""How long a command takes to answer: with the cache warm, and the very first time."""

import os
import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import ROOT, Race, Row, orbitviz, run


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    still = orbitviz("render", "sandwich_toss", "--at", 12, "-o", scratch / "still.png")
    run(still)
    cases = {
        "`--help`": orbitviz("--help"),
        "`list`": orbitviz("list"),
        "A still of the toss": still,
    }
    race = Race({name: partial(run, command) for name, command in cases.items()}, 2 * rounds + 1)
    for name, limit in zip(cases, (0.3, 0.3, 2.5), strict=True):
        yield Row(name, race.median(name), " s", most=limit)

    # A file where each __pycache__ would go makes the copy read-only, even to root.
    install, home = scratch / "install", scratch / "home"
    shutil.copytree(ROOT / "orbitviz", install / "orbitviz", ignore=shutil.ignore_patterns("__py*"))
    shutil.copytree(ROOT / "scenes", install / "orbitviz/scenes")
    for folder in [path for path in install.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()

    def first_run() -> None:
        shutil.rmtree(home, ignore_errors=True)
        fresh = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
        if "Compiling" not in run(still, cwd=install, env=fresh):
            raise RuntimeError("The first run did not say that it was compiling.")

    first = Race({"first": first_run}, rounds).median("first")
    yield Row("That still as the first run ever, from a read-only install", first, " s", most=30)
