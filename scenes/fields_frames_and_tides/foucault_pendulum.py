"""Nothing twists a long pendulum. Why does its swing turn, hour by hour, and how fast?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, hour

PRESETS = {"North Pole": {"latitude": 90 * degree}, "Equator": {"latitude": 0.0},
           "Sydney": {"latitude": -33.9 * degree}}
G, QUARTER = ov.EARTH.gm / ov.EARTH.radius**2, math.pi / 2


def swing(latitude: float, length: float, reach: float, radius: float, spin: float,
          duration: float) -> tuple[ov.Run, ov.Body, ov.Body, ov.Frame]:
    """A bob let go `reach` to the north, on a wire whose top is carried round by the planet."""
    world, lean = ov.World(), 0.2 + 0.45 * latitude  # the pole leans, to show us the pendulum
    pole = np.array([0, math.cos(lean), math.sin(lean)])
    earth = world.add(ov.EARTH, fixed=True, gm=G * radius**2, radius=radius, spin=spin, pole=pole,
                      solid=False)
    ground = ov.Frame.ground(earth, latitude, longitude=-130 * degree)
    top = np.array([0, 0, 1.06 * length])
    hanging = top + np.array([0, reach, -math.sqrt(length**2 - reach**2)])
    anchor, start = ground.place(world.run(1), [top, hanging])(0)
    bob = world.body("Bob", position=start, velocity=spin * np.cross(pole, start), color="orange")
    world.string(bob, anchor=anchor, spin=spin, axis=pole)
    return world.run(duration), earth, bob, ground


@ov.scene("Foucault's pendulum", topic="Fields, rotating frames and tides", presets=PRESETS)
def foucault_pendulum(
    latitude: float = ov.param(48.85 * degree, unit="deg", min=-QUARTER, max=QUARTER,
                               help="north is positive; Paris by default"),
    length: float = ov.param(67.0, unit="m", min=10, max=1000, slider=(30, 150), help="of wire"),
) -> ov.Show:
    period, spin = math.tau * math.sqrt(length / G), ov.EARTH.spin
    side = "right" if latitude > 0 else "left"
    effect = f"bends each swing to its {side}" if latitude else "does not turn the swing here"

    # A toy planet that makes a quarter turn in about six swings, so that each can be seen.
    run, earth, bob, ground = swing(latitude, length, 0.3 * length, 1.6 * length,
                                    QUARTER / (5 * period), 5 * period)
    toy = ov.Show(run, seconds=19, clock=False)
    toy.style(earth, bob, label="")
    ready = toy.hold(0, 3.5, "A pendulum is let go on a tiny, fast Earth.", chapter="Exaggerated")
    toy.caption("Only gravity and the wire pull on the bob. The floor is carried round.", ready.end)
    toy.caption(f"Seen from the floor, the Coriolis force {effect}.", run.duration / 2)
    toy.hold(run.duration, 1.5)
    space = toy.view("From space", trails=False, scale_bar=False)
    top = ground.place(run, (0, 0, 1.06 * length))
    space.note("Not to scale: about 25 swings a day")
    space.compass(0.42 * length, frame=ground, letters=False, color="ink")
    space.line(top, bob, color="ink")
    space.line(ground.place(run, length * np.array([(-0.42, 0, 0), (0, 0, 1.06), (0.42, 0, 0)])),
               width=5)
    space.fit(earth, top, tilt=0, margin=0.06)
    floor = toy.view("Looking down on the floor", ground, bodies=[bob], scale_bar=False)
    floor.compass(0.42 * length)
    floor.coriolis(bob, length=110, at=run.duration / 2, until=ov.before(run.duration))
    floor.fit((0, 0, 0), width=0.86 * length, tilt=0)

    reach = length / 30
    run, earth, bob, ground = swing(latitude, length, reach, ov.EARTH.radius, spin, 4 * hour)

    def bearing(t: float | np.ndarray) -> np.ndarray:
        """The line of swing, clockwise from north. Squares point alike on the way out and back."""
        begin = np.minimum(t, run.duration - period / 4)
        speeds = (ground.velocity(run, bob, begin + lag) @ (1j, 1, 0) for lag in (0, period / 4))
        return np.angle(sum(v**2 for v in speeds)) / 2

    def tip(t: float) -> np.ndarray:
        return reach * np.array([np.sin(bearing(t)), np.cos(bearing(t)), 0])

    show = ov.Show(run, seconds=17)
    show.caption(f"Now the real Earth: {run.duration / period:,.0f} swings of a {length:g} m "
                 "pendulum, in time-lapse.", chapter="The real thing")
    show.caption("Only the part of the spin about the local vertical turns it.", run.duration / 2)
    show.caption("A full turn a day at the poles, and none at the equator.", run.duration)
    floor = show.view("The line of swing", ground, bodies=[], trails=False, stars=False)
    floor.compass(1.15 * reach)
    for t in hour * np.arange(4.0):
        floor.line(tip(t), -tip(t), color=bob, dashed=True, at=t)
    floor.line(lambda t: ground.place(run, [tip(t), -tip(t)])(t), color=bob, width=8)
    floor.angle((0, reach), (0, 0), lambda t: ground.place(run, tip(t))(t), radius=230, filled=True)
    floor.note(f"latitude λ = {abs(latitude) / degree:.4g}° {'S' if latitude < 0 else 'N'}")
    floor.fit((0, 0, 0), width=2.4 * reach, tilt=0)

    times = np.linspace(0, run.duration, 200)
    rate = np.polyfit(times, bearing(times), 1)[0]
    plot = show.plot("Clockwise turning", unit="deg/h", x_label="latitude", x_unit="deg")
    latitudes = np.linspace(-QUARTER, QUARTER, 91)
    plot.curve(latitudes, spin * np.sin(latitudes), r"$\Omega\,\sin\lambda$", dashed=True)
    plot.point(latitude, rate, "measured", color=bob, at=run.duration / 2)

    # A wide swing lags by 3/8 (reach/length)², and the spin tips the plumb line by Ω²R/2g at most.
    rough = spin * ((reach / length) ** 2 + spin**2 * earth.radius / (2 * G))
    theory = spin * math.sin(latitude)
    show.reading("turned", float(bearing(run.duration)), unit="deg", expect=theory * run.duration,
                 abs=rough * run.duration, digits=3, label="Clockwise in 4 hours")
    show.reading("precession_rate", rate, unit="deg/h", expect=theory, abs=rough, digits=3)
    if abs(theory) > 20 * rough:
        show.reading("full_turn", math.tau / abs(rate), unit="h", expect=math.tau / abs(theory),
                     rel=rough / (abs(theory) - rough), digits=3, label="A full turn takes")
    return toy.then(show)
