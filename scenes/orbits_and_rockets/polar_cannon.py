"""A cannon must land a shot on the North Pole. Which aim takes the least speed?"""

import math
from functools import cache

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km, year

R = ov.EARTH.radius
LOW = ov.Orbit.circular(ov.EARTH, R)  # skims the ground
COLORS = ["purple", "blue", "cyan", "yellow", "orange", "pink", "red"]


@ov.scene("The polar cannon", topic="Orbits and rockets",
          presets={"From the equator": {}, "Nearly flat ground": {"arc": 5 * degree}})
def polar_cannon(
    arc: float = ov.param(90 * degree, unit="deg", min=0.1 * degree, max=179 * degree,
                          slider=(5 * degree, 160 * degree), help="from the cannon to the pole"),
) -> ov.Show:
    s, c = math.sin(arc / 2), math.cos(arc / 2)
    up, along, pole = np.array([-s, c, 0]), np.array([c, s, 0]), np.array([s, c, 0])

    def fire(*aims: tuple[float, float]) -> ov.Run:
        """One shot for each (elevation, speed), until the last has landed."""
        world = ov.World()
        world.add(ov.EARTH, fixed=True, spin=0, pole=pole)
        cannon = world.body("Cannon", position=R * up, color="yellow")
        for angle, speed in aims:
            shot = world.release(f"{angle / degree:.4g}°", cannon, color="green",
                                 delta_v=speed * (math.cos(angle) * along + math.sin(angle) * up))
        return world.run(year, until=ov.impact(shot))

    @cache
    def aim(angle: float) -> tuple[float, float]:
        """Try speeds at this elevation until a shot lands on the pole."""
        def overshoot(speed: float) -> float:
            trial = fire((angle, speed))
            landing = trial.position(trial.bodies[-1], trial.duration)
            return math.atan2(landing @ along, landing @ up) % math.tau - arc

        return angle, ov.solve(overshoot, 0.9 * s**0.5 * LOW.speed, 1.1 * LOW.speed)

    def skew(angle: float) -> float:
        """Zero if the shot comes down parallel to the barrel."""
        trial = fire(aim(angle))
        return np.cross(*trial.velocity(trial.bodies[-1], np.array([0, trial.duration])))[2]

    steep = math.pi / 2 - arc / 2
    best, least = aim(ov.minimise(lambda angle: aim(angle)[1], 0.1 * steep, 0.9 * steep))
    aims = [aim(best * k / 4) for k in range(1, 8)]
    run = fire(*aims)
    shots, end = run.bodies[2:], run.duration
    cheapest = shots[3]

    show = ov.Show(run, seconds=21)
    show.hold(0, 3.5, f"The pole is {arc * R / km:,.0f} km away, an arc of {arc / degree:g}°. "
              "Ignore air and spin.", chapter="A fan of shots")
    show.caption("Seven elevations, each with just the speed that lands on the pole.", at=end / 99)
    found = show.hold(end, 3.5, "Too flat or too steep, and the shot needs more speed.",
                      chapter="The cheapest")
    show.caption("The cheapest aim is below 45°, by a quarter of the arc.", at=found.end)
    view = show.view(scale_bar=False)
    view.fit(*shots, margin=0.2)
    view.mark(R * pole, "North Pole", color="ink")
    view.trail(*shots, width=3, until=found)
    view.trail(*shots, width=2, opacity=0.55)
    view.trail(cheapest, width=7, at=found.end)
    view.note("best elevation = 45° − arc/4", large=True, at=found.end)
    plot = show.plot("Speed needed", unit="km/s", x_label="elevation", x_unit="deg")
    angles = np.linspace(0.05, 1, 80) * 1.9 * best
    plot.curve(angles, LOW.speed * np.sqrt(s / np.cos(angles) / np.sin(angles + arc / 2)),
               "theory", color="grey", dashed=True, at=found)
    for shot, (angle, speed), color in zip(shots, aims, COLORS, strict=True):
        show.style(shot, color=color, label="", size=16)
        plot.point(angle, speed, color=shot)
    plot.point(best, least, "cheapest", color=cheapest, at=found.end)
    # A minimum is flat: speeds good to 1e-12 fix its place only to about the root of that.
    show.reading("best_elevation", best, unit="deg", expect=math.pi / 4 - arc / 4, abs=1e-5)
    show.reading("least_speed", least, unit="km/s", expect=LOW.speed * math.sqrt(2 * s / (1 + s)))

    angle, speed = aim(ov.solve(skew, best, steep + 0.01 * min(arc, steep)))
    run = fire((angle, speed))
    earth, _, shot = run.bodies
    lob = ov.Show(run, seconds=16)
    lob.hold(0, 3.5, "One steeper shot is special: it leaves at the speed of a low orbit.",
             chapter="The parallel shot")
    lob.caption("So $a$ is the Earth's radius, and it flies the outer half of its ellipse.",
                at=run.duration / 99)
    lob.caption("It comes down parallel to the way that it went up.", at=run.duration)
    lob.style(shot, label="")
    lob.style(earth, opacity=0.5, label="")
    view = lob.view()
    view.fit(shot, (0, -0.6 * R), margin=0.12)
    view.orbit(shot, earth, color="ink")
    view.mark(R * pole, "North Pole", color="ink")
    view.kick(run.event("release"), label="launch", color="yellow")
    view.arrow(shot, run.velocity(shot, run.duration), label="landing", color="yellow",
               at=run.duration)
    view.note("time = $T_0$ (1/2 + cos(arc/2)/π)", large=True, at=run.duration)
    plot = lob.plot("Speed", unit="km/s")
    plot.line(run.speed(shot), color=shot)
    plot.level(LOW.speed, f"low orbit, $T_0$ = {LOW.period / 60:.1f} min")
    lob.reading("parallel_elevation", angle, unit="deg", expect=steep, label="Elevation")
    lob.reading("parallel_speed", speed, unit="km/s", expect=LOW.speed, label="Speed")
    lob.reading("parallel_time", run.duration, unit="min", label="Flight time",
                expect=LOW.period * (1 / 2 + c / math.pi))
    return show.then(lob)
