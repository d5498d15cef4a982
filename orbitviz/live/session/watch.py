"""Notices when a scene's script is saved."""

import threading
from collections.abc import Callable, Iterable
from pathlib import Path

import watchfiles

from orbitviz.support import progress


class Watcher:
    """Calls `saved(files)`, from a thread of its own, when Python files in its folders change."""

    def __init__(self, saved: Callable[[set[Path]], None]) -> None:
        self._saved = saved
        self._folders: set[Path] = set()
        self._stop = threading.Event()
        self._threads: list[threading.Thread] = []

    def follow(self, files: Iterable[Path]) -> None:
        # Folders are watched, since many editors save by replacing the file.
        for folder in {file.parent for file in files} - self._folders:
            self._folders.add(folder)
            self._threads.append(threading.Thread(target=self._run, args=[folder], daemon=True))
            self._threads[-1].start()

    def _run(self, folder: Path) -> None:
        try:
            for changes in watchfiles.watch(
                folder,
                watch_filter=lambda _, path: path.lower().endswith(".py"),
                recursive=False,
                step=100,
                stop_event=self._stop,
            ):
                self._saved({Path(path) for _, path in changes})
        except (OSError, RuntimeError) as error:
            progress.notice(f"Cannot watch {folder}, so saved scripts will not reload: {error}")

    def close(self) -> None:
        self._stop.set()
        for thread in self._threads:
            thread.join(0.5)
