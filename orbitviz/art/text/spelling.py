"""TeX spelt out in Unicode, for places that can show only plain text."""

import re
import unicodedata
from collections import deque

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_SIMPLE = re.compile(r"√?(?:[\d.]+|[^\W\d][\u0300-\u036f\u20d7]?)[⁰¹²³⁴-⁹₀-₉]*|[d∂Δ]\w")
_RAISED = dict(zip("0123456789+−=()niT∘′*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀ°′*", strict=True))
_LOWERED = dict(
    zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
_ACCENTS = {
    "vec": "\u20d7",
    "hat": "\u0302",
    "widehat": "\u0302",
    "tilde": "\u0303",
    "bar": "\u0304",
    "overline": "\u0304",
    "dot": "\u0307",
    "ddot": "\u0308",
}
_SYMBOLS = {
    **dict(pair.split(":") for pair in """
        times:× cdot:· div:÷ pm:± mp:∓ approx:≈ sim:∼ simeq:≃ propto:∝ equiv:≡ ne:≠ neq:≠
        le:≤ leq:≤ ge:≥ geq:≥ ll:≪ gg:≫ to:→ rightarrow:→ leftarrow:← Rightarrow:⇒
        leftrightarrow:↔ infty:∞ partial:∂ nabla:∇ sum:∑ prod:∏ int:∫ oint:∮ circ:∘ degree:°
        prime:′ odot:⊙ oplus:⊕ perp:⊥ parallel:∥ ell:ℓ hbar:ℏ langle:⟨ rangle:⟩ ldots:…
        dots:… cdots:⋯ angle:∠ in:∈ ast:* star:⋆ vert:| |:‖ varpi:ϖ lambda:λ Lambda:Λ
        """.split()),  # noqa: SIM905
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("!", "/", "left", "right", "rm", "it", "bf", "cal"), ""),
}  # fmt: skip
_SPACED = set("=≈∼≃∝≡≠≤≥≪≫<>→←⇒↔∈")
_BINARY = set("+−×±∓÷")
_FUNCTIONS = re.compile(r"(arc)?(sin|cos|tan|sec|csc|cot)h?|log|ln|exp|lim|min|max")
_WORDS = re.compile(r"\\text[a-z]*\{[^{}]*\}")


def spell(tex: str) -> str:
    r"""`\sqrt{\frac{GM}{r_1}}` as `√(GM/r₁)`."""
    tex = _WORDS.sub(lambda words: words[0].replace(" ", "~"), tex)
    return unicodedata.normalize("NFC", " ".join(_group(deque(_TOKEN.findall(tex))).split()))


def _group(tokens: deque[str], end: str = "}") -> str:
    text = ""
    while tokens and (token := tokens.popleft()) != end:
        part = _atom(token, tokens)
        after_operand = text[-1:] not in ("", " ", "(", "[")
        if part in _SPACED or (part in _BINARY and after_operand):
            part = f" {part} "
        elif token.endswith("frac") and tokens and _is_factor(tokens[0]) and "/" in part:
            part = f"({part})"
        elif _FUNCTIONS.fullmatch(part) and token.startswith("\\"):
            bare = tokens and tokens[0] not in ("(", "^", "_", r"\left")
            part = " " * after_operand + part + " " * bool(bare)
        text += part
    return text


def _is_factor(token: str) -> bool:
    """Whether `token`, after a/b, would be misread as part of the denominator."""
    if token.startswith("\\"):
        return token == r"\left" or _symbol(token[1:]).isalpha()
    return token.isalnum() or token in "(^{"


def _argument(tokens: deque[str]) -> str:
    return _atom(tokens.popleft(), tokens).strip() if tokens else ""


def _atom(token: str, tokens: deque[str]) -> str:
    if token == "{":
        return _group(tokens)
    if token in ("^", "_"):
        script, small = _argument(tokens), _RAISED if token == "^" else _LOWERED
        tight = re.sub(" ?([+−=]) ?", r"\1", script)
        if set(tight) <= small.keys():
            return "".join(small[char] for char in tight)
        return token + (script if script.isalnum() else _bracket(script))
    if not token.startswith("\\"):
        return {"-": "−", "'": "′", "~": " "}.get(token, token)
    name = token[1:]
    if name in ("frac", "dfrac", "tfrac"):
        above, below = _argument(tokens), _argument(tokens)
        whole = {"1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/4": "¼", "3/4": "¾"}.get(f"{above}/{below}")
        return whole or f"{_bracket(above) if ' ' in above else above}/{_bracket(below)}"
    if name == "sqrt":
        index = ""
        if tokens and tokens[0] == "[":
            tokens.popleft()
            index = "".join(_RAISED.get(char, char) for char in _group(tokens, "]"))
        return f"{index}√{_bracket(_argument(tokens))}"
    if name in _ACCENTS:
        return _argument(tokens) + _ACCENTS[name]
    if name.startswith(("math", "text")) or name in ("operatorname", "boldsymbol"):
        return _argument(tokens)
    if name in ("left", "right") and tokens and tokens[0] == ".":
        tokens.popleft()
    if name == "hspace":
        _argument(tokens)
        return " "
    return _symbol(name)


def _symbol(name: str) -> str:
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    letter = name.removeprefix("var")
    case = "CAPITAL" if letter[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter.upper()}")
    except KeyError:
        return name


def _bracket(text: str) -> str:
    return text if len(text) == 1 or _SIMPLE.fullmatch(text) else f"({text})"
