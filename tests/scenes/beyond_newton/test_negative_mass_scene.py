import pytest

from orbitviz.authoring import catalogue


@pytest.mark.parametrize(("mass_ratio", "collides"), [(0.8, True), (0.85, False), (1, False)])
def test_a_collision_is_announced_when_there_is_one(mass_ratio, collides):
    show = catalogue.load("negative_mass")(mass_ratio=mass_ratio)
    assert bool(show.run.find("impact")) == collides
    assert any("collide" in cue.text for cue in show.outline().captions) == collides


def test_unequal_masses_say_which_checks_do_not_apply():
    show = catalogue.load("negative_mass")(mass_ratio=1.3)
    assert {r.name for r in show.readings if r.no_check} == {
        "acceleration",
        "gap",
        "kinetic_energy",
    }
    assert {r.name for r in show.readings if r.agrees} == {"momentum", "energy"}
