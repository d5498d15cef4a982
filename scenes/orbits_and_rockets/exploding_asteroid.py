"""An asteroid at rest bursts, and every fragment leaves at one speed. Where can they reach?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au, km

FRAGMENTS = 2000
TRACED = 18  # fragments in one plane, followed one by one


@ov.scene("The exploding asteroid", topic="Orbits and rockets",
          presets={"Gentle": {"speed": 7 * km}, "Violent": {"speed": 19 * km}})
def exploding_asteroid(
    distance: float = ov.param(3 * au, unit="au", min=0.05 * au, max=1000 * au,
                               slider=(au, 5 * au), help="R, from the Sun"),
    speed: float = ov.param(13 * km, unit="km/s", min=0, slider=(5 * km, 20 * km),
                            help="of every fragment"),
) -> ov.Show:
    escape = math.sqrt(2 * ov.SUN.gm / distance)
    slowest = escape * math.sqrt(2 * ov.SUN.radius / distance)
    if not slowest < speed < 0.999 * escape:
        fate = "mostly fall into the Sun" if speed <= slowest else "all but escape, or do"
        raise ov.InputError(f"At {speed / km:g} km/s the fragments {fate}. At this distance give "
                            f"from {slowest / km:.4g} to {0.999 * escape / km:.4g} km/s.")
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    blast = np.array([distance, 0, 0])
    directions = ov.sphere_points(FRAGMENTS)[:, ::-1]  # like orbits side by side run faster
    cloud = world.swarm("Fragments", blast, speed * directions)
    angles = np.linspace(0, 2 * np.pi, TRACED, endpoint=False) + np.pi / 2  # none at the Sun
    traced = [world.body(f"Fragment {i}", position=blast, color="cyan",
                         velocity=(speed * math.cos(angle), speed * math.sin(angle)))
              for i, angle in enumerate(angles)]
    chosen = traced[-1]
    world.watch(ov.when(lambda t, state: state.position(chosen)[1], 1, name="home"))
    orbit = ov.Orbit.from_state(sun, blast, (0, speed))
    run = world.run(1.4 * orbit.period)
    home = run.event("home").time

    def string(body: ov.Body | ov.Swarm, t: float | np.ndarray) -> np.ndarray:
        """From the Sun to a fragment, and on to the blast."""
        place = run.position(body, t)
        return np.linalg.norm(place, axis=-1) + np.linalg.norm(place - blast, axis=-1)

    major = 4 * orbit.semi_major_axis - distance
    minor = math.sqrt(major**2 - distance**2)
    touch = ov.minimise(lambda t: -float(string(chosen, t)), 0, home)

    show = ov.Show(run, seconds=38)
    show.style(cloud, color=("orange", "blue"), by=directions[:, 0], label="", size=5.5)
    show.style(*traced, label="", size=11)
    show.style(chosen, color="pink", size=22)
    start = show.hold(home / 30, 4.5)
    show.caption(f"An asteroid at rest, R = {distance / au:g} au from the Sun, bursts. Every "
                 f"piece leaves at {speed / km:g} km/s.", chapter="The blast")
    show.caption("One speed means one energy, and so one semi-major axis $a$.", at=start.end)
    edge = show.hold(touch, 4, "Each orbit just touches one surface, and none gets past it.",
                     chapter="The boundary")
    show.hold(touch, 4, "It is a spheroid, with one focus at the Sun and one at the blast.")
    show.caption("They share a period too: all that miss the Sun come home together.",
                 at=touch + (home - touch) / 50, chapter="The return")
    show.slow(home, factor=3, seconds=3)
    show.caption("Together the orbits fill the spheroid, of length $4a - R$.", at=1.2 * home,
                 chapter="The result")

    tips = blast / 2 + ov.sphere_points(200) * (major, minor, minor) / 2
    space = show.view("All the fragments", bodies=[sun, cloud])
    space.fit(cloud, during=(0, home / 30), margin=0.6, tilt=1.0, turn=-0.5)
    space.fit(tips, tilt=1.0, turn=-0.5, circle=0.035, at=start.end, seconds=1.2)
    plane = show.view("Those in one plane", bodies=[sun, *traced])
    plane.fit(tips, margin=0.14, tilt=0)
    plane.velocity(*traced, length=70, during=start)
    plane.trail(*(body for body in traced if body is not chosen), width=2, opacity=0.55)
    plane.trail(chosen, width=5)
    plane.line(sun, chosen, blast, color="ink", width=3.5, at=edge, until=home)
    plane.note("$r_1 + r_2 \\leq 4a - R$", large=True, at=edge)
    plane.note("distances to the Sun and to the blast", at=edge, until=home)
    for view in (space, plane):
        view.mark(blast, "blast", color="ink", at=home / 10)
        view.ellipsoid(blast / 2, np.array([major, minor, minor]) / 2, color="grey", at=edge)
    show.readout("$r_1 + r_2$", lambda t: string(chosen, t), unit="au", color=chosen, at=edge)

    # The cloud's extent falls short by the square of the gaps between directions and times.
    places = run.position(cloud, np.linspace(0, home, 61))
    length, width = np.ptp(places[..., 0]), 2 * np.hypot(places[..., 1], places[..., 2]).max()
    gaps = 4 * math.pi / FRAGMENTS + (math.pi / 60) ** 2
    show.reading("major_axis", length, unit="au", expect=major, rel=gaps, digits=3)
    show.reading("minor_axis", width, unit="au", expect=minor, rel=gaps, digits=3)
    show.reading("longest_string", float(string(chosen, touch)), unit="au", expect=major,
                 digits=3, label="Greatest $r_1 + r_2$")
    show.reading("return_time", home, unit="yr", expect=orbit.period)
    return show
