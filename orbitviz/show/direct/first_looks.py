"""How bodies look where the script is silent, and the run suggests something better."""

from collections.abc import Sequence

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.planets import SUN, C
from orbitviz.show.direct.crowds import share_colors
from orbitviz.show.direct.survey import Survey
from orbitviz.show.model.roster import Roster

_STAR = 0.075  # of the Sun's mass: the least that shines


def dress(roster: Roster) -> None:
    survey = Survey(roster)
    si = roster.units.size_like
    for body in survey.bodies if roster.units.sizes else []:
        gm, radius = body.gm * si("m^3/s^2"), body.radius * si("m")
        if body.look is None and roster.styles[body].look is None and gm > _STAR * SUN.gm:
            collapsed = 0 < radius < 2.1 * gm / C**2
            roster.styles[body].wear("black hole" if collapsed else "star")
    share_colors(survey)


def entered(survey: Survey, bodies: Sequence[Body]) -> set[Body]:
    """The planets that one of the others goes inside, and so would hide."""
    bodies = [body for body in bodies if not survey.roster.absorbed(body, survey.roster.duration)]
    rows, styles = [survey.index[body] for body in bodies], survey.roster.styles
    return {
        body
        for body, nearest in zip(bodies, survey.separations[0, rows][:, rows], strict=True)
        # It is at no distance from itself.
        if body.gm and not styles[body].shines and (nearest < 0.9 * body.radius).sum() > 1
    }
