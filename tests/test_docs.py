"""The manual's examples run, and its reference names the whole public API."""

import re
from pathlib import Path

import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.show.charts.bars import Bars
from orbitviz.show.charts.plots import Plot
from orbitviz.show.view import View

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [
    pytest.param(code, id=f"{page.stem}-{i}")
    for page in PAGES
    for i, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))
    if "@ov.scene" in code
]


@pytest.mark.parametrize("code", EXAMPLES)
def test_an_example_scene_runs_and_agrees_with_theory(code, tmp_path):
    (tmp_path / "example.py").write_text(code, "utf-8")
    show = catalogue.load(str(tmp_path / "example.py"))()
    assert all(reading.agrees is not False for reading in show.readings)
    assert ov.render(show, tmp_path / "example.png", size=(320, 180)).stat().st_size > 2000


def test_the_reference_names_everything_public():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    kinds = (ov.Show, ov.Frame, ov.World, ov.Run, ov.Orbit, ov.Drawing, View, Plot, Bars)
    names = {*ov.__all__, *(name for kind in kinds for name in dir(kind) if name[0] != "_")}
    assert not [name for name in names if not re.search(rf"[`. ]{name}[`(,]", manual)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r'\]\(([^)#:]+)[)#]|src="([^"]+)"', page.read_text("utf-8"))
    assert not [t for pair in targets for t in pair if t and not (page.parent / t).exists()]


@pytest.mark.parametrize("page", ["gallery.md", "accuracy.md"])
def test_the_generated_pages_have_every_scene(page):
    text = (ROOT / "docs" / page).read_text("utf-8")
    assert not [e.name for e in catalogue.bundled() if f"{e.name}`" not in text], "run make docs"
