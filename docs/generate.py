"""Writes the gallery and the accuracy page from the bundled scenes: `make docs`."""

import itertools
import tempfile
from pathlib import Path

from PIL import Image

import orbitviz as ov
from orbitviz.art.text.lettering import plain
from orbitviz.authoring import catalogue
from orbitviz.authoring.catalogue import Entry
from orbitviz.show.model.readings import Reading
from orbitviz.support import files
from orbitviz.support.locations import BUNDLED

DOCS = Path(__file__).parent
MARKER = "<!-- `make docs` writes all that follows. -->\n"
MOVING = "Headline scenes"


def picture(entry: Entry, show: ov.Show) -> str:
    """Draw a scene's picture, and return its path from this folder."""
    if entry.topic == MOVING:
        name = f"media/{entry.name}.gif"
        ov.render(show, DOCS / name, size=(512, 288), fps=10, seconds=show.outline().seconds / 2)
        return name
    name = f"media/{entry.name}.jpg"
    with tempfile.TemporaryDirectory() as scratch, files.replacing(DOCS / name) as partial:
        still = ov.render(show, Path(scratch, "still.png"), size=(1280, 720))
        Image.open(still).reduce(2).save(partial, "JPEG", quality=85, subsampling=0, optimize=True)
    return name


def gallery(shows: dict[Entry, ov.Show]) -> str:
    lines = []
    for topic, entries in itertools.groupby(shows, lambda entry: entry.topic):
        lines += ["", f"## {topic}", "", "| Picture | Scene |", "|---|---|"]
        for entry in entries:
            image = f'<img src="{picture(entry, shows[entry])}" width="420" alt="{entry.title}">'
            title = f"**[{entry.title}](../{entry.path.relative_to(BUNDLED.parent).as_posix()})**"
            words = f"{title}<br>{_cell(entry.question)}<br><br>`orbitviz live {entry.name}`"
            lines.append(f"| {image} | {words} |")
    return "\n".join(lines) + "\n"


def accuracy(shows: dict[Entry, ov.Show]) -> str:
    compared = [(e, r) for e, show in shows.items() for r in show.readings if r.expect is not None]
    agreeing = sum(bool(reading.agrees) for _, reading in compared)
    lines = ["", "## Readings beside theory", "", f"{agreeing} of {len(compared)} agree.", ""]
    lines += [
        "| Scene | Reading | What it is | Measured | Theory | Error | Allowed |",
        "|---" * 7 + "|",
    ]
    for entry, pairs in itertools.groupby(compared, lambda pair: pair[0]):
        for i, (_, r) in enumerate(pairs):
            cells = [
                "" if i else f"`{entry.name}`",
                f"`{r.name}`",
                plain(r.label),
                r.text,
                r.expect_text,
                *_errors(r),
            ]
            lines.append(f"| {' | '.join(map(_cell, cells))} |")
    lines += ["", "## Readings with no tick", "", "| Scene | Readings |", "|---|---|"]
    for entry, show in shows.items():
        if names := [f"`{r.name}`" for r in show.readings if r.expect is None]:
            lines.append(f"| `{entry.name}` | {', '.join(names)} |")
    return "\n".join(lines) + "\n"


def _errors(reading: Reading) -> tuple[str, str]:
    flag = "" if reading.agrees else " **mismatch**"
    if reading.error is None:
        return flag, ""
    size = abs(float(reading.expect or 0))
    allowed = max(reading.rel, reading.abs / size) if size else reading.abs
    return (f"{reading.error:.0e}" if reading.error else "0") + flag, f"{allowed:.0e}"


def _cell(text: str) -> str:
    return text.replace("|", "\\|").replace("<", "&lt;")


def main() -> None:
    shows = {entry: catalogue.load(entry.name)() for entry in catalogue.bundled()}
    for name, write in (("gallery.md", gallery), ("accuracy.md", accuracy)):
        preface = (DOCS / name).read_text("utf-8").partition(MARKER)[0]
        files.write_text(DOCS / name, preface + MARKER + write(shows))


if __name__ == "__main__":
    main()
