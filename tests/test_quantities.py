"""Every public call takes quantities, and none drops a unit."""

import ast
import datetime
import doctest
import inspect
import math
import re
import subprocess
import sys

import astropy.units as u
import numpy as np
import pint
import pytest
from astropy.constants import G
from astropy.coordinates import CartesianRepresentation
from astropy.table import Column
from astropy.time import TimeDelta
from vpython import vector

import orbitviz as ov
from orbitviz.support.dimensions import describe, read_unit
from orbitviz.support.errors import InputError
from tests.test_help import CALLS, scene_so_far

CGS = pint.UnitRegistry(system="cgs")
NUMERIC = re.compile(r"\b(float|int|ndarray|_SupportsArray|Any)\b")
# Not measures of anything; or converted without a door, and tested by name below.
APART = {"play.port", "Run.event.count", "World.G", "scene.presets", "Scene.values.given"}
APART |= {"Theme.colors"}
APART |= {f"param.{name}" for name in ("default", "min", "max", "slider", "choices")}
ARGUMENTS = [
    (name, argument)
    for name, call in CALLS.items()
    for argument, parameter in inspect.signature(call).parameters.items()
    if NUMERIC.search(str(parameter.annotation))
    and f"{name}.{argument}" not in APART
    and argument not in ("label", "labels", "text")  # which may be functions of time
]
# What a docstring's words say that an argument measures.
DOCUMENTED = {"m": "m", "s": "s", "kg": "kg", "m/s": "m/s", "m/s²": "m/s^2", "m³/s²": "m^3/s^2"}
DOCUMENTED |= {"rad/s": "rad/s", "kg/m³": "kg/m^3", "kg/m²": "kg/m^2", "page units": ""}


@pytest.fixture(params=[u.Quantity, pint.UnitRegistry().Quantity, CGS.Quantity])
def q(request):
    return request.param


@pytest.fixture(scope="module")
def things():
    names = scene_so_far()
    names["view"].draw(lambda drawing: names.update(drawing=drawing))
    names["show"].picture(6)
    pile = ov.World().pile("Heap", radius=1, mass=1, count=2)
    return names | {"pile": pile, "a": names["craft"], "b": names["earth"], "body": names["craft"]}


def call_with(things, name, argument, value):
    """Arguments are converted before they are used, so most of the others may be left out."""
    owner, _, method = name.rpartition(".")
    call = getattr(things[owner.lower()], method) if owner.lower() in things else CALLS[name]
    parameters = inspect.signature(call).parameters
    given = {argument: value}
    if owner == "Run":
        needed = (n for n, p in parameters.items() if p.default is p.empty)
        given = {n: things.get(n, things["earth"]) for n in needed} | given
    if parameters[argument].kind is inspect.Parameter.VAR_POSITIONAL:
        return call(*[None] * list(parameters).index(argument), value)
    return call(**given)


@pytest.mark.parametrize(("name", "argument"), ARGUMENTS)
def test_every_number_of_every_call_is_read_for_its_unit(things, name, argument):
    """No argument can measure two things at once, and the refusal shows that both were read."""
    mixed = [3 * u.mol, 3 * u.cd]
    with pytest.raises(InputError, match=rf"{argument} is 3.0 (mol|cd), which is .* is needed"):
        call_with(things, name, argument, [[*mixed, 1]] if argument == "stages" else mixed)


def documented():
    for name, argument in ARGUMENTS:
        text = inspect.getdoc(CALLS[name])
        words = re.search(rf"(?m)^    (?:\w+, )*{argument}(?:, \w+)*: (.*)", text)[1]
        found = re.findall(r"\bin (?:simulated )?(page units|[\w/²³]+)", words)
        units = {DOCUMENTED[unit] for unit in found if unit in DOCUMENTED}
        if (
            len(units) == 1
            and not re.search("function (of|from)|^V, from", words)
            and name[:4] != "Run."
        ):
            yield name, argument, units.pop()


@pytest.mark.parametrize(("name", "argument", "unit"), list(documented()))
def test_an_argument_measures_what_its_docstring_says(things, name, argument, unit):
    with pytest.raises(
        InputError, match=re.escape(f"but {describe(read_unit(unit).dimension)} is")
    ):
        call_with(things, name, argument, 3 * u.mol)


def test_the_examples_give_their_units_to_the_right_arguments():
    """`km` and `hour` become astropy's in each example of a view, which must still run."""
    tried = 0
    for name, call in CALLS.items():
        source = "".join(e.source for e in doctest.DocTestParser().get_examples(call.__doc__))
        used = {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}
        if name.startswith("View.") and used & {"km", "hour", "minute", "degree"}:
            if "lambda" in source or "def " in source:
                continue
            plain, united = scene_so_far(), scene_so_far()
            united |= {"km": 1 * u.km, "hour": 1 * u.h, "minute": 1 * u.min, "degree": 1 * u.deg}
            for names in (plain, united):
                exec(source, names)
            assert drawn(united["show"]) == drawn(plain["show"]), name
            tried += 1
    assert tried


def drawn(show):
    with np.printoptions(precision=5, legacy="1.25"):
        return re.sub(r"0x\w+", "", repr(show.picture(6)))


def test_a_velocity_in_km_per_s_gives_a_circle(q):
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    craft = world.body(
        "Craft", q(2, "t"), position=[q(7000, "km"), 0, 0], velocity=q([0, 7.546, 0], "km/s")
    )
    run = world.run(q(1.5, "hour"))
    assert (craft.mass, run.duration) == pytest.approx((2000, 5400))
    assert run.distance(craft, earth, q([10, 50], "min")) == pytest.approx(7e6, rel=1e-4)
    assert run.orbit(craft, earth, ov.before(q(1, "hour"))).eccentricity < 1e-4


@pytest.mark.parametrize(
    "hour",
    [datetime.timedelta(hours=1), np.timedelta64(60, "m"), TimeDelta(1 * u.h)],
)
def test_a_span_of_time_is_a_time(hour):
    world = ov.World()
    ball = world.body("Ball", velocity=(2, 0))
    assert world.run(hour).position(ball, hour)[0] == pytest.approx(7200)


@pytest.mark.parametrize(
    "place",
    [
        vector(1e3, 2e3, 3e3),
        Column([1, 2, 3], unit="km"),
        CartesianRepresentation(1, 2, 3, unit="km"),
        [1 * CGS.km, 2 * u.km, 3e3],
    ],
)
def test_other_libraries_vectors_are_vectors(place):
    world = ov.World()
    assert world.body("Ball", position=place).position == pytest.approx([1e3, 2e3, 3e3])
    assert world.swarm("Dust", [place, place]).positions[1] == pytest.approx([1e3, 2e3, 3e3])


def test_stages_and_a_strength_have_dimensions_of_their_own(q):
    world = ov.World()
    rocket = world.body("Rocket")
    stages = [(q(3, "t"), q(1, "t"), q(1, "min"))]
    world.engine(rocket, exhaust_speed=q(3, "km/s"), stages=stages, direction=(1, 0))
    assert world.run(100).speed(rocket, 100) == pytest.approx(3000 * math.log(4))

    world = ov.World()
    centre, bob = world.body("Centre", fixed=True), world.body("Bob", position=(1, 0))
    world.central(bob, centre, power=2, strength=q(3600, "1/min**2"))
    assert world.run(1).position(bob, 1)[0] == pytest.approx(math.cos(1))


def test_what_a_users_functions_return_is_converted(q):
    world = ov.World()
    ball = world.body("Ball")
    world.force(lambda t, r, v: q([1, 0, 0], "km/s**2"), on=ball)
    run = world.run(9, until=ov.when(lambda t, state: q(state.position(ball)[0] - 2000, "m")))
    assert run.duration == pytest.approx(2)

    show, found = ov.Show(run), []
    show.readout("Far", lambda t: q(1.5, "km"), unit="m")
    show.view().draw(lambda drawing: found.append(drawing.where(lambda t: q([1, 2, 0], "km"))))
    assert "1,500 m" in repr(show.picture(1))
    assert found[0] == pytest.approx([1e3, 2e3, 0])

    world.force(lambda t, r, v: q([1, 0, 0], "N"), on=ball)
    with pytest.raises(InputError, match=r"world.force: fn's result .* a force, but an accel"):
        world.run(1)


def test_a_potential_may_be_a_quantity(q):
    world = ov.World()
    centre, bob = world.body("Centre", fixed=True), world.body("Bob", position=(1, 0))
    world.central(bob, centre, potential=lambda r: q(r**2 / 2000, "kJ/kg"))
    assert world.run(1).position(bob, 1)[0] == pytest.approx(math.cos(1))


def test_readings_and_plots_measure_what_their_unit_does(q, things):
    show = ov.Show(things["run"])
    show.reading("speed", q(7.5, "km/s"), unit="m/s", expect=q(27_000, "km/hour"))
    assert show.readings[0].value == pytest.approx(7500) and show.readings[0].agrees
    with pytest.raises(InputError, match=r"plot.level: y .* a length, but a speed"):
        show.plot("Speed", unit="km/s").level(q(1, "km"))
    with pytest.raises(InputError, match=r"expect .* a time, but a length is needed to match"):
        show.reading("other", q(1, "km"), expect=q(1, "s"))
    hodograph = show.velocity_view(bodies=[things["craft"]])
    hodograph.mark(q([1, 0], "km/s"))
    with pytest.raises(InputError, match="a length, but a speed"):
        hodograph.mark(q([1, 0], "km"))


def test_an_array_of_two_serves_as_a_range(q, things):
    shows = ov.Show(things["run"]), ov.Show(things["run"])
    for show, hour, km in zip(shows, (3600, q(1, "hour")), (1000, q(1, "km")), strict=True):
        ranges = {"x_range": np.array([7e3, 2e4]) * km, "during": np.array([0, 2]) * hour}
        if isinstance(km, int):
            ranges = {name: tuple(pair.tolist()) for name, pair in ranges.items()}
        show.effective_potential(things["earth"], things["craft"], **ranges)
    assert drawn(shows[0]) == drawn(shows[1])


def test_parameters_take_quantities(q, things):
    got = []

    size = ov.param(q(7000, "km"), min=q(1, "Mm"), slider=q([2, 9], "Mm"))
    lean = ov.param(q(30, "deg"), choices=[q(30, "deg"), q(60, "deg")])

    @ov.scene("Circle", presets={"Wide": {"radius": q(0.001, "au")}})
    def circle(radius=size, tilt=lean):
        got.append((radius, tilt))
        return ov.Show(things["run"])

    circle(), circle("8000"), circle(q(9, "Mm"), q(60, "deg"))
    assert np.array(got) == pytest.approx(
        np.array([(7e6, math.pi / 6), (8e6, math.pi / 6), (9e6, math.pi / 3)])
    )
    assert circle.parameters["radius"].slider == pytest.approx((2e6, 9e6))
    assert circle.presets["Wide"]["radius"] == pytest.approx(1.495978707e8)
    with pytest.raises(InputError, match=r"radius is 1.* a mass, but a length"):
        circle(q(1, "kg"))


def test_rates_and_angles(q):
    world = ov.World(G=G)
    assert pytest.approx(ov.G) == world.G
    assert world.body("A", spin=q(60, "deg/min")).spin == pytest.approx(math.pi / 180)
    assert world.body("B", spin=q(2, "1/s")).spin == 2
    with pytest.raises(InputError, match="turns or radians"):
        world.body("C", spin=q(2, "Hz"))
    with pytest.raises(InputError, match="an angle, but a plain number"):
        ov.Orbit.from_elements(ov.EARTH, periapsis=7e6, eccentricity=q(3, "deg"))


def test_a_refusal_quotes_the_quantity_as_it_was_written(things):
    with pytest.raises(InputError, match=r"world.body was given radius=-5.0 km"):
        ov.World().body("Ball", radius=-5 * u.km)
    with pytest.raises(InputError, match=r"outside the run.*5.0 d"):
        things["run"].speed(things["craft"], 5 * u.day)
    with pytest.raises(InputError, match="min=9 km is above max=2 km"):
        ov.param(5e3, unit="km", min=9e3, max=2e3)


def test_no_library_of_units_is_imported_for_plain_numbers():
    script = """
import sys, orbitviz as ov
world = ov.World(units=("au", "year", "M_sun"))
world.body("Earth", orbit=ov.Orbit.circular(world.add(ov.SUN), 1))
ov.Show(world.run(1), clock="day").picture(1)
print(*{"astropy", "pint", "vpython"} & set(sys.modules))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not done.stdout.strip()
