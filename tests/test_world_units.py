"""Worlds whose numbers are not SI."""

import csv
import json
import math

import astropy.units as u
import pytest
from click.testing import CliRunner

import orbitviz as ov
from orbitviz.cli import main
from orbitviz.picture import Text
from orbitviz.units import au, year
from tests.heard import heard

SOLAR = ("au", "year", "M_sun")
SPEED = 29_784.7  # m/s, on a circle of 1 au round the Sun


def circling(**how):
    world = ov.World(**how)
    sun = world.body("Sun", mass=1, fixed=True)
    earth = world.body("Earth", orbit=ov.Orbit.circular(sun, 1))
    return world, sun, earth


def words(show):
    """What is written halfway through the film, and at its end."""
    pictures = [show.picture(share * show.outline().seconds) for share in (0.5, 1)]
    return [mark.text for picture in pictures for mark in picture.marks if isinstance(mark, Text)]


def test_G_follows_from_the_units():
    gauss = 0.01720209895
    assert pytest.approx(gauss**2, rel=1e-8) == ov.World(units=("M_sun", "au", "day")).G
    assert pytest.approx(4 * math.pi**2, rel=1e-4) == ov.World(units=(u.au, u.yr, u.M_sun)).G
    for bad in (("au", "year"), ("au", "km", "kg"), "au", ("r_e", "s", "kg")):
        with pytest.raises(ov.InputError, match=r"a length, a time and a mass|ambiguous"):
            ov.World(units=bad)


def test_everything_on_screen_is_converted():
    world, sun, earth = circling(units=SOLAR)
    run = world.run(2)
    with heard() as said:
        show = ov.Show(run)
        show.view().distance(sun, earth, unit="km")
        show.readout("Speed", run.speed(earth), unit="km/s")
        show.bars("Bars", unit="m/s").bar("v", run.speed(earth))
        show.plot("Plot", unit="m/s", x_unit="day", y_range=(0, 10)).line(run.speed(earth))
        show.reading("period", run.orbit(earth, sun).period, unit="day", expect=1, rel=1e-4)
        shown = words(show)
    assert not said
    assert {"2.00 year", "29.78 km/s", "29,785", "40,000", "600", "365.3 days"} <= set(shown)
    assert "149,597,871 km" in shown and any(text.endswith(" au") for text in shown)
    assert show.readings[0].agrees and show.readings[0].expect == year
    assert any(text.startswith("730") for text in words(ov.Show(run, clock="day")))


def test_planets_orbits_and_quantities_are_converted():
    world = ov.World(units=SOLAR)
    with heard() as said:
        sun = world.add(ov.SUN, fixed=True)
        earth = world.add(ov.EARTH, orbit=ov.Orbit.circular(ov.SUN, au))
        comet = world.body("Comet", orbit=ov.Orbit.circular(sun, 2 * au * u.m))
        run = world.run(730.5 * u.day)
    assert not said
    assert (sun.mass, 1 / earth.mass, earth.radius) == pytest.approx(
        (1, 332_946, 6371e3 / au), 1e-5
    )
    assert earth.spin / math.tau == pytest.approx(366.25, rel=1e-4)
    assert earth.velocity[1] * au / year == pytest.approx(SPEED, rel=1e-5)
    assert (comet.position[0], run.duration) == pytest.approx((2, 2))
    assert run.position(earth, ov.before(365.25 / 2 * u.day))[0] == pytest.approx(-1, rel=1e-4)
    assert ov.Show(run, seconds=0.5 * u.min).outline().seconds == 30
    with pytest.raises(ov.InputError, match="frame is in SI, but this world is in au"):
        ov.Show(run).view(frame=ov.Frame.rotating(1 * u.rad / u.day))


def test_light_keeps_its_speed():
    """Mercury's perihelion advances by 43 arcseconds a century."""
    world = ov.World(units=SOLAR)
    sun = world.add(ov.SUN, fixed=True)
    orbit = ov.Orbit.from_elements(sun, semi_major_axis=0.387099, eccentricity=0.205636)
    mercury = world.body("Mercury", orbit=orbit)
    world.relativity(mercury, sun)
    run = world.run(1, until=ov.periapsis(mercury, sun, count=2))
    x, y, _ = run.position(mercury, run.duration)
    assert math.degrees(y / x) * 3600 * 100 / run.duration == pytest.approx(42.98, abs=0.02)


def test_a_planet_keeps_its_mass_under_stronger_gravity():
    earth = ov.World(G=2 * ov.G, units=("m", "s", "kg")).add(ov.EARTH)
    assert (earth.mass, earth.gm) == pytest.approx((ov.EARTH.mass, 2 * ov.EARTH.gm))


@pytest.mark.parametrize("how", [{"units": SOLAR}, {"G": 1}])
def test_a_planets_constant_is_noticed(how):
    with heard() as said:
        ov.World(**how).body("Earth", mass=ov.EARTH.mass)
    assert len(said) == 1 and "mass is ov.EARTH.mass, which looks like SI" in said[0]


def test_a_number_far_too_large_is_noticed():
    with heard() as said:
        ov.World(units=SOLAR).body("Hole", mass=4e6, position=(5.2 * au, 0))
    assert len(said) == 1 and "position" in said[0] and "Divide it by 1.495979e+11" in said[0]


def test_units_with_no_names_are_never_converted_in_silence():
    world, sun, earth = circling(G=4 * math.pi**2)
    run = world.run(2)
    show = ov.Show(run)
    for refused in (
        lambda: ov.Show(run, clock="year"),
        lambda: show.view().distance(sun, earth, unit="au"),
        lambda: world.body("Comet", position=[2, 0] * u.au),
        lambda: run.speed(earth, 1 * u.yr),
    ):
        with pytest.raises(ov.InputError, match=r"G is not SI.*units=\("):
            refused()
    for noticed in (
        lambda: show.plot("Speed", unit="km/s"),
        lambda: show.bars("Speed", unit="km/s"),
        lambda: show.readout("Speed", run.speed(earth), unit="km/s"),
        lambda: show.reading("period", 1.0, unit="year"),
        lambda: world.add(ov.MARS, position=(5, 0)),
        lambda: world.relativity(earth, sun),
    ):
        with heard() as said:
            noticed()
        assert len(said) == 1 and "units=(" in said[0]
    with heard() as said:
        show.reading("tilt", 30 * u.deg, unit="deg")
    assert not said and show.readings[-1].text == "30.00°"


def test_a_clock_that_may_have_been_meant_still_runs():
    world = ov.World(G=ov.G / 1e9)  # in km, s and kg
    world.body("Ball", velocity=(1, 0))
    with heard() as said:
        assert "90.0 min" in words(ov.Show(world.run(5400), clock="min"))
    assert len(said) == 1


def test_the_command_prints_the_worlds_unit_and_exports_si(tmp_path):
    (script := tmp_path / "solar.py").write_text(
        "import orbitviz as ov\n"
        "@ov.scene('Solar')\n"
        "def solar():\n"
        f"    world = ov.World(units={SOLAR})\n"
        "    world.body('Earth', orbit=ov.Orbit.circular(world.add(ov.SUN), 1))\n"
        "    return ov.Show(world.run(2))\n"
    )
    assert "2 year  end of the run" in CliRunner().invoke(main, ["run", str(script)]).stdout
    table = tmp_path / "paths.csv"
    ran = CliRunner().invoke(main, ["run", str(script), "--json", "--csv", str(table)])
    document = json.loads(ran.stdout)
    assert document["duration"] == 2 * year
    assert document["bodies"][1]["start"]["velocity"][1] == pytest.approx(SPEED, rel=1e-5)
    last = list(csv.DictReader(table.read_text().splitlines()))[-1]
    assert [float(last[k]) for k in ("time", "x", "vy")] == pytest.approx(
        [2 * year, au, SPEED], 1e-5
    )
