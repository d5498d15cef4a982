"""LaTeX as MathML: converted by latex2mathml, checked, and spaced by TeX's rules."""

import re
import unicodedata
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol

from orbitviz.art.text.tex.macros import expand
from orbitviz.art.text.tex.tokens import TexError

LEAVES = ("mi", "mn", "mo", "mtext")
SCRIPTS = {"msub": 2, "msup": 2, "msubsup": 3, "munder": 2, "mover": 2, "munderover": 3}
RELATIONS = re.compile("[=<>:←-⇿∈-∍∝∣-∦∼-≋≐-⊋⊏-⊒⊢-⊯⋘-⋭⟂⟵-⟿⩽-⪰]")
BINARY = "+−×÷±∓⋅·∗*∘∙⊕⊖⊗⊙∧∨∩∪∖⋆"
LARGE = "∑∏∐∫∬∭∮∯∰⋂⋃"
_OPENING, _CLOSING = "([{⟨⌊⌈", ")]}⟩⌋⌉!"
_CHILDREN = SCRIPTS | {"mfrac": 2, "mroot": 2}
_DEEPEST = 9  # rows within rows. Each doubles the time that ziamath takes.
_THIN, _MEDIUM, _THICK = 3 / 18, 4 / 18, 5 / 18  # ems


def parse(tex: str, display: bool) -> Element:
    """Raises `TexError` rather than return anything that would be drawn wrongly."""
    try:
        plain = expand(tex)
        if len(re.findall(r"\\begin\b", plain)) != len(re.findall(r"\\end\b", plain)):
            raise TexError(r"each \begin needs its \end")
        root = convert_to_element(plain, display="block" if display else "inline")
    except TexError:
        raise
    except Exception as error:  # besides its own errors, odd input trips it in many ways
        raise TexError(_reason(error)) from None
    root.attrib.pop("xmlns")
    _tidy(root)
    if _depth(root) > _DEEPEST:
        raise TexError("it is nested too deeply")
    _space(root, tight=False)
    return root


def ems(width: float) -> str:
    """ziamath takes an em for 4/3 of the font's size."""
    return f"{0.75 * width:.4f}em"


def core(node: Element) -> Element:
    """What scripts and accents are attached to."""
    return core(node[0]) if node.tag in SCRIPTS else node


def is_function(node: Element) -> bool:
    return node.tag in ("mi", "mo") and len(node.text or "") > 1 and (node.text or "")[0].isalpha()


def _reason(error: Exception) -> str:
    name = type(error).__name__
    if "Left" in name:
        return r"each \left needs its \right"
    if "script" in name.lower():
        return "each ^ and _ needs one thing after it, in braces if it is long"
    return "a command lacks an argument, or a bracket its partner"


def _depth(node: Element) -> int:
    return (node.tag in ("math", "mrow", "mtd")) + max(map(_depth, node), default=0)


def _tidy(node: Element) -> None:
    if node.tag in LEAVES:
        node.text = _characters(node)
        if node.tag != "mtext" and node.text and not node.text[0].isalnum():
            node.tag = "mi" if node.text in "∂∇" else "mo"
    if len(node) != _CHILDREN.get(node.tag, len(node)):
        raise TexError("a fraction, root, accent or script lacks a part")
    for i, child in enumerate(node):
        _tidy(child)
        if child.tag == "mrow" and len(child) == 1 and not child.attrib:
            lone_sign = core(child[0]).tag == "mo" and node.tag not in _CHILDREN
            node[i] = child if lone_sign else child[0]  # braces keep a sign from being spaced


def _characters(leaf: Element) -> str:
    text = leaf.text or ""
    if leaf.tag != "mtext" and text == "&":
        raise TexError("an & is outside any matrix or aligned environment")
    if leaf.tag != "mtext" and text.startswith("\\"):
        if not (code := convert_symbol(text)):
            raise TexError(f"the command {text} is not known")
        return chr(int(code, 16))
    text = re.sub("&#x([0-9A-Fa-f]+);", lambda code: chr(int(code[1], 16)), text)
    return unicodedata.normalize("NFC", text)


def _kind(node: Element) -> str:
    leaf = core(node)
    text = leaf.text or " "
    if is_function(leaf) or text in LARGE:
        return "operator"
    if leaf.tag != "mo":
        return "inner" if leaf.tag == "mrow" and len(leaf) and leaf[0].get("fence") else "plain"
    if text in _OPENING or leaf.get("form") == "prefix":
        return "opening"
    if text in _CLOSING or leaf.get("form") == "postfix":
        return "closing"
    if RELATIONS.match(text):
        return "relation"
    return "binary" if text in BINARY else "comma" if text in ",;" else "plain"


def _gap(left: str, right: str) -> float:
    if left in ("opening", "sign") or right in ("closing", "comma") or left == right == "relation":
        return 0.0
    if "relation" in (left, right):
        return _THICK
    if "binary" in (left, right):
        return _MEDIUM
    after_function = left == "operator" and right not in ("opening", "inner")
    return _THIN if left == "comma" or after_function or right == "operator" else 0.0


def _space(node: Element, tight: bool) -> None:
    """Put the gaps in as elements. ziamath's own are too wide, and blind to a sign's role."""
    for i, child in enumerate(node):
        _space(child, tight or (node.tag in SCRIPTS and i > 0))
    if node.tag in _CHILDREN or node.tag in ("mtable", "mtr"):
        return
    children, left = list(node), ""
    bars = [child for child in children if child.text in ("|", "‖")]
    del node[:]
    for child in children:
        if child.tag != "mspace":
            kind = _kind(child)
            if child in bars[:-1:2]:  # the first of a pair, as in |-x|
                kind = "opening"
            if kind == "binary" and left not in ("plain", "inner", "closing"):
                kind = "sign"
            gap = _gap(left, kind) if left else 0.0
            if gap and not (tight and "operator" not in (left, kind)):
                node.append(Element("mspace", width=ems(gap), role=f"{left} {kind}"))
            left = kind
        node.append(child)
