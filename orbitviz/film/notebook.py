"""A show as the output of a Jupyter cell."""

import base64
import html
import tempfile
from pathlib import Path

from orbitviz.film.formats.subtitles import readable
from orbitviz.film.render import render
from orbitviz.picture import Playable


def video_html(show: Playable) -> str:
    """A <video> that holds its own data, so that the notebook can be passed on alone."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        film = render(show, Path(folder, "cell.mp4"), quality="draft", fps=30)
        data = base64.b64encode(film.read_bytes()).decode()
    title = html.escape(readable(show.outline().title))
    return (
        f'<video controls muted playsinline title="{title}" style="max-width: 100%" '
        f'src="data:video/mp4;base64,{data}"></video>'
    )
