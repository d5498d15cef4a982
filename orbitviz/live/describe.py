"""A scene, its values and its readings as plain data for the page."""

from collections.abc import Iterable, Mapping
from typing import Any

from orbitviz.art.lettering import plain
from orbitviz.live.workbench import Built
from orbitviz.picture import Cue
from orbitviz.quantities import factor, symbol
from orbitviz.show.parameters import Parameter


def scene(built: Built) -> dict[str, Any]:
    """What the controls are made from. The page rebuilds them only when this changes."""
    return {
        "spec": built.spec,
        "title": plain(built.scene.title),
        "question": plain(built.scene.question),
        "parameters": [_control(parameter) for parameter in built.scene.parameters.values()],
        "presets": [{"name": name, "label": plain(name)} for name in built.scene.presets],
    }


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
        "events": _cues(outline.events),
        "captions": _cues(outline.captions),
        "layers": outline.layers,
        "readings": [
            {
                "name": reading.name,
                "label": plain(reading.label),
                "text": reading.text,
                "theory": reading.expect_text,
                "agrees": None if reading.agrees is None else bool(reading.agrees),
            }
            for reading in built.show.readings
        ],
    }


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
