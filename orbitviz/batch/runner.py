"""`render_batch`: plans a manifest, runs what is not fresh, and writes the reports."""

import math
import os
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from orbitviz.batch import outputs
from orbitviz.batch.cache import Cache
from orbitviz.batch.executors.cluster import run_on_cluster
from orbitviz.batch.executors.local import run_locally
from orbitviz.batch.job import Job, Result
from orbitviz.batch.manifest.planner import plan
from orbitviz.batch.reports.gallery import gallery
from orbitviz.batch.reports.results import JobReport, answer_key, report
from orbitviz.film.destination import as_path, check_writable, writing
from orbitviz.film.options import MAX_WORKERS
from orbitviz.support import files, progress
from orbitviz.support.errors import InputError, WorkError
from orbitviz.support.kinds import FILM_TIME, PLAIN
from orbitviz.support.machine import cores
from orbitviz.support.public_calls import Api

Location = str | os.PathLike[str]
_MOST_BY_DEFAULT = 8  # each holds about 650 MB at 1080p


@Api({"timeout": FILM_TIME, "jobs": PLAIN})
def render_batch(
    manifest: Location,
    output: Location = "output",
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    timeout: float | None = None,
) -> list[Result]:
    """Render a TOML or CSV manifest, and return how each job went, with the fields of report.json.

    Raises InputError, listing every mistake, before any work. A job that fails raises nothing:
    its result says why.

    Args:
        manifest: the file that lists the jobs.
        output: the folder that everything goes in.
        jobs: how many run at once on this machine; by default, one a core.
        scheduler: the address of a Dask scheduler to run them on instead.
        force: render even what is up to date.
        timeout: the seconds after which a job is given up.

    Example:
        >>> [result.status for result in ov.render_batch("course.csv", "films")]
        ['rendered']
    """
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MAX_WORKERS):
        raise InputError(f"jobs cannot be {jobs!r}. Give a whole number from 1 to {MAX_WORKERS}.")
    if timeout is not None and not 0 < timeout < math.inf:
        raise InputError(f"The timeout cannot be {timeout!r}. Give seconds above zero.")
    folder, planned = _planned(manifest, output)
    with _workspace(folder) as work:
        cache, entries = Cache(folder), {}
        for job in planned:
            if (record := cache.fresh(job)) and not force:
                entries[job.output] = JobReport(job, record, cached=True)
        if stale := [job for job in planned if job.output not in entries]:
            for entry in _render(stale, cache, work, jobs, scheduler, timeout):
                entries[entry.job.output] = entry
        ordered = [entries[job.output] for job in planned]
        title = Path(manifest).stem.replace("_", " ")
        for name, text, encoding in [
            (outputs.REPORT, report(ordered), "utf-8"),
            (outputs.ANSWERS, answer_key(ordered), "utf-8-sig"),  # the mark is for Excel
            (outputs.GALLERY, gallery(title[:1].upper() + title[1:], ordered), "utf-8"),
        ]:
            with writing(folder / name):
                files.write_text(folder / name, text, encoding)
    return [entry.result for entry in ordered]


def preview(manifest: Location, output: Location, force: bool) -> list[tuple[Job, bool]]:
    """Each job, and whether it would be rendered. Nothing is written."""
    folder, planned = _planned(manifest, output)
    cache = Cache(folder)
    return [(job, force or cache.fresh(job) is None) for job in planned]


def _planned(manifest: Location, output: Location) -> tuple[Path, list[Job]]:
    source, folder = Path(manifest).expanduser(), as_path(output).resolve()
    check_writable(folder / outputs.REPORT)
    if source.resolve() == folder / outputs.ANSWERS:
        raise InputError(f"The answer key would replace {source}. Rename it, or use another -o.")
    return folder, plan(source, folder)


@contextmanager
def _workspace(folder: Path) -> Iterator[Path]:
    """An empty hidden folder for unfinished files, which this batch alone is using."""
    import filelock

    work = folder / outputs.OWN_FOLDER / "work"
    lock = filelock.FileLock(work.with_name("lock"), blocking=False)
    with writing(work):
        work.parent.mkdir(parents=True, exist_ok=True)
    try:
        lock.acquire()
    except filelock.Timeout:
        raise InputError(
            f"Another batch is writing to {folder}. Wait, or use another -o."
        ) from None
    try:
        shutil.rmtree(work, ignore_errors=True)  # what a killed batch left
        work.mkdir(exist_ok=True)
        yield work
    finally:
        shutil.rmtree(work, ignore_errors=True)
        lock.release()


def _render(
    stale: list[Job],
    cache: Cache,
    work: Path,
    jobs: int | None,
    scheduler: str | None,
    timeout: float | None,
) -> Iterator[JobReport]:
    if scheduler is None:
        running = run_locally(stale, work, jobs or min(cores(), _MOST_BY_DEFAULT), timeout)
    else:
        running = run_on_cluster(stale, work, scheduler, timeout)
    task, done, furthest = f"Rendering {len(stale):,} job{'s' * (len(stale) > 1)}", 0, 0.0
    with closing(running):
        for news in running:
            if isinstance(news, tuple):
                job, outcome, scratch = news
                entry = JobReport(job, None, error=outcome.error)
                try:
                    if outcome.error is None:
                        entry = JobReport(job, cache.keep(job, outcome, scratch))
                except WorkError as error:
                    entry = JobReport(job, None, error=str(error))
                shutil.rmtree(scratch, ignore_errors=True)
                if entry.error:
                    progress.notice(f"{job.output} failed ({job.where}): {entry.error}")
                done += 1
                yield entry
            furthest = max(furthest, done + (0.0 if isinstance(news, tuple) else news))
            progress.report(task, min(furthest / len(stale), 1.0))
