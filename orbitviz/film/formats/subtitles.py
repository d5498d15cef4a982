"""Captions as SubRip and WebVTT files, in which a scene's text stays text."""

import html
import re
from collections.abc import Callable, Iterable, Iterator

from orbitviz.art.text.lettering import plain
from orbitviz.picture import Cue

_UNWRITABLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")

# SubRip has no escapes, yet players act on tags, entities, {\codes}, \N and arrows. An invisible
# word joiner after the first character disarms each and leaves it looking as it was typed.
_SUBRIP_MARKUP = re.compile(r"<(?=[^<]*>|/?[A-Za-z])|&(?=#?\w+;)|\{(?=\\|\w:)|\\(?=[Nnh])|-(?=->)")
_JOINER = "\u2060"


def readable(text: str) -> str:
    """`text` with its maths in Unicode and no control characters."""
    return _UNWRITABLE.sub("", plain(text))


def subrip(captions: Iterable[Cue]) -> str:
    blocks = _blocks(captions, ",", lambda text: _SUBRIP_MARKUP.sub(rf"\g<0>{_JOINER}", text))
    return "".join(f"{number}\n{block}" for number, block in enumerate(blocks, 1))


def webvtt(captions: Iterable[Cue]) -> str:
    return "WEBVTT\n\n" + "".join(_blocks(captions, ".", lambda t: html.escape(t, quote=False)))


def _blocks(captions: Iterable[Cue], point: str, escape: Callable[[str], str]) -> Iterator[str]:
    for cue in captions:
        # A blank line would end the cue.
        lines = [line.strip() for line in readable(cue.text).splitlines() if line.strip()]
        start, end = _stamp(cue.start, point), _stamp(cue.end, point)
        if lines and start != end:
            text = escape("\n".join(lines))
            yield f"{start} --> {end}\n{text}\n\n"


def _stamp(seconds: float, point: str) -> str:
    whole, thousandths = divmod(round(seconds * 1000), 1000)
    return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}{point}{thousandths:03}"
