from contextlib import contextmanager

from orbitviz.support import progress


@contextmanager
def notices():
    """The list of those given meanwhile, apart from any about compiling."""
    heard = []

    class Listener(progress.Listener):
        def notice(self, text):
            if not text.startswith("Compiling"):
                heard.append(text)

    with progress.listening(Listener()):
        yield heard
