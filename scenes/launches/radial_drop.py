"""How long does a fall take, from so high that gravity grows on the way down?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

GM, R = ov.EARTH.gm, ov.EARTH.radius
SHAPES = {0.3: "purple", 0.65: "pink", 0.9: "yellow", 0.995: "green"}  # by eccentricity
PRESETS = {
    "From the space station's height": {"height": 400 * km},
    "From the Moon's distance": {"height": ov.MOON.distance - R},
}


@ov.scene("The radial drop", topic="Launches and falls", presets=PRESETS)
def radial_drop(
    height: float = ov.param(
        6371 * km,
        unit="km",
        min=1.0,
        max=1e6 * km,
        log=True,
        slider=(400 * km, 60_000 * km),
        help="above the ground",
    ),
) -> ov.Show:
    throws = ov.Show(thinner_ellipses(R + height), seconds=18)
    present_throws(throws, R + height)
    fall = ov.Show(drop(height), seconds=20)
    draw_fall(fall, height, narrate_fall(fall))
    check(throws, fall, height)
    return throws.then(fall)


def kepler_fall(height: float) -> tuple[np.ndarray, np.ndarray]:
    """Times and heights from Kepler's equation for e = 1, with η counted from the top."""
    a = (R + height) / 2
    eta_at_ground = 2 * math.asin(math.sqrt(height / (2 * a)))
    eta = np.linspace(0, eta_at_ground, 200)
    times = math.sqrt(a**3 / GM) * (eta + np.sin(eta))
    heights = height - 2 * a * np.sin(eta / 2) ** 2
    return times, heights


def steady_time(height: float) -> float:
    """Galileo's, if gravity kept its strength at the surface."""
    g = GM / R**2
    return math.sqrt(2 * height / g)


def half_period(top: float, eccentricity: float) -> float:
    a = top / (1 + eccentricity)
    return math.pi * math.sqrt(a**3 / GM)


def thinner_ellipses(top: float) -> ov.Run:
    """Sideways throws from one point, ever gentler, round an Earth shrunk to a point."""
    world = ov.World()
    centre = world.body("Earth's mass", gm=GM, fixed=True, color="blue")
    for e, color in SHAPES.items():
        throw = math.sqrt(GM * (1 - e) / top)
        ball = world.body(f"e = {e}", position=(0, top), velocity=(throw, 0), color=color)
    world.watch(ov.periapsis(ball, centre))
    return world.run(2 * half_period(top, max(SHAPES)))


def drop(height: float) -> ov.Run:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.3, 0.8, 0.5))
    ball = world.body("Ball", position=(0, 0, R + height), color="green")
    return world.run(2 * half_period(R + height, 1), until=ov.impact(ball, earth))


def present_throws(show: ov.Show, top: float) -> None:
    run = show.run
    centre, *balls = run.bodies
    words = "Shrink the Earth to a point, and throw four balls sideways."
    start = show.hold(0, 4, words, chapter="Thin ellipses")
    show.caption("The gentler the throw, the thinner the ellipse.", at=start.end)
    words = "With no throw it would be a line: a flat ellipse, $2a$ from top to centre."
    show.caption(words, at=0.8 * run.duration)

    show.style(*balls, size=22, label="")
    show.style(centre, size=26, label="")
    view = show.view()
    view.plane(centre, 1.5 * top, until=run.duration / 4)
    view.ellipsoid(centre, (R, R, R), color=centre, until=start)
    view.mark(centre, "Earth's mass", color=centre, dot=False, until=run.duration / 2)
    view.velocity(*balls, length=260, until=start)
    widest = run.orbit(balls[0], centre).outline(2 * top)
    view.fit(
        widest,
        ov.sphere_points(50, R),
        margin=0.05,
        tilt=58 * degree,
        turn=40 * degree,
        lens=50 * degree,
    )
    view.fit(widest, margin=0.05, tilt=0, at=start.end)
    plot = show.plot("Distance from the centre", unit="km", at=run.duration / 4)
    for ball in balls:
        view.orbit(ball, centre)
        plot.line(run.distance(ball, centre), ball.name, color=ball)


def narrate_fall(show: ov.Show) -> ov.Hold:
    words = "Put the ground back, and drop a ball from rest."
    start = show.hold(0, 4, words, chapter="The drop")
    show.caption("It follows that flat ellipse, so Kepler's equation gives the time.", at=start.end)
    words = "Gravity is weaker up high, so it lands later than in steady surface gravity."
    show.caption(words, at=show.run.duration, chapter="The result")
    return start


def draw_fall(show: ov.Show, height: float, start: ov.Hold) -> None:
    run = show.run
    earth, ball = run.bodies
    show.light((-0.4, -0.6, 0.7))
    show.style(earth, label="")
    show.style(ball, label="", size=26)
    view = show.view(scale_bar=False)
    ground, top = (0, 0, R), (0, 0, R + height)
    view.distance(ground, top, unit="km" if height > km else "m", until=start)
    view.force(
        ball,
        label="gravity",
        color="orange",
        full=GM / R**2,
        during=(start.end, ov.before(run.duration)),
    )
    for t in np.linspace(0, run.duration, 10, endpoint=False):
        view.mark(run.position(ball, t), color=ball, at=t)
    view.note(r"$t = \sqrt{a^3/GM}\,(\eta + \sin\eta)$", large=True, at=start.end)
    view.note(r"$r = a\,(1 + \cos\eta)$", large=True, at=start.end)
    view.note("Dots mark equal times", at=start.end)
    view.note(lambda t: f"g: {GM / run.distance(ball, earth, t) ** 2:.3f} m/s²", at=start.end)
    view.note(lambda t: f"Speed: {run.speed(ball, t):,.0f} m/s", at=start.end)

    # Look past the ball to the horizon, then from the side, where the dots' spacing is true.
    below = (0, 0, R - min(0.3 * height, 2 * R))
    view.fit(top, below, margin=0.25, tilt=76 * degree, turn=-30 * degree, lens=70 * degree)
    view.fit(top, below, margin=0.1, tilt=88 * degree, lens=30 * degree, at=start.end)

    plot = show.plot("Height", unit="km" if height > km else "m", at=run.duration / 3)
    share = np.linspace(0, 1, 100)
    steady = share * steady_time(height), height * (1 - share**2)
    plot.curve(*steady, "steady g", color="pink", dashed=True)
    plot.curve(*kepler_fall(height), "Kepler", color="ink", dashed=True)
    plot.line(lambda t: run.distance(ball, earth, t) - R, "ball", color=ball)


def check(throws: ov.Show, fall: ov.Show, height: float) -> None:
    top = R + height
    throws.reading(
        "time_to_centre",
        throws.run.event("periapsis").time,
        unit="min",
        digits=3,
        expect=half_period(top, max(SHAPES)),
        formula="half its period",
        label="The thinnest swings past the centre after",
    )

    time = fall.run.duration
    speed = fall.run.speed(fall.run["Ball"], time)
    times, _ = kepler_fall(height)
    energy_gained = GM * height / (R * top)
    rough = 1e-9 + 1e-12 * R / height  # an impact is located to 10⁻¹² of the radius
    fall.reading("fall_time", time, unit="s", expect=times[-1], rel=rough, digits=6)
    fall.reading("impact_speed", speed, unit="km/s", expect=math.sqrt(2 * energy_gained), rel=rough)
    fall.reading("delay", time / steady_time(height), label="Time ÷ time in steady g")
