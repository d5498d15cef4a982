"""A tick means that a measurement agreed with theory, so a wrong integrator must take it away."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.physics.integrate.driver import Driver
from tests.scenes.faults import FAULTS

ERRORS = (0.01, -0.01, 0.1, -0.1, 0.5)


def briefly(driver, integrate=Driver.integrate):
    """A faulty world may spiral in for ever."""
    driver.max_steps = min(driver.max_steps, 100_000)
    return integrate(driver)


def failing(scene, fault, error):
    """The names of the readings that disagree with theory, with the integrator at fault."""
    with pytest.MonkeyPatch.context() as patch:
        fault(patch, error)
        patch.setattr(Driver, "integrate", briefly)
        try:
            return {reading.name for reading in scene().readings if reading.agrees is False}
        except ov.OrbitvizError:  # such as a search that no longer finds its answer
            return set()


@pytest.mark.parametrize("name", [entry.name for entry in catalogue.bundled()])
def test_an_error_of_one_per_cent_is_caught_and_every_tick_can_be_lost(name):
    scene = catalogue.load(name)
    ticked = {reading.name for reading in scene().readings if reading.agrees}
    caught = set()
    for error in ERRORS:
        assert caught or abs(error) == 0.01
        for fault in FAULTS:
            if caught >= ticked:
                return
            caught |= failing(scene, fault, error)
    assert caught >= ticked


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_runs_and_changes_the_motion(fault, monkeypatch):
    """Or a broken one would pass for a scene's refusal."""

    def ending():
        world = ov.World(G=1)
        world.body("Heavy", 2, velocity=(0, -0.4))
        light = world.body("Light", 1, position=(1, 0), velocity=(0, 0.9))
        world.body("Middling", 1.5, position=(0, 4))
        if fault.__name__ == "short_sum":
            world.extended("Cloud", ov.sphere_points(100), 1, position=(-5, 0))
        return world.run(0.5).position(light, 0.5)

    true = ending()
    fault(monkeypatch, 0.1)
    assert np.linalg.norm(ending() - true) > 1e-5
