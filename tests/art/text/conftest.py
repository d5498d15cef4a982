import pytest

from orbitviz.art.text import fitting, fonts, installed, lettering, maths, proofreading


@pytest.fixture
def font_folder(tmp_path, monkeypatch):
    """An empty folder, which holds all of this computer's fonts."""

    def forget():
        for module in (fonts, lettering, maths, proofreading, fitting):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()

    monkeypatch.setattr(installed, "folders", lambda: [tmp_path])
    monkeypatch.setattr(installed.shutil, "which", lambda name: None)
    forget()
    yield tmp_path
    forget()
