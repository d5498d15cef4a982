"""How large bodies are drawn when they are too small to see: by mass, and less in a crowd."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.show.direct.survey import Survey
from orbitviz.show.drawing.casting import Casting

# Diameters on the page.
_HEAVIEST, _MASSLESS = 54.0, 26.0
_LIGHTEST = 0.42  # of the heaviest
_FEW = 8
_DOMINANCE = 20.0  # a body this many times heavier than another never shrinks for it
_COMPANIONS = 3.0  # a pair whose distance varies by less than this keeps one size throughout


def cast(survey: Survey, bodies: Sequence[Body], squash: float) -> Casting:
    """For a view that foreshortens the bodies' plane by `squash`."""
    rows = [survey.index[body] for body in bodies]
    gm, order = np.abs(survey.gm[rows]), np.arange(len(rows))
    least, _, greatest = survey.separations[:, rows][:, :, rows]
    return Casting(
        bodies=list(bodies),
        sizes=_by_mass(survey, bodies),
        thinning=_thinning(len(bodies)),
        nearest=np.where(greatest < _COMPANIONS * least, squash * least, np.inf),
        farthest=greatest,
        outranks=(gm[:, None] > gm) | ((gm[:, None] == gm) & (order[:, None] < order)),
        dominates=gm[:, None] > _DOMINANCE * gm,
    )


def _thinning(count: int) -> float:
    return max(min(1.0, (_FEW / max(count, 1)) ** 0.33), 0.3)


def _by_mass(survey: Survey, bodies: Sequence[Body]) -> dict[Body, float]:
    """In proportion to mass where masses are alike, and in their order where they are not."""
    masses = np.unique([abs(body.gm) for body in bodies if body.gm])[::-1]
    steps = np.log1p(-np.diff(np.log(masses), prepend=np.log(masses[:1]))).cumsum()
    slope = min(1.2, -math.log(_LIGHTEST) / steps[-1]) if len(masses) > 1 else 0.0
    shares = dict(zip(masses.tolist(), np.exp(-slope * steps).tolist(), strict=True))
    heaviest = _HEAVIEST * (0.8 if len(masses) == 1 else 1.0)
    sizes, alike = {}, Counter(bool(body.gm) for body in bodies)
    for body in bodies:
        style = survey.roster.styles[body]
        size = heaviest * shares[abs(body.gm)] if body.gm else _MASSLESS
        size *= (1.15 if style.shines else 1.0) / style.girth**0.3
        sizes[body] = max(size, 30.0 if style.texture else 0.0) * _thinning(alike[bool(body.gm)])
    return sizes
