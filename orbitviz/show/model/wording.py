"""Tells the user, once, of words that will not be seen as they were written."""

import re
from collections import defaultdict
from collections.abc import Iterable
from weakref import WeakKeyDictionary

from orbitviz.art.text.proofreading import Fault
from orbitviz.support import progress
from orbitviz.support.tracebacks import calling_line

_MOST = 12  # of a kind. A film in a script that no font has must not fill the terminal.

_told: WeakKeyDictionary[progress.Listener, dict[str, set[str]]] = WeakKeyDictionary()


def tell(faults: Iterable[Fault], as_typed: bool = False) -> None:
    """`as_typed` means that the user's line that gave the words is being run now."""
    for fault in faults:
        told = _told.setdefault(progress.listener(), defaultdict(set))[fault.kind]
        about = re.sub(r"[-−+]?\d[\d.,]*", "0", fault.about)  # a number in it may be changing
        if about not in told and len(told) < _MOST:
            told.add(about)
            more = " No more like it will be listed." * (len(told) == _MOST)
            progress.notice(fault.words + (calling_line() if as_typed else "") + more)
