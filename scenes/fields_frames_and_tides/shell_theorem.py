"""Add up the pull of every piece of a hollow shell. What is left outside it, and inside?"""

import numpy as np

import orbitviz as ov
from orbitviz.units import km

R, GRAVITY = 1000 * km, 1.0  # the radius, and the pull at the surface in m/s²
GM, TICK = GRAVITY * R**2, (R / GRAVITY) ** 0.5
LAYERS = 10  # of the hemisphere


def act(run: ov.Run, seconds: float, chapter: str, *words: str) -> tuple[ov.Show, ov.View]:
    """A captioned view of a body and a probe."""
    show = ov.Show(run, seconds=seconds, clock=False)
    show.style(*run.bodies, label="", color="ink", size=28)
    show.caption(words[1], at=show.hold(0, 3, words[0], chapter=chapter).end)
    show.readout("Pull", lambda t: np.linalg.norm(run.acceleration(run.bodies[1], t), axis=-1),
                 unit="m/s^2", decimals=2)
    return show, show.view(scale_bar=False, trails=False)


@ov.scene("The shell theorem", topic="Fields, rotating frames and tides",
          presets={"Coarse": {"pieces": 150}})
def shell_theorem(
    pieces: int = ov.param(2000, min=50, max=10_000, slider=(100, 3000), help="in the shell"),
    start: float = ov.param(1.8, min=1.5, max=10, slider=(1.5, 3), help="the probe's, in radii"),
) -> ov.Show:
    bits = ov.sphere_points(pieces, R)[:, ::-1]
    world = ov.World()
    shell = world.extended("Shell", bits, GM / ov.G, fixed=True)
    probe = world.body("Craft", position=(-start * R, 0), velocity=(0.4 * R / TICK, 0))
    run = world.run(100 * TICK, until=ov.when(lambda t, s: s.position(probe)[0] - 1.3 * R))

    def ahead(t: float) -> np.ndarray:
        return bits[:, 0] > run.position(probe, t)[0]

    def pull(t: float, front: bool) -> np.ndarray:
        """The sum over the pieces ahead of the probe, or behind it."""
        gaps = bits[ahead(t) == front] - run.position(probe, t)
        return GM / pieces * np.linalg.norm(gaps, axis=1) ** -3 @ gaps

    def passing(x: float) -> float:
        return ov.solve(lambda t: run.position(probe, t)[0] - x * R, 0, run.duration)

    show, view = act(run, 18, "A shell", f"A hollow shell of {pieces:,} equal pieces, cut open.",
                     "Outside, they pull like a single mass at the centre.")
    show.hold(passing(-0.55), 4, "Inside, a few near pieces balance the many far ones.")
    show.caption("No pull anywhere inside. Outside, the pull of a point mass.", passing(-0.2))
    show.hold(run.duration, 2)
    view.pieces(shell, bits, color=("orange", "blue"), by=ahead, size=120 / pieces**0.33, cut=True)
    view.arrow(probe, lambda t: pull(t, True), color="blue", full=GRAVITY, length=380)
    view.arrow(probe, lambda t: pull(t, False), color="orange", full=GRAVITY, length=380)
    view.fit(bits, probe, tilt=0)
    plot = show.plot("Pull", unit="m/s^2", x_label="position, in radii", y_range=(-0.05, 1.2))
    xs = np.linspace(-start, 1.3, 1000)
    plot.curve(xs, GRAVITY * (abs(xs) > 1) / np.maximum(xs**2, 1), "theory", color="grey",
               dashed=True)
    plot.line(lambda t: np.linalg.norm(run.acceleration(probe, t), axis=-1), "sum", color="green",
              x=lambda t: run.position(probe, t)[..., 0] / R)
    inside, outside = (np.linalg.norm(run.gravity(ov.sphere_points(50, r * R)), axis=1) / GRAVITY
                       for r in (0.5, start))

    # The same shell, if each piece pulled like a spring.
    world = ov.World()
    shell = world.body("Shell", fixed=True)
    craft = world.body("Craft", position=(-start * R, 0), velocity=(0, 0.5 * R / TICK))
    few = ov.sphere_points(min(pieces, 500), R)
    each = np.full(len(few), 1 / TICK**2 / len(few))
    world.force(lambda t, position, velocity: each @ (few - position), on=craft)
    springy = world.run(2 * np.pi * TICK)
    linear, view = act(springy, 9, "A linear law", "What if each piece pulled like a spring?",
                       "Then the shell acts as a point mass everywhere, even inside.")
    view.pieces(shell, few, color="purple", size=15, cut=True)
    view.trail(craft, opacity=0.5)
    view.force(craft, length=260)
    view.mark(shell, "centre", color="ink")
    view.note(r"$F \propto r$", large=True)
    view.fit(few, craft, tilt=0)
    spring = springy.acceleration(craft, 1.5 * TICK)[1] / springy.position(craft, 1.5 * TICK)[1]

    # Half of a solid ball, as nested bowls whose numbers of pieces go with their areas.
    bowls = [ov.sphere_points(2 * n**2, n * R / (2 * LAYERS)) for n in range(1, 2 * LAYERS, 2)]
    half = np.concatenate([bowl[bowl[:, 2] < 0] * (s, s, 1) for bowl in bowls for s in (1, -1)])
    world = ov.World()
    dome = world.extended("Hemisphere", half, GM / 2 / ov.G, fixed=True)
    lander = world.body("Lander", position=(0, 0, 0.6 * R))
    drop = world.run(10 * TICK, until=ov.when(lambda t, s: s.position(lander)[2]))
    last, view = act(drop, 12.5, "A hemisphere", "Back to real gravity, and half of a solid ball.",
                     "The whole ball pulls with 1 m/s² at its surface. And the half?")
    last.hold(drop.duration, 2, "Half the mass, but nearer: 3/4 of that pull at the face's centre.")
    view.pieces(dome, half, color="orange", size=10)
    view.ellipsoid(dome, (R, R, R / 1000), color="orange", opacity=0.4)  # the flat face
    view.force(lander, length=220)
    view.fit(half, lander, tilt=1.25, circle=0.12)

    rough = 4 / pieces  # what one piece pulls from half a radius away
    last.reading("inside", inside.max(), expect=0.0, abs=rough, label="Shell: pull inside")
    last.reading("outside", outside.mean() * start**2, expect=1.0, rel=rough,
                 label="Outside ÷ point mass")
    last.reading("linear_law", -spring * TICK**2, expect=1.0, rel=rough, digits=3,
                 label="Linear law ÷ point mass")
    last.reading("hemisphere", -drop.gravity([(0, 0, 0)])[0, 2] / GRAVITY, expect=0.75, digits=2,
                 rel=0.5 / LAYERS**2, label="Hemisphere ÷ ball")  # the midpoint rule's error
    return show.then(linear).then(last)
