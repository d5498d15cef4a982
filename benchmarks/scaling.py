"""Time and memory at ten times the length, or ten times the grains."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Race, Row, film, orbitviz, peak_megabytes, run

GALAXIES = Path(__file__).parents[1] / "tests/scenes/first_tries/galaxies.py"


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    out = scratch / "film.mp4"
    sizes = {"base": (4, 5000), "frames": (40, 5000), "grains": (4, 50_000)}
    race = Race({k: partial(run, film("orbitviz", out, *v)) for k, v in sizes.items()}, rounds)
    for more in ("frames", "grains"):
        yield race.row(f"Time for ten times the {more}", more, "base", most=11)
    peak = peak_megabytes(film("orbitviz", out, 10))
    yield Row("Peak memory of the reference film, encoder included", peak, " MB", most=1000)
    peak = peak_megabytes(orbitviz("render", GALAXIES, "-o", out))
    yield Row(
        "Peak memory of two galaxies of 5,000 stars, encoder included", peak, " MB", most=1000
    )
    for kind in ("mp4", "gif"):
        render = orbitviz("render", "tidal_stretching", "-o", scratch / f"film.{kind}")
        short, long = (
            peak_megabytes([*render, "--size", "1920x1080", "--seconds", s]) for s in (4, 40)
        )
        measured = f"Memory at ten times the length, 1080p {kind.upper()}"
        yield Row(measured, long / short, "×", most=1.3, detail=f"{long:.0f} MB / {short:.0f} MB")
