"""Why are there two high tides a day, and why are they highest at new and full Moon?"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import orbitviz as ov
from orbitviz.units import au, degree, km

Array = NDArray[np.float64]

R = ov.EARTH.radius
STEP = 0.5 * degree
ANGLES: Array = STEP * np.arange(720, dtype=np.float64)


def direction(longitude: float | Array, latitude: float | Array = 0.0) -> Array:
    x = np.cos(latitude) * np.cos(longitude)
    y = np.cos(latitude) * np.sin(longitude)
    z = np.sin(latitude)
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


EQUATOR = direction(ANGLES)
GLOBE = direction(np.linspace(0, 360, 73) * degree, np.linspace(-90, 90, 37)[:, None] * degree)


class Tide(NamedTuple):
    """What one body does to the sea."""

    source: ov.Body
    run: ov.Run
    earth: ov.Body
    levels: Array  # at each of ANGLES from the point beneath the source

    def towards(self, t: float) -> Array:
        offset = self.run.position(self.source, t, relative_to=self.earth)
        return offset / np.linalg.norm(offset)

    def height(self, places: Array, t: float) -> Array:
        angles = np.arccos(np.clip(places @ self.towards(t), -1, 1))
        return np.interp(angles, ANGLES, self.levels)


@ov.scene("Ocean tides", topic="Tides", presets={"The young Moon": {"moon_distance": 250_000 * km}})
def ocean_tides(
    moon_distance: float = ov.param(
        384_400 * km,
        unit="km",
        min=100_000 * km,
        max=490_000 * km,
        help="any further, and the Sun's tide would be the larger",
    ),
    exaggeration: float | None = ov.param(
        None,
        min=1,
        slider=(1e5, 4e6),
        log=True,
        help="of the bulge; by default, what shows it well",
    ),
) -> ov.Show:
    day, lunar, solar = simulate(moon_distance)
    gain = choose_exaggeration(exaggeration, tidal_range(0, lunar) + tidal_range(0, solar))
    month = lunar.run.duration
    spring = ov.minimise(lambda t: -tidal_range(t, lunar, solar), 0, month / 4)
    neap = ov.minimise(lambda t: tidal_range(t, lunar, solar), spring, month / 2)

    first = ov.Show(day, seconds=17, clock="h")
    draw_day(first, lunar, gain, *narrate_day(first))
    second = ov.Show(lunar.run, solar.run, seconds=23, clock="day")
    draw_month(second, lunar, solar, gain, narrate_month(second, spring, neap))
    check(second, lunar, solar, moon_distance, spring, neap)
    return first.then(second)


def simulate(moon_distance: float) -> tuple[ov.Run, Tide, Tide]:
    """A day, and a month. The Sun has a run of its own, to leave the Moon's circle undisturbed."""
    world = ov.World()
    both = ov.EARTH.gm + ov.MOON.gm
    orbit = ov.Orbit.circular(both, moon_distance)
    earth = world.add(ov.EARTH, velocity=-orbit.velocity * ov.MOON.gm / both)
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, moon_distance))

    sky = ov.World()  # as seen from the Earth
    here = sky.body("Here", gm=ov.SUN.gm, fixed=True)
    year = ov.Orbit.circular(here, au, angle=0.3)
    sun = sky.add(ov.SUN, orbit=year)

    day = 2 * math.pi / (earth.spin - orbit.mean_motion)
    month = 2 * math.pi / (orbit.mean_motion - year.mean_motion)
    lunar = Tide(moon, world.run(month), earth, sea_levels(moon.gm, moon_distance))
    solar = Tide(sun, sky.run(month), here, sea_levels(sun.gm, au))
    return world.run(day), lunar, solar


def sea_levels(gm: float, distance: float) -> Array:
    """Let drops fall all round the Earth. The sea slopes by their sideways pull over g."""
    world = ov.World()
    earth = world.add(ov.EARTH, solid=False)
    world.body("Source", gm=gm, position=(distance, 0))
    drops = world.swarm("Drops", R * EQUATOR, 0 * EQUATOR)
    pull = world.run(1).acceleration(drops, 0, relative_to=earth)

    east = direction(ANGLES + 90 * degree)
    g = earth.gm / R**2
    slopes = (pull * east).sum(axis=1) / g
    rises = slopes * R * STEP
    levels = np.cumsum(rises) - rises / 2
    return levels - levels.mean()


def tidal_range(t: float, *tides: Tide) -> float:
    """From low water to high on the equator, taking the mean of the day's two tides."""
    sea = sum(tide.height(EQUATOR, t) + tide.height(-EQUATOR, t) for tide in tides) / 2
    return float(np.ptp(sea))


def choose_exaggeration(asked: float | None, spring_range: float) -> float:
    most = R / spring_range
    if asked is not None and asked > most:
        raise ov.InputError(
            f"An exaggeration of {asked:,.0f} cannot be drawn. Give up to "
            f"{math.floor(most):,}, or the bulge would dwarf the planet."
        )
    return asked or float(f"{0.4 * most:.1g}")


def narrate_day(show: ov.Show) -> tuple[ov.Hold, ov.Hold]:
    words = "The Moon pulls the near side harder than the centre, and the far side less hard."
    pull = show.hold(0, 5.5, words, chapter="Two bulges")
    bulge = show.hold(0, 3.5, "So an ideal ocean heaps up on both sides.")
    show.caption("The Earth turns under both bulges: two high tides in each turn.", at=bulge.end)
    return pull, bulge


def narrate_month(show: ov.Show, spring: float, neap: float) -> ov.Hold:
    month = show.run.duration
    start = show.hold(0, 3, "The Sun raises a smaller tide of its own.", chapter="Spring and neap")
    for time, words in [
        (spring, "New Moon: the two tides add, in a spring tide."),
        (neap, "Half Moon: they partly cancel, in a neap tide."),
        (spring + month / 2, "Full Moon: in line again, for another spring tide."),
    ]:
        show.caption(words, at=show.hold(time, 3), until=time + month / 16)
    show.caption("Spring tides are the sum of the two, and neaps the difference.", at=0.7 * month)
    return start


def draw_sea(view: ov.View, gain: float, *tides: Tide, at: ov.Hold | None = None) -> float:
    """A see-through sea, and near likenesses of what raises it. Returns its mean radius."""
    mean = 1.04 * R - gain * sum(tide.levels.min() for tide in tides)
    highest = mean + gain * sum(tide.levels.max() for tide in tides)

    def sea(t: float) -> Array:
        radii = mean + gain * sum(tide.height(GLOBE, t) for tide in tides)
        return GLOBE * np.expand_dims(radii, -1)

    def net(drawing: ov.Drawing) -> None:
        points = 1.003 * sea(drawing.t)
        for line in [*points[6:-1:6], *points[:, :-1:6].swapaxes(0, 1)]:
            drawing.line(line, color="cyan", width=1.6, opacity=0.45)
        drawing.line(points[18], color="cyan", width=3.5)
        drawing.note(f"bulge × {gain:,.0f}")

    def likenesses(drawing: ov.Drawing) -> None:
        for tide, gap, radius in zip(tides, (0.45 * R, 1.45 * R), (0.2 * R, 0.3 * R), strict=False):
            place = (highest + gap) * tide.towards(drawing.t)
            drawing.sphere(place, radius, like=tide.source)
            drawing.label(
                tide.source, place, color=tide.source, gap=1.3 * radius / drawing.scale(place)
            )

    view.note("distances not to scale")
    view.surface(sea, opacity=0.36, at=at)
    view.draw(net, name="sea", at=at)
    view.draw(likenesses, name="sources")
    return float(mean)


def draw_day(show: ov.Show, lunar: Tide, gain: float, pull: ov.Hold, bulge: ov.Hold) -> None:
    earth, moon = lunar.earth, lunar.source
    show.style(earth, label="")
    show.light((0.3, -0.7, 0.65))
    view = show.view("", ov.Frame.centred(earth), bodies=[earth], trails=False, scale_bar=False)
    mean = draw_sea(view, gain, lunar, at=bulge)

    ring = EQUATOR[::60]
    points = 1.28 * R * np.concatenate([ring, ring[:, [0, 2, 1]]])  # flat, and over the poles
    view.tidal_field(points, moon, color="yellow", length=130, until=bulge.end)
    view.note("arrows: the pull, less that on the centre", until=bulge.end)

    def harbour(t: float) -> Array:
        return direction(earth.spin * t - 90 * degree)

    def level(t: float) -> float:
        return float(lunar.height(harbour(t), t))

    def gauge(drawing: ov.Drawing) -> None:
        up = harbour(drawing.t)
        top = (mean + gain * level(drawing.t)) * up
        drawing.line([R * up, top], color="orange", width=7)
        drawing.sphere(top, 0.045 * R, like="orange")
        drawing.label("harbour", top, color="orange", gap=20, towards=up)

    view.draw(gauge, name="harbour", at=bulge.end)
    plot = show.plot("Sea level at the harbour", unit="m", at=bulge.end, inset=True)
    plot.line(level, color="orange")

    room = 1.05 * mean * np.concatenate([ring, [(0, 0, 1), (0, 0, -1), (1.9, 0, 0), (-1.3, 0, 0)]])
    view.fit(room, tilt=72 * degree, turn=25 * degree, lens=45 * degree)
    view.fit(room, tilt=62 * degree, turn=-12 * degree, lens=45 * degree, at=pull, seconds=9)
    view.fit(room, tilt=0, at=bulge.end)  # to see the harbour all day


def draw_month(show: ov.Show, lunar: Tide, solar: Tide, gain: float, start: ov.Hold) -> None:
    earth = lunar.earth
    show.style(earth, label="")
    view = show.view("", ov.Frame.centred(earth), bodies=[earth], trails=False, scale_bar=False)
    mean = draw_sea(view, gain, lunar, solar)
    sun = (mean + 2.2 * R) * solar.towards(show.run.duration / 2)
    room = np.concatenate([(mean + R) * EQUATOR[::30], [sun]])
    view.fit(room, (0, 0, mean), margin=0.1, tilt=55 * degree, turn=15 * degree, lens=40 * degree)
    view.fit(room, tilt=0, turn=30 * degree, at=start.end)  # square-on, for the right angle

    moons, suns = tidal_range(0, lunar), tidal_range(0, solar)
    y_range = (0, 1.2 * (moons + suns))
    plot = show.plot("From low water to high", unit="m", y_range=y_range, at=start.end, inset=True)
    plot.line(lambda t: tidal_range(t, lunar, solar), color="cyan")
    plot.level(moons + suns, label="Moon + Sun", color="yellow")
    plot.level(moons - suns, label="Moon − Sun", color="grey")


def equilibrium_range(gm: float, d: float) -> float:
    """From low water to high, for a mass far away."""
    mass_ratio = gm / ov.EARTH.gm
    return 1.5 * mass_ratio * R**4 / d**3


def check(show: ov.Show, lunar: Tide, solar: Tide, d: float, spring: float, neap: float) -> None:
    moons = equilibrium_range(ov.MOON.gm, d)
    suns = equilibrium_range(ov.SUN.gm, au)
    # Theory drops a term in (R/d)², and the sum round the equator errs by its step squared.
    moon_error = moons * ((R / d) ** 2 + 2 * STEP**2)
    sun_error = suns * 2 * STEP**2
    for name, value, theory, error in [
        ("lunar_range", tidal_range(0, lunar), moons, moon_error),
        ("solar_range", tidal_range(0, solar), suns, sun_error),
        ("spring_range", tidal_range(spring, lunar, solar), moons + suns, moon_error + sun_error),
        ("neap_range", tidal_range(neap, lunar, solar), moons - suns, moon_error + sun_error),
    ]:
        show.reading(name, value, unit="m", expect=theory, abs=error, digits=3)
