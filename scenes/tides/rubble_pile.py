"""A comet is a heap of boulders, held together only by gravity. Can it survive passing Jupiter?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, hour, km

RADIUS = 1 * km  # of the heap
DENSITY = 500.0  # of the heap, gaps included
START = 400_000 * km  # from Jupiter's centre


def roche_limit(mass: float, density: float) -> float:
    """Inside this distance, a fluid moon cannot hold together."""
    radius = (mass / (4 / 3 * math.pi * density)) ** (1 / 3)  # of the planet, were it that dense
    return 2.44 * radius


def parabolic_speed(gm: float, r: float) -> float:
    return math.sqrt(2 * gm / r)


ROCHE = roche_limit(ov.JUPITER.mass, DENSITY)


class Flyby(NamedTuple):
    run: ov.Run
    jupiter: ov.Body
    comet: ov.Body  # a point that marks the heap's orbit
    pile: ov.Pile
    periapsis: float
    closest: float  # the time of that
    fraction: float  # of the boulders that end in the largest clump
    clumps: int  # at the end, of 1% or more


@ov.scene(
    "A rubble pile meets Jupiter",
    topic="Tides",
    presets={"Stretched, not torn": {"periapsis": 140_000 * km}},
)
def rubble_pile(
    periapsis: float = ov.param(
        105_000 * km,
        unit="km",
        min=75_000 * km,
        max=300_000 * km,
        help="of the second pass, from Jupiter's centre",
    ),
    grains: int = ov.param(2000, min=1000, max=2500, slider=(1000, 2000), help="boulders"),
) -> ov.Show:
    distant = simulate(1.1 * ROCHE, grains, 8 * hour, side=math.pi)
    close = simulate(periapsis, grains, 21 * hour, side=2.1)

    first = ov.Show(distant.run, seconds=9.5)
    draw_distant(first, distant, narrate_distant(first, distant))
    second = ov.Show(close.run, seconds=30.5)
    draw_close(second, close, narrate_close(second, close))
    check(second, distant, close)
    return first.then(second)


def simulate(periapsis: float, grains: int, duration: float, side: float) -> Flyby:
    """Send a heap on a parabola, which comes nearest on one `side` of Jupiter."""
    world = ov.World()
    jupiter = world.add(ov.JUPITER, fixed=True)
    anomaly = -2 * math.acos(math.sqrt(periapsis / START))
    path = ov.Orbit.from_elements(
        jupiter, periapsis=periapsis, eccentricity=1, argument=side, anomaly=anomaly
    )
    comet = world.body("Comet", orbit=path, color="orange")
    pile = world.pile("Rubble", count=grains, radius=RADIUS, density=DENSITY, orbit=path)
    world.watch(ov.periapsis(comet, jupiter))
    run = world.run(duration)

    closest = run.event("periapsis").time
    fraction = pile.bound_fraction(run, duration)
    clumps = len(pile.clumps(run, duration, least=grains // 100))
    return Flyby(run, jupiter, comet, pile, periapsis, closest, fraction, clumps)


def narrate_distant(show: ov.Show, flyby: Flyby) -> ov.Hold:
    words = f"A comet of {len(flyby.pile):,} boulders, held together only by their gravity."
    heap = show.hold(0, 3.5, words, chapter="The heap")
    words = "Outside the Roche limit, the tide is too weak to pull it apart."
    show.caption(words, at=heap.end, chapter="A distant pass")
    return heap


def narrate_close(show: ov.Show, flyby: Flyby) -> ov.Hold:
    closest, inside = flyby.closest, flyby.periapsis < ROCHE
    words = f"Again, passing {flyby.periapsis / km:,.0f} km from Jupiter's centre."
    aim = show.hold(0, 3, words, chapter="The second pass")
    show.slow(closest + 0.3 * hour, factor=5, seconds=10)
    if inside:
        show.caption("Inside the limit, the tide can beat the heap's own gravity.", 0.6 * closest)
    else:
        show.caption("Outside the limit, the heap's own gravity beats the tide.", 0.6 * closest)

    if flyby.fraction >= 0.8:
        words = "It survives" if flyby.fraction > 0.99 else "Most of it survives"
        why = ": a quick pass must go deeper inside the limit to tear it." if inside else "."
        show.caption(words + why, at=closest + 3 * hour, chapter="The result")
        return aim

    words = "Each boulder follows its own orbit, and the heap is drawn into a stream."
    show.caption(words, at=closest + 1 * hour, chapter="The stream")
    if flyby.clumps > 1:
        words = "As the tide fades, gravity gathers the stream into clumps."
        show.caption(words, at=closest + 6 * hour, chapter="The clumps")
        ending = "Comet Shoemaker-Levy 9 broke up like this in 1992."
    elif flyby.clumps == 1:
        ending = f"One large clump is left, with {flyby.fraction:.0%} of the boulders."
    else:
        ending = "The stream is drawn so thin that no large clump has formed."
    show.caption(ending, at=flyby.run.duration, chapter="The result")
    return aim


def ride_along(show: ov.Show, flyby: Flyby) -> ov.View:
    """A view beside the comet. Its boulders are tinted by where they end up."""
    run, jupiter, comet, pile, *_ = flyby
    rank = run.distance(pile, jupiter, run.duration).argsort().argsort() / len(pile)
    mottle = np.random.default_rng(0).uniform(-0.15, 0.15, len(pile))
    show.style(pile, color=("#ff9a4d", "#8ad4ff"), by=rank + mottle, label="")
    show.style(jupiter, label="")
    show.readout(
        "From Jupiter's centre, in Roche limits",
        lambda t: run.distance(comet, jupiter, t) / ROCHE,
        decimals=2,
    )
    return show.view("", ov.Frame.orbiting(comet, jupiter), bodies=[pile, jupiter])


def draw_distant(show: ov.Show, flyby: Flyby, heap: ov.Hold) -> None:
    _, jupiter, comet, pile, *_ = flyby
    beside = ride_along(show, flyby)
    beside.follow(pile, tilt=102 * degree, turn=180 * degree, margin=0.5)
    wide = show.view("From afar", bodies=[jupiter, comet], at=heap.end, inset=True)
    wide.circle(jupiter, ROCHE, label="Roche limit", color="red")
    wide.fit(jupiter, comet, (ROCHE, ROCHE), (-ROCHE, -ROCHE))


def draw_close(show: ov.Show, flyby: Flyby, aim: ov.Hold) -> None:
    _, jupiter, comet, pile, _, closest, *_ = flyby
    view = ride_along(show, flyby)
    view.circle(jupiter, ROCHE, label="Roche limit", color="red", until=aim.end)
    view.orbit(comet, jupiter, until=aim.end)
    view.mark(comet, "Comet", color=comet, until=aim.end)
    view.fit(jupiter, comet, during=(0, 0), width=2.1 * ROCHE, turn=90 * degree)

    # Cut to the heap. Swing round to see it stretch, then stand back for the stream.
    view.follow(pile, tilt=92 * degree, turn=192 * degree, margin=0.6, at=aim.end, seconds=1e-3)
    view.follow(pile, tilt=95 * degree, turn=215 * degree, margin=0.3, at=0.1 * closest, seconds=5)
    view.follow(
        pile,
        tilt=107 * degree,
        turn=195 * degree,
        width=2.5 * km,
        margin=0.1,
        at=closest + 0.3 * hour,
        seconds=4,
    )
    view.follow(
        pile,
        tilt=95 * degree,
        turn=189 * degree,
        width=4.5 * km,
        widest=16 * km,
        at=closest + 2.5 * hour,
        seconds=5,
    )


def check(show: ov.Show, distant: Flyby, close: Flyby) -> None:
    run, jupiter, _, pile, periapsis, closest, fraction, clumps = close
    stray = 2 / len(pile)  # a boulder or two may be shaken loose
    show.reading(
        "bound_fraction_outside",
        distant.fraction,
        unit="%",
        expect=1,
        abs=stray,
        label="Largest clump, first pass",
        digits=3,
    )
    show.reading(
        "bound_fraction",
        fraction,
        unit="%",
        expect=1,
        abs=stray,
        label="Largest clump, second pass",
        digits=3,
        no_check="inside the limit" if periapsis <= ROCHE else "",
    )
    show.reading("clumps", clumps, label="Clumps of 1% or more")

    places = run.position(pile, run.duration)
    longest_axis = np.linalg.eigh(np.cov(places.T)).eigenvectors[:, -1]
    show.reading("length", np.ptp(places @ longest_axis), unit="km", label="End to end", digits=3)

    speed = math.hypot(*run.velocity(pile, closest).mean(axis=0))  # of its centre of mass
    theory = parabolic_speed(jupiter.gm, periapsis)
    show.reading("top_speed", speed, unit="km/s", expect=theory, card=False)
