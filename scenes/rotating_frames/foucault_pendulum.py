"""Nothing twists a long pendulum. Why does its swing turn, hour by hour, and how fast?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, hour

PRESETS = {
    "North Pole": {"latitude": 90 * degree},
    "Equator": {"latitude": 0.0},
    "Sydney": {"latitude": -33.9 * degree},
}
GRAVITY = ov.EARTH.gm / ov.EARTH.radius**2
QUARTER_TURN = 90 * degree


class Pendulum(NamedTuple):
    run: ov.Run
    earth: ov.Body
    bob: ov.Body
    ground: ov.Frame
    latitude: float
    length: float
    reach: float  # how far it swings to each side
    top: np.ndarray  # where it hangs from, in the ground's frame


@ov.scene("Foucault's pendulum", topic="Rotating frames", presets=PRESETS)
def foucault_pendulum(
    latitude: float = ov.param(
        48.85 * degree,
        unit="deg",
        min=-QUARTER_TURN,
        max=QUARTER_TURN,
        help="north is positive; Paris by default",
    ),
    length: float = ov.param(67.0, unit="m", min=10, max=1000, slider=(30, 150), help="of wire"),
) -> ov.Show:
    period = swing_period(length)
    real = (latitude, length, length / 30, ov.EARTH.radius, ov.EARTH.spin)
    # A toy planet that makes a quarter turn in about six swings, so that each can be seen.
    toy = (latitude, length, 0.3 * length, 1.6 * length, QUARTER_TURN / (5 * period))

    first = one_swing(simulate(*real, duration=period))
    second = toy_earth(simulate(*toy, duration=5 * period))
    pendulum = simulate(*real, duration=4 * hour)
    third = time_lapse(pendulum)
    check(third, pendulum)
    return first.then(second).then(third)


def swing_period(length: float) -> float:
    return 2 * math.pi * math.sqrt(length / GRAVITY)


def precession(latitude: float) -> float:
    """The part of the Earth's spin that is about the local vertical."""
    return ov.EARTH.spin * math.sin(latitude)


def simulate(
    latitude: float, length: float, reach: float, radius: float, spin: float, duration: float
) -> Pendulum:
    """A bob let go `reach` to the north, on a wire whose top is carried round by the planet."""
    world = ov.World()
    gm = GRAVITY * radius**2
    earth = world.add(ov.EARTH, fixed=True, gm=gm, radius=radius, spin=spin, solid=False)
    ground = ov.Frame.ground(earth, latitude)
    top = np.array([0, 0, length + 0.2 * reach])
    drawn_back = top + np.array([0, reach, -math.sqrt(length**2 - reach**2)])
    anchor, start = ground.place(world.run(1), [top, drawn_back])(0)
    carried = np.cross((0, 0, spin), start)  # at rest, to someone on the floor
    bob = world.body(
        "Bob", radius=0.09 * reach, position=start, velocity=carried, color="orange", label=""
    )
    world.string(bob, anchor=anchor, spin=spin)
    return Pendulum(world.run(duration), earth, bob, ground, latitude, length, reach, top)


def bearing(pendulum: Pendulum, t: float | np.ndarray) -> np.ndarray:
    """The line of swing, clockwise from north, measured from the bob's velocity."""
    run, _, bob, ground, _, length, _, _ = pendulum
    lag = swing_period(length) / 4  # of two moments this far apart, one finds the bob moving
    start = np.minimum(t, run.duration - lag)
    north_and_east = (1j, 1, 0)  # makes a complex number, whose angle is the bearing
    early = ground.velocity(run, bob, start) @ north_and_east
    late = ground.velocity(run, bob, start + lag) @ north_and_east
    return np.angle(early**2 + late**2) / 2  # squares point alike on the way out and back


def turning_rate(pendulum: Pendulum) -> float:
    times = np.linspace(0, pendulum.run.duration, 200)
    slope, _ = np.polyfit(times, bearing(pendulum, times), 1)
    return float(slope)


def one_swing(pendulum: Pendulum) -> ov.Show:
    run, _, bob, ground, _, length, reach, top = pendulum
    show = ov.Show(run, seconds=7)
    words = f"A bob swings north and south on {length:g} m of wire. Nothing twists it."
    show.caption(words, chapter="The hall")

    view = show.view(frame=ground, bodies=[bob], trails=False, stars=False, scale_bar=False)
    draw_hall(show, view, pendulum)
    view.line(top, bob, color="ink")
    view.draw(lambda drawing: draw_pegs(drawing, reach, turned=0.0), name="pegs")
    view.note(f"A swing there and back takes {run.duration:.0f} s, shown here in 7 s")
    stand_in_hall(view, reach)
    return show


def toy_earth(pendulum: Pendulum) -> ov.Show:
    run, earth, bob, ground, latitude, length, _, top = pendulum
    halfway = run.duration / 2
    side = "right" if latitude > 0 else "left"
    effect = f"bends each swing to its {side}" if latitude else "does not turn the swing here"

    show = ov.Show(run, seconds=16, clock=False)
    show.style(earth, label="")
    ready = show.hold(0, 3, "Put it on a tiny, fast Earth.", chapter="Exaggerated")
    show.caption(
        "Only gravity and the wire pull on the bob. The floor is carried round.", ready.end
    )
    show.caption(f"Seen from the floor, the Coriolis force {effect}.", halfway)
    show.hold(run.duration, 1.5)

    space = show.view("From space", trails=False, scale_bar=False)
    hook, rim = ground.place(run, top), 0.42 * length
    space.note("Not to scale: about 25 swings a day")
    space.axis(earth, label="")
    space.compass(rim, frame=ground, letters=False, color="ink")
    space.line(ground.place(run, np.array([(-rim, 0, 0), top, (rim, 0, 0)])), width=6)
    space.line(hook, bob, color="ink")
    tilt = QUARTER_TURN - 0.4 * latitude  # low enough to see the pendulum from the side
    turn = 165 * degree
    space.fit(hook, (0, 0, 0), width=2.2 * length, tilt=tilt, turn=turn, margin=0.1)
    space.fit(hook, earth, tilt=tilt, turn=turn, margin=0.05, at=0.7 * halfway)

    floor = show.view("Above the floor", ground, bodies=[bob], scale_bar=False, at=0.8 * halfway)
    floor.compass(rim)
    floor.coriolis(bob, length=130, at=halfway, until=ov.before(run.duration))
    floor.fit((0, 0, 0), width=2.2 * rim, tilt=0)
    return show


def time_lapse(pendulum: Pendulum) -> ov.Show:
    run, _, bob, ground, latitude, length, reach, top = pendulum
    end = run.duration
    show = ov.Show(run, seconds=17)
    swings = end / swing_period(length)
    show.caption(f"Back in the hall: {swings:,.0f} swings, in time-lapse.", chapter="Four hours")
    show.caption("Only the part of the spin about the local vertical turns it.", at=end / 2)
    show.caption("A full turn a day at the poles, and none at the equator.", at=end)

    def tip(t: float) -> np.ndarray:
        angle = bearing(pendulum, t)
        return reach * np.array([np.sin(angle), np.cos(angle), 0])

    def blur(drawing: ov.Drawing) -> None:
        """The swings are too quick to follow, so draw the sheet that the wire sweeps."""
        lift = np.array([0, 0, 0.2 * reach])
        ends = [lift + tip(drawing.t), lift - tip(drawing.t)]
        drawing.surface([top, *ends], [(0, 1, 2)], color=bob, opacity=0.16)
        drawing.line(ends, color=bob, width=16)

    def floor_marks(drawing: ov.Drawing) -> None:
        drawing.line([tip(drawing.t), -tip(drawing.t)], color=bob, width=6)
        draw_pegs(drawing, reach, turned=float(bearing(pendulum, drawing.t)))

    view = show.view(frame=ground, bodies=[], trails=False, stars=False, scale_bar=False)
    draw_hall(show, view, pendulum)
    view.draw(blur, name="the swing", until=end / 2)
    view.draw(floor_marks, name="pegs")
    view.line(tip(0), -tip(0), color=bob, dashed=True)
    view.angle(
        (0, reach),
        (0, 0),
        lambda t: ground.place(run, tip(t))(t),
        radius=150,
        filled=True,
        at=0.7 * end,
    )
    view.note(f"latitude λ = {abs(latitude) / degree:.4g}° {'S' if latitude < 0 else 'N'}")
    stand_in_hall(view, reach)
    view.fit((0, 0, 0), width=2.6 * reach, tilt=0, lens=50 * degree, at=end / 2, seconds=2.5)

    plot = show.plot(
        "Clockwise turning", unit="deg/h", x_label="latitude", x_unit="deg", at=0.7 * end
    )
    latitudes = np.linspace(-QUARTER_TURN, QUARTER_TURN, 91)
    rates = [precession(each) for each in latitudes]
    plot.curve(latitudes, rates, r"$\Omega\,\sin\lambda$", color="ink", dashed=True)
    plot.point(latitude, turning_rate(pendulum), "measured", color=bob)
    return show


def draw_hall(show: ov.Show, view: ov.View, pendulum: Pendulum) -> None:
    """A round hall with a tiled floor and a ring of columns. Sizes are in reaches of the swing."""
    reach, latitude = pendulum.reach, pendulum.latitude
    show.light((math.cos(latitude), 0.9, math.sin(latitude)))
    tiles = [(radius, 0) for radius in np.geomspace(1.2, 6.5, 13)]
    wall = [(6.5, 0), (6.5, 0.5), (6.6, 0.5), (6.6, 9)]
    shaft = [(0.36, 0), (0.36, 0.12), (0.26, 0.22), (0.21, 4.6), (0.38, 4.9), (0.38, 5)]
    view.model(ov.Model.lathe(tiles, tones=(0.17, 0.25)), scale=reach)
    view.model(ov.Model.lathe(wall, tones=0.16), scale=reach, color="blue")
    view.model(ov.Model.lathe([(5, 5), (6.6, 5), (5, 5.1), (5, 6)]), scale=reach)
    column = ov.Model.lathe(shaft, sides=20, tones=(0.52, 0.46))
    for angle in np.arange(0, 360, 18) * degree:
        foot = (5.5 * reach * math.cos(angle), 5.5 * reach * math.sin(angle), 0)
        view.model(column, foot, scale=reach, color="ink")
    view.compass(1.2 * reach, color="ink")


def stand_in_hall(view: ov.View, reach: float) -> None:
    middle = (0, 0, 0.2 * reach)
    view.fit(middle, width=1.8 * reach, tilt=76 * degree, turn=62 * degree, lens=48 * degree)


def draw_pegs(drawing: ov.Drawing, reach: float, turned: float) -> None:
    """A ring of pegs. Those that the line of swing has passed lie flat."""
    for angle in np.arange(-87, 90, 6) * degree:
        for way in (1, -1):
            foot = way * reach * np.array([math.sin(angle), math.cos(angle), 0])
            if 0 < angle < turned or turned < angle < 0:
                drawing.line([foot, 1.1 * foot], color="orange", width=7)
            else:
                drawing.line([foot, foot + np.array([0, 0, 0.1 * reach])], color="cyan", width=7)


def check(show: ov.Show, pendulum: Pendulum) -> None:
    run, earth, _, _, latitude, length, reach, _ = pendulum
    spin, end = earth.spin, run.duration
    rate = turning_rate(pendulum)
    theory = precession(latitude)

    # Theory leaves out two things, and these bound their shares of Ω. A wide swing lags by
    # 3/8 (reach/length)², and the spin tips the plumb line by Ω²R/2g at most.
    wide_swing = (reach / length) ** 2
    tipped_line = spin**2 * earth.radius / (2 * GRAVITY)
    rough = spin * (wide_swing + tipped_line)

    show.reading(
        "turned",
        float(bearing(pendulum, end)),
        unit="deg",
        expect=theory * end,
        abs=rough * end,
        digits=3,
        label="Clockwise in 4 hours",
    )
    show.reading("precession_rate", rate, unit="deg/h", expect=theory, abs=rough, digits=3)
    if abs(theory) > 20 * rough:
        full_turn = 2 * math.pi / abs(rate)
        show.reading("full_turn", full_turn, unit="h", digits=3, label="A full turn takes")
