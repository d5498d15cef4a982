"""A scene, its values and its readings as plain data for the page."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from orbitviz.art.text.lettering import plain
from orbitviz.art.themes import Theme
from orbitviz.authoring.parameters import Parameter
from orbitviz.authoring.scene import Scene
from orbitviz.live.mirror.marks import css
from orbitviz.live.session.workbench import Built
from orbitviz.picture import Cue, Outline
from orbitviz.support.quantities import factor, symbol

_MARK = 1 / 80  # of the scrub bar: the room that an event's triangle needs
_MOST_NAMES = 3


def scene(built: Built) -> dict[str, Any]:
    """What the controls are made from. The page rebuilds them only when this changes."""
    return {
        "spec": built.spec,
        "title": title(built.scene),
        "question": plain(built.scene.question),
        "parameters": [_control(parameter) for parameter in built.scene.parameters.values()],
        "presets": [{"name": name, "label": plain(name)} for name in built.scene.presets],
    }


def title(scene: Scene) -> str:
    """A bare show may have none."""
    return plain(scene.title) or scene.name.replace("_", " ").capitalize()


def values(built: Built, wanted: Mapping[str, Any]) -> dict[str, Any]:
    defaults, presets = built.scene.values({}), built.scene.presets
    return {
        "values": {name: _value(p, wanted[name]) for name, p in built.scene.parameters.items()},
        "preset": next((name for name in presets if defaults | presets[name] == wanted), None),
    }


def show(built: Built) -> dict[str, Any]:
    outline = built.outline
    return {
        "seconds": outline.seconds,
        "chapters": _cues(outline.chapters),
        "events": _cues(_gathered(outline)),
        "captions": _cues(outline.captions),
        "layers": outline.layers,
        "readings": [
            {
                "name": reading.name,
                "label": plain(reading.label),
                "text": reading.text,
                "theory": plain(reading.theory_text),
                "agrees": None if reading.agrees is None else bool(reading.agrees),
            }
            for reading in built.show.readings
        ],
    }


def palette(theme: Theme) -> dict[str, Any]:
    """The page takes on the film's colours."""
    return {"base": theme.base, "colors": {name: css(c) for name, c in theme.colors.items()}}


def _gathered(outline: Outline) -> list[Cue]:
    """Events too close to tell apart on the scrub bar share a mark, at the first of them."""
    groups: list[list[Cue]] = []
    for event in outline.events:
        if groups and event.start - groups[-1][0].start < _MARK * outline.seconds:
            groups[-1].append(event)
        else:
            groups.append([event])
    return [replace(group[0], text=_summary(group)) for group in groups]


def _summary(events: Iterable[Cue]) -> str:
    counts = Counter(event.text for event in events)
    names = [name if count == 1 else f"{name} ×{count}" for name, count in counts.items()]
    return ", ".join(names[:_MOST_NAMES] + ["…"] * (len(names) > _MOST_NAMES))


def _cues(cues: Iterable[Cue]) -> list[dict[str, Any]]:
    return [{"start": cue.start, "end": cue.end, "text": plain(cue.text)} for cue in cues]


def _control(parameter: Parameter) -> dict[str, Any]:
    """Sliders are in the parameter's own unit, which is how a bare number is read."""
    choices = list(parameter.choices or ())
    if parameter.kind == "flag" and parameter.optional:
        choices = [True, False]
    if choices and parameter.optional:
        choices.insert(0, None)
    return {
        "name": parameter.name,
        "kind": "choice" if choices else parameter.kind,
        "optional": parameter.optional,
        "unit": symbol(parameter.unit),
        "slider": parameter.slider and [end / factor(parameter.unit) for end in parameter.slider],
        "log": parameter.log,
        "choices": [parameter.format(choice) for choice in choices],
        "help": plain(parameter.help),
        "accepts": parameter.describe(),
    }


def _value(parameter: Parameter, value: Any) -> dict[str, Any]:
    on_slider = parameter.slider is not None and value is not None
    return {
        "text": parameter.format(value),
        "unset": value is None,
        "number": value / factor(parameter.unit) if on_slider else None,
    }
