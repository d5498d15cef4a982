"""A comet is a heap of boulders, held together only by gravity. Can it survive passing Jupiter?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, hour, km

RADIUS, DENSITY, START = 1 * km, 500.0, 400_000 * km
ROCHE = 2.44 * (ov.JUPITER.mass / (4 / 3 * math.pi * DENSITY)) ** (1 / 3)  # for a fluid


def flyby(periapsis: float, grains: int, hours: float, side: float) -> tuple[ov.Run, ov.Pile]:
    """Send a heap on a parabola round one `side` of Jupiter, with a body to mark its centre."""
    world = ov.World()
    jupiter = world.add(ov.JUPITER, fixed=True)
    path = ov.Orbit.from_elements(jupiter, periapsis=periapsis, eccentricity=1, argument=side,
                                  anomaly=-2 * math.acos(math.sqrt(periapsis / START)))
    comet = world.body("Comet", orbit=path, color="orange")
    pile = world.pile("Rubble", count=grains, radius=RADIUS, density=DENSITY, orbit=path)
    world.watch(ov.periapsis(comet, jupiter))
    return world.run(hours * hour), pile


def staged(run: ov.Run, pile: ov.Pile, seconds: float, title: str) -> tuple[ov.Show, ov.View]:
    """A show that rides with the comet. Boulders are tinted by where they end up."""
    jupiter, comet = run.bodies
    show = ov.Show(run, seconds=seconds)
    rank = run.distance(pile, jupiter, run.duration).argsort().argsort() / len(pile)
    mottle = np.random.default_rng(0).uniform(-0.15, 0.15, len(pile))
    show.style(pile, color=("#ff9a4d", "#8ad4ff"), by=rank + mottle, label="")
    show.readout("From Jupiter's centre, in Roche limits",
                 lambda t: run.distance(comet, jupiter, t) / ROCHE, decimals=2)
    return show, show.view(title, ov.Frame.orbiting(comet, jupiter), bodies=[pile, jupiter])


@ov.scene("A rubble pile meets Jupiter", topic="Fields, rotating frames and tides",
          presets={"Stretched, not torn": {"periapsis": 140_000 * km}})
def rubble_pile(
    periapsis: float = ov.param(105_000 * km, unit="km", min=75_000 * km, max=300_000 * km,
                                help="of the second pass, from Jupiter's centre"),
    grains: int = ov.param(2000, min=1000, max=2500, slider=(1000, 2000), help="boulders"),
) -> ov.Show:
    far, whole = flyby(1.1 * ROCHE, grains, hours=8, side=math.pi)
    run, pile = flyby(periapsis, grains, hours=21, side=2.1)
    jupiter, comet = run.bodies
    closest, end = run.event("periapsis").time, run.duration
    fraction = pile.bound_fraction(run, end)

    first, beside = staged(far, whole, seconds=9.5, title="Beside the comet")
    first.hold(0, 3, f"A comet of {grains:,} boulders, held together only by their gravity.",
               chapter="The heap")
    first.caption("Outside the Roche limit, the tide is too weak to pull it apart.", at=1.0,
                  chapter="A distant pass")
    beside.follow(whole, tilt=102 * degree, turn=math.pi, margin=0.5)
    wide = first.view("From afar")
    wide.circle(far.bodies[0], ROCHE, label="Roche limit", color="red")
    wide.fit(*far.bodies, (ROCHE, ROCHE), (-ROCHE, -ROCHE))

    show, view = staged(run, pile, seconds=30.5, title="")
    aim = show.hold(0, 3, f"Again, passing {periapsis / km:,.0f} km from Jupiter's centre.",
                    chapter="The second pass")
    show.slow(closest + 0.3 * hour, factor=5, seconds=10)
    show.caption("Inside the limit, the tide can beat the heap's own gravity." if periapsis < ROCHE
                 else "Outside the limit, the heap's own gravity beats the tide.", at=0.6 * closest)
    if fraction < 0.8:
        show.caption("Each boulder follows its own orbit, and the heap is drawn into a stream.",
                     at=closest + 1 * hour, chapter="The stream")
        show.caption("As the tide fades, gravity gathers the stream into clumps.",
                     at=closest + 6 * hour, chapter="The clumps")
        show.caption("Comet Shoemaker-Levy 9 broke up like this in 1992.", at=end,
                     chapter="The result")
    else:
        show.caption("It survives: a quick pass must go deep inside the limit to tear it.",
                     at=closest + 3 * hour, chapter="The result")
    view.circle(jupiter, ROCHE, label="Roche limit", color="red", until=aim.end)
    view.orbit(comet, jupiter, until=aim.end)
    view.mark(comet, "Comet", color=comet, until=aim.end)
    view.fit(jupiter, comet, during=(0, 0), width=2.1 * ROCHE, turn=90 * degree)
    view.follow(pile, tilt=92 * degree, turn=192 * degree, margin=0.6, at=aim.end, seconds=1e-3)
    view.follow(pile, tilt=95 * degree, turn=215 * degree, margin=0.3, at=0.1 * closest, seconds=5)
    view.follow(pile, tilt=107 * degree, turn=195 * degree, width=2.5 * km, margin=0.1,
                at=closest + 0.3 * hour, seconds=4)
    view.follow(pile, tilt=95 * degree, turn=189 * degree, width=4.5 * km, widest=16 * km,
                at=closest + 2.5 * hour, seconds=5)

    places = run.position(pile, end)
    along = places @ np.linalg.eigh(np.cov(places.T)).eigenvectors[:, -1]  # its longest axis
    speed = math.hypot(*run.velocity(pile, closest).mean(axis=0))
    stray = 2 / grains  # a boulder or two may be shaken loose
    show.reading("bound_fraction_outside", whole.bound_fraction(far, far.duration), unit="%",
                 expect=1, abs=stray, label="Largest clump, first pass", digits=3)
    show.reading("bound_fraction", fraction, unit="%", expect=1 if periapsis > ROCHE else None,
                 abs=stray, label="Largest clump, second pass", digits=3)
    show.reading("clumps", len(pile.clumps(run, end, least=grains // 100)),
                 label="Clumps of 1% or more")
    show.reading("length", np.ptp(along), unit="km", label="End to end", digits=3)
    # The centre of mass keeps to the parabola, but for the square of the heap's size over r.
    show.reading("top_speed", speed, unit="km/s", expect=math.sqrt(2 * jupiter.gm / periapsis),
                 card=False)
    return first.then(show)
