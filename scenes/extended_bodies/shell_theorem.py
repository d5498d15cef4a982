"""Add up the pull of every piece of a hollow shell. What is left outside it, and inside?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

R = 1000 * km
GRAVITY = 1.0  # the pull at the surface, in m/s²
GM = GRAVITY * R**2
TICK = math.sqrt(R / GRAVITY)
LAYERS = 10  # of the hemisphere


class Flight(NamedTuple):
    run: ov.Run
    body: ov.Body
    probe: ov.Body
    pieces: np.ndarray  # where each piece of the body is

    def pull(self, t: float) -> np.ndarray:
        return np.linalg.norm(self.run.acceleration(self.probe, t), axis=-1)

    def x(self, t: float) -> np.ndarray:
        """The probe's position, in radii."""
        return self.run.position(self.probe, t)[..., 0] / R


@ov.scene("The shell theorem", topic="Extended bodies", presets={"Coarse": {"pieces": 150}})
def shell_theorem(
    pieces: int = ov.param(2000, min=50, max=10_000, slider=(100, 3000), help="in the shell"),
    start: float = ov.param(1.8, min=1.5, max=10, slider=(1.5, 3), help="the probe's, in radii"),
) -> ov.Show:
    crossing = cross_the_shell(pieces, start)
    swing = swing_on_springs(min(pieces, 500), start)
    drop = drop_on_a_hemisphere()
    first = show_the_shell(crossing, start)
    second = show_the_springs(swing)
    last = show_the_hemisphere(drop)
    check(last, crossing, swing, drop, start)
    return first.then(second).then(last)


def shell_pull(r: np.ndarray) -> np.ndarray:
    """Newton's theorem: that of a point mass outside, and nothing inside."""
    return np.where(r > R, GM / np.maximum(r, R) ** 2, 0.0)


def cross_the_shell(count: int, start: float) -> Flight:
    pieces = ov.sphere_points(count, R)[:, ::-1]  # turned so that the x axis goes through gaps
    world = ov.World()
    shell = world.extended("Shell", pieces, GM / ov.G, fixed=True)
    probe = world.body("Craft", position=(-start * R, 0), velocity=(0.4 * R / TICK, 0))
    through = ov.when(lambda t, state: state.position(probe)[0] - 1.3 * R)
    return Flight(world.run(100 * TICK, until=through), shell, probe, pieces)


def swing_on_springs(count: int, start: float) -> Flight:
    """The same shell, if each piece pulled in proportion to its distance."""
    pieces = ov.sphere_points(count, R)
    world = ov.World()
    shell = world.body("Shell", fixed=True)
    probe = world.body("Craft", position=(-start * R, 0), velocity=(0, 0.5 * R / TICK))
    stiffness = np.full(count, GRAVITY / R / count)
    world.force(lambda t, position, velocity: stiffness @ (pieces - position), on=probe)
    return Flight(world.run(2 * math.pi * TICK), shell, probe, pieces)


def drop_on_a_hemisphere() -> Flight:
    """Half of a solid ball, as nested bowls whose numbers of pieces go with their areas."""
    bowls = []
    for n in range(1, 2 * LAYERS, 2):
        sphere = ov.sphere_points(2 * n**2, n * R / (2 * LAYERS))
        bowl = sphere[sphere[:, 2] < 0]
        bowls += [bowl, bowl * (-1, -1, 1)]  # and a half turn of it, so that nothing pulls sideways
    pieces = np.concatenate(bowls)
    world = ov.World()
    dome = world.extended("Hemisphere", pieces, GM / 2 / ov.G, fixed=True)
    lander = world.body("Lander", position=(0, 0, 0.6 * R))
    touchdown = ov.when(lambda t, state: state.position(lander)[2])
    return Flight(world.run(10 * TICK, until=touchdown), dome, lander, pieces)


def pulls_at(radius: float, pieces: np.ndarray) -> np.ndarray:
    """The shell's pull on 50 test masses, all this far from its centre."""
    world = ov.World()
    world.extended("Shell", pieces, GM / ov.G, fixed=True)
    places = ov.sphere_points(50, radius)
    masses = [world.body(f"Mass {i}", position=place) for i, place in enumerate(places)]
    run = world.run(TICK / 1000)
    return np.array([np.linalg.norm(run.acceleration(mass, 0)) for mass in masses])


def stage(flight: Flight, seconds: float) -> tuple[ov.Show, ov.View]:
    """What the three acts share."""
    show = ov.Show(flight.run, seconds=seconds, clock=False)
    show.style(flight.body, label="", size=10)
    show.style(flight.probe, label="", look="ball", color="green", size=38)
    show.readout("Pull", flight.pull, unit="m/s^2", decimals=2, color=flight.probe)
    return show, show.view(scale_bar=False, trails=False)


def show_the_shell(crossing: Flight, start: float) -> ov.Show:
    run, shell, probe, pieces = crossing
    count = len(pieces)
    show, view = stage(crossing, 19.5)

    def passing(x: float) -> float:
        return ov.solve(lambda t: float(crossing.x(t)) - x, 0, run.duration)

    opening = show.hold(0, 3, f"A hollow shell of {count:,} equal pieces.", chapter="A shell")
    outside = show.hold(0, 1.5, "Outside, they pull like a single mass at the centre.")
    inside = show.hold(passing(-0.55), 4, "Inside, a few near pieces balance the many far ones.")
    show.caption("Clear of the grainy wall, the pulls cancel everywhere inside.", at=inside.end)
    show.hold(run.duration, 1.5)

    def ahead(t: float) -> np.ndarray:
        return pieces[:, 0] > run.position(probe, t)[0]

    def pull_of(chosen: np.ndarray, t: float) -> np.ndarray:
        gaps = pieces[chosen] - run.position(probe, t)
        distances = np.linalg.norm(gaps, axis=1, keepdims=True)
        return np.sum(GM / count * gaps / distances**3, axis=0)

    dot, colors = 120 / count**0.33, ("orange", "blue")
    view.pieces(shell, pieces, color=colors, by=ahead, size=dot, until=opening.end)
    view.pieces(shell, pieces, color=colors, by=ahead, size=dot, cut=True, at=ov.before(outside))
    view.plane((0, 0, -R), 3 * R, until=inside.start)
    view.trail(probe, opacity=0.35)
    view.arrow(probe, lambda t: pull_of(ahead(t), t), color="blue", full=GRAVITY, length=380)
    view.arrow(probe, lambda t: pull_of(~ahead(t), t), color="orange", full=GRAVITY, length=380)
    view.note("The near half is not drawn, but it still pulls.", at=outside)
    view.note("Blue pieces are ahead, and orange ones behind.", at=passing(-1))
    view.fit(pieces, probe, tilt=68 * degree, turn=-30 * degree, circle=0.1, lens=40 * degree)
    view.fit(pieces, probe, tilt=0, at=passing(-1), seconds=2)  # to compare the two sides

    plot = show.plot(
        "Pull", unit="m/s^2", x_label="position, in radii", y_range=(-0.05, 1.2), at=outside
    )
    xs = np.linspace(-start, 1.3, 1000)
    plot.curve(xs, shell_pull(abs(xs) * R), "theory", color="grey", dashed=True)
    plot.line(crossing.pull, "sum", x=crossing.x, color=probe)
    return show


def show_the_springs(swing: Flight) -> ov.Show:
    _, shell, probe, pieces = swing
    show, view = stage(swing, 8)
    question = show.hold(0, 3, "What if each piece pulled like a spring?", chapter="A linear law")
    show.caption("Then the shell acts as a point mass everywhere, even inside.", at=question.end)

    view.pieces(shell, pieces, color="purple", size=15, cut=True)
    view.plane((0, 0, -R), 3 * R)
    view.trail(probe, opacity=0.6)
    view.force(probe, length=260)
    view.mark(shell, "centre", color="ink")
    view.note(r"$F \propto r$", large=True)
    view.fit(pieces, probe, tilt=55 * degree, turn=-15 * degree, circle=0.05, lens=40 * degree)
    return show


def show_the_hemisphere(drop: Flight) -> ov.Show:
    run, dome, lander, pieces = drop
    show, view = stage(drop, 12.5)
    half = show.hold(
        0, 3, "Back to real gravity, and half of a solid ball.", chapter="A hemisphere"
    )
    whole = f"The whole ball pulls with {GRAVITY:g} m/s² at its surface. And the half?"
    show.caption(whole, at=half.end)
    share = drop.pull(run.duration) / GRAVITY
    show.hold(
        run.duration, 1.5, f"Half the mass, yet {share:.0%} of the pull, at the face's centre."
    )

    view.pieces(dome, pieces, color="orange", size=10)
    view.ellipsoid(dome, (R, R, R / 1000), color="orange", opacity=0.4)  # the flat face
    view.plane((0, 0, -R), 3 * R)
    view.force(lander, length=220)
    view.fit(pieces, lander, tilt=70 * degree, circle=0.12, lens=40 * degree)
    return show


def check(show: ov.Show, crossing: Flight, swing: Flight, drop: Flight, start: float) -> None:
    inside = pulls_at(R / 2, crossing.pieces).max() / GRAVITY
    point_mass = GM / (start * R) ** 2
    outside = pulls_at(start * R, crossing.pieces).mean() / point_mass

    moment = 1.5 * TICK  # when the probe is well inside the shell
    y = swing.run.position(swing.probe, moment)[1]
    one_spring = -GRAVITY * y / R
    springs = swing.run.acceleration(swing.probe, moment)[1] / one_spring

    # A shell of pieces is not smooth, so allow what one piece pulls from half a radius away.
    grainy = 4 / len(crossing.pieces)
    show.reading("inside", inside, expect=0.0, abs=grainy, label="Shell: pull inside")
    show.reading("outside", outside, expect=1.0, rel=grainy, label="Outside ÷ point mass")
    show.reading(
        "linear_law", springs, expect=1.0, rel=grainy, digits=3, label="Linear law ÷ point mass"
    )
    show.reading(
        "hemisphere",
        drop.pull(drop.run.duration) / GRAVITY,
        expect=3 / 4,
        rel=0.5 / LAYERS**2,  # the midpoint rule's error, over so many layers
        digits=2,
        label="Hemisphere ÷ ball",
    )
