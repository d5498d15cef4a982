"""What in a piece of text will not be drawn as it was meant, and how to mend it."""

import re
from functools import lru_cache
from typing import NamedTuple

from orbitviz.art.text import maths, shaping

_ESCAPES = str.maketrans(dict(zip("\a\b\f\n\r\t\v", (rf"\{c}" for c in "abfnrtv"), strict=True)))
_NEVER_MEANT = re.compile("[\a\b\f\v]")
# Outside maths, a new line or a tab may well come before "u" or "an".
_SURELY_LOST = re.compile("\t(?:heta|imes|ext[a-z]*\\{|frac)|\r(?:ho|ight|angle)|\nabla")
_STRAY = re.compile(r"(?<!\\)\$[^$]*(?:\\[a-zA-Z]|[_^]\{)[^$]*\$?|(?<![\\\w])\$[A-Za-z]\w?[_^]\S+")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}(?:\{[^{}]*\})*|\\[(\[].*")
_PATH = re.compile(r"\S*(?:[:.]\\|\\\w+\.\w)\S*")


class Fault(NamedTuple):
    kind: str
    about: str  # the part at fault
    words: str


@lru_cache(maxsize=1024)
def mistakes(text: str) -> tuple[Fault, ...]:
    """In how it was typed."""
    if "$" not in text and "\\" not in text and text.isprintable():
        return ()
    spans = list(maths.spans(text))
    lost = any(maths.has_lost_backslashes(span[0]) for span, _ in spans)
    if lost or _NEVER_MEANT.search(text) or _SURELY_LOST.search(text):
        meant = quoted(text.translate(_ESCAPES))
        words = (
            f"The text {meant} has lost backslashes, which Python read as control characters: "
            'write it as a raw string, r"…", as in r"$\\theta$".'
        )
        return (Fault("raw", text, words),)
    faults, rest = [], text
    for span, found in spans:
        rest = rest.replace(span[0], " ")
        if found.fault:
            words = f"is shown as it was typed, because {found.fault}. Mend it, or leave that out"
        elif neglected := maths.neglected(found):
            words = f"is drawn without {neglected}, which cannot be shown. Leave them out"
        else:
            continue
        faults.append(Fault("maths", span[0], f"The maths {quoted(span[0])} {words}."))
    for source in _STRAY.findall(rest) or _bare_commands(rest)[:1]:
        words = "is shown as it was typed. Put a dollar on each side of a formula"
        faults.append(Fault("maths", source, f"The maths {quoted(source)} {words}."))
    return tuple(faults)


def _bare_commands(words: str) -> list[str]:
    """Those that would be typeset between dollars, and brackets for maths that are not closed."""
    found = _COMMAND.findall(_PATH.sub("", words))
    return [tex for tex in found if tex[1] in "([" or maths.split(f"${tex}{{}}$")[0][1]]


@lru_cache(maxsize=1024)
def faults(text: str, bold: bool, font: str | None) -> tuple[Fault, ...]:
    """Its mistakes, and characters that no font has."""
    drawn = "".join(maths.spelt(found) if found else run for run, found in maths.split(text))
    if not (lacking := shaping.missing(drawn, bold, font)):
        return mistakes(text)
    words = (
        f"No font here has {lacking[0]!r} (U+{ord(lacking[0]):04X}), so {quoted(text)} is drawn "
        "with a box. Install a font that has it and start again, or name one with --font FILE "
        "(or font=)."
    )
    return (*mistakes(text), Fault("font", lacking[0], words))


def quoted(text: str) -> str:
    """As it was typed: `repr` would double its backslashes."""
    line = " ".join(shaping.visible(text).split())
    return f"'{line[:119]}…'" if len(line) > 120 else f"'{line}'"
