import orbitviz as ov
from orbitviz.show.critic.review import defects


def stage(*places, seconds=9, **body):
    """A show of pinned bodies, A, B and so on, in a view that is 10 high.

    The last second is the closing pause, so until then film time is close to simulated time.
    """
    world = ov.World(G=1)
    bodies = [
        world.body(name, position=place, fixed=True, **body)
        for name, place in zip("ABCDEFGH", places or [(-4, -4), (4, 4)], strict=False)
    ]
    show = ov.Show(world.run(seconds - 1), seconds=seconds)
    view = show.view()
    view.fit((-5, -5), (5, 5))
    return show, view, *bodies


def only(show, kind, *stages):
    """The film's one defect, which is of this kind."""
    (defect,) = defects(show, *stages)
    assert defect.kind == kind
    return defect


def spans(defect, start, end):
    """To within a fade and a still."""
    return abs(defect.start - start) < 0.6 and abs(defect.end - end) < 0.6
