"""index.html: a page of a batch's videos that needs nothing but the files beside it."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import PurePosixPath
from urllib.parse import quote

from orbitviz.art.themes import THEMES
from orbitviz.batch.job import poster_of
from orbitviz.batch.reports.results import JobReport

_STYLE = """
body { margin: 0 auto; padding: 2rem; max-width: 90rem; background: var(--background);
       color: var(--ink); font: 1rem/1.45 system-ui, sans-serif }
main { display: grid; gap: 1.5rem; align-items: start;
       grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)) }
article { background: var(--panel); border: 1px solid var(--rule); border-radius: .6rem;
          overflow: hidden; overflow-wrap: anywhere; padding-bottom: .6rem }
video, img { display: block; width: 100%; max-height: 70vh; object-fit: contain }
h2, p, table { margin: .6rem 1rem }
h2 { font-size: 1.2rem }
p, th { color: var(--grey); font-weight: normal }
a { color: var(--blue) }
table { width: calc(100% - 2rem); border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2rem 0; border-top: 1px solid var(--rule); text-align: right }
th:first-child { text-align: left }
"""


def _colors(theme: str) -> str:
    pairs = THEMES[theme].colors.items()
    names = (f"--{name}: #{bytes(round(255 * c) for c in rgb).hex()}" for name, rgb in pairs)
    return f":root {{ color-scheme: {theme}; {'; '.join(names)} }}"


def gallery(title: str, entries: Sequence[JobReport]) -> str:
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{escape(title)}</title>
<style>
{_colors("light")}
@media (prefers-color-scheme: dark) {{ {_colors("dark")} }}{_STYLE}</style>
<h1>{escape(title)}</h1>
<main>
{"".join(map(_card, entries))}</main>
</html>
"""


def _card(entry: JobReport) -> str:
    job, record = entry.job, entry.record
    if record is None:  # the reason is in the report: it may quote the script and its path
        return f"<article><h2>{escape(job.output)}</h2><p>Not rendered.</p></article>\n"
    first = next(iter(record.made))
    if (poster := poster_of(job.output)) in record.made:
        tracks = [
            f'<track kind="captions" label="Captions" srclang="en" src="{quote(name)}">'
            for name in record.made
            if name.endswith(".vtt")
        ]
        sources = f'poster="{quote(poster)}" src="{quote(first)}"'
        media = f'<video controls preload="none" {sources}>{"".join(tracks)}</video>'
    elif first.lower().endswith((".tif", ".tiff")):  # which most browsers cannot show
        media = ""
    else:
        media = f'<img loading="lazy" alt="{escape(record.title)}" src="{quote(first)}">'
    links = [
        (first, first),
        *((name, "subtitles") for name in record.made if name.endswith(".srt")),
    ]
    downloads = " · ".join(
        f'<a download href="{quote(to)}">{escape(text)}</a>' for to, text in links
    )
    given = (
        f"{name.replace('_', ' ')}: {text}" for name, text in job.shown.items() if text != "none"
    )
    rows = [_row(r["label"], [r["text"], r["theory"]]) for r in record.readings]
    head = "<tr><th>Reading</th><th>Measured</th><th>Theory</th></tr>"
    table = f"<table>{head}{''.join(rows)}</table>" if rows else ""
    title = escape(record.title or PurePosixPath(job.output).stem)
    return (
        f"<article>{media}<h2>{title}</h2><p>{escape(' · '.join(given))}</p>{table}"
        f"<p>{downloads}</p></article>\n"
    )


def _row(label: str, cells: Iterable[str]) -> str:
    values = "".join(f"<td>{escape(cell)}</td>" for cell in cells)
    return f'<tr><th scope="row">{escape(label)}</th>{values}</tr>'
