"""The text of a new script: another's, with its scene renamed and a last line that plays it."""

import ast
import builtins
import keyword
import re
import symtable
from collections.abc import Collection, Iterator, Sequence

from orbitviz.authoring.loader import as_utf8

_Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
_Use = tuple[ast.Name, frozenset[str]]  # with the local names around it


def copy(source: str, old: str, wanted: str, avoided: Collection[str]) -> tuple[str, str]:
    """The script with its function `old` renamed, and the name that this got.

    That is `wanted`, with a prefix if Python, the script or `avoided` already has that name.
    """
    source = as_utf8(source)
    tree = ast.parse(source)
    uses = list(_global_uses(tree, frozenset()))
    taken = {old, *avoided, *keyword.kwlist, *dir(builtins), *(name.id for name, _ in uses)}
    taken.update(symtable.symtable(source, "<copy>", "exec").get_identifiers())
    taken.update(*(local for name, local in uses if name.id == old))
    new = wanted
    while new in taken or not new.isidentifier():
        new = f"scene_{new}"

    text = _renamed(source, tree, [name for name, _ in uses if name.id == old], old, new)
    return (text if _plays(tree) else f"{text.rstrip()}\n\n\n{_ending(tree, new)}"), new


def _global_uses(node: ast.AST, local: frozenset[str]) -> Iterator[_Use]:
    if isinstance(node, ast.Name) and node.id not in local:
        yield node, local
    # A function's decorators and defaults belong to the scope around it.
    body: Sequence[ast.AST] = []
    inner = local
    if isinstance(node, _Function):
        body = node.body if isinstance(node.body, list) else [node.body]
        inner = local | _bound_in(node)
    for child in ast.iter_child_nodes(node):
        yield from _global_uses(child, inner if child in body else local)


def _bound_in(function: _Function) -> set[str]:
    nodes = list(ast.walk(function))
    names = (node for node in nodes if isinstance(node, ast.Name))
    assigned = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return assigned | {node.arg for node in nodes if isinstance(node, ast.arg)}


def _renamed(source: str, tree: ast.Module, uses: list[ast.Name], old: str, new: str) -> str:
    """Only names change: the same word in a caption or a comment stays, as does the layout."""
    functions = (node for node in tree.body if isinstance(node, ast.FunctionDef))
    places = [(node.lineno, node.col_offset) for node in functions if node.name == old]
    places += [(name.lineno, name.col_offset) for name in uses]
    lines = source.split("\n")
    for number, column in sorted(places, reverse=True):
        line = lines[number - 1].encode()  # columns count bytes
        rest = re.sub(rf"\b{old}\b", new, line[column:].decode(), count=1)
        lines[number - 1] = line[:column].decode() + rest
    return "\n".join(lines)


def _plays(tree: ast.Module) -> bool:
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return any(ast.unparse(call.func) in ("play", f"{_library(tree)}.play") for call in calls)


def _library(tree: ast.Module) -> str | None:
    """What the script calls orbitviz."""
    imports = (alias for node in tree.body if isinstance(node, ast.Import) for alias in node.names)
    return next((alias.asname or alias.name for alias in imports if alias.name == "orbitviz"), None)


def _ending(tree: ast.Module, name: str) -> str:
    guard = 'if __name__ == "__main__":\n'
    if library := _library(tree):
        return f"{guard}    {library}.play({name})\n"
    return f"{guard}    import orbitviz\n\n    orbitviz.play({name})\n"
