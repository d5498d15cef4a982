"""Whether rows at even times are close enough to follow the bodies of a run."""

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.run import Run
from orbitviz.picture import Array
from orbitviz.show.model.choosing import some_steps
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.vectors import size

_LOOKS = 2000
_ASTRAY = 0.2  # of a body's distance from what it goes round, or of half its whole path


def too_few_rows(run: Run, samples: int, most: int) -> str | None:
    """A warning, if straight lines between `samples` rows would stray far from a body's path."""
    roster, times = Roster([run]), some_steps(run.step_times, _LOOKS)
    lost = [body for body in run.bodies if _strays(roster, body, times, samples)]
    if not lost:
        return None
    enough = 10 ** len(str(samples))
    while enough <= most and any(_strays(roster, body, times, enough) for body in lost):
        enough *= 10
    fix = f"Use --samples {enough}." if enough <= most else "Write a shorter run."
    others = f" and {len(lost) - 1:,} more" * (len(lost) > 1)
    return (
        f"{samples:,} rows are too few to follow {lost[0].name!r}{others}: laps or close passes "
        f"fall between them, so a plot of the file will mislead. {fix}"
    )


def _strays(roster: Roster, body: Body, times: Array, samples: int) -> bool:
    interval = roster.duration / (samples - 1)
    before = np.floor(times / interval) * interval
    share = ((times - before) / interval)[:, None]
    run = roster.run_of(body)
    for centre in (None, *roster.attractors(body)):
        true, first, second = (
            run.position(body, np.minimum(t, roster.duration), centre)
            for t in (times, before, before + interval)
        )
        scale = size(true) if centre else np.ptp(true, axis=0).max() / 2
        missed = size(first + share * (second - first) - true)
        if (missed > _ASTRAY * scale + 1e-9 * size(true)).any():
            return True
    return False
