import pytest

from orbitviz.authoring import catalogue


def readings(name, **values):
    return {reading.name: reading.value for reading in catalogue.load(name)(**values).readings}


def to_the_digit(text):
    return pytest.approx(float(text), abs=0.5001 * 10.0 ** -len(text.partition(".")[2]))
