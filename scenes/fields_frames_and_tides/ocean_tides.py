"""Why are there two high tides a day, and why are they highest at new and full Moon?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import au, km

R = ov.EARTH.radius
ANGLES = np.linspace(0, 2 * np.pi, 360, endpoint=False)
EQUATOR = R * np.column_stack([np.cos(ANGLES), np.sin(ANGLES), 0 * ANGLES])
EAST = np.cross((0, 0, 1), EQUATOR) / R


def sea_level(gm: float, source: np.ndarray) -> np.ndarray:
    """Round the equator. The sea slopes by the sideways tide over g, so add up the slopes."""
    away = np.linalg.norm(source - EQUATOR, axis=1, keepdims=True)
    tide = gm * ((source - EQUATOR) / away**3 - source / np.linalg.norm(source) ** 3)
    rises = (tide * EAST).sum(axis=1) / (ov.EARTH.gm / R**2) * R * ANGLES[1]
    level = np.cumsum(rises) - rises / 2
    return level - level.mean()


@ov.scene("Ocean tides", topic="Fields, rotating frames and tides",
          presets={"The young Moon": {"moon_distance": 250_000 * km}})
def ocean_tides(
    moon_distance: float = ov.param(384_400 * km, unit="km", min=100_000 * km, max=490_000 * km,
                                    help="any further, and the Sun's tide would be the larger"),
    exaggeration: float | None = ov.param(None, min=1, slider=(1e5, 4e6), log=True,
                                          help="of the bulge; by default, what shows it well"),
) -> ov.Show:
    # Two runs, both seen from the Earth, so that the Sun leaves the Moon's circle undisturbed.
    world, sky = ov.World(), ov.World()
    orbit = ov.Orbit.circular(ov.EARTH.gm + ov.MOON.gm, moon_distance)
    earth = world.add(ov.EARTH, velocity=-orbit.velocity * ov.MOON.gm / (ov.EARTH.gm + ov.MOON.gm))
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, moon_distance))
    year = ov.Orbit.circular(sky.body("Here", gm=ov.SUN.gm, fixed=True), au, angle=0.3)
    sun = sky.add(ov.SUN, orbit=year)
    month = 2 * math.pi / (orbit.mean_motion - year.mean_motion)
    run, seasons = world.run(month), sky.run(month)

    def sea(t: float, *sources: ov.Body) -> np.ndarray:
        places = {moon: run.position(moon, t, relative_to=earth), sun: seasons.position(sun, t)}
        return np.sum([sea_level(source.gm, places[source]) for source in sources], axis=0)

    def tide(t: float, sources: tuple[ov.Body, ...] = (moon, sun)) -> float:
        """From low water to high, taking the mean of the day's two tides."""
        return float(np.ptp(sea(t, *sources).reshape(2, -1).mean(axis=0)))

    def harbour(t: float, up: float = 1.36) -> np.ndarray:
        angle = earth.spin * t - math.pi / 2
        return run.position(earth, t) + up * R * np.array([math.cos(angle), math.sin(angle), 0])

    day = ov.Show(world.run(2 * math.pi / (earth.spin - orbit.mean_motion)), seconds=16, clock="h")
    pull = day.hold(0, 5, "The Moon pulls the near side harder than the centre, and the far side "
                    "less hard.", chapter="Two bulges")
    bulge = day.hold(0, 3, "So an ideal ocean heaps up on both sides.")
    day.caption("The Earth turns under both bulges: two high tides in each turn.", at=bulge.end)
    view = day.view("Above the North Pole", ov.Frame.centred(earth), bodies=[earth], trails=False,
                    scale_bar=False)
    view.follow(earth, width=3.3 * R)
    view.ocean(earth, moon, exaggeration=exaggeration)
    view.tidal_field(EQUATOR[::30] + np.array([0, 0, R]), moon,  # lifted, to show over the globe
                     color="ink", length=85, at=pull, until=bulge)
    view.note("arrows: the pull, less that on the centre", until=bulge)
    view.line(partial(harbour, up=1), harbour, color="orange", width=8, at=bulge)
    view.mark(harbour, "harbour", color="orange", dot=False, at=bulge)
    day.plot("Sea level at the harbour", unit="m").line(
        lambda t: np.interp(earth.spin * t - math.pi / 2, ANGLES, sea(t, moon), period=2 * math.pi),
        color="orange")

    spring = ov.minimise(lambda t: -tide(t), 0, month / 4)
    neap = ov.minimise(tide, spring, month / 2)
    show = ov.Show(run, seasons, seconds=24, clock="day")
    show.hold(0, 2.5, "The Sun raises a smaller tide of its own.", chapter="Spring and neap")
    for time, words in ((spring, "New Moon: the two tides add, in a spring tide."),
                        (neap, "Half Moon: they partly cancel, in a neap tide."),
                        (spring + month / 2, "Full Moon: in line again, for another spring tide.")):
        show.caption(words, show.hold(time, 3), until=time + month / 16)
    show.caption("Spring tides are the sum of the two, and neaps the difference.", 0.7 * month)
    view = show.view("", ov.Frame.centred(earth), bodies=[earth], trails=False, scale_bar=False)
    view.fit(np.outer([-1.6, 2.5], EQUATOR[30]), width=3.6 * R, turn=ANGLES[30])
    view.ocean(earth, moon, sun, exaggeration=exaggeration)
    lunar, solar = (1.5 * gm / earth.gm * R**4 / d**3
                    for gm, d in ((moon.gm, moon_distance), (sun.gm, au)))
    plot = show.plot("From low water to high", unit="m", y_range=(0, 1.2 * (lunar + solar)))
    plot.line(tide, color="blue")
    plot.level(lunar + solar, label="Moon + Sun", color="yellow")
    plot.level(lunar - solar, label="Moon − Sun", color="grey")

    # Theory drops terms in (R/d)², and the sum round the equator errs by its step squared.
    rough = lunar * (2 * (R / moon_distance) ** 2 + 2 * ANGLES[1] ** 2)
    for name, value, theory in (("lunar_range", tide(0, (moon,)), lunar),
                                ("solar_range", tide(0, (sun,)), solar),
                                ("spring_range", tide(spring), lunar + solar),
                                ("neap_range", tide(neap), lunar - solar)):
        show.reading(name, value, unit="m", expect=theory, abs=rough, digits=3)
    for act in (day, show):
        act.style(earth, label="")
    return day.then(show)
