"""Reads a manifest as spreadsheets save it: one job a row."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from orbitviz.batch.manifest.request import Mistakes, Request, plain_name
from orbitviz.support.errors import InputError

Rows = list[list[str]]
Cell = tuple[str, str, str]  # its column's name and unit, and its text

_UNIT_IN_HEADING = re.compile(r"(.+?)\s*[(\[（［](.+)[)\]）］]\s*")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d+,\d+(?![\d,.])")
_POINT_OR_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d{3}(?![\d,.eE])")


class Sheet:
    """A table's rows, under its headings."""

    def __init__(self, text: str, path: Path) -> None:
        rows, top, self._separator = _table(text, path)
        self._path = path
        self._columns = [_column(cell) for cell in rows[top]]
        self._names = [name for name, _ in self._columns]
        self._rows = {
            f"row {number}": row
            for number, row in enumerate(rows[top + 1 :], top + 2)
            if any(row) and row != rows[top] and (any(row[1:]) or not row[0].startswith("#"))
        }
        self.heading = f"row {top + 1}"
        self.names = [name for name in dict.fromkeys(self._names) if name]

    def column(self, name: str) -> list[str]:
        """The different cells under a heading."""
        rows = (dict(zip(self._names, row, strict=False)) for row in self._rows.values())
        return list(dict.fromkeys(row[name] for row in rows if name in row))

    def requests(self, ignored: set[str], mistakes: Mistakes) -> list[Request]:
        for name in self.names:
            if name not in ignored and self._names.count(name) > 1:
                mistakes.add(self.heading, f"There are two columns called {name!r}. Keep one.")
        rows = {where: list(self._cells(where, ignored)) for where in self._rows}
        commas = any(_DECIMAL_COMMA.match(cell) for row in rows.values() for _, _, cell in row)
        return [_request(where, row, commas, mistakes) for where, row in rows.items()]

    def _cells(self, where: str, ignored: set[str]) -> Iterator[Cell]:
        for i, cell in enumerate(self._rows[where]):
            name, unit = self._columns[i] if i < len(self._columns) else ("", "")
            if "\n" in cell and (name not in ignored or self._holds_a_row(cell)):
                raise InputError(
                    f"{self._path}, {where}: a cell runs over several lines. "
                    "Look for a missing quote."
                )
            if cell and name not in ignored:
                yield name, unit, cell

    def _holds_a_row(self, cell: str) -> bool:
        """A remark may run over several lines, but a stray quote in one swallows other rows."""
        scenes = set(self.column("scene")) - {""}
        lines = (line.split(self._separator) for line in cell.split("\n")[1:])
        return any(len(cells) >= len(self.names) or scenes.intersection(cells) for cells in lines)


def _request(where: str, cells: list[Cell], commas: bool, mistakes: Mistakes) -> Request:
    request = Request(where)
    for name, unit, cell in cells:
        if not name:
            mistakes.add(
                where,
                f"The cell {cell!r} has no heading. Name its column, or, if a comma has "
                "split a value in two, put the value in quotes.",
            )
        elif commas and name != "output" and (found := _POINT_OR_THOUSANDS.match(cell)):
            whole, part = found[0].split(".")
            mistakes.add(
                where,
                f"{name}: {cell!r} is ambiguous in a file with decimal commas. "
                f"Write {whole}{part} for thousands, or {whole},{part}0 for a decimal.",
            )
        else:
            request.cells[name] = f"{cell} {unit}" if unit and cell[-1].isdigit() else cell
    request.scene = request.cells.pop("scene", "")
    request.output = request.cells.pop("output", "")
    request.files = [name.strip() for name in request.cells.pop("files", "").split("|") if name]
    return request


def _column(heading: str) -> tuple[str, str]:
    """A column's name, and the unit of its bare numbers if it is headed like `radius (km)`."""
    found = _UNIT_IN_HEADING.fullmatch(heading)
    return (plain_name(found[1]), found[2].strip()) if found else (plain_name(heading), "")


def _table(text: str, path: Path) -> tuple[Rows, int, str]:
    """The rows, the index of the headings, and the separator, which is what gives most of those."""
    found: list[tuple[int, Rows, int, str]] = []
    for separator in ",;\t|":
        try:
            rows = _split(text, separator)
        except csv.Error as error:
            raise InputError(f"{path} cannot be read as a table: {error}.") from None
        for i, row in enumerate(rows[:50]):
            if "scene" in map(plain_name, row):
                found.append((sum(map(bool, row)), rows, i, separator))
    if not found:
        raise InputError(
            f"{path} has no heading row. It needs a column headed `scene`, usually with `output`."
        )
    return max(found, key=lambda candidate: candidate[0])[1:]


def _split(text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return [[cell.replace("\u200b", "").strip() for cell in row] for row in reader]
