"""Under Newton's law, angular momentum always keeps you out. Does it near a black hole?"""

import math

import numpy as np

import orbitviz as ov

PRESETS = {"Circles at 4 and 12": {"angular_momentum": 4.0}, "No orbit": {"angular_momentum": 3.3}}


def fly(radius: float, momentum: float, inwards: float = 0, duration: float = 1e5,
        swings: int = 1) -> ov.Run:
    """A probe's flight, in its own time. With G = M = c = 1, the horizon is at r = 2."""
    world = ov.World(G=1)
    hole = world.body("Black hole", mass=1, radius=2, fixed=True)
    probe = world.body("Craft", position=(radius, 0), velocity=(-inwards, momentum / radius))
    world.relativity(probe, hole, c=1)
    gone = ov.distance_reaches(probe, hole, 2.5 * radius)
    return world.run(duration, [ov.impact(probe), ov.apoapsis(probe, hole, count=swings), gone])


def circling(radius: float) -> float:
    """The L at which the pull here is L²/r³. The pull is linear in L², so two runs fix it."""
    runs = [fly(radius, momentum, duration=1e-3) for momentum in (0, 1)]
    still, moving = (-run.acceleration(run.bodies[1], 0)[0] for run in runs)
    return math.sqrt(still / (radius**-3 - (moving - still)))


@ov.scene("Orbits round a black hole", topic="Fields, rotating frames and tides", presets=PRESETS)
def black_hole(
    angular_momentum: float = ov.param(3.7, min=0, max=6, slider=(3.2, 4.4),
                                       help="L, for each kilogram, in GM/c"),
) -> ov.Show:
    ell = angular_momentum
    has_well = ell**2 > 12.0001
    root = math.sqrt(max(ell**4 - 12 * ell**2, 0))
    inner, outer = ((ell**2 - root) / 2, (ell**2 + root) / 2) if has_well else (6, 12)
    floor, top = (-1 / r + ell**2 / (2 * r**2) - ell**2 / r**3 for r in (outer, inner))
    depth = top - floor if has_well else 0.1
    circles = [("unstable", inner, top, "pink"), ("stable", outer, floor, "grey")] * has_well

    def act(energy: float, swings: int, color: str, chapter: str, *words: str) -> ov.Show:
        run = fly(outer, ell, math.sqrt(2 * (energy - floor)), swings=swings)
        hole, probe = run.bodies
        show = ov.Show(run, seconds=13 if has_well else 16, clock=False)
        show.style(hole, label="")
        show.style(probe, label="", color=color, size=28)
        start = show.hold(0, 3, words[0], chapter=chapter)
        show.caption(words[1], at=start.end)
        view = show.view(f"L = {ell:.4g} GM/c")
        view.note("r in GM/c²")
        view.note("$V = -GM/r - GML^2/(c^2r^3)$", until=start.end)
        view.fit(hole, probe, (outer, outer), (-outer, -outer))
        for count, far in enumerate(run.find("apoapsis"), 1):
            view.line(hole, far, width=1.5, at=ov.before(far))
            view.mark(far, f"{count}", color="ink", at=ov.before(far))
        radii = np.linspace(1, 2.6 * outer, 300)
        plot = show.effective_potential(
            hole, probe, potential=lambda r: -1 / r - ell**2 / r**3, x_range=(0, radii[-1]),
            y_range=(floor - 0.4 * depth, max(top, floor) + 0.4 * depth))
        plot.curve(radii, ell**2 / (2 * radii**2) - 1 / radii, "Newton's", color="grey",
                   dashed=True)
        for name, radius, height, shade in circles:
            view.circle(hole, radius, color=shade)
            plot.point(radius, height, name, color=shade)
        return show

    if has_well:
        energy = floor + 0.25 * (min(top, 0) - floor)
        show = act(energy, 3, "blue", "Precession", "A probe swings in and out, in the well.",
                   "Each swing takes more than a full turn, so the far point moves round.")
        first, second, _ = (event.time for event in show.run.find("apoapsis"))
        x, y, _ = show.run.position(show.run.bodies[1], np.linspace(first, second, 1000)).T
        # The exact turn is an elliptic integral, between the roots of a cubic in 1/r.
        a, b, c = np.sort(np.roots([ell**2, -(ell**2) / 2, 1, energy]).real)
        turns = np.mean((2 * (c - a - (b - a) * np.sin(np.arange(64) * np.pi / 64) ** 2)) ** -0.5)
        show.reading("advance", np.ptp(np.unwrap(np.arctan2(y, x))) - 2 * math.pi, unit="deg",
                     expect=2 * math.pi * (turns - 1), label="Extra turn in each swing")
        whirl = act(top - 1e-3 * depth, 2, "green", "Zoom and whirl",
                    "Give it nearly enough energy to cross the barrier.",
                    "It whirls round near the unstable circle, then zooms out again.")
        last = act(top + 1e-3 * depth, 1, "red", "The plunge", "Now give it a shade more.",
                   "Newton's barrier has no top. This one does, and the probe goes over.")
        show.then(whirl).then(last)
    else:
        show = last = act(floor, 1, "red", "The plunge", "With so little angular momentum, the "
                          "well is gone.", "No barrier turns the probe back.")
    last.hold(last.run.duration, 1.5,
              "It falls in. Whatever L is, no circle inside 6 GM/c² is stable.")

    def circle_between(low: float, high: float) -> float:
        return ov.solve(lambda r: circling(r) - ell, low, high)

    least = ov.minimise(circling, 4, 12)
    for (name, radius, *_), ends in zip(circles, [(3.1, least), (least, 40)], strict=False):
        last.reading(f"{name}_radius", circle_between(*ends), expect=radius,
                     label=f"{name.title()} circle, GM/c²")
    last.reading("last_stable_radius", least, expect=6.0, label="Last stable circle, GM/c²")
    last.reading("least_angular_momentum", circling(least), expect=math.sqrt(12), formula="√12",
                 label="Its L, GM/c")
    last.reading("plunged", bool(last.run.find("impact")), expect=True, card=not has_well)
    return show
