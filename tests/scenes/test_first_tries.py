"""Scenes with no staging, as a new user writes them, must be fit to show."""

from pathlib import Path

import pytest

from orbitviz.authoring import catalogue
from orbitviz.show.critic.review import defects

SCRIPTS = sorted(Path(__file__).with_name("first_tries").glob("*.py"))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_the_critic_finds_no_defect(script):
    assert defects(catalogue.load(str(script))()) == []
