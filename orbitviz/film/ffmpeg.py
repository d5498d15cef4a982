"""The ffmpeg program: which codec a video needs of it, whether it works, and why it did not."""

import signal
import subprocess
from functools import cache

from orbitviz.support.errors import WorkError

Finished = subprocess.CompletedProcess[bytes]

_CURE = "Reinstall imageio-ffmpeg, or point IMAGEIO_FFMPEG_EXE at an ffmpeg that works."
_SIDE = 64  # of the frame that an encoder is tried on


def codec_for(kind: str, transparent: bool) -> str:
    if kind == "webm":
        return "libvpx-vp9"
    return "prores_aw" if transparent else "libx264"


def check_encoder(codec: str) -> None:
    """Raise a WorkError unless ffmpeg can encode a frame with `codec`."""
    _try_encoder(_program(), codec)


@cache
def _try_encoder(program: str, codec: str) -> None:
    source = f"-f rawvideo -pix_fmt gray -s {_SIDE}x{_SIDE} -i -".split()
    trial = run(*source, "-c:v", codec, "-f", "framecrc", "-", given=bytes(_SIDE * _SIDE))
    if trial.returncode or not frames_listed(trial):
        raise WorkError(f"{program} cannot make video with {codec}: {complaint(trial)}. {_CURE}")


def run(*arguments: str, given: bytes = b"") -> Finished:
    command = [_program(), "-v", "error", "-xerror", *arguments]
    try:
        return subprocess.run(command, input=given, capture_output=True, check=False)
    except OSError as error:
        raise cannot_start(f"{command[0]}: {error.strerror}") from error


def cannot_start(cause: object) -> WorkError:
    return WorkError(f"Could not start ffmpeg ({cause}). {_CURE}")


def frames_listed(finished: Finished) -> int:
    """By a run that wrote the format `framecrc`."""
    return finished.stdout.count(b"\n0,")


def complaint(finished: Finished) -> str:
    status = finished.returncode
    if status < 0:
        return f"ffmpeg was stopped ({signal.strsignal(-status)})"
    # The first complaint is the cause and the rest follow from it. "[mp4 @ 0x…] " leads each.
    for line in finished.stderr.splitlines():
        if said := line.decode(errors="replace").rpartition("] ")[2].strip(" ."):
            return f"ffmpeg said {said!r}"
    return "ffmpeg stopped early" + f", with status {status}" * bool(status)


def _program() -> str:
    import imageio_ffmpeg

    try:
        return imageio_ffmpeg.get_ffmpeg_exe()
    except RuntimeError:
        raise cannot_start("none was found") from None
