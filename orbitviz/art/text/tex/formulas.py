"""Sets MathML with ziamath, in a font whose letters are those of the words around it."""

import copy
import math
import re
import threading
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from xml.etree.ElementTree import Element

import numpy as np
import uharfbuzz as hb
from fontTools.svgLib.path import parse_path

from orbitviz.art.text import outlines, shaping
from orbitviz.art.text.outlines import Edges
from orbitviz.art.text.tex import mathml
from orbitviz.art.text.tex.tokens import TexError
from orbitviz.support.locations import PACKAGE

_FONT = str(PACKAGE / "art" / "data" / "maths.ttf")
_EM = 100.0  # ziamath's units
_LARGEST = (300.0, 12.0)  # ems
_BOLD = 0.035  # ems added to a stroke
# Each accent as latex2mathml gives it, and its forms over one letter and over several.
_ACCENTS = {"^": "ˆ\u0302", "~": "˜\u0303", "→": "\u20d7\u20d7", "←": "\u20d6\u20d6", "¯": "¯―"}
# MathML's styles of letter, as ziamath must be told them.
_STYLES = {
    "bold": "bold normal",
    "double-struck": "double",
    "monospace": "mono",
    "sans-serif": "normal",
}

_lock = threading.Lock()  # ziamath shares its fonts and settings among all callers


@dataclass(frozen=True, eq=False)
class Formula:
    """An outline in ems, with the pen at the origin."""

    edges: Edges
    width: float


def typeset(tree: Element, bold: bool, font: str | None) -> Formula:
    """`font` is for the words within it."""
    tree = copy.deepcopy(tree)
    words: list[Formula] = []
    _adapt(tree, words, font)
    try:
        drawing, width = _drawn(tree)
    except Exception:  # odd input trips it in many ways
        raise TexError("it could not be laid out") from None
    edges = outlines.joined(_shapes(drawing, words)) / _EM
    if not (abs(width) < _LARGEST[0] and np.all(np.abs(edges) < _LARGEST)):
        raise TexError("it is too large")
    width = max(width, edges[..., 0].max(initial=0))  # a slanted letter may overhang
    return Formula(outlines.thickened(edges, _BOLD) if bold else edges, float(width))


def _drawn(tree: Element) -> tuple[Element, float]:
    with _lock:
        import ziamath

        before, ziamath.config.svg2 = ziamath.config.svg2, False  # for paths, and no symbols
        try:
            laid_out = ziamath.Math(tree, _EM, _FONT)
            return laid_out.svgxml(), laid_out.node.xadvance() / _EM
        finally:
            ziamath.config.svg2 = before


@cache
def _repertoire() -> frozenset[str]:
    return frozenset(map(chr, hb.Face(hb.Blob.from_file_path(_FONT)).unicodes))


def _is_foreign(node: Element) -> bool:
    return node.tag in mathml.LEAVES and not _repertoire().issuperset(node.text or "")


def _adapt(node: Element, words: list[Formula], font: str | None) -> None:
    """Put the tree in the terms that ziamath draws well."""
    for name in ("mathcolor", "mathbackground"):
        node.attrib.pop(name, None)
    if node.tag == "mstyle" and not node.attrib:
        node.tag = "mrow"
    if node.tag in ("mrow", "math", "mtd", "mstyle"):
        node[:] = [part for child in node for part in _ungrouped(child)]
        _join_foreign(node)
    if node.tag == "mspace" and "role" not in node.attrib and node.get("width", "").endswith("em"):
        node.set("width", mathml.ems(float(node.get("width", "")[:-2])))
    elif node.tag == "mtable":
        aligned = "columnspacing" in node.attrib
        node.set("columnspacing", f"0em {mathml.ems(2)}" if aligned else mathml.ems(0.8))
        node.set("rowspacing", mathml.ems(0.35))
    elif node.tag == "mover" and node[1].text in _ACCENTS and mathml.core(node).tag != "mo":
        node[1].text = _ACCENTS[node[1].text][node[0].tag not in mathml.LEAVES]
        node.set("accent", "true")
    elif mathml.is_function(node) and "movablelimits" not in node.attrib and node.tag == "mi":
        node.tag = "mtext"
    if style := node.get("mathvariant"):
        node.set("mathvariant", _STYLES.get(style, style))
    elif node.text in tuple("ϵϕϑϱϖϰ"):
        node.set("mathvariant", "italic")
    if node.tag in ("mo", "mi"):  # ziamath takes some of the second for the first
        node.attrib |= {"lspace": "0", "rspace": "0"}
        for name in {"minsize", "maxsize"} & node.attrib.keys():
            node.set(name, mathml.ems(float(node.attrib[name][:-2])))
        if "minsize" not in node.attrib:
            node.set("stretchy", "true" if node.get("fence") == "true" else "false")
    slanted = node.get("mathvariant") in ("italic", "mono")
    if _is_foreign(node) or (node.tag == "mtext" and not slanted):
        _make_room(node, words, font)
    elif node.tag == "mtext":
        node.tag = "mn"
    for child in node:
        _adapt(child, words, font)
    if node.tag == "mphantom":
        for child in node.iter():
            child.attrib.pop("mathbackground", None)


def _ungrouped(node: Element) -> list[Element]:
    """ziamath lays out each row twice, so those that only group are dissolved."""
    needed = any({"fence", "linebreak"} & child.attrib.keys() for child in node)
    if node.tag != "mrow" or node.attrib or needed or not len(node):
        return [node]
    return [part for child in node for part in _ungrouped(child)]


def _join_foreign(row: Element) -> None:
    """Letters of other scripts come one at a time, and must be shaped as a word."""
    for foreign, group in groupby(list(row), _is_foreign):
        first, *rest = group
        for node in rest if foreign else ():
            first.text = f"{first.text}{node.text}"
            row.remove(node)


def _make_room(node: Element, words: list[Formula], font: str | None) -> None:
    """Words are shaped like any others. ziamath leaves a space, which it paints with a number."""
    bold = "bold" in node.get("mathvariant", "")
    pieces, width = shaping.set_line(shaping.visible(node.text or ""), [], bold, font)
    edges = outlines.joined([glyph.edges + np.array([x, y]) for x, y, glyph in pieces])
    above, below = -edges[..., 1].min(initial=0), edges[..., 1].max(initial=0)
    node.tag, node.text = "mspace", None
    node.attrib |= {"width": mathml.ems(width), "height": mathml.ems(above)}
    node.attrib |= {"depth": mathml.ems(below), "mathbackground": f"words{len(words)}"}
    words.append(Formula(edges + np.array([0, above]), width))


def _shapes(part: Element, words: list[Formula]) -> list[Edges]:
    """The outlines of one element of ziamath's SVG."""
    if part.tag in ("svg", "g"):
        return [shape for child in part for shape in _shapes(child, words)]
    stroke = float(part.get("stroke-width", 0))
    if part.tag == "path" and not stroke:
        tracer = outlines.Tracer()
        parse_path(part.attrib["d"], tracer)
        return [tracer.edges()]
    if part.tag == "path":
        start, end = np.array(re.findall(r"-?[\d.]+", part.attrib["d"]), float).reshape(2, 2)
        return [_rule(start, end, stroke)]
    if part.tag != "rect":
        raise TexError("its frame cannot be drawn")
    x, y, width, height = (float(part.attrib[name]) for name in ("x", "y", "width", "height"))
    if (paint := part.get("fill", "")).startswith("words"):
        set_words = words[int(paint.removeprefix("words"))]
        return [set_words.edges * width / (set_words.width or 1) + np.array([x, y])]
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)]) + np.array([x, y])
    sides = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
    return [_rule(start, end, stroke) for start, end in sides] if stroke else [sides]


def _rule(start: Edges, end: Edges, thickness: float) -> Edges:
    along = (end - start) * thickness / 2 / (math.dist(start, end) or 1)
    across = along[::-1] * (1, -1)
    start, end = start - along, end + along
    corners = np.array([start + across, end + across, end - across, start - across])
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
