"""Rewrites the commands of physicists' packages, and others that latex2mathml lacks or misreads."""

import re
import unicodedata
from collections.abc import Callable

from orbitviz.art.text.tex import si
from orbitviz.art.text.tex.tokens import TexError, Tokens, table

# What each stands for, with #1 and #2 for its arguments.
_MACROS = table(r"""
    abs:\left|#1\right| norm:\left\|#1\right\| order:\mathcal{O}\left(#1\right)
    pqty:\left(#1\right) bqty:\left[#1\right] Bqty:\left\{#1\right\} vqty:\left|#1\right|
    comm:\left[#1,#2\right] pb:\left\{#1,#2\right\} eval:\left.#1\right|
    expval:\left\langle#1\right\rangle ev:\expval{#1} mel:\langle#1|#2|#3\rangle
    bra:\left\langle#1\right| ket:\left|#1\right\rangle
    vb:\mathbf{#1} va:\vec{\mathbf{#1}} vu:\hat{\mathbf{#1}} vdot:\cdot cross:\times
    grad:\nabla curl:\nabla\times divergence:\nabla\cdot laplacian:\nabla^2
    pmqty:\begin{pmatrix}#1\end{pmatrix} bmqty:\begin{bmatrix}#1\end{bmatrix}
    qq:\quad\text{#1}\quad sfrac:{}^{#1}\!/_{#2} nicefrac:\sfrac{#1}{#2} cfrac:\dfrac{#1}{#2}
    binom:\left({#1\atop#2}\right) tbinom:\binom{#1}{#2} dbinom:\binom{#1}{#2}
    prescript:{}^{#1}_{#2}#3 cancelto:\cancel{#2}^{#1} widebar:\overline{#1} ensuremath:{#1}
    underbar:\underline{#1}
    mathdefault:\mathrm{#1} mathregular:\mathrm{#1} bm:\boldsymbol{#1} pmb:\boldsymbol{#1}
    sim:∼ cdot:⋅ AA:\mathrm{Å} aa:\mathrm{å} O:Ø o:ø ss:ß i:ı l:ł P:¶ dag:† ddag:‡ copyright:©
    lambdabar:ƛ perthousand:‰ emdash:— endash:– leftbrace:\{ rightbrace:\} leftparen:( rightparen:)
    degree:° textdegree:° arcdeg:° arcmin:\text{′} arcsec:\text{″} celsius:\mathrm{°C} ohm:\Omega
    micro:\mathrm{µ} textmu:\micro sun:\odot Sun:\odot astrosun:\odot earth:\oplus Earth:\oplus
    nonumber: notag: nolimits: hfill: /:
""")
_FUNCTIONS = re.compile(
    r"arg|sgn|[tT]r|rank|diag|erf|sech|csch|(arc?|a)(sin|cos|tan|cot|sec|csc)h?"
)
_WORDS = table("""
    text:text textrm:text textnormal:text textup:text textsf:text mbox:text hbox:text
    textbf:textbf textit:textit emph:textit texttt:texttt
""")
_ENVIRONMENTS = {
    **dict.fromkeys(("align", "aligned", "split", "eqnarray", "flalign"), ("", "align*", "")),
    **dict.fromkeys(("gather", "gathered", "multline", "matrix"), ("", "matrix", "")),
    **dict.fromkeys(("equation", "displaymath", "math"), (r"\displaystyle ", "", "")),
    **dict.fromkeys(("cases", "dcases"), ("", "cases", "")),
    "array": ("", "array", ""),
    "smallmatrix": ("", "smallmatrix", ""),
    "pmatrix": (r"\left(", "matrix", r"\right)"),
    "bmatrix": (r"\left[", "matrix", r"\right]"),
    "Bmatrix": (r"\left\{", "matrix", r"\right\}"),
    "vmatrix": (r"\left|", "matrix", r"\right|"),
    "Vmatrix": (r"\left\|", "matrix", r"\right\|"),
}
_CLASSES = table(r"""
    mathop:\, mathbin:\: mathrel:\; mathord: mathopen: mathclose: mathpunct: mathinner:
""")
_ACCENTS = {"'": "\u0301", "`": "\u0300", '"': "\u0308", "^": "\u0302", "~": "\u0303"}
_ACCENTED = re.compile(r"(?<!\\)\\(['`\"^~])(\{\w\}|\w)")
_DEGREES = re.compile(r"\^\s*(?:\\circ(?![a-zA-Z])|\{\\circ\})")


def expand(tex: str) -> str:
    """`tex` in the commands that latex2mathml reads rightly."""
    tex = _ACCENTED.sub(
        lambda m: unicodedata.normalize("NFC", m[2].strip("{}") + _ACCENTS[m[1]]), tex
    )
    tokens, done = Tokens(_DEGREES.sub("°", tex)), ""
    while tokens:
        token = tokens.popleft()
        name = token[1:] if token[0] == "\\" else ""
        if token == "{":
            tokens.appendleft(token)
            done += "{" + expand(tokens.within("{", "}")) + "}"
        elif token in "}$":
            raise TexError(f"a {token} has no partner")
        elif token == "%":  # as a comment, it would hide the rest of the formula
            done += r"\%"
        elif name in _WORDS:
            done += _words(_WORDS[name], tokens.argument(token))
        elif name in _READERS:
            done += _READERS[name](tokens, token)
        elif name in _MACROS:
            script = done.rstrip().endswith(("^", "_"))
            meaning = expand(_filled(_MACROS[name], tokens, token))
            done += f"{{{meaning}}}" if script else meaning
        elif _FUNCTIONS.fullmatch(name):
            done += rf"\operatorname{{{name}}}"
        else:  # without a space after it, \mathrm{d} would be slanted
            done += " " if token.isspace() else token + " " * name.startswith("math")
    return done


def _filled(meaning: str, tokens: Tokens, command: str) -> str:
    count = max(map(int, re.findall(r"#(\d)", meaning)), default=0)
    if count:
        tokens.take("*")
    arguments = [tokens.argument(command) for _ in range(count)]
    return re.sub(r"#(\d)", lambda mark: f" {arguments[int(mark[1]) - 1]} ", meaning) + " "


def _words(command: str, typed: str) -> str:
    """Words, which may hold accents, commands and maths of their own."""
    parts = re.split(r"(\$[^$]*\$|\\[A-Za-z]+(?:\{[^{}]*\})*|\\.)", typed)
    done = ""
    for i, part in enumerate(parts):
        if i % 2:
            done += expand(part.strip("$")) + " "
        elif words := re.sub("[{}]", "", part).replace("~", " "):
            done += rf"\{command}{{{words}}}"
    return "{" + done + "}"


def _derivative(tokens: Tokens, command: str) -> str:
    d = r"\partial " if command.startswith(r"\p") else r"\mathrm{d}"
    flat, order = tokens.take("*"), tokens.within("[", "]")
    parts = [tokens.argument(command)]
    while tokens.peek() == "{" and len(parts) < 3:
        parts.append(tokens.argument(command))
    of, *by = parts if len(parts) > 1 else ["", *parts]
    power = f"^{{{order}}}" if order else ""
    above = d + ("^2 " if len(by) == 2 else power) + of
    below = r"\,".join(d + variable + power for variable in by)
    return "{" + expand(f"{above}/{below}" if flat else rf"\frac{{{above}}}{{{below}}}") + "}"


def _differential(tokens: Tokens, command: str) -> str:
    order = tokens.within("[", "]")
    return expand(r"\,\mathrm{d}" + (f"^{{{order}}}" if order else ""))


def _root(tokens: Tokens, command: str) -> str:
    index = tokens.within("[", "]")
    head = command + (f"[{expand(index)}]" if index else "")
    return head + (f"{{{tokens.popleft()}}}" if tokens.peek().isdigit() else " ")


def _measure(write: Callable[..., str], count: int) -> Callable[[Tokens, str], str]:
    def read(tokens: Tokens, command: str) -> str:
        if tokens.within("[", "]"):
            raise TexError(f"{command} takes no options here")
        return "{" + expand(write(*(tokens.argument(command) for _ in range(count)))) + "}"

    return read


def _quantity(tokens: Tokens, command: str) -> str:
    """The physics package's brackets, or siunitx's number and unit."""
    for opening, closing in ("()", "[]", "||"):
        if tokens.peek() == opening:
            return expand(rf"\left{opening}{tokens.within(opening, closing)}\right{closing}")
    first = tokens.argument(command)
    if tokens.peek() != "{":
        return expand(rf"\Bqty{{{first}}}")
    return "{" + expand(si.quantity(first, tokens.argument(command))) + "}"


def _braket(tokens: Tokens, command: str) -> str:
    parts = [tokens.argument(command)]
    if tokens.peek() == "{":
        parts.append(tokens.argument(command))
    return expand(r"\expval{" + r"\middle|".join(parts) + "}")


def _environment(tokens: Tokens, command: str) -> str:
    name = tokens.argument(command)
    if name.rstrip("*") not in _ENVIRONMENTS:
        raise TexError(f"the environment {name} is not known")
    before, known, after = _ENVIRONMENTS[name.rstrip("*")]
    edge = f"{command}{{{known}}}" if known else ""
    return "{" + before + edge if command == r"\begin" else edge + after + "}"


def _new_row(tokens: Tokens, command: str) -> str:
    if tokens and tokens[0] == "[" and re.match(r"\[-?[\d.]+[a-z]{2}\]", "".join(tokens)):
        tokens.within("[", "]")
    return command + " "


def _operator(tokens: Tokens, command: str) -> str:
    """latex2mathml takes only a plain word for its name."""
    star, name = "*" * tokens.take("*"), tokens.argument(command).strip()
    return f"{command}{star}{{{name}}}" if name.isalpha() else expand(rf"\mathrm{{{name}}}\,")


def _classed(tokens: Tokens, command: str) -> str:
    """latex2mathml may drop what these hold."""
    gap = _CLASSES[command[1:]]
    return gap + "{" + expand(tokens.argument(command)) + "}" + gap


def _negation(tokens: Tokens, command: str) -> str:
    if tokens.peek() in ("=", "<", ">"):
        return unicodedata.normalize("NFC", tokens.popleft() + "\u0338")
    return command + " "


def _gap(tokens: Tokens, command: str) -> str:
    """As in matplotlib, a bare number is in ems."""
    tokens.take("*")
    width = tokens.argument(command).strip()
    return rf"\hspace{{{width}{'em' * width[-1:].isdigit()}}}"


_READERS: dict[str, Callable[[Tokens, str], str]] = {
    **dict.fromkeys(("dv", "odv", "derivative", "pdv", "partialderivative"), _derivative),
    **dict.fromkeys(("dd", "dif"), _differential),
    **dict.fromkeys(("begin", "end"), _environment),
    **dict.fromkeys(("si", "unit"), _measure(si.unit, 1)),
    "SI": _measure(si.quantity, 2),
    "num": _measure(si.number, 1),
    "ang": _measure(si.angle, 1),
    "label": _measure(lambda name: "", 1),
    "qty": _quantity,
    "braket": _braket,
    **dict.fromkeys(_CLASSES, _classed),
    "operatorname": _operator,
    "not": _negation,
    "sqrt": _root,
    "hspace": _gap,
    "\\": _new_row,
}
