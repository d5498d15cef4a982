import pytest

from orbitviz.authoring import catalogue


def readings(name, **values):
    return {reading.name: reading.value for reading in catalogue.load(name)(**values).readings}


def to_the_digit(text):
    return pytest.approx(float(text), abs=0.5001 * 10.0 ** -len(text.partition(".")[2]))


_UNTOUCHED = ("orbits_and_rockets", "fields_frames_and_tides")
RESTAGED = [e.name for e in catalogue.bundled() if e.path.parent.name not in _UNTOUCHED]
