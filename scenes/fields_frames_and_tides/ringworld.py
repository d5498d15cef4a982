"""A rigid ring is built round the Sun. Nudged off centre, does it come back?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au

PIECES = 2000
PRESETS = {"Off by a kilometre": {"offset": 1000 / au}, "A tight ring": {"radius": 0.05 * au}}


@ov.scene("Ringworld", topic="Fields, rotating frames and tides", presets=PRESETS)
def ringworld(
    radius: float = ov.param(1 * au, unit="au", min=0.02 * au, max=5 * au,
                             slider=(0.05 * au, 2 * au), help="of the ring"),
    offset: float = ov.param(0.01, min=1e-9, max=0.2, slider=(1e-4, 0.1), log=True,
                             help="at the start, as a share of the radius"),
) -> ov.Show:
    def rim(angles: np.ndarray) -> np.ndarray:
        return radius * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])

    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    pieces = rim((np.arange(PIECES) + 0.5) * math.tau / PIECES)
    # The ring is far lighter than the Sun, so its own mass drops out.
    ring = world.extended("Ring", pieces, 0, position=(-offset * radius, 0), color="cyan")
    world.watch(ov.distance_reaches(ring, sun, 2 * offset * radius, name="doubled"),
                ov.distance_reaches(ring, sun, 0.42 * radius, name="lopsided"))
    rate, last = math.sqrt(sun.gm / radius**3 / 2), radius - sun.radius
    run = world.run(30 / rate, until=ov.distance_reaches(ring, sun, last))
    lopsided = run.event("lopsided")

    show = ov.Show(run, seconds=36, clock="day")
    show.style(ring, label="", size=8)
    show.style(sun, size=64)
    show.hold(0, 3.5, "A rigid ring surrounds the Sun, a little off centre.", chapter="The ring")
    pulls = show.hold(0, 3.5, "The Sun pulls on every piece, and the pulls almost cancel.")
    show.caption("What is left over makes the offset grow, faster and faster.", at=pulls.end,
                 chapter="The drift")
    why = show.hold(lopsided, 4.5, "In equal wedges, each arc's mass goes as its distance $r$.",
                    chapter="Why")
    wins = show.hold(lopsided, 3.5, "But gravity goes as $1/r^2$, so the near side wins.")
    show.caption("The closer that side comes, the harder it is pulled.", at=wins.end)
    show.slow(run.duration, factor=6, seconds=4)
    show.caption("Nothing brings it back: the ring hits the Sun.", at=run.duration,
                 chapter="The end")

    view = show.view(trails=False)
    reach = rim(np.arange(20) * math.tau / 20)
    view.fit(*reach, width=2.6 * radius, tilt=1.1)
    view.fit(*reach, margin=0.05, tilt=0.35, at=pulls)
    view.fit(*reach, *(reach - (last, 0, 0)), tilt=0.35, at=pulls.end, seconds=5)
    hoop = rim(np.linspace(0, math.tau, 181))
    band = hoop + radius * np.array([[(0, 0, -0.06)], [(0, 0, 0.06)]])
    view.surface(lambda t: band + run.position(ring, t), color=ring, opacity=0.9)
    view.circle(ring, radius, color=ring, width=5, dashed=False, at=pulls)
    view.circle((0, 0, 0), radius, at=pulls.end)
    view.field(lambda t, points: run.gravity(points), lambda t: reach + run.position(ring, t),
               full=3 * sun.gm / radius**2, length=150, color="yellow", at=pulls, until=wins)
    view.force(ring, label="net pull", color="ink", length=110, at=why, until=wins)
    view.note(r"offset $\approx x_0 \cosh(\omega t / \sqrt{2})$,  $\omega^2 = GM/R^3$", large=True,
              at=pulls.end)

    # Two opposite wedges from the Sun, of equal angle, cut a short arc and a long one.
    centre = run.position(ring, lopsided)
    for aim, name, color in (0, "near", "orange"), (math.pi, "far", "blue"):
        rays = rim(aim + np.linspace(-0.26, 0.26, 20)) / radius
        along = rays @ centre
        arc = rays * (along + np.sqrt(along**2 + radius**2 - centre @ centre))[:, None]
        view.surface([0 * arc, arc], color=color, opacity=0.3, at=why, until=wins)
        view.line(arc, color=color, width=14, at=why, until=wins)
        view.mark(arc[10] + 0.1 * radius * rays[10], name, color=color, dot=False, at=why,
                  until=wins)

    plot = show.plot("Offset ÷ radius", log_y=True, x_unit="day")
    times = np.linspace(0, math.acosh(1 / offset) / rate, 100).clip(0, run.duration)
    plot.curve(times, offset * np.cosh(rate * times), "linear theory", color="grey", dashed=True)
    plot.line(lambda t: run.distance(ring, sun, t) / radius, color=ring)

    # The theory is linear: it leaves out a share (9/8)(offset/R)² of the pull.
    measured, rough = math.acosh(2) / run.event("doubled").time, 3 * offset**2 + 1e-6
    show.reading("growth_rate", measured, unit="1/year", expect=rate, rel=rough, digits=3,
                 formula=r"$\omega/\sqrt{2}$")
    show.reading("growth_time", 1 / measured, unit="day", expect=1 / rate, rel=rough, digits=3,
                 label="Time to grow e-fold")
    show.reading("impact_time", run.duration, unit="day", digits=3, label="Hits the Sun after")
    # Pieces differ from a smooth ring by about (offset/R) to the power of their number.
    fall = depth(last / radius) - depth(offset)
    show.reading("impact_speed", run.speed(ring, run.duration), unit="km/s", digits=3,
                 expect=math.sqrt(2 * fall * sun.gm / radius), rel=(last / radius)**PIECES + 1e-8)
    return show


def depth(x: float) -> float:
    """A smooth ring's potential at x radii from its centre, in −GM/R, by Gauss's mean."""
    a, b = 1 + x, 1 - x
    for _ in range(10):
        a, b = (a + b) / 2, math.sqrt(a * b)
    return 1 / a
