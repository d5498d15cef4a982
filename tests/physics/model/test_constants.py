"""Every constant against its published figure. docs/accuracy.md names the sources."""

import math

import pytest
from pytest import approx
from scipy import constants

import orbitviz as ov
from orbitviz import units
from orbitviz.units import au, day, degree, km

# GM in km³/s², and the half unit in the last place that we keep, or the gap that the docs admit.
GM = {
    "SUN": (132_712_440_041.279, 25),
    "MERCURY": (22_031.868551, 0.5),
    "VENUS": (324_858.592, 0.5),
    "EARTH": (398_600.4418, 5e-5),
    "MOON": (4902.800118, 0.05),
    "MARS": (42_828.373621, 0.005),
    "JUPITER": (126_686_531.9, 2.5),
    "SATURN": (37_931_206.2, 0.5),
    "URANUS": (5_793_939.3, 0.5),
    "NEPTUNE": (6_835_099.97, 0.5),
}
# Mean radius in km, spin in degrees a day, semi-major axis in au, and eccentricity.
FIGURES = {
    "SUN": (695_700, 14.1844, 0, 0),
    "MERCURY": (2439.7, 6.1385108, 0.38709927, 0.20563593),
    "VENUS": (6051.8, -1.4813688, 0.72333566, 0.00677672),
    "EARTH": (6371.0084, 360.9856235, 1.00000261, 0.01671123),
    "MOON": (1737.4, 13.17635815, 384_400 * km / au, 0.0549),
    "MARS": (3389.5, 350.891982443, 1.52371034, 0.09339410),
    "JUPITER": (69_911, 870.536, 5.20288700, 0.04838624),
    "SATURN": (58_232, 810.7939024, 9.53667594, 0.05386179),
    "URANUS": (25_362, -501.1600928, 19.18916464, 0.04725744),
    "NEPTUNE": (24_622, 536.3128492, 30.06992276, 0.00859048),
}


def test_every_planet_is_listed():
    planets = {name for name in dir(ov) if name.isupper()} - {"G", "C"}
    assert planets == set(GM) == set(FIGURES)


@pytest.mark.parametrize("name", GM)
def test_a_planet(name):
    planet, (gm, rounding) = getattr(ov, name), GM[name]
    radius, spin, distance, eccentricity = FIGURES[name]
    assert planet.gm / km**3 == approx(gm, abs=rounding)
    assert planet.radius / km == approx(radius, abs=0.01)
    assert planet.spin * day / degree == approx(spin, rel=5e-5)
    assert planet.distance / au == approx(distance, rel=3e-6)
    assert planet.eccentricity == approx(eccentricity, abs=5e-6)


def test_g_and_c():
    assert ov.G == 6.67430e-11
    assert constants.c == ov.C


def test_units():
    same = {name: getattr(constants, name) for name in ("au", "minute", "hour", "day")}
    same |= {"degree": constants.degree, "arcsec": constants.arcsec, "year": constants.Julian_year}
    same |= {"mm": constants.milli, "cm": constants.centi, "km": constants.kilo}
    same |= {"tonne": constants.metric_ton, "m": 1, "kg": 1, "second": 1}
    assert {name: getattr(units, name) for name in same} == approx(same, rel=1e-15, abs=0)


def test_the_round_figures_in_scenes():
    assert round(ov.EARTH.gm / ov.MOON.gm, 1) == 81.3
    assert round((ov.EARTH.gm / ov.EARTH.spin**2) ** (1 / 3) / km) == 42_164
    laps = 100 * units.year / (math.tau * math.sqrt(ov.MERCURY.distance**3 / ov.SUN.gm))
    assert round(laps) == 415
