"""Breaks text into lines."""

import re
import unicodedata
from collections.abc import Iterator

from unicode_segmentation_rs import line_break_units

from orbitviz.art.text import direction, lettering, maths, shaping

_GAP = re.compile("(\r\n|[\r\n]|[ \t]+|\u200b)")  # not the no-break spaces
_CLINGING = ",.;:!?)，。、；：！？）"

_Word = tuple[str, list[str]]  # its leading gap, and the parts that it may be broken into


def wrap(
    text: str, size: float, max_width: float, bold: bool = False, font: str | None = None
) -> list[str]:
    """Lines no wider than `max_width`, unless a single formula or character is."""

    def fits(line: str) -> bool:
        short = len(line) <= lettering.LONGEST
        return short and lettering.width(line, size, bold, font) <= max_width

    lines = []
    for paragraph in _paragraphs(text):
        filled, line = [], ""
        for gap, atoms in paragraph:
            word = "".join(atoms)
            if line and fits(line + gap + word):
                line += gap + word
                continue
            if line:
                filled.append(line)
            line = word
            if not fits(word):
                line = ""
                for atom in atoms:
                    if line and not fits(line + atom):
                        filled.append(line)
                        line = ""
                    line += atom
        lines += _directed([*filled, line])
    return lines


def _directed(lines: list[str]) -> list[str]:
    """A line that begins with a word of the other direction is marked with its paragraph's."""
    if not any(map(direction.is_mixed, lines)):
        return lines
    words = ["".join(run for run, found in maths.split(line) if not found) for line in lines]
    leftwards = direction.leftwards("".join(words))
    return [
        direction.MARKS[leftwards] * (direction.leftwards(own) != leftwards) + line
        for own, line in zip(words, lines, strict=True)
    ]


def _paragraphs(text: str) -> list[list[_Word]]:
    paragraphs: list[list[_Word]] = [[("", [])]]
    for run, formula in maths.split(text):
        if formula:
            paragraphs[-1][-1][1].append(run)
            continue
        for i, part in enumerate(_GAP.split(run)):
            if i % 2 == 0:
                _extend(paragraphs[-1], shaping.visible(part))
            elif part[0] in "\r\n":
                paragraphs.append([("", [])])
            else:
                paragraphs[-1].append((part, []))
    return [[word for word in words if word[1]] for words in paragraphs]


def _extend(words: list[_Word], chars: str) -> None:
    if words[-1][1] and chars and chars[0] in _CLINGING:  # it stays with the formula before it
        words[-1][1][-1] += chars[0]
        chars = chars[1:]
    for i, unit in enumerate(_units(chars)):
        if i:
            words.append(("", []))
        words[-1][1].extend(shaping.clusters(unit))


def _units(chars: str) -> Iterator[str]:
    """Chinese and Japanese break between characters, where Unicode allows. "km/s" does not."""
    held = ""
    for unit in [chars] if chars.isascii() else line_break_units(chars):
        if held and any(_is_wide(char) for char in (held[-1], unit[0])):
            yield held
            held = ""
        held += unit
    yield held


def _is_wide(char: str) -> bool:
    hangul = "가" <= char <= "힣"  # Korean has spaces to break at
    return unicodedata.east_asian_width(char) in "WF" and not hangul
