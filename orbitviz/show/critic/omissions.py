"""Results for which there was no room: readings left off the card, and bars off their chart."""

from collections.abc import Iterator

from orbitviz.show.charts.bars import BarPanel
from orbitviz.show.critic.findings import Finding, listed, quoted
from orbitviz.show.critic.stills import Still

_PATIENCE = 0.4  # a chart may be squeezed while the layout moves


def left_out(still: Still) -> Iterator[Finding]:
    bands = still.arrangement.bands
    if still.arrangement.card == 1 and bands.card.left_out:
        words = (
            f"The card has no room for {listed([r.label for r in bands.card.left_out])}: "
            "shorten the labels, or give some readings card=False."
        )
        yield Finding("left out", "card", words, 0.0)
    for chart, placed in zip(still.composer.charts, still.arrangement.charts, strict=True):
        if not (placed and isinstance(chart, BarPanel)):
            continue
        if bars := chart.left_out(placed[0], bands.page.theme, bands.page.font):
            words = (
                f"The chart {quoted(chart.title)} has no room for {listed(bars)}: "
                "use fewer bars, or show fewer charts at once."
            )
            yield Finding("left out", chart, words, _PATIENCE)
