"""A rigid ring is built round the Sun. Nudged off centre, does it come back?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree, km

PIECES = 2000
HALF_WIDTH = 0.05  # of the ring as it is drawn, in radii
PRESETS = {"Off by a kilometre": {"offset": 1000 / au}, "A tight ring": {"radius": 0.05 * au}}


@ov.scene("Ringworld", topic="Extended bodies", presets=PRESETS)
def ringworld(
    radius: float = ov.param(
        1 * au, unit="au", min=0.02 * au, max=5 * au, slider=(0.05 * au, 2 * au), help="of the ring"
    ),
    offset: float = ov.param(
        0.01,
        min=1e-9,
        max=0.2,
        slider=(1e-4, 0.1),
        log=True,
        help="at the start, as a share of the radius",
    ),
) -> ov.Show:
    show = ov.Show(simulate(radius, offset), seconds=39, clock="day")
    pulls, why, wins = narrate(show)
    view = draw(show, radius, pulls, why, wins)
    draw_wedges(view, show.run, radius, why, wins)
    plot_offset(show, radius, offset, why)
    check(show, radius, offset)
    return show


def rim(angles: np.ndarray) -> np.ndarray:
    """Points on a circle of radius 1."""
    return np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])


def simulate(radius: float, offset: float) -> ov.Run:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    pieces = radius * rim((np.arange(PIECES) + 0.5) * math.tau / PIECES)
    # The ring is far lighter than the Sun, so its own mass drops out.
    ring = world.extended("Ring", pieces, 0, position=(-offset * radius, 0), color="cyan")
    world.watch(ov.distance_reaches(ring, sun, 2 * offset * radius, name="doubled"))
    world.watch(ov.distance_reaches(ring, sun, 0.42 * radius, name="lopsided"))
    touch = ov.distance_reaches(ring, sun, radius - sun.radius)
    return world.run(30 / growth_rate(radius), until=touch)


def narrate(show: ov.Show) -> tuple[ov.Hold, ov.Hold, ov.Hold]:
    sun, ring = show.run.bodies
    gap = float(f"{show.run.distance(ring, sun, 0) / km:.2g}")
    lopsided, end = show.run.event("lopsided"), show.run.duration
    words = f"A rigid ring surrounds the Sun, {gap:,.12g} km off centre."
    show.hold(0, 4, words, chapter="The ring")
    pulls = show.hold(0, 5, "The Sun pulls on every piece, and the pulls almost cancel.")
    words = "What is left over makes the offset grow, faster and faster."
    show.caption(words, at=pulls.end, chapter="The drift")
    words = "In opposite wedges, each arc's mass goes as its distance $r$."
    why = show.hold(lopsided, 5, words, chapter="Why")
    wins = show.hold(lopsided, 3.5, "But gravity goes as $1/r^2$, so the near side wins.")
    show.caption("Closer in, it is pulled harder still.", at=wins.end)
    show.slow(end, factor=10, seconds=6)
    show.caption("Nothing brings it back: the ring hits the Sun.", at=end, chapter="The end")
    return pulls, why, wins


def band() -> ov.Model:
    """A ribbon of radius 1, painted with land and sea between two walls."""
    angle, z = np.meshgrid(np.linspace(0, math.tau, 481), np.linspace(-1, 1, 9))
    vertices = rim(angle.ravel()) + np.outer(z, (0, 0, HALF_WIDTH))
    relief = np.sin(23 * angle + 2 * z) + np.sin(53 * angle - 4 * z) * np.cos(14 * angle + 3 * z)
    land = np.clip(0.2 + 1.5 * relief, 0, 1).reshape(-1, 1)
    colors = land * (0.45, 0.68, 0.38) + (1 - land) * (0.16, 0.42, 0.78)
    index = np.arange(len(vertices)).reshape(angle.shape)
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    faces = np.stack([a, c, b, a, d, c], axis=-1).reshape(-1, 3)
    return ov.Model(vertices, faces, colors=colors, edges=[vertices[index[0]], vertices[index[-1]]])


def draw(show: ov.Show, radius: float, pulls: ov.Hold, why: ov.Hold, wins: ov.Hold) -> ov.View:
    run = show.run
    sun, ring = run.bodies
    show.style(ring, label="", size=8)
    show.style(sun, size=64)
    drift = (pulls.end, why.start)
    view = show.view(trails=False, scale_bar=False)
    view.model(band(), ring, scale=radius, color=ring)
    view.note("The ring's width is not to scale")
    view.note(r"offset $\approx x_0 \cosh(\omega t/\sqrt{2})$", large=True, during=drift)
    view.note(r"$\omega^2 = GM/R^3$", during=drift)
    view.plane((0, 0, -HALF_WIDTH * radius), 2.5 * radius, at=pulls)
    view.circle((0, 0, 0), radius, at=pulls.end)
    view.circle(ring, radius, color=ring, width=5, dashed=False, during=(why, wins))
    samples = radius * rim(np.arange(20) * math.tau / 20)
    view.field(
        lambda t, points: run.gravity(points),
        lambda t: samples + run.position(ring, t),
        full=3 * sun.gm / radius**2,
        length=300,
        color="yellow",
        during=(pulls, why.start),
    )

    # From just over the rim; back to see it whole; square-on for the wedges; down for the crash.
    lopsided, last = (samples + run.position(ring, t) for t in (why, run.duration))
    lookout = radius * np.array([0.25, -0.72, 0.2])
    view.ride(lookout, sun, distance=0.25 * radius, aside=0, above=0.25, lens=100 * degree)
    view.fit(samples, lopsided, tilt=40 * degree, lens=25 * degree, at=pulls, seconds=3)
    view.fit(lopsided, margin=0.06, tilt=0, at=why)
    view.fit(
        lopsided, last, tilt=62 * degree, turn=25 * degree, lens=60 * degree, at=wins.end, seconds=3
    )
    return view


def draw_wedges(view: ov.View, run: ov.Run, radius: float, why: ov.Hold, wins: ov.Hold) -> None:
    """Two opposite wedges from the Sun, of equal angle, cut a short arc and a long one."""
    _, ring = run.bodies
    centre, during = run.position(ring, why), (why, wins)
    for aim, name, color in (0, "near", "orange"), (math.pi, "far", "blue"):
        rays = rim(aim + np.linspace(-15, 15, 21) * degree)
        along = rays @ centre
        reach = along + np.sqrt(along**2 + radius**2 - centre @ centre)
        arc = rays * reach[:, None]
        view.surface([0 * arc, arc], color=color, opacity=0.3, during=during)
        view.line(arc, color=color, width=14, during=during)
        view.mark(arc[10] + 0.12 * radius * rays[10], name, color=color, dot=False, during=during)
    view.force(ring, label="net pull", color="ink", length=110, during=wins)


def plot_offset(show: ov.Show, radius: float, offset: float, why: ov.Hold) -> None:
    run, rate = show.run, growth_rate(radius)
    sun, ring = run.bodies
    during = (run.event("lopsided").time / 5, why.start)
    plot = show.plot("Offset ÷ radius", log_y=True, x_unit="day", during=during, inset=True)
    times = np.linspace(0, run.duration, 100)
    linear = offset * np.cosh(rate * times)
    plot.curve(times, linear, "linear theory", color="grey", dashed=True)
    plot.line(lambda t: run.distance(ring, sun, t) / radius, color=ring)


def growth_rate(radius: float) -> float:
    """In theory, a small offset grows as cosh(rate × t)."""
    omega = math.sqrt(ov.SUN.gm / radius**3)
    return omega / math.sqrt(2)


def potential(radius: float, x: float) -> float:
    """A smooth ring's energy per kilogram when x off centre, by Gauss's repeated means."""
    a, b = radius + x, radius - x
    for _ in range(10):
        a, b = (a + b) / 2, math.sqrt(a * b)
    return -ov.SUN.gm / a


def check(show: ov.Show, radius: float, offset: float) -> None:
    run = show.run
    sun, ring = run.bodies
    rate = math.acosh(2) / run.event("doubled").time
    show.reading(
        "growth_rate",
        rate,
        unit="1/year",
        digits=3,
        expect=growth_rate(radius),
        formula=r"$\omega/\sqrt{2}$",
        rel=3 * offset**2 + 1e-6,  # linear theory leaves out a share (9/8)(x/R)² of the pull
        no_check="too far off centre" if offset > 0.05 else "",
    )
    show.reading("growth_time", 1 / rate, unit="day", digits=3, label="Time to grow e-fold")
    show.reading("impact_time", run.duration, unit="day", digits=3, label="Hits the Sun after")

    last = radius - sun.radius
    fall = potential(radius, offset * radius) - potential(radius, last)
    lumpiness = (last / radius) ** PIECES  # about how much the pieces differ from a smooth ring
    show.reading(
        "impact_speed",
        run.speed(ring, run.duration),
        unit="km/s",
        digits=3,
        expect=math.sqrt(2 * fall),
        rel=lumpiness + 1e-8,
        no_check="the pieces are too coarse" if lumpiness > 0.01 else "",
    )
