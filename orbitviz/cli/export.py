"""A run as JSON and as CSV, in SI, for other programs."""

import csv
import json
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from orbitviz.film.destination import as_path, check_writable
from orbitviz.support import progress
from orbitviz.support.errors import InputError, WorkError
from orbitviz.support.files import replacing
from orbitviz.support.textfiles import as_cell
from orbitviz.support.unit_systems import units_of

if TYPE_CHECKING:
    from orbitviz.physics.run import Run
    from orbitviz.show.show import Show

_COLUMNS = ("time", "body", "x", "y", "z", "vx", "vy", "vz")
_BLOCK = 10_000  # rows held in memory at once


def as_json(name: str, values: Mapping[str, Any], show: "Show") -> str:
    run = show.run
    length, time, speed, gm = map(units_of(run).size_like, ("m", "s", "m/s", "m^3/s^2"))
    document = {
        "scene": name,
        "parameters": dict(values),
        "duration": run.duration * time,
        "readings": {reading.name: reading.value for reading in show.readings},
        "events": [{"name": event.name, "time": event.time * time} for event in run.events],
        "bodies": [
            {"name": body.name, "gm": body.gm * gm, "fixed": body.fixed}
            | {"softening": body.softening * length}
            | {
                moment: {
                    "position": run.position(body, t) * length,
                    "velocity": run.velocity(body, t) * speed,
                }
                for moment, t in (("start", 0.0), ("end", run.duration))
            }
            for body in run.bodies
        ],
    }
    return json.dumps(document, indent=2, allow_nan=False, default=lambda array: array.tolist())


def csv_destination(file: str) -> Path:
    """`file` as a path, once it is known to be fit for writing."""
    path = as_path(file)
    # Both are slips: `--csv drop.py` would replace a script, and `--csv --json` swallows an option.
    if path.suffix.lower() == ".py" or file.startswith("-"):
        raise InputError(f"--csv takes the file to write, not {file!r}. Try --csv paths.csv")
    check_writable(path)
    return path


def write_csv(run: "Run", path: Path, samples: int) -> None:
    """One row for each body at each of `samples` times, a body's rows together."""
    import numpy as np

    times = np.linspace(0, run.duration, samples)
    sizes = [units_of(run).size_like(unit) for unit in ("s", *["m"] * 3, *["m/s"] * 3)]
    blocks = [(body, start) for body in run.bodies for start in range(0, samples, _BLOCK)]
    # Excel needs a byte-order mark for UTF-8. Other programs trip on one, so plain text has none.
    encoding = "utf-8" if all(body.name.isascii() for body in run.bodies) else "utf-8-sig"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as partial, partial.open("w", encoding=encoding, newline="") as file:
            writer = csv.writer(file)
            writer.writerow(_COLUMNS)
            for done, (body, start) in enumerate(blocks, 1):
                t, name = times[start : start + _BLOCK], as_cell(body.name)
                rows = np.column_stack([t, run.position(body, t), run.velocity(body, t)]) * sizes
                writer.writerows([time, name, *state] for time, *state in rows.tolist())
                progress.report("Writing", done / len(blocks))
    except OSError as error:
        raise WorkError(f"Could not write {path}: {error.strerror}.") from error
    swarms = ", ".join(swarm.name for swarm in run.swarms)
    progress.notice(f"Wrote {path}" + (f", leaving out the grains of: {swarms}" if swarms else ""))
