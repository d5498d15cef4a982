"""Tells whoever runs a script that defines a scene, and does nothing with it, how to see it."""

import atexit
import dis
import sys
import traceback
from pathlib import Path
from types import FrameType

from orbitviz.authoring import running
from orbitviz.support import progress
from orbitviz.support.shell import as_typed, command_line, orbitviz_words

_names: list[str] = []
_needed = True


def defined(name: str, file: str) -> None:
    """Hear of a new scene. Only those of the script that `python` was given count."""
    frames = [frame for frame, _ in traceback.walk_stack(None)]
    *_, outermost = (frame for frame in frames if frame.f_globals.get("__name__") != "runpy")
    if outermost.f_code.co_filename == file and (script := running.script_file(file)):
        if not _names:
            atexit.register(_remind, script, outermost)
        _names.append(name)


def cancel() -> None:
    """Something has been done with a scene."""
    global _needed
    _needed = False


def _remind(script: Path, frame: FrameType) -> None:
    interactive = sys.flags.inspect or hasattr(sys, "ps1")
    testing = sys.modules.keys() & {"pytest", "doctest"}
    if _needed and _ran_to_its_end(frame) and not (interactive or testing):
        progress.notice(_advice(script))


def _ran_to_its_end(frame: FrameType) -> bool:
    """Its last instruction tells. Nothing else would know of a `sys.exit`."""
    return "RETURN" in dis.opname[frame.f_code.co_code[frame.f_lasti]]


def _advice(script: Path) -> str:
    opening = f"{script.name} defines a scene but does not play it."
    in_reach = running.open_scenes(script)
    names = [name for name in dict.fromkeys(_names) if name in in_reach]
    if not names:
        return f"{opening} To see it, add this after the scene: ov.play({_names[0]})"
    spec = as_typed(script) + (f":{names[0]}" if len(set(_names)) > 1 else "")
    command = command_line([*orbitviz_words(), "live", spec])
    return f"{opening} End it with ov.play({names[0]}), or run: {command}"
