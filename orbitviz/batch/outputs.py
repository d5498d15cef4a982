"""Where each job writes: inside the folder, and clear of every other job."""

import os
import posixpath
import re
import unicodedata
from pathlib import Path, PurePosixPath

from orbitviz.batch.job import Job, poster_of
from orbitviz.film.options import FRAME_NUMBER, VIDEOS, format_of
from orbitviz.support.errors import InputError

OWN_FOLDER = ".orbitviz"
REPORT, ANSWERS, GALLERY = "report.json", "readings.csv", "index.html"
_LONGEST_NAME = 240  # bytes, leaving room for a poster's ending


def inside(folder: Path, typed: str) -> str:
    """An output's name, tidied, if it stays in `folder`."""
    if re.search(r"[\0-\x1f]", typed):
        raise InputError(f"The output {typed!r} has a control character in it. Retype it.")
    try:
        os.fsencode(typed)
    except UnicodeEncodeError:
        raise InputError(
            f"This system's locale cannot spell the output {typed!r}. Set PYTHONUTF8=1."
        ) from None
    name = posixpath.normpath(typed.replace("\\", "/"))
    if any(len(part.encode()) > _LONGEST_NAME for part in name.split("/")):
        raise InputError(f"The output {typed!r} is too long for a file's name. Shorten it.")
    away = re.match(r"/|~/|[A-Za-z]:|\.\.(/|$)", name)
    if away or not (folder / name).resolve().is_relative_to(folder.resolve()):
        raise InputError(
            f"The output {typed!r} is outside the output folder. Give a name within it, "
            "and choose the folder with -o."
        )
    if _folded(name.split("/")[0]) in (OWN_FOLDER, REPORT, ANSWERS, GALLERY):
        raise InputError(f"The output {typed!r} takes a name that the batch needs. Choose another.")
    return name


def _folded(name: str) -> str:
    """Names that differ only in case or in how accents are stored are one file on many disks."""
    return unicodedata.normalize("NFC", name).casefold()


class Claims:
    """The names that jobs have taken so far."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[str, Job] = {}
        self._folders: dict[str, Job] = {}

    def add(self, job: Job) -> None:
        path, target = PurePosixPath(job.output), self._folder / job.output
        if target.is_dir() or any(p.is_file() for p in target.parents):
            raise InputError(
                f"A file or folder is in the way of {job.output!r}. Move it, or rename."
            )
        for parent in path.parents[:-1]:
            self._folders.setdefault(_folded(str(parent)), job)
            self._refuse(job, str(parent), self._files.get(_folded(str(parent))))
        kind, names = format_of(target), [job.output]
        if kind in VIDEOS:
            names.append(poster_of(job.output))
        elif kind == "sequence":
            names = [FRAME_NUMBER.sub("####", job.output)]
        for name in names:
            self._refuse(job, name, self._folders.get(_folded(name)))
            self._refuse(job, name, self._files.setdefault(_folded(name), job), unless=job)
        if kind in VIDEOS:  # one film in two formats may share its subtitles
            name = str(path.with_suffix(".srt"))
            other = self._files.setdefault(_folded(name), job)
            self._refuse(job, name, None if _words(other) == _words(job) else other)

    @staticmethod
    def _refuse(job: Job, name: str, other: Job | None, unless: Job | None = None) -> None:
        if other is None or other is unless:
            return
        if other.where == job.where:
            raise InputError(
                f"Its sweep writes {name!r} more than once. Put each swept name in the output, "
                'as in "toss-{mary_laps}.mp4".'
            )
        raise InputError(
            f"It writes {name!r}, and so does {other.where} ({other.output!r}). "
            "Give each job an output of its own."
        )


def _words(job: Job) -> object:
    return job.spec, job.values, job.options.get("seconds")
