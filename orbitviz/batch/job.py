"""One render of a batch, and how it turned out. Both travel between processes."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal


@dataclass(frozen=True)
class Job:
    where: str
    output: str  # from the output folder, with forward slashes
    scene: str  # as the manifest names it
    script: Path | None  # None for a bundled scene
    function: str
    values: dict[str, Any]
    shown: dict[str, str]  # the values, and any labels, as people write them
    units: dict[str, str]
    options: dict[str, Any]
    home: Path  # the manifest's folder, where the scene runs
    files: tuple[Path, ...]  # what it is known to need before it runs

    @property
    def spec(self) -> str:
        if self.script is None:
            return self.scene
        return f"{self.script}:{self.function}" if self.function else str(self.script)

    @property
    def name(self) -> str:
        return self.output.rpartition("/")[2]


def poster_of(output: str) -> str:
    return f"{output}.poster.png"


@dataclass
class Outcome:
    error: str | None = None
    title: str = ""
    readings: list[dict[str, Any]] = field(default_factory=list)
    used: dict[str, str | None] = field(default_factory=dict)  # files that it opened: digests


@dataclass(frozen=True)
class Result:
    """One job, as report.json has it. Numbers are SI."""

    output: str
    status: Literal["rendered", "cached", "failed"]
    scene: str
    parameters: dict[str, Any]
    readings: dict[str, Any]
    error: str | None
