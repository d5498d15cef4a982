"""One moment of a film as the checks see it: the picture, and what each view meant by it."""

from dataclasses import dataclass
from functools import cached_property

from orbitviz.picture import Mark, Pane, Picture, Stage, Text
from orbitviz.show.compose.composer import Arrangement, Composer
from orbitviz.show.critic.findings import quoted
from orbitviz.show.drawing.cells import Cell
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.styles import Subject

PLAIN = 0.5  # the opacity above which a thing is plainly there


@dataclass(frozen=True, eq=False)
class Sight:
    """A view that is on screen, and has finished arriving."""

    index: int
    name: str  # as a report calls it
    pane: Pane
    cell: Cell
    sketch: Sketch
    texts: list[Text]  # its labels, and what is written in its corners
    subjects: list[Subject]  # what its camera means to show


@dataclass(frozen=True, eq=False)
class Still:
    picture: Picture
    film: float  # seconds into its act
    stage: Stage
    composer: Composer  # of its act
    arrangement: Arrangement
    sights: list[Sight]

    @classmethod
    def of(cls, composer: Composer, film: float, stage: Stage) -> "Still":
        picture = composer.picture(film, stage, None)
        arrangement, sights = composer.arrange(film, stage), []
        for i, (maker, cell) in enumerate(zip(composer.makers, arrangement.cells, strict=True)):
            if cell and cell.settled == 1 and maker.drawn:
                sketch, marks = maker.drawn
                name = _name(maker.view.title, i, len(composer.makers))
                pane, subjects = picture.panes[i], maker.subjects(film)
                sights.append(Sight(i, name, pane, cell, sketch, legible(marks), subjects))
        return cls(picture, film, stage, composer, arrangement, sights)

    @cached_property
    def texts(self) -> list[Text]:
        return legible(self.picture.marks)


def legible(marks: list[Mark], least: float = PLAIN) -> list[Text]:
    return [m for m in marks if isinstance(m, Text) and m.opacity > least and m.text.strip()]


def _name(title: str, index: int, views: int) -> str:
    if title:
        return f"the view {quoted(title)}"
    return "the view" if views == 1 else f"view {index + 1}"
