"""A tick means that a measurement agreed with theory, so a wrong integrator must take it away."""

import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.physics.integrate.driver import Driver
from tests.scenes.faults import FAULTS
from tests.scenes.helpers import RESTAGED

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


@pytest.mark.parametrize("name", RESTAGED)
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
