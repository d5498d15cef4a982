"""What earlier runs made, and from what: a small record for each output."""

import hashlib
import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from orbitviz.art.themes import Theme
from orbitviz.batch import dependencies
from orbitviz.batch.job import Job, Outcome
from orbitviz.batch.outputs import OWN_FOLDER
from orbitviz.film.destination import writing
from orbitviz.support import files

FORMAT = 1


@dataclass(frozen=True)
class Record:
    format: int
    key: str
    used: dict[str, str | None]  # digests, by path from the manifest's folder
    made: dict[str, str | None]  # digests, by path from the output folder
    title: str
    readings: list[dict[str, Any]]


class Cache:
    def __init__(self, folder: Path) -> None:
        self._folder, self._records = folder, folder / OWN_FOLDER / "records"
        # Taken once, before any job runs: a script edited meanwhile must not pass as rendered.
        self._digest = cache(dependencies.digest)

    def key(self, job: Job) -> str:
        options = {k: v for k, v in job.options.items() if k not in ("workers", "font")}
        if isinstance(theme := options.get("theme"), Theme):
            options["theme"] = [theme.colors, theme.stars]
        known = {_from(job.home, file): self._digest(file) for file in job.files}
        scene = job.scene if job.script is None else [_from(job.home, job.script), job.function]
        parts = [
            dependencies.fingerprint(),
            scene,
            job.values,
            options,
            "font" in job.options,
            known,
        ]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def fresh(self, job: Job) -> Record | None:
        """The job's record, if nothing that it used has changed and all that it made is whole."""
        key = self.key(job)
        with suppress(OSError, ValueError, TypeError, AttributeError):  # damaged is not fresh
            record = Record(**json.loads(self._path(job).read_bytes()))
            if (
                (record.format, record.key) == (FORMAT, key)
                and all(self._digest(job.home / name) == d for name, d in record.used.items())
                and all(
                    dependencies.digest(self._folder / name) == d for name, d in record.made.items()
                )
            ):
                return record
        return None

    def keep(self, job: Job, outcome: Outcome, scratch: Path) -> Record:
        """Move a job's files from `scratch` to their final names, and only then record them."""
        target, made = self._folder / job.output, {}
        with writing(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            for file in sorted(scratch.iterdir(), key=lambda file: file.name != job.name):
                final = target.with_name(file.name)
                made[final.relative_to(self._folder).as_posix()] = dependencies.digest(file)
                files.replace(file, final)
            used = {_from(job.home, Path(path)): digest for path, digest in outcome.used.items()}
            record = Record(FORMAT, self.key(job), used, made, outcome.title, outcome.readings)
            self._records.mkdir(exist_ok=True)
            files.write_text(self._path(job), json.dumps(asdict(record)))
        return record

    def _path(self, job: Job) -> Path:
        return self._records / f"{hashlib.sha256(job.output.encode()).hexdigest()[:32]}.json"


def _from(home: Path, path: Path) -> str:
    """Relative where it can be, so that a course's folder can be moved."""
    try:
        return Path(os.path.relpath(path, home)).as_posix()
    except ValueError:  # on another drive
        return path.as_posix()
