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
    laws = {"Gravity, k = −1": (-1, "blue"), "A spring, k = 2": (2, "green"),
            "Too steep, k = −2.05": (-2.05, "red")}
    flights = [fly(k, 0.35, color) for k, color in laws.values()]
    three = ov.Show(*(flight[0] for flight in flights), seconds=14, clock=False)
    start = three.hold(0, 3, "The same circle is disturbed in three potentials, $V \\propto r^k$.",
                      chapter="Three laws")
    three.caption("Under gravity or a spring, the path closes after one lap.", at=start.end)
    three.caption("Below k = −2, the least nudge destroys the orbit.", at=3.5 * LAP)
    for title, (_, body, centre) in zip(laws, flights, strict=True):
        three.style(body, centre, label="")
        three.view(title, bodies=[centre, body], scale_bar=False).trail(body, width=3)

    # Time a swing on a path that is very nearly the circle, and see how far it turns meanwhile.
    near, probe, _ = fly(exponent, 1e-4)
    turned = np.unwrap(np.arctan2(*near.position(probe, near.step_times).T[1::-1]))
    dips = np.interp([dip.time for dip in near.find("periapsis")], near.step_times, turned)
    stable = len(dips) > 1

    run, body, centre = fly(exponent, wobble)
    show = ov.Show(run, seconds=22, clock=False)
    show.style(body, centre, label="")
    start = show.hold(0, 3, f"Now k = {exponent:g}. ".replace("-", "−") + (
        "The radius swings to and fro in a well." if stable else "The circle sits in no well."),
        chapter="Swings and laps")
    show.caption("Unless whole swings fit whole laps, the path is an open rosette." if stable else
                 "Nothing brings it back, and it spirals in.", at=start.end)
    view = show.view(scale_bar=False)
    view.fit(body, margin=0.1)
    view.circle(centre, 1)
    for peak in run.find("apoapsis"):
        view.line(centre, peak, width=1.5, at=peak)
        view.mark(peak, color="ink", at=peak)
    view.note(r"swings per lap $= \sqrt{k + 2}$" if stable else "$k + 2 \\leq 0$", large=True)
    radii = run.distance(body, centre, run.step_times)
    show.effective_potential(centre, body, unit="", x_unit="", potential=lambda r: (
        np.expm1(exponent * np.log(r)) / exponent if exponent else np.log(r)),
        x_range=(0.8 * radii.min(), 1.15 * radii.max()) if stable else (0.6, 1.6))

    show.reading("exponent", exponent, digits=3)
    show.reading("stable", stable, expect=exponent > -2, label="The circle is stable")
    if stable:  # theory errs by the square of the wobble, times about k²
        show.reading("frequency_ratio", LAP / (dips[1] - dips[0]), expect=math.sqrt(exponent + 2),
                     rel=1e-5, label="Swings per lap, near the circle", formula="√(k + 2)")
    return three.then(show)
