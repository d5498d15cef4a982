"""A spinning drum gives its crew weight. Can they tell it from gravity by a jump or a throw?"""

import math

import numpy as np

import orbitviz as ov

PRESETS = {"Stanford torus": {"radius": 830.0, "spin": math.tau / 60}, "Gentle": {"spin": 0.7}}


@ov.scene("Life in a spinning station", topic="Fields, rotating frames and tides", presets=PRESETS)
def space_station(
    radius: float = ov.param(6.0, unit="m", min=1, max=1e5, slider=(3, 30),
                             help="R, from the axis to the astronaut"),
    spin: float = ov.param(1.28, unit="rad/s", min=1e-3, max=100, slider=(0.3, 2), help="ω"),
    jump: float = ov.param(4.5, unit="m/s", min=0.01, max=100, slider=(1, 8), help="straight up"),
    toss: float = ov.param(9.0, unit="m/s", min=0.01, max=1000, slider=(2, 20), help="straight up"),
) -> ov.Show:
    rim, lap, drum = spin * radius, math.tau / spin, ov.Frame.rotating(spin)
    home, legs = np.array([0, -radius, 0]), min(0.85, 0.2 * radius)
    if min(jump, toss) < 1e-4 * rim:
        raise ov.InputError(f"{min(jump, toss):g} m/s barely leaves a floor that moves at "
                            f"{rim:,g} m/s. Jump and toss faster, or slow the spin.")

    def act(forward: float, up: float, jumps: bool, seconds: float) -> tuple[ov.Show, ov.Body]:
        """There is no gravity: only the floor, which holds whoever stands on it to a circle."""
        world = ov.World()
        axis = world.body("Axis", fixed=True)
        crew = world.body("Astronaut", 0, legs, home, (rim, 0), solid=False, color="red")
        if jumps:  # after one lap on the floor
            flier, cast = crew, [crew]
            world.string(crew, anchor=(0, 0, 0), until=lap)
            world.burn(crew, at=lap, delta_v=(forward, up))
        else:
            world.string(crew, anchor=(0, 0, 0))
            flier = world.release("Ball", crew, delta_v=(forward, up), color="yellow")
            cast = [crew, flier]
        lands = ov.when(lambda t, s: t > lap * jumps and math.hypot(*s.position(flier)) > radius
                        and float(s.position(flier) @ s.velocity(flier)) > 0, 1)
        meets = ov.when(lambda t, s: s.position(crew)[0] - s.position(flier)[0], 1)
        run = world.run(2 * lap, until=lands if up else meets)

        show, end = ov.Show(run, seconds=seconds), run.duration
        show.style(crew, flier, label="")
        show.style(crew, size=56)
        show.trail(flier)
        outside = show.view("From outside", bodies=cast)
        inside = show.view("Turning with the station", drum, bodies=cast)
        for view in (outside, inside):
            view.drum(radius + 0.92 * legs, frame=drum, color="blue")
            view.upright(crew, axis)
            view.fit((0, 0), width=2.08 * (radius + legs))
        full = spin * (1.6 * rim if jumps else max(rim, 2 * math.hypot(forward, up)))  # one scale
        if jumps:
            for view in (outside, inside):
                view.force(crew, label="floor", color="green", full=full, until=ov.before(lap))
            inside.centrifugal(crew, full=full, until=ov.before(lap))
            inside.note(r"$g = \omega^2 R$", large=True)
            inside.fit(crew, home, width=6 * legs, margin=0.3, at=0.85 * lap)
            inside.mark(home, "take-off", color="ink", at=0.2 * lap + 0.8 * end)
        else:
            inside.centrifugal(flier, full=full, length=190, at=0.1 * end, until=0.95 * end)
            inside.coriolis(flier, full=full, length=190, at=0.1 * end, until=0.95 * end)
            inside.kick(run.event("release"), label="throw", until=0.08 * end)
            if up:
                inside.fit(crew, flier, width=6 * legs, margin=0.45)
        return show, flier

    def landing(show: ov.Show, flier: ov.Body, name: str, up: float) -> None:
        """It flies along a chord, while the floor goes the long way round at a lower speed."""
        x, y, _ = drum.position(show.run, flier, show.run.duration)
        ahead = 2 * math.atan(up / rim) - 2 * up * rim / (up**2 + rim**2)
        show.reading(name, radius * math.atan2(x, -y), unit="m", expect=radius * ahead,
                     abs=1e-9 * radius, label="Comes down ahead by")

    first, crew = act(0, jump, True, 16)
    first.caption("The floor pushes her inwards, into a circle. She feels that as weight.",
                  chapter="A jump")
    first.hold(lap, 2.5, "She jumps straight up, towards the axis.")
    first.slow(first.run.duration, factor=6, seconds=4)
    first.caption("She comes down ahead of where she left.", at=first.run.duration)
    weight = float(np.linalg.norm(first.run.acceleration(crew, lap / 2)))
    first.reading("gravity", weight, unit="m/s^2", expect=spin**2 * radius, label="Apparent g")
    landing(first, crew, "jump_drift", jump)

    second, ball = act(0, toss, False, 11)
    second.caption("She tosses a ball straight up. From outside, it flies in a line.",
                   chapter="A toss")
    second.caption("To her, the Coriolis force curls its path, and it comes down ahead.",
                   at=0.6 * second.run.duration)
    second.reading("toss_time", second.run.duration, unit="s", label="In the air",
                   expect=2 * radius * toss / (toss**2 + rim**2))
    landing(second, ball, "toss_drift", toss)

    third, ball = act(-rim, 0, False, 13)
    ready = third.hold(0, 3.5, f"She throws it against the spin, at ωR = {rim:.3g} m/s.",
                       chapter="A throw")
    third.caption("From outside, the ball stands still. To her, it circles the floor.", ready.end)
    third.caption("It never falls, and it comes back from behind.", at=third.run.duration)
    places = third.run.position(ball, np.linspace(0, third.run.duration, 50))
    third.reading("return_time", third.run.duration, unit="s", expect=lap, label="Back after")
    third.reading("height_change", np.ptp(np.linalg.norm(places, axis=1)), unit="m", expect=0.0,
                  abs=1e-9 * radius)
    return first.then(second).then(third)
