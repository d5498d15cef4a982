"""Reads a manifest as spreadsheets save it: one job a row."""

import csv
import io
import re
from pathlib import Path

from orbitviz.batch.manifest.request import Mistakes, Request, plain_name
from orbitviz.support.errors import InputError

Rows = list[list[str]]

_UNIT_IN_HEADING = re.compile(r"(.+?)\s*[(\[](.+)[)\]]\s*")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d+,\d+(?![\d,.])")
_POINT_OR_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d{3}(?![\d,.eE])")


def read_csv(text: str, path: Path, mistakes: Mistakes) -> tuple[list[Request], str, list[str]]:
    """The requests, where the headings are, and the names of their columns."""
    rows, top = _table(text, path)
    heading = f"row {top + 1}"
    columns = [_column(cell) for cell in rows[top]]
    names = [name for name, _ in columns]
    for name in {name for name in names if name and names.count(name) > 1}:
        mistakes.add(heading, f"There are two columns called {name!r}. Keep one.")
    commas = any(_DECIMAL_COMMA.match(cell) for row in rows[top + 1 :] for cell in row)

    requests = []
    for number, row in enumerate(rows[top + 1 :], top + 2):
        if not any(row) or row == rows[top] or (row[0].startswith("#") and not any(row[1:])):
            continue
        request = Request(f"row {number}")
        for i, cell in enumerate(row):
            name, unit = columns[i] if i < len(columns) else ("", "")
            if cell and not name:
                mistakes.add(
                    request.where,
                    f"The cell {cell!r} has no heading. Name its column, or, if a comma has "
                    "split a value in two, put the value in quotes.",
                )
            elif commas and name != "output" and (found := _POINT_OR_THOUSANDS.match(cell)):
                whole, part = found[0].split(".")
                mistakes.add(
                    request.where,
                    f"{name}: {cell!r} is ambiguous in a file with decimal commas. "
                    f"Write {whole}{part} for thousands, or {whole},{part}0 for a decimal.",
                )
            elif cell:
                request.cells[name] = f"{cell} {unit}" if unit and cell[-1].isdigit() else cell
        request.scene = request.cells.pop("scene", "")
        request.output = request.cells.pop("output", "")
        request.files = [name.strip() for name in request.cells.pop("files", "").split("|") if name]
        requests.append(request)
    return requests, heading, [n for n in names if n not in ("", "scene", "output", "files")]


def _column(heading: str) -> tuple[str, str]:
    """A column's name, and the unit of its bare numbers if it is headed like `radius (km)`."""
    found = _UNIT_IN_HEADING.fullmatch(heading)
    return (plain_name(found[1]), found[2].strip()) if found else (plain_name(heading), "")


def _table(text: str, path: Path) -> tuple[Rows, int]:
    """Rows split by the separator that gives the widest heading row, and that row's index."""
    found: list[tuple[int, Rows, int]] = []
    for separator in ",;\t|":
        try:
            rows = _split(text, separator)
        except csv.Error as error:
            raise InputError(f"{path} cannot be read as a table: {error}.") from None
        for i, row in enumerate(rows[:50]):
            if "scene" in map(plain_name, row):
                found.append((sum(map(bool, row)), rows, i))
    if not found:
        raise InputError(
            f"{path} has no heading row. It needs a column headed `scene`, usually with `output`."
        )
    _, rows, top = max(found, key=lambda candidate: candidate[0])
    for number, row in enumerate(rows[top + 1 :], top + 2):
        if any("\n" in cell for cell in row):
            raise InputError(
                f"{path}, row {number}: a cell runs over several lines. Look for a missing quote."
            )
    return rows, top


def _split(text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return [[cell.replace("\u200b", "").strip() for cell in row] for row in reader]
