"""What a check finds in one still, and how findings that last become defects."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

STEP = 0.2  # film seconds between stills
_LONGEST_QUOTE = 44
_MOST_NAMED = 4
_NUMBER = re.compile(r"[-−]?\d[\d,.]*")


@dataclass(frozen=True)
class Defect:
    kind: str
    start: float  # film seconds
    end: float
    text: str  # what is wrong, and the fix


@dataclass(frozen=True)
class Finding:
    kind: str
    about: Hashable  # the same from still to still, for as long as it is one defect
    text: str
    patience: float  # film seconds for which it may pass unreported
    names: tuple[str, ...] = ()  # to list before its text, with those of its neighbours


@dataclass
class _Spell:
    finding: Finding
    start: float
    end: float
    names: tuple[str, ...]

    def joins(self, other: "_Spell") -> bool:
        """Whether the two are parts of one defect, as are pairs of bodies in one blob."""
        at_once = self.start <= other.end and other.start <= self.end
        alike = self.finding.text == other.finding.text
        return at_once and alike and not set(self.names).isdisjoint(other.names)


def lasting(stills: Iterable[tuple[float, Iterable[Finding]]]) -> list[Defect]:
    """A defect for each unbroken spell of a finding that outlasts its patience."""
    spells: list[_Spell] = []
    current: dict[Hashable, _Spell] = {}
    for film, findings in stills:
        before, current = current, {}
        for finding in findings:
            key = finding.kind, finding.about
            if key not in before:
                before[key] = _Spell(finding, film, film, finding.names)
                spells.append(before[key])
            current[key] = before[key]
            current[key].end = film
    noticed = [s for s in spells if s.end - s.start > s.finding.patience - STEP / 2]
    return [
        Defect(s.finding.kind, s.start, s.end, f"{listed(s.names)} {s.finding.text}".lstrip())
        for s in _joined(noticed)
    ]


def _joined(spells: list[_Spell]) -> list[_Spell]:
    whole: list[_Spell] = []
    for spell in spells:
        parts = [*filter(spell.joins, whole), spell]
        names = tuple(dict.fromkeys(name for part in parts for name in part.names))
        start, end = min(part.start for part in parts), max(part.end for part in parts)
        whole = [other for other in whole if not spell.joins(other)]
        whole.append(_Spell(spell.finding, start, end, names))
    return whole


def gist(words: str) -> str:
    """Without its numbers, which may run while the words stay."""
    return _NUMBER.sub("#", words)


def quoted(words: str) -> str:
    words = " ".join(words.split())
    return f"'{words}'" if len(words) <= _LONGEST_QUOTE else f"'{words[: _LONGEST_QUOTE - 3]}...'"


def listed(names: Sequence[str]) -> str:
    """As in "'a', 'b' and 'c'"."""
    parts = [quoted(name) for name in names[:_MOST_NAMED]]
    if len(names) > _MOST_NAMED:
        parts.append(f"{len(names) - _MOST_NAMED} more")
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
