import orbitviz as ov
from orbitviz.authoring import catalogue


def test_a_ball_thrown_against_the_spin_comes_back_from_the_side_where_a_jump_lands():
    world = ov.World()
    ball = world.body("Ball", position=(0, -6))
    run = world.run(5)
    almost_a_lap = 4.8
    x, _, _ = ov.Frame.rotating(1.28).position(run, ball, almost_a_lap)

    show = catalogue.load("space_station")()
    readings = {reading.name: reading for reading in show.readings}
    assert x > 0
    assert readings["jump_drift"].value > 0
    assert "ahead" in readings["jump_drift"].label
    assert show.outline().captions[-1].text.endswith("from ahead.")


def test_the_height_of_a_ball_that_was_stopped_on_purpose_has_no_tick():
    verdicts = {r.name: r.agrees for r in catalogue.load("space_station")().readings}
    assert verdicts["height_change"] is None
