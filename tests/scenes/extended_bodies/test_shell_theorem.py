from orbitviz.authoring import catalogue


def test_a_coarse_shell_shows_the_pull_that_is_left_inside():
    inside = catalogue.load("shell_theorem")(pieces=150).readings[0]
    assert (inside.name, inside.text, inside.agrees) == ("inside", "0.0020", True)
