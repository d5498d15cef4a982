"""MathML spelt out in Unicode, for places that can show only plain text."""

import re
import unicodedata
from xml.etree.ElementTree import Element

from orbitviz.art.text.tex import mathml

_SIMPLE = re.compile(r"√?(?:[\d.]+|[^\W\d][\u0300-\u036f\u20d7]?)[⁰¹²³⁴-⁹₀-₉]*|[d∂Δ]\w")
_RAISED = dict(zip("0123456789+−=()niT∘′″‴*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀ°′″‴*", strict=True))
_LOWERED = dict(
    zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
_ACCENTS = dict(
    zip("→^~¯―˙¨⃛ˇ˘", "\u20d7\u0302\u0303\u0304\u0304\u0307\u0308\u20db\u030c\u0306", strict=True)
)
_FRACTIONS = {"1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/4": "¼", "3/4": "¾"}


def spell(tree: Element) -> str:
    r"""`\sqrt{\frac{GM}{r_1}}` as `√(GM/r₁)`."""
    return unicodedata.normalize("NFC", " ".join(_spelt(tree).split()))


def _spelt(node: Element) -> str:
    if node.tag in mathml.LEAVES:
        return (node.text or "").replace("⋅", "·")
    if node.tag == "mspace":
        narrow = node.get("width", "").startswith(("-", "negative"))
        return "; " if "linebreak" in node.attrib else "" if narrow else " "
    if node.tag == "mphantom":
        return ""
    parts = [_spelt(child) for child in node]
    if node.tag in mathml.SCRIPTS:
        marks = {"msub": "_", "munder": "_", "msup": "^", "mover": "^"}.get(node.tag, "_^")
        base = _bracket(parts[0]) if node[0].tag == "mfrac" else parts[0]
        if node.tag == "mover" and parts[1] in _ACCENTS:
            return base + _ACCENTS[parts[1]]
        return base + "".join(map(_script, marks, parts[1:]))
    if node.tag == "mfrac":
        return _fraction(node, *(part.strip() for part in parts))
    if node.tag == "mroot":
        return "".join(_RAISED.get(char, char) for char in parts[1]) + f"√{_bracket(parts[0])}"
    if node.tag == "msqrt":
        return f"√{_bracket(''.join(parts))}"
    if node.tag == "mtable":
        aligned = "columnspacing" in node.attrib
        return "; ".join(("" if aligned else ", ").join(map(_spelt, row)) for row in node)
    for i, child in enumerate(node[:-1]):
        # What follows a/b would be misread as part of the denominator.
        if child.tag == "mfrac" and "/" in parts[i] and re.match(r"[\w(√]", parts[i + 1]):
            parts[i] = f"({parts[i]})"
    return "".join(parts)


def _fraction(node: Element, above: str, below: str) -> str:
    if node.get("linethickness", "").rstrip("ptx") == "0":
        return f"{above}; {below}"
    whole = _FRACTIONS.get(f"{above}/{below}")
    return whole or f"{_bracket(above) if ' ' in above else above}/{_bracket(below)}"


def _script(mark: str, script: str) -> str:
    small = _RAISED if mark == "^" else _LOWERED
    if script in ("⏟", "⏞", "―"):
        return ""
    if set(script) <= small.keys():
        return "".join(small[char] for char in script)
    return mark + (script if script.isalnum() else _bracket(script))


def _bracket(text: str) -> str:
    return text if len(text) == 1 or _SIMPLE.fullmatch(text) else f"({text})"
