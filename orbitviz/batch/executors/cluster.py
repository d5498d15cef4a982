"""Runs jobs on Dask distributed. Nothing is shared but the network: files go with the job."""

import logging
import os
import re
import tempfile
import threading
import time
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from orbitviz.batch.dependencies import fingerprint
from orbitviz.batch.executors.local import Running, Worker
from orbitviz.batch.job import Job, Outcome
from orbitviz.support import files
from orbitviz.support.errors import InputError, WorkError

CONNECT_SECONDS = 10.0
WORKERLESS_SECONDS = 30.0

_here = threading.local()  # on a Dask worker: each of its threads keeps a process


def run_on_cluster(jobs: Sequence[Job], work: Path, address: str, timeout: float | None) -> Running:
    with _connected(address) as client:
        waiting, staffed = deque(jobs), time.monotonic()
        running: dict[Any, Job] = {}
        while waiting or running:
            try:
                threads = sum(client.nthreads().values())
            except (OSError, RuntimeError, TimeoutError):
                raise WorkError(_stopped(f"The scheduler at {address} has gone")) from None
            if threads:
                staffed = time.monotonic()
            elif time.monotonic() > staffed + WORKERLESS_SECONDS:
                raise WorkError(_stopped(f"The scheduler at {address} has lost all its workers"))
            # A few at a time, since each finished video waits in a worker's memory.
            while waiting and len(running) < 2 * threads:
                job = waiting.popleft()
                parcel = _Parcel(job, timeout)
                running[client.submit(_run_parcel, parcel, pure=False)] = job
            time.sleep(0.1)
            for future in [future for future in running if future.done()]:
                scratch = files.new_folder(work)
                if (outcome := _collect(future, scratch)) is not None:
                    yield running.pop(future), outcome, scratch
                    future.release()
            yield 0.0


def _stopped(cause: str) -> str:
    return f"{cause}. Run the batch again to carry on from the jobs that finished."


def _collect(future: Any, scratch: Path) -> Outcome | None:
    """None if its worker was lost with the result, in which case Dask runs it again."""
    from distributed import KilledWorker

    try:
        outcome, made = future.result(timeout=WORKERLESS_SECONDS)
    except TimeoutError:
        return None
    except KilledWorker:
        return Outcome(
            "Every worker that took it was lost. It may need more memory than they have."
        )
    except Exception as error:
        return Outcome(f"The cluster could not run it: {type(error).__name__}: {error}")
    for name, data in made.items():
        (scratch / Path(name).name).write_bytes(data)
    return outcome


def _packed_names(paths: Sequence[PurePath]) -> dict[PurePath, str]:
    """Each path from the nearest folder that holds all those on its drive.

    The first path's drive comes at the top, and each other one in a folder of its own.
    """
    drives: dict[str, list[PurePath]] = {}
    for path in paths:
        drives.setdefault(path.anchor.lower(), []).append(path)
    names: dict[PurePath, str] = {}
    for number, group in enumerate(drives.values()):
        folders = (group[0], *group[0].parents) if number == 0 else group[0].parents
        root = next(f for f in folders if all(path.is_relative_to(f) for path in group))
        top = f".drive-{number}/" if number else ""
        names |= {path: top + path.relative_to(root).as_posix() for path in group}
    return names


class _Parcel:
    """A job with the files that it needs, by their paths from a folder that holds them all."""

    def __init__(self, job: Job, timeout: float | None) -> None:
        names = _packed_names([job.home, *job.files])

        def within(path: Path | str | None) -> str:
            """As text, since the two machines' kinds of path may differ."""
            return names[Path(path)] if path else ""

        self.timeout, self.version = timeout, fingerprint()
        self.files = {within(file): file.read_bytes() for file in job.files}
        self.home, self.script, self.font = map(
            within, (job.home, job.script, job.options.get("font"))
        )
        self.fields: dict[str, Any] = vars(job) | {"home": None, "script": None, "files": ()}

    def unpacked(self, root: Path) -> Job:
        for name, data in self.files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(data)
        (root / self.home).mkdir(parents=True, exist_ok=True)
        job = Job(**self.fields)
        options = job.options | ({"font": str(root / self.font)} if self.font else {})
        script = root / self.script if self.script else None
        return replace(job, home=root / self.home, script=script, options=options)


def _run_parcel(parcel: _Parcel) -> tuple[Outcome, dict[str, bytes]]:
    """On a Dask worker. The job gets a process of its own there, as it does locally."""
    if parcel.version != fingerprint():  # a worker that joined after the first check
        return Outcome(_mismatch("Its worker", "orbitviz", fingerprint(), parcel.version)), {}
    if not hasattr(_here, "worker"):
        _here.worker = Worker()
    with tempfile.TemporaryDirectory(prefix="orbitviz-", ignore_cleanup_errors=True) as temporary:
        root, scratch = Path(temporary).resolve() / "in", Path(temporary).resolve() / "out"
        scratch.mkdir()
        outcome = _here.worker.run(parcel.unpacked(root), scratch, parcel.timeout, lambda x: None)
        outcome.used = {}  # all that it could use was sent, and is in the job's key
        if outcome.error is None:
            return outcome, {file.name: file.read_bytes() for file in scratch.iterdir()}
    error = outcome.error.replace(f"{root}{os.sep}", "")
    if re.search(r"No such file|There is no \w+ file", error):
        error += "\nTo send a file to the cluster, list it under `files` in the manifest."
    return Outcome(error), {}


def _mismatch(who: str, what: str, theirs: str | None, ours: str) -> str:
    has = f"does not have {what}" if theirs is None else f"has {what} {theirs}"
    return f"{who} {has}, and this machine has {ours}. Install the same version on both."


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask. In orbitviz\'s folder, run: pip install ".[cluster]"'
        ) from None
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)  # what matters is said once, in our own words
    try:
        try:
            with warnings.catch_warnings(action="ignore"):
                client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError):
            raise InputError(
                f"No Dask scheduler answers at {address!r}. Start one with `dask scheduler`, "
                "and give the address that it prints, such as tcp://127.0.0.1:8786."
            ) from None
        with client:
            _check_workers(client, address)
            yield client
    finally:
        logger.setLevel(level)


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WORKERLESS_SECONDS)
    except TimeoutError:
        raise InputError(
            f"The scheduler at {address} has no workers. Start one with `dask worker {address}`."
        ) from None
    with warnings.catch_warnings(action="ignore"):
        versions = client.get_versions()
    machines = {"The scheduler": versions["scheduler"]}
    machines |= {f"The worker {name}": found for name, found in versions["workers"].items()}
    for who, found in machines.items():
        for what in ("python", "distributed"):
            theirs, ours = (
                ".".join(str(side["packages"][what]).split(".")[:2])
                for side in (found, versions["client"])
            )
            if theirs != ours:
                raise InputError(_mismatch(who, what, theirs, ours))

    def version() -> str | None:  # nested, so that it travels whole to a machine without orbitviz
        try:
            from orbitviz.batch.dependencies import fingerprint
        except ImportError:
            return None
        return fingerprint()

    # The scheduler unpacks each task to pass it on, so it needs orbitviz too.
    found = {"The scheduler": client.run_on_scheduler(version)}
    found |= {f"The worker {name}": theirs for name, theirs in client.run(version).items()}
    for who, theirs in found.items():
        if theirs != fingerprint():
            raise InputError(_mismatch(who, "orbitviz", theirs, fingerprint()))
