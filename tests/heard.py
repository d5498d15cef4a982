"""Collects the notices that a test gives rise to."""

from contextlib import contextmanager

from orbitviz.support import progress


@contextmanager
def heard():
    said = []

    class Ear(progress.Listener):
        def notice(self, text):
            if not text.startswith("Compiling"):
                said.append(text)

    with progress.listening(Ear()):
        yield said
