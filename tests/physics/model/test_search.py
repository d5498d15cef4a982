import math

import pytest

import orbitviz as ov


def test_solve_finds_a_root_or_says_why_not():
    assert ov.solve(math.cos, 0, 3) == pytest.approx(math.pi / 2, rel=1e-11)
    with pytest.raises(ov.InputError, match=r"nearest that it came was 0\.54"):
        ov.solve(math.cos, 0, 1)
    with pytest.raises(ov.InputError, match="Throw harder"):
        ov.solve(math.cos, 0, 1, otherwise="Throw harder.")


def test_solve_searches_a_range_whose_ends_are_alike_and_passes_over_jumps():
    assert ov.solve(math.tan, 1, 4) == pytest.approx(math.pi, rel=1e-11)


def test_minimise_finds_the_dip():
    assert ov.minimise(math.cos, 1, 5) == pytest.approx(math.pi, rel=1e-7)
