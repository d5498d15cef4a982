"""How bodies look before any script has styled them, where the run suggests something better."""

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.planets import SUN, C
from orbitviz.show.direct.crowds import share_colors
from orbitviz.show.direct.survey import Survey
from orbitviz.show.model.roster import Roster

_GLASSY = 0.4  # the opacity of a planet that something goes inside
_STAR = 0.075  # of the Sun's mass: the least that shines


def dress(roster: Roster) -> None:
    survey = Survey(roster)
    for body in survey.bodies if roster.physical else []:
        if body.look is None and roster.styles[body].look is None and body.gm > _STAR * SUN.gm:
            collapsed = 0 < body.radius < 2.1 * body.gm / C**2
            roster.styles[body].wear("black hole" if collapsed else "star")
    share_colors(survey)
    for body in survey.bodies:
        if body.radius and body.gm and _is_entered(survey, body):
            roster.styles[body].opacity = _GLASSY


def _is_entered(survey: Survey, body: Body) -> bool:
    nearest = survey.separations[0, survey.index[body]]
    return bool((nearest < 0.9 * body.radius).sum() > 1)  # it is at no distance from itself
