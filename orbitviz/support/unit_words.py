"""Astronomers' words for units, and words that mean different things to different people."""

import re

_G = 6.6743e-11
# The GM and the radius of each, as `ov.SUN` and the rest have them.
_BODIES = {
    "sun": (1.32712440018e20, 695_700e3),
    "mercury": (2.2032e13, 2439.7e3),
    "venus": (3.24859e14, 6051.8e3),
    "earth": (3.986004418e14, 6371e3),
    "moon": (4.9028e12, 1737.4e3),
    "mars": (4.282837e13, 3389.5e3),
    "jupiter": (1.26686534e17, 69_911e3),
    "saturn": (3.7931206e16, 58_232e3),
    "uranus": (5.793939e15, 25_362e3),
    "neptune": (6.835100e15, 24_622e3),
}
MASSES = {f"M_{name}": gm / _G for name, (gm, _) in _BODIES.items()}
RADII = {f"R_{name}": radius for name, (_, radius) in _BODIES.items()}

_ALIASES = {name: name for name in _BODIES}
_ALIASES |= dict.fromkeys(("sol", "solar", "☉", "⊙"), "sun")
_ALIASES |= {"⊕": "earth", "🜨": "earth", "lunar": "moon", "jup": "jupiter", "♃": "jupiter"}
_BODY = "|".join(_ALIASES)
_OF_A_BODY = re.compile(
    rf"""(?<![^\W\d])
    (?: (?P<letter>[mr])_?(?P<after>{_BODY})
      | (?P<before>{_BODY})[ _]?(?P<word>mass(?:es)?|rad(?:ius|ii)?)
    )(?![^\W\d])""",
    re.IGNORECASE | re.VERBOSE,
)

# What each pattern may mean, and what to write.
_AMBIGUOUS = {
    "tons?": ("1,000 kg, 907 kg or 1,016 kg", "tonne, short_ton or long_ton"),
    "(k|m|g|kilo|mega|giga)tons?": ("metric or short tons", "kilotonne, megatonne or kg"),
    "mts?": ("a tonne, a millitonne or a megatonne", "tonne, kg or megatonne"),
    "cwt|hundredweights?": ("100 or 112 pounds", "kg or lb"),
    "m_?e": ("the Earth's mass or an electron's", "M_earth or electron_mass"),
    "r_?e": ("the Earth's radius or an electron's", "R_earth or classical_electron_radius"),
    "m_[a-z]|mj": ("the mass of more than one thing", "M_sun, M_jupiter, proton_mass or the like"),
    "r_[a-z]|r[js]": ("the radius of more than one thing", "R_sun, R_jupiter or the like"),
    "a_?0": ("an orbit's size or an atom's", "au, km or bohr"),
}
# These have a usual meaning, which is kept.
_DOUBTFUL = {
    "months?": "a twelfth of a year. For the Moon's, write sidereal_month or synodic_month",
    "nm": "nanometres. For nautical miles, write nmi",
}


def respelt(text: str) -> str:
    """`text` with Msun, M☉ and solar masses all as M_sun, and so on."""

    def spelling(match: re.Match[str]) -> str:
        letter = (match["letter"] or match["word"])[0].upper()
        return f"{letter}_{_ALIASES[(match['after'] or match['before']).lower()]}"

    return _OF_A_BODY.sub(spelling, text)


def ambiguity(word: str) -> str | None:
    """Why this word will not do, if it will not."""
    for pattern, (meanings, fix) in _AMBIGUOUS.items():
        if re.fullmatch(pattern, word, re.IGNORECASE):
            return f"{word!r} is ambiguous: it may mean {meanings}. Write {fix}."
    return None


def doubt(word: str) -> str | None:
    """How this word is read, if it might have been meant otherwise."""
    for pattern, reading in _DOUBTFUL.items():
        if re.fullmatch(pattern, word):
            return f"{word!r} is read as {reading}."
    return None
