"""The order in which a line is seen, when some of it runs from right to left."""

import unicodedata

OBJECT = "\ufffc"  # stands for a formula, which has no direction of its own
LEFT_MARK, RIGHT_MARK = "\u200e", "\u200f"  # unseen letters, of each direction
MARKS = LEFT_MARK + RIGHT_MARK
# Unicode's tag characters, which the bidirectional algorithm carries along without heeding.
_TAG, _TAGS = 0xE0020, 96


def is_mixed(text: str) -> bool:
    """Whether any of it runs from right to left."""
    kinds = () if text.isascii() else map(unicodedata.bidirectional, text)
    return any(kind in ("R", "AL", "AN", "RLI") for kind in kinds)


def leftwards(text: str) -> bool:
    """Whether its first letter, and so a paragraph that it begins, runs from right to left."""
    kinds = map(unicodedata.bidirectional, text)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def seen_order(text: str) -> list[tuple[int, bool]]:
    """From the left: each character's index, and whether it is in a right-to-left run.

    The text must hold no tag characters.
    """
    if not is_mixed(text):
        return [(i, False) for i in range(len(text))]
    from bidi import get_display

    # The library returns only the reordered string, so each character is followed by its index,
    # in two tags. In a run that was reversed, they come before it.
    text, count = text[: _TAGS**2 // 2], len(text)
    text += "\u2069" * sum(map(text.count, "\u2066\u2067\u2068"))  # closes any open isolate
    tagged = "".join(
        char + chr(_TAG + i // _TAGS) + chr(_TAG + i % _TAGS) for i, char in enumerate(text)
    )
    end = MARKS[leftwards(text)]  # or the last tags would be parted from their character
    shown = get_display(tagged + end, base_dir="R" if end == RIGHT_MARK else "L")
    shown = shown[1:] if end == RIGHT_MARK else shown[:-1]
    order = []
    for start in range(0, len(shown), 3):
        reverse = 0 <= ord(shown[start]) - _TAG < _TAGS
        _, high, low = shown[start : start + 3][:: -1 if reverse else 1]
        order.append(((ord(high) - _TAG) * _TAGS + ord(low) - _TAG, reverse))
    return [place for place in order if place[0] < count]
