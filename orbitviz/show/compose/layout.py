"""Shares out the page among views and charts, for any shape of frame."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from orbitviz.picture import PAGE_HEIGHT, Rect

GUTTER = 18.0
_INSET, _ROOMY_INSET = (0.29, 0.86), (0.37, 1.08)  # width over a wide page's; height over width

Role = Literal["split", "inset"] | None


class Slot(NamedTuple):
    rect: Rect  # all that it is drawn in
    safe: Rect  # the part that nothing floats over
    inset: bool


def margin(page_width: float) -> float:
    return 36.0 if page_width > 1000 else 18.0


def _split(rect: Rect, weights: list[float], across: bool) -> list[Rect]:
    left, top, width, height = rect
    each = ((width if across else height) - GUTTER * (len(weights) - 1)) / sum(weights)
    parts, start = [], left if across else top
    for weight in weights:
        length = max(weight * each, 8.0)
        parts.append((start, top, length, height) if across else (left, start, width, length))
        start += length + GUTTER
    return parts


def _shared(body: Rect, page_width: float, views: int, charts: int) -> tuple[Rect, ...]:
    """A share of `body` for each view, then one for each chart."""
    panes, panels = list(range(views)), list(range(views, views + charts))
    weights = [1.0] * views + [0.68] * charts
    if page_width < 900:  # portrait: one column
        across, groups, shares = True, [panes + panels], [1.0]
    elif page_width < 1300:  # square: charts in a row beneath the views
        across, groups = False, [group for group in (panes[:2], panes[2:], panels) if group]
        shares = [weights[group[0]] for group in groups]
    elif views == 1:
        across, groups, shares = True, [panes, panels], [1.25, 1.0]
    elif views == 3 and not charts:
        across, groups, shares = True, [[0], [1], [2]], [1.0] * 3
    else:
        across, groups, shares = True, [panes[: views // 2], panes[views // 2 :]], [1.0, 1.0]
        for panel in panels:
            min(reversed(groups), key=len).append(panel)
    groups = [group for group in groups if group]
    found: dict[int, Rect] = {}
    for group, part in zip(groups, _split(body, shares[: len(groups)], across), strict=True):
        found.update(zip(group, _split(part, [weights[i] for i in group], not across), strict=True))
    return tuple(found[i] for i in range(views + charts))


@lru_cache(maxsize=64)
def arranged(
    body: Rect,
    page_width: float,
    views: tuple[Role, ...],
    charts: tuple[Role, ...],
    roomy: bool = False,
) -> tuple[Slot | None, ...]:
    """A slot for each view and then each chart, or None for one that is off screen.

    Between them the views that are not insets fill the page, and all else floats over them.
    """
    roles = [*views, *charts]
    insets = [i for i, role in enumerate(roles) if role == "inset"]
    split = [i for i, role in enumerate(roles) if role == "split"]
    rest, corners = _insets(body, page_width, len(insets), roomy)
    count = views.count("split")
    shares = _shared(rest, page_width, count, len(split) - count)
    slots = {i: Slot(rect, rect, True) for i, rect in zip(insets, corners, strict=True)}
    for i, share in zip(split, shares, strict=True):
        grown = _grown(share, shares[:count], page_width) if i < len(views) else share
        slots[i] = Slot(grown, share, False)
    return tuple(slots.get(i) for i in range(len(roles)))


def _insets(body: Rect, page_width: float, count: int, roomy: bool) -> tuple[Rect, list[Rect]]:
    """What is left of `body`, and the insets: down its right side, or else along its foot."""
    left, top, width, height = body
    if not count:
        return body, []
    if page_width >= 1300:
        share, shape = _ROOMY_INSET if roomy else _INSET
        across = share * page_width
        down = min(height, count * (shape * across + GUTTER) - GUTTER)
        column = left + width - across, top, across, down
        return (left, top, width - across - GUTTER, height), _split(column, [1.0] * count, False)
    stacked = page_width < 900
    down = height * (min(0.34 * count, 0.6) if stacked else 0.4) * (1.25 if roomy else 1)
    row = left, top + height - down, width, down
    return (left, top, width, height - down - GUTTER), _split(row, [1.0] * count, not stacked)


def _grown(share: Rect, others: Sequence[Rect], page_width: float) -> Rect:
    """A view's share, grown until it meets another view or the edge of the page."""
    low, high = [0.0, 0.0], [page_width, PAGE_HEIGHT]
    first = 1 if 900 <= page_width < 1300 else 0  # the way in which the page was first divided
    for other in others:
        for axis in (first, 1 - first):
            if other[axis] >= share[axis] + share[axis + 2]:
                high[axis] = min(high[axis], other[axis] - GUTTER / 2)
                break
            if other[axis] + other[axis + 2] <= share[axis]:
                low[axis] = share[axis] - GUTTER / 2
                break
    return low[0], low[1], high[0] - low[0], high[1] - low[1]
