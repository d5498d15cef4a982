import pytest
from click.testing import CliRunner

from orbitviz.cli import main
from tests.cli.helpers import DROP


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """An empty working folder, but for drop.py."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ORBITVIZ_DEBUG", raising=False)
    (tmp_path / "drop.py").write_text(DROP)
    return tmp_path


@pytest.fixture
def cli():
    """Runs a command, and insists on its exit code."""

    def invoke(*arguments, code=0):
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    return invoke
