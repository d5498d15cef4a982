import math

import pytest

import orbitviz as ov


def test_solve_finds_a_root_or_says_why_not():
    assert ov.solve(math.cos, 0, 3) == pytest.approx(math.pi / 2, rel=1e-11)
    with pytest.raises(ov.InputError, match="signs differ"):
        ov.solve(math.cos, 0, 1)
    with pytest.raises(ov.InputError, match="Throw harder"):
        ov.solve(math.cos, 0, 1, otherwise="Throw harder.")


def test_minimise_finds_the_dip():
    assert ov.minimise(math.cos, 1, 5) == pytest.approx(math.pi, rel=1e-7)
