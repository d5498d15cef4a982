"""Shares out the page among views and charts, for any shape of frame."""

from functools import lru_cache

import numpy as np

from orbitviz.picture import Color, Rect, Stroke

GUTTER = 18.0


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


@lru_cache(maxsize=64)
def cells(body: Rect, page_width: float, views: int, charts: int) -> tuple[Rect, ...]:
    """A rectangle for each view, then one for each chart."""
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


@lru_cache(maxsize=32)
def outline(rect: Rect, color: Color) -> Stroke:
    left, top, width, height = rect
    right, bottom = left + width, top + height
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    return Stroke(np.array(corners), color, 2.0)
