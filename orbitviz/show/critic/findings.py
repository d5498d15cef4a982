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


def lasting(stills: Iterable[tuple[float, Iterable[Finding]]]) -> list[Defect]:
    """A defect for each unbroken spell of a finding that outlasts its patience."""
    spells: list[tuple[Finding, list[float]]] = []
    current: dict[Hashable, list[float]] = {}
    for film, findings in stills:
        before, current = current, {}
        for finding in findings:
            key = finding.kind, finding.about
            if key not in current:
                if key not in before:
                    before[key] = []
                    spells.append((finding, before[key]))
                current[key] = before[key]
                current[key].append(film)
    return [
        Defect(finding.kind, times[0], times[-1], finding.text)
        for finding, times in spells
        if times[-1] - times[0] > finding.patience - STEP / 2
    ]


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
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
