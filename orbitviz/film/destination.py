"""Where a render goes: checked before the work, and untouched until the work is whole."""

import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from orbitviz.support import files
from orbitviz.support.errors import InputError, WorkError


def as_path(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"The output {path!r} is not a file name. Give one such as 'film.mp4'.")
    return Path(os.path.expanduser(path))


def check_writable(path: Path) -> None:
    """Raise InputError unless a file could be written at `path`, making folders as needed."""
    try:
        with suppress(FileNotFoundError, NotADirectoryError):
            if not stat.S_ISREG(path.stat().st_mode):
                raise InputError(
                    f"Cannot write {str(path)!r}: a folder or device has that name. "
                    "Choose another name."
                )
        if files.is_held(path):
            raise InputError(
                f"Cannot replace {str(path)!r}: it is open in another program, or read-only. "
                "Close it there, or choose another name."
            )
        home = _nearest_existing(path.parent)
        if not home.is_dir():
            raise InputError(
                f"Cannot write {str(path)!r}: {str(home)!r} is not a folder. Choose another folder."
            )
        # Only trying tells: permission bits miss read-only disks and names that a disk refuses.
        with files.scratch(home) as trial:
            for name in path.relative_to(home).parts:
                (trial / name).mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot write {str(path)!r}: {error.strerror or error}. Choose another folder or name."
        ) from None


@contextmanager
def staging(path: Path) -> Iterator[Path]:
    """A hidden folder whose files move to `path`'s folder on success and vanish otherwise.

    A video and its subtitles, or all the frames of a sequence, thus arrive together.
    """
    with ExitStack() as stack:
        with writing(path):
            folder = stack.enter_context(files.scratch(_nearest_existing(path.parent)))
        yield folder
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                _move_files(folder, path)
            except KeyboardInterrupt:  # too late to stop: it would mix two films
                _move_files(folder, path)
                raise


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Report a failure of the disk as a WorkError about `path`."""
    try:
        yield
    except OSError as error:
        raise WorkError(
            f"Could not write {path.name!r}: {error.strerror or error}. "
            "Check that the disk has room and that no other program holds the file."
        ) from error


def _move_files(folder: Path, path: Path) -> None:
    # The film goes first: if a player has it locked, its subtitles stay as they were too.
    for name in sorted(os.listdir(folder), key=lambda name: name != path.name):
        files.replace(folder / name, path.with_name(name))


def _nearest_existing(folder: Path) -> Path:
    return next((place for place in (folder, *folder.parents) if os.path.lexists(place)), folder)
