"""Commands for people to paste."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path


def command_line(words: Sequence[str]) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def python_word() -> str:
    return "python" if _is_ours("python") else sys.executable


def orbitviz_words() -> list[str]:
    return ["orbitviz"] if _is_ours("orbitviz") else [python_word(), "-m", "orbitviz"]


def _is_ours(program: str) -> bool:
    """Whether the PATH leads to this Python's own copy. It may not, outside an active venv."""
    found = shutil.which(program)
    return found is not None and Path(found).parent == Path(sysconfig.get_path("scripts"))


def as_typed(path: Path) -> str:
    """From the working folder if it lies within that, and never to be taken for an option."""
    path, here = path.resolve(), Path.cwd()
    text = str(path.relative_to(here) if path.is_relative_to(here) else path)
    return os.path.join(os.curdir, text) if text.startswith(("-", "~")) else text
