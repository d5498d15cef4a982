"""What the page may say, and the check of each message before it is acted on."""

import json
import math
from typing import Any

MAX_BYTES = 16_384

# The fields of each type of message.
_FIELDS: dict[str, dict[str, type]] = {
    "ready": {},
    "size": {"width": float, "height": float},
    "scene": {"spec": str},
    "set": {"name": str, "text": str, "dragging": bool},
    "preset": {"name": str},
    "reset": {},
    "dismiss": {},
    "toggle": {},
    "pause": {},
    "seek": {"time": float},
    "step": {"frames": float},
    "next": {},
    "previous": {},
    "speed": {"speed": float},
    "option": {"name": str, "on": bool},
    "layer": {"name": str, "on": bool},
    "theme": {"name": str},
    "steer": {"pane": float, "turn": float, "tilt": float, "zoom": float},
    "unsteer": {},
    "render": {},
    "cancel": {},
}


def read(raw: str | bytes) -> tuple[str, dict[str, Any]] | None:
    """A message's type and fields, or None if anything is wrong with it."""
    try:
        message = json.loads(raw, parse_int=float)
        kind = message["type"]
        fields = {name: message[name] for name in _FIELDS[kind]}
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    for name, value in fields.items():
        if type(value) is not _FIELDS[kind][name]:
            return None
        if isinstance(value, float) and not (math.isfinite(value) and abs(value) < 1e9):
            return None
    return kind, fields
