import pytest

from orbitviz.live.transport import Transport
from tests.live.sampler import Sampler


@pytest.fixture
def transport():
    """Eight seconds, with chapters at 0, 2 and 5."""
    return Transport(Sampler().outline())


def test_time_passes_at_the_chosen_speed_and_only_while_playing(transport):
    transport.speed = 0.25
    transport.advance(2.0)
    transport.playing = False
    transport.advance(2.0)
    assert transport.time == 0.5


def test_the_film_loops_or_holds_at_its_end(transport):
    transport.advance(9.0)
    assert (transport.time, transport.playing) == (0.0, True)
    transport.loop = False
    transport.advance(9.0)
    assert (transport.time, transport.playing) == (8.0, False)
    transport.play()
    assert (transport.time, transport.playing) == (0.0, True)


def test_a_presenter_stops_at_each_chapter_and_at_the_end(transport):
    transport.presenter = True
    stops = []
    for _ in range(4):
        transport.advance(100.0)
        stops.append((transport.time, transport.playing))
        transport.next()
    assert stops == [(2.0, False), (5.0, False), (8.0, False), (8.0, False)]


def test_a_clicker_skips_between_chapters(transport):
    transport.next()
    transport.next()
    assert transport.time == 5.0
    transport.advance(0.2)  # too soon for "previous" to mean this chapter's start
    transport.previous()
    assert transport.time == 2.0


def test_stepping_pauses_and_stays_inside_the_film(transport):
    transport.step(3)
    assert (transport.time, transport.playing) == (pytest.approx(0.1), False)
    transport.step(-30)
    assert transport.time == 0.0
