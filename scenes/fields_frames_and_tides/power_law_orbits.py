"""Gravity's orbits close on themselves. Would they under any other law of force?"""

import math

import numpy as np

import orbitviz as ov

LAP = 2 * math.pi  # of the circle r = 1, where every law here gives a pull of 1 and a speed of 1


def fly(k: float, wobble: float, color: str = "orange") -> tuple[ov.Run, ov.Body, ov.Body]:
    """Kick a body inwards off that circle, in the potential V = r^k / k."""
    world = ov.World(G=1)
    centre = world.body("Centre", radius=0.08, fixed=True, look="star", color="yellow")
    stiffness = math.sqrt(k + 2) if k > -2 else 0.04  # so that r swings by about `wobble`
    body = world.body("Body", position=(1, 0), velocity=(-wobble * stiffness, 1), color=color)
    world.central(body, centre, power=k, strength=1)
    world.watch(ov.periapsis(body, centre), ov.apoapsis(body, centre))
    laps = max(7, 2.5 / stiffness) if k > -2 else 200
    return world.run(laps * LAP, until=ov.impact(body)), body, centre


def swings_per_lap(run: ov.Run, body: ov.Body) -> float:
    """From how far the body turns between one closest point and the next."""
    first, second = run.find("periapsis")[:2]
    x, y, _ = run.position(body, np.linspace(first.time, second.time, 2000)).T
    return LAP / float(np.ptp(np.unwrap(np.arctan2(y, x))))


@ov.scene("Power-law orbits", topic="Fields, rotating frames and tides",
          presets={"Gravity": {"exponent": -1}, "Spring": {"exponent": 2},
                   "Nearly gravity": {"exponent": -1.1}, "Unstable": {"exponent": -2.2}})
def power_law_orbits(
    exponent: float = ov.param(-0.5, min=-4, max=12, slider=(-3, 7),
                               help="k in V ∝ r^k; 0 gives V ∝ ln r"),
    wobble: float = ov.param(0.35, min=0.01, max=0.5, help="the swing in radius, roughly"),
) -> ov.Show:
    if -2 < exponent < -1.99:
        raise ov.InputError(f"At an exponent of {exponent:g}, one swing in and out takes over ten "
                            "laps. Give −1.99 or more, or −2 or less.")
    laws = {"Gravity, k = −1": (-1, 0.35, "blue"), "A spring, k = 2": (2, 0.35, "green"),
            "Too steep, k = −2.05": (-2.05, 0.005, "red")}
    flights = [fly(*law) for law in laws.values()]
    three = ov.Show(*(flight[0] for flight in flights), seconds=15, clock=False)
    start = three.hold(0, 4, "A circular orbit is disturbed in three potentials, $V \\propto r^k$.",
                       chapter="Three laws")
    three.caption("Under gravity or a spring, the path closes after one lap.", at=start.end)
    three.caption("Below k = −2, the least nudge destroys the orbit.", at=3.5 * LAP)
    for title, (_, body, centre) in zip(laws, flights, strict=True):
        three.style(body, centre, label="")
        view = three.view(title, bodies=[centre, body], scale_bar=False)
        view.circle(centre, 1)
        view.trail(body, width=3)

    # The theory is for a path that is very nearly the circle.
    near, probe, _ = fly(exponent, 1e-4)
    stable = len(near.find("periapsis")) > 1

    run, body, centre = fly(exponent, wobble)
    show = ov.Show(run, seconds=22, clock=False)
    show.style(body, centre, label="")
    start = show.hold(0, 4, f"Now k = {exponent:g}. ".replace("-", "−") + (
        "The radius swings in a well." if stable else "The circle sits in no well."),
        chapter="Swings and laps")
    show.caption("Unless whole swings fit whole laps, the path is an open rosette." if stable else
                 "Nothing brings it back, and it spirals in.", at=start.end)
    show.caption("Only k = −1 and k = 2 close every bound orbit.", at=run.duration)
    view = show.view(f"k = {exponent:g}".replace("-", "−"), scale_bar=False)
    view.fit(body, margin=0.2)
    view.circle(centre, 1)
    for peak in run.find("apoapsis"):
        view.line(centre, peak, width=1.5, at=peak)
        view.mark(peak, color="ink", at=peak)
    view.note(r"swings per lap $\approx \sqrt{k + 2}$" if stable else r"no swings: $k + 2 \leq 0$",
              large=True)
    radii = run.distance(body, centre, run.step_times)
    show.effective_potential(centre, body, unit="", x_unit="", potential=lambda r: (
        np.expm1(exponent * np.log(r)) / exponent if exponent else np.log(r)),
        x_range=(0.8 * radii.min(), 1.15 * radii.max()) if stable else (0.6, 1.6))

    show.reading("stable", stable, expect=exponent > -2, label="The circle is stable")
    if stable:  # theory errs by the square of the wobble, times about k²
        show.reading("frequency_ratio", swings_per_lap(near, probe), expect=math.sqrt(exponent + 2),
                     rel=1e-5, label="Swings per lap, near the circle", formula="√(k + 2)")
    if len(run.find("periapsis")) > 1:
        show.reading("wide_frequency_ratio", swings_per_lap(run, body), label="On the orbit shown")
    return three.then(show)
