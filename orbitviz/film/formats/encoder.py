"""Runs imageio's ffmpeg, feeds it, and tells the truth about how it ended.

`imageio_ffmpeg.write_frames` drops the exit status and the error text, so a disk that fills
during the last frames would pass for a finished film. Hence the direct use of its executable.
"""

import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO

import numpy as np
from numpy.typing import NDArray

from orbitviz.support.errors import WorkError

_PIPE_BYTES = 1 << 20  # Linux's ceiling for ordinary users; the default is 64 kB


def encode(frames: Iterable[NDArray[np.uint8]], arguments: list[str], target: Path) -> None:
    """Pipe `frames` to an ffmpeg run with `arguments`, which has ended by the time this does."""
    process = _start([*arguments, f"file:{target}"])
    assert process.stdin and process.stderr
    complaints: deque[bytes] = deque(maxlen=20)
    reader = threading.Thread(target=complaints.extend, args=[process.stderr], daemon=True)
    try:
        reader.start()
        _enlarge(process.stdin)
        fed = all(_send(frame, process.stdin) for frame in frames)
        process.stdin.close()
        status = process.wait()
    finally:
        process.kill()
        process.wait()
        process.stdin.close()
        if reader.ident:
            reader.join()
        process.stderr.close()
    if status or not fed or not target.is_file():
        raise WorkError(
            f"Could not write {target.name!r}: {_cause(status, complaints)}. "
            "Check that the disk has room and the machine has memory to spare."
        )


def _start(arguments: list[str]) -> "subprocess.Popen[bytes]":
    import imageio_ffmpeg

    try:
        return subprocess.Popen(
            [imageio_ffmpeg.get_ffmpeg_exe(), "-v", "error", "-xerror", "-y", *arguments],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
    except (OSError, RuntimeError) as error:
        raise WorkError(
            f"Could not start ffmpeg: {error}. Reinstall imageio-ffmpeg, or point "
            "IMAGEIO_FFMPEG_EXE at an ffmpeg that works."
        ) from error


def _enlarge(pipe: IO[bytes]) -> None:
    """A 1080p frame is 3 MB: a larger pipe saves most of the switches between the processes."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _send(frame: NDArray[np.uint8], pipe: IO[bytes]) -> bool:
    """Write the frame from its own memory. False if the encoder has gone."""
    rest = np.ascontiguousarray(frame).data.cast("B")
    try:
        while rest:
            rest = rest[pipe.write(rest) :]
    except OSError:  # a broken pipe, which Windows calls an invalid argument
        return False
    return True


def _cause(status: int, complaints: Iterable[bytes]) -> str:
    if status < 0:
        return f"ffmpeg was stopped ({signal.strsignal(-status)})"
    # The first complaint is the cause and the rest follow from it. "[mp4 @ 0x…] " leads each.
    for line in complaints:
        if said := line.decode(errors="replace").rpartition("] ")[2].strip(" .\r\n"):
            return f"ffmpeg said {said!r}"
    return f"ffmpeg stopped early, with status {status}"
