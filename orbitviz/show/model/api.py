"""What each argument of the show's public calls measures."""

from orbitviz.physics.model import api
from orbitviz.support import kinds
from orbitviz.support.kinds import ANY, ANY_OTHER, LENGTH, TIME, Given, Kind, like
from orbitviz.support.public_calls import Api


def _across(given: Given) -> Kind:
    """A plot is against time, unless it says otherwise."""
    return kinds.shown_in(given.get("x_unit"), ANY_OTHER if given.get("x_label") else TIME)


_PLACE = like("space", LENGTH)  # a speed, in a view of velocities
_FORCES = ("force", "coriolis", "centrifugal", "tide", "tidal_field")

_NAMES = {
    _PLACE: """place places a b vertex centre tail tip tails tips towards keep body points vertices
        profile edges point radius height corner opposite semi_axes offsets cavity shaft depth
        widest distance scale view.fit.width view.follow.width view.tube.start view.tube.end""",
    TIME: "at until during inset epoch start end every t show.trail.length view.trail.length",
    kinds.FILM_TIME: "seconds show.picture.t",
    kinds.SPEED: "view.velocity.full view.velocity_triangle.full view.kick.full",
    kinds.ACCELERATION: " ".join(f"view.{arrow}.full" for arrow in _FORCES),
    kinds.ANGLE: "turn longitude",
    kinds.TILT: "tilt latitude lens",
    kinds.RATE: "rate",
    Kind(kinds.RATE.dimension, of_world=False, radians=kinds.TILT.radians): "circle",
    like("unit", ANY): "value expect abs y y_range",
    like("x_unit", ANY_OTHER): "x plot.level.between",
    Kind(depends=_across): "show.plot.x_range",
    LENGTH: "show.effective_potential.x_range",
    kinds.POTENTIAL: "show.effective_potential.potential show.effective_potential.y_range",
    kinds.PLAIN: """length width size gap opacity margin aside above factor exaggeration rel
        digits decimals sides faces tones colors color view.angle.radius view.angle.value
        view.pieces.by""",
    kinds.OWN: "run runs frame model",
    ANY: "vector vectors full potential between zero levels by",
    ANY_OTHER: "normal axis along up show.light.towards drawing.label.towards",
}

public = Api(
    {name: kind for kind, names in _NAMES.items() for name in names.split()},
    needs={f"show.reading.{name}": "expect" for name in ("rel", "abs", "formula")},
    pairs=("x_range", "y_range", "between", "during", "inset"),
    constants=api.public.constants,
)
