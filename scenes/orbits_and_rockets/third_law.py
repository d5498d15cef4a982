"""The further a planet is from the Sun, the longer its year. By what rule?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au, year

INNER, OUTER = (ov.MERCURY, ov.VENUS, ov.EARTH, ov.MARS), (ov.JUPITER, ov.SATURN)
COLORS = {"Mercury": "grey", "Venus": "orange", "Earth": "blue", "Mars": "red",
          "Jupiter": "pink", "Saturn": "cyan"}


@ov.scene("Kepler's third law", topic="Orbits and rockets",
          presets={"A Sun four times as heavy": {"sun_mass": 4.0}})
def third_law(
    sun_mass: float = ov.param(1.0, min=0.01, max=100, slider=(0.25, 4), log=True,
                               help="as a multiple of the real Sun's"),
) -> ov.Show:
    gm = sun_mass * ov.SUN.gm
    orbits = {p.name: ov.Orbit.from_elements(gm, semi_major_axis=p.distance,
                                             eccentricity=p.eccentricity) for p in INNER + OUTER}
    sizes: dict[str, float] = {}
    years: dict[str, float] = {}

    # Two races, each on its own clock: Mercury laps 122 times in one of Saturn's years.
    acts = []
    for planets, seconds in ((INNER, 17), (OUTER, 21)):
        world = ov.World()
        sun = world.add(ov.SUN, gm=gm, fixed=True)
        # Massless, so that each feels only the Sun. All start at perihelion, on one line.
        bodies = [world.body(p.name, radius=p.radius, color=COLORS[p.name],
                             position=orbits[p.name].position, velocity=orbits[p.name].velocity)
                  for p in planets]
        for body in bodies:
            world.watch(ov.periapsis(body, sun), ov.apoapsis(body, sun))
        run = world.run(1.1 * orbits[planets[-1].name].period, until=ov.periapsis(bodies[-1], sun))

        show = ov.Show(run, seconds=seconds, clock="yr")
        show.style(sun, label="", size=24 if sizes else 64)
        view = show.view()
        plot = show.plot("Period T", unit="yr", x_label="semi-major axis a", x_unit="au",
                         log_x=True, log_y=True, x_range=(0.25 * au, 20 * au),
                         y_range=(0.1 * year / sun_mass**0.5, 100 * year / sun_mass**0.5))
        for name in sizes:
            view.orbit(orbits[name], color=COLORS[name], dashed=False)
            plot.point(sizes[name], years[name], name, color=COLORS[name])
        for body in bodies:
            near, far = run.event("periapsis", body), run.event("apoapsis", body)
            sizes[body.name] = math.dist(run.position(body, near), run.position(body, far)) / 2
            years[body.name] = near.time
            view.orbit(body, sun)
            view.trail(body, length=0.6 * near.time)
            plot.point(sizes[body.name], near.time, body.name, color=body, at=near)
            show.readout(body.name, np.vectorize(lambda t, lap=near.time: min(t, lap)), unit="yr",
                         decimals=2, color=body)
        view.line(sun, (1.1 * planets[-1].distance, 0), color="ink", width=2)
        acts.append((show, view, plot))

    (first, close_up, _), (second, view, plot) = acts
    close_up.fit(margin=0.06)
    first.hold(0, 3.5, "Line the planets up, and time one lap of each.", chapter="Inner planets")
    first.caption("A wider orbit is a longer way round, and its planet is slower too.",
                  at=ov.after(0))
    first.caption("Each planet adds a point to the plot. Both axes are logarithmic.",
                  at=years["Earth"])
    first.hold(years["Mars"], 1)

    view.fit(orbits["Mars"].outline(2 * au), margin=0.06)
    wider = second.hold(0, 3.5, "Step back for Jupiter and Saturn, and speed up the clock.",
                        chapter="Outer planets")
    view.fit(margin=0.12, at=wider, seconds=3)
    view.mark((0, -1.7 * au), "inner planets", dot=False, at=wider.end)
    second.caption("The inner four lie on a straight line. Will the giants?", at=wider.end)
    second.caption("Jupiter does. Saturn is nearly twice as far out.", at=years["Jupiter"])
    log_a, log_t = np.log(list(sizes.values())), np.log(list(years.values()))
    reach = np.array([0.25, 20]) * au
    line = np.polyval(np.polyfit(log_a[:4], log_t[:4], 1), np.log(reach))
    plot.curve(reach, np.exp(line), color="green", dashed=True, at=wider.end)
    law = second.hold(years["Saturn"], 1.5, "One line, of slope 3/2: the period squared goes as "
                      "the size cubed.", chapter="The law")
    view.note(r"$T^2 = 4\pi^2 a^3/GM$", large=True, at=law)

    second.reading("slope", np.polyfit(log_a, log_t, 1)[0], expect=1.5, rel=1e-9,
                   label="Slope of log T on log a")
    for planet in INNER + OUTER:
        name = planet.name
        second.reading(f"{name.lower()}_period", years[name], unit="yr", label=f"{name}'s year",
                       expect=2 * math.pi * math.sqrt(planet.distance**3 / gm), rel=1e-9,
                       card=name in ("Mercury", "Earth", "Saturn"))
    return first.then(second)
