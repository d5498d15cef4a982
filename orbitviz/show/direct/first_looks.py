"""How bodies look before any script has styled them, where the run suggests something better."""

from orbitviz.physics.model.bodies import Body
from orbitviz.show.direct.crowds import share_colors
from orbitviz.show.direct.survey import Survey
from orbitviz.show.model.roster import Roster

_GLASSY = 0.4


def dress(roster: Roster) -> None:
    survey = Survey(roster)
    share_colors(survey)
    for body in survey.bodies:
        if body.radius and body.gm and _is_entered(survey, body):
            roster.styles[body].opacity = _GLASSY


def _is_entered(survey: Survey, body: Body) -> bool:
    nearest = survey.separations[0, survey.index[body]]
    return bool((nearest < 0.9 * body.radius).sum() > 1)  # it is at no distance from itself
