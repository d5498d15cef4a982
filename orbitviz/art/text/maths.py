"""Finds the maths in a piece of text, and has it typeset (with no TeX)."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from orbitviz.art.text.tex.tokens import TexError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

    from orbitviz.art.text.tex.formulas import Formula

_SPAN = re.compile(
    r"""(?<![\\$]) \$\$ (?P<display> [^$] .*? ) \$\$
      | (?<!\\) \\\[ (?P<bracketed> .+? ) \\\]
      | (?<!\\) \\\( (?P<inline> .+? ) \\\)
      | (?P<bare> \\begin\{ (?P<name> [A-Za-z*]+ ) \} .+? \\end\{ (?P=name) \} )
      | (?<!\\) \$ (?P<dollars> (?: \\text\{ [^{}]* \} | [^$\\] | \\. )++ ) \$""",
    re.VERBOSE | re.DOTALL,
)
_TEXLIKE = re.compile(r"\\[A-Za-z]|\w[_^][\w{\\]")
_CONTROLS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
_LONGEST = 1000  # characters, which keeps the parser quick
# What is left of \theta, \rho, \nu and their like in a string that is not raw.
_LOST = re.compile(
    r"\t(?:heta|au|imes|ext[a-z]*|frac|ilde|anh?|o|op|riangle|herefore)(?![A-Za-z])"
    r"|\r(?:ho|ight[a-z]*|angle|m|[vV]ert|floor|ceil)(?![A-Za-z])"
    r"|\n(?:u|abla|eq?|eg|ot|otin|orm|um|icefrac|onumber|ewton)(?![A-Za-z])"
)


class Maths(NamedTuple):
    """A span that was meant as maths: its MathML, or else why it has none."""

    tree: "Element | None"
    fault: str = ""


def split(text: str) -> list[tuple[str, Maths | None]]:
    """`text` as runs of words (with None) and of typeset maths, which join to make it."""
    runs: list[tuple[str, Maths | None]] = []
    done = 0
    for span, maths in spans(text):
        if not maths.fault:
            runs += [(text[done : span.start()], None), (span[0], maths)]
            done = span.end()
    runs.append((text[done:], None))
    return [run for run in runs if run[0]]


def spans(text: str) -> Iterator[tuple[re.Match[str], Maths]]:
    """All that was meant as maths, whether or not it can be typeset."""
    start = 0
    while ("$" in text or "\\" in text) and (span := _SPAN.search(text, start)):
        if span["dollars"] and not _is_maths(span):
            start = span.start() + 1
            continue
        start = span.end()
        inline = span["dollars"] or span["inline"]
        yield (
            span,
            _read(inline or span["display"] or span["bracketed"] or span["bare"], not inline),
        )


def has_lost_backslashes(tex: str) -> bool:
    r"""With `\begin` intact the string was raw, and its line breaks are meant."""
    return bool(_LOST.search(tex)) and "\\begin" not in tex


def _is_maths(span: re.Match[str]) -> bool:
    """Dollars may be money, as in "$5 and $10", or "5 $ or 6 $"."""
    tex, before, after = span["dollars"], span.string[: span.start()], span.string[span.end() :]
    if tex[0].isdigit() and tex[-1] in " (-–/" and after[:1].strip():
        return False
    if _TEXLIKE.search(tex) or _CONTROLS.search(tex) or _LOST.search(tex):
        return True
    if "\n" in tex or after[:1].isdigit() or tex.isspace():
        return False
    if tex[0].isspace() and before.rstrip()[-1:].isdigit():
        return False
    return tex[0].isspace() == tex[-1].isspace()


@lru_cache(maxsize=2048)
def _read(tex: str, display: bool) -> Maths:
    from orbitviz.art.text.tex import mathml

    try:
        if _CONTROLS.search(tex) or has_lost_backslashes(tex):
            raise TexError("it holds a control character")
        if len(tex) > _LONGEST:
            raise TexError(f"it is longer than {_LONGEST} characters")
        maths = Maths(mathml.parse(tex, display))
        formula(maths, False, None)
    except TexError as error:
        return Maths(None, str(error))
    return maths


@lru_cache(maxsize=512)
def formula(maths: Maths, bold: bool, font: str | None) -> "Formula":
    from orbitviz.art.text.tex import formulas

    assert maths.tree is not None
    return formulas.typeset(maths.tree, bold, font)


def neglected(maths: Maths) -> str:
    """What it asks for that is not drawn, if anything."""
    for node in () if maths.tree is None else maths.tree.iter():
        if {"mathcolor", "mathbackground"} & node.attrib.keys():
            return "its colours"
        if "solid" in node.get("rowlines", "") + node.get("columnlines", ""):
            return "its ruled lines"
    return ""


def spelt(maths: Maths) -> str:
    from orbitviz.art.text.tex import spelling

    assert maths.tree is not None
    return spelling.spell(maths.tree)
