"""`orbitviz check --picture` finds nothing in any bundled scene, at any preset."""

import pytest

from orbitviz.authoring import catalogue
from orbitviz.show.critic.review import defects


@pytest.mark.parametrize("name", [entry.name for entry in catalogue.bundled()])
def test_no_preset_has_a_defect(name):
    scene, found = catalogue.load(name), {}
    seen = [scene.values({})]
    found["the defaults"] = defects(scene())
    for title, given in scene.presets.items():
        if "impossible" not in title and scene.values(given) not in seen:
            seen.append(scene.values(given))
            found[title] = defects(scene(**given))
    assert not {title: each for title, each in found.items() if each}
