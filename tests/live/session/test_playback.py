import pytest

from orbitviz.live.session.playback import Playback
from tests.live.sampler import Sampler


@pytest.fixture
def playback():
    """Eight seconds, with chapters at 0, 2 and 5."""
    return Playback(Sampler().outline())


def test_time_passes_at_the_chosen_speed_and_only_while_playing(playback):
    playback.speed = 0.25
    playback.advance(2.0)
    playback.playing = False
    playback.advance(2.0)
    assert playback.time == 0.5


def test_the_film_loops_or_holds_at_its_end(playback):
    playback.advance(9.0)
    assert (playback.time, playback.playing) == (0.0, True)
    playback.loop = False
    playback.advance(9.0)
    assert (playback.time, playback.playing) == (8.0, False)
    playback.play()
    assert (playback.time, playback.playing) == (0.0, True)


def test_a_presenter_stops_at_each_chapter_and_at_the_end(playback):
    playback.presenter = True
    stops = []
    for _ in range(4):
        playback.advance(100.0)
        stops.append((playback.time, playback.playing))
        playback.next()
    assert stops == [(2.0, False), (5.0, False), (8.0, False), (8.0, False)]


def test_a_clicker_skips_between_chapters(playback):
    playback.next()
    playback.next()
    assert playback.time == 5.0
    playback.advance(0.2)  # too soon for "previous" to mean this chapter's start
    playback.previous()
    assert playback.time == 2.0


def test_stepping_pauses_and_stays_inside_the_film(playback):
    playback.step(3)
    assert (playback.time, playback.playing) == (pytest.approx(0.1), False)
    playback.step(-30)
    assert playback.time == 0.0
