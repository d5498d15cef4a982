"""What can be told about a script that Python itself is running."""

import ast
import sys
from pathlib import Path
from types import FrameType, ModuleType

from orbitviz.authoring.loader import read_source
from orbitviz.support.errors import InputError
from orbitviz.support.tracebacks import is_script


def script_file(name: object) -> Path | None:
    """The user's .py file of this name. None for a prompt, a notebook's cell or a library."""
    if not (isinstance(name, str) and name.lower().endswith(".py")):
        return None
    path = Path(name).resolve()
    return path if path.is_file() and is_script(name, bundled_too=True) else None


def top_level(frame: FrameType | None) -> FrameType | None:
    """The frame of the script that led to `frame`, if it did so through the user's code alone."""
    while frame and script_file(frame.f_code.co_filename):
        if frame.f_code.co_name == "<module>":
            return frame
        frame = frame.f_back
    return None


def modules_beside(script: Path) -> list[tuple[Path, ModuleType]]:
    """The user's modules that have been imported from the script's folder, or from below it."""
    found = []
    for module in list(sys.modules.values()):
        name = vars(module).get("__file__") if type(module) is ModuleType else None
        near = isinstance(name, str) and Path(name).resolve().is_relative_to(script.parent)
        if near and (path := script_file(name)):
            found.append((path, module))
    return found


def open_scenes(script: Path) -> set[str]:
    """The decorated functions that merely importing the script is sure to define."""
    functions = (node for node in _statements(script) if isinstance(node, ast.FunctionDef))
    return {function.name for function in functions if function.decorator_list}


def is_guarded(script: Path, line: int) -> bool:
    """Whether this line lies in a block like `if __name__ == "__main__":`."""
    return any(
        node.lineno <= line <= (node.end_lineno or node.lineno)
        for statement in _statements(script)
        for node in ast.walk(statement)
        if isinstance(node, ast.If) and "__name__" in ast.unparse(node.test)
    )


def _statements(script: Path) -> list[ast.stmt]:
    try:
        return ast.parse(read_source(script, quietly=True)).body
    except (SyntaxError, InputError):  # it has been edited since it began
        return []
