"""What a batch leaves beside its videos: a report for programs, and an answer key for people."""

import csv
import io
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import orbitviz
from orbitviz.batch.cache import Record
from orbitviz.batch.job import Job, Result
from orbitviz.support.quantities import factor, symbol
from orbitviz.support.textfiles import as_cell

FORMAT = 1


@dataclass(frozen=True)
class JobReport:
    job: Job
    record: Record | None
    cached: bool = False
    error: str | None = None

    @property
    def readings(self) -> list[dict[str, Any]]:
        return self.record.readings if self.record else []

    @property
    def result(self) -> Result:
        job, readings = self.job, {reading["name"]: reading["value"] for reading in self.readings}
        if self.record is None:
            return Result(job.output, "failed", job.scene, job.values, readings, self.error)
        status: Any = "cached" if self.cached else "rendered"
        return Result(job.output, status, job.scene, job.values, readings, None)


def report(entries: Sequence[JobReport]) -> str:
    jobs = [asdict(entry.result) for entry in entries]
    document = {"version": FORMAT, "orbitviz": orbitviz.__version__, "jobs": jobs}
    return json.dumps(document, indent=2, allow_nan=False) + "\n"


def answer_key(entries: Sequence[JobReport]) -> str:
    """A row for each job. Numbers are in the units that their headings name."""
    rows = []
    for entry in entries:
        job, result = entry.job, entry.result
        row: dict[str, Any] = {"output": job.output, "scene": job.scene, "status": result.status}
        cells = [
            (name, text, "", "label") for name, text in job.shown.items() if name not in job.values
        ]
        cells += [(name, value, job.units[name], "parameter") for name, value in job.values.items()]
        cells += [(r["name"], r["value"], r["unit"], "measured") for r in entry.readings]
        for name, value, unit, kind in cells:
            heading = f"{name} ({symbol(unit)})" if unit else name
            if unit and isinstance(value, int | float):
                value = float(f"{value / factor(unit):.15g}")
            row[f"{kind} {heading}" if heading in row else heading] = value
        rows.append(row)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    text = io.StringIO()
    lines: list[Any] = [headings, *([row.get(heading) for heading in headings] for row in rows)]
    for line in lines:
        csv.writer(text).writerow(as_cell(c) if isinstance(c, str) else c for c in line)
    return text.getvalue()
