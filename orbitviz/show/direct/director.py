"""Fills in a storyboard: its pace, its other views, and what each view's script did not say."""

import copy

from orbitviz.show.compose.storyboard import Storyboard
from orbitviz.show.direct.blurs import explain_blurs
from orbitviz.show.direct.pace import Pace, plan_pace
from orbitviz.show.direct.programme import with_companions
from orbitviz.show.direct.survey import Survey
from orbitviz.show.direct.views import Role, Staging


def direct(written: Storyboard) -> Storyboard:
    """A copy of the storyboard, ready to be filmed."""
    if not written.directed:
        return written
    board, pace, survey = copy.copy(written), Pace(), Survey(written.roster)
    staged = written.holds and all(view.shots for view in written.views)
    if not (written.slows or staged):
        pace = plan_pace(survey, written.timeline().moving)
        board.slows = pace.slows

    timeline = board.timeline()
    first, *others = stagings = [Staging(view, survey, timeline) for view in written.views]
    if others or first.written.shots or not first.written.roster.spatial:
        board.views = [staging.filled_in(Role(shared=bool(others))) for staging in stagings]
    else:
        board.views = with_companions(first, pace, len(written.charts))
    explain_blurs(board.views)
    return board
