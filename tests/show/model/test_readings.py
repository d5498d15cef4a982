import orbitviz as ov
from tests.show.helpers import kepler, words


def test_a_check_that_does_not_apply_says_so_and_has_no_tick():
    show = ov.Show(kepler()[0])
    show.reading("period", 3.0, expect=6.28, no_check="it crashed")
    assert show.readings[0].agrees is None
    assert "no check: it crashed" in words(show.picture(12))


def test_a_residual_is_printed_as_it_was_measured():
    show = ov.Show(kepler()[0])
    show.reading("field_inside", 0.002013, expect=0, abs=0.01)
    assert (show.readings[0].text, show.readings[0].agrees) == ("0.0020", True)
