"""Hands frames to imageio's ffmpeg writer, and tells the truth about how that ended.

The writer hides ffmpeg's exit status, so a disk that fills during the last frames would pass for
a finished film. Hence the file is read back, and a fault is then looked into for its cause.
"""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from orbitviz.film import ffmpeg
from orbitviz.film.destination import writing
from orbitviz.support.errors import WorkError

_PROBE_BYTES = 1 << 20  # a disk without room for this much more is full


@dataclass(frozen=True)
class Coding:
    size: tuple[int, int]
    fps: Fraction
    pixels_in: str
    pixels_out: str
    codec: str
    tuning: list[str]  # ffmpeg's arguments for the filters and the codec
    container: list[str]  # and for the file
    metadata: str  # the address of an ffmetadata table, which is ffmpeg's second input


def encode(frames: Iterable[NDArray[np.uint8]], coding: Coding, target: Path) -> None:
    """Write every frame to `target`, or raise a WorkError. ffmpeg has ended when this does."""
    sent = _send(frames, coding, target)
    if sent is None or _frames_in(target) != sent:
        _check_room(target)
        raise WorkError(
            f"Could not write {target.name!r}: {_cause(coding)}. "
            "Check that the disk has room and the machine has memory to spare."
        )


def _send(frames: Iterable[NDArray[np.uint8]], coding: Coding, target: Path) -> int | None:
    """How many frames the writer took, or None if ffmpeg left before the last."""
    import imageio_ffmpeg

    width, height = coding.size
    raw = f"-f rawvideo -pix_fmt {coding.pixels_in} -s {width}x{height} -r {coding.fps}".split()
    writer = imageio_ffmpeg.write_frames(
        f"file:{target}",
        coding.size,
        coding.pixels_in,
        coding.pixels_out,
        float(coding.fps),
        quality=None,
        codec=coding.codec,
        macro_block_size=1,
        ffmpeg_log_level="quiet",
        # The writer has room for no input after the frames, and starts by describing raw ones.
        # So an empty input takes that description, the metadata follow, and the frames are third.
        input_params=["-i", "data:text/plain,", "-f", "ffmetadata", "-i", coding.metadata, *raw],
        output_params=[
            "-map",
            "2:v",
            "-map_chapters",
            "1",
            "-xerror",
            *coding.tuning,
            *coding.container,
        ],
    )
    sent = 0
    with closing(writer):
        try:
            writer.send(None)
        except (OSError, RuntimeError) as error:
            raise ffmpeg.cannot_start(error) from error
        for frame in frames:
            try:
                writer.send(np.ascontiguousarray(frame))
            except OSError:  # a broken pipe
                return None
            sent += 1
    return sent


def _frames_in(video: Path) -> int | None:
    """Read through a file without decoding it. None if it is damaged."""
    read = ffmpeg.run("-i", f"file:{video}", "-map", "0:v:0", "-c", "copy", "-f", "framecrc", "-")
    return None if read.returncode or read.stderr else ffmpeg.frames_listed(read)


def _check_room(target: Path) -> None:
    with writing(target), target.open("ab") as file:
        file.write(bytes(_PROBE_BYTES))


def _cause(coding: Coding) -> str:
    """What ffmpeg says to a blank frame with the same settings, since its writer hears nothing."""
    blank = "-f", "lavfi", "-i", "color=size={}x{}".format(*coding.size), "-frames:v", "1"
    trial = ffmpeg.run(*blank, "-c:v", coding.codec, *coding.tuning, "-f", "null", "-")
    return ffmpeg.complaint(trial)
