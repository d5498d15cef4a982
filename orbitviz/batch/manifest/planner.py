"""From a manifest to its jobs, checking all of it before any work."""

import itertools
import math
import os
from collections.abc import Iterator
from contextlib import chdir, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from orbitviz.art.themes import THEMES, Theme
from orbitviz.authoring import catalogue
from orbitviz.authoring.parameters import Parameter
from orbitviz.authoring.scene import Scene
from orbitviz.batch import dependencies
from orbitviz.batch.job import Job
from orbitviz.batch.manifest import columns, sweeps
from orbitviz.batch.manifest.from_csv import Sheet
from orbitviz.batch.manifest.from_toml import read_toml
from orbitviz.batch.manifest.request import OPTIONS, Mistakes, Request, plain_name, typed_text
from orbitviz.batch.outputs import Claims, inside
from orbitviz.film.options import RenderOptions
from orbitviz.support import progress, textfiles
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.files import beside
from orbitviz.support.locations import BUNDLED
from orbitviz.support.quantities import factor

_SPREADSHEETS = (".xlsx", ".xls", ".ods", ".numbers")


@dataclass(frozen=True)
class _Found:
    scene: Scene
    parameters: dict[str, Parameter]  # by plain name
    script: Path | None
    function: str
    files: set[Path]


def plan(manifest: Path, folder: Path, encoding: str | None = None) -> list[Job]:
    """The jobs, or an InputError that lists every mistake."""
    if manifest.suffix.lower() in _SPREADSHEETS:
        raise InputError(f"{manifest} is a workbook. Save its sheet as CSV, and give that file.")
    cure = ", or name its encoding with --encoding"
    text = textfiles.decode(textfiles.read_bytes(manifest), manifest, encoding, cure=cure)
    mistakes = Mistakes(manifest)
    planner = _Planner(manifest.resolve().parent, folder, mistakes)
    if manifest.suffix.lower() == ".toml" or "[[job]]" in text:
        requests = read_toml(text, manifest, mistakes)
    else:
        sheet = Sheet(text, manifest)
        requests = sheet.requests(planner.spare_columns(sheet), mistakes)
    for request in requests:
        with mistakes.at(request.where):
            planner.add(request)
    mistakes.raise_any()
    if not planner.jobs:
        raise InputError(
            f"{manifest} has no jobs. Add a [[job]] table, or a row under the headings."
        )
    return planner.jobs


class _Planner:
    def __init__(self, home: Path, folder: Path, mistakes: Mistakes) -> None:
        self.jobs: list[Job] = []
        self._home, self._folder, self._mistakes = home, folder, mistakes
        self._scenes: dict[str, _Found | InputError] = {}
        self._parsed: dict[tuple[str, str, Path | None], Any] = {}
        self._claims = Claims(folder)
        self._labels: set[str] = set()  # columns that serve only to name the output
        self._headings: set[str] = set()
        self._count = 0

    def spare_columns(self, sheet: Sheet) -> set[str]:
        """Those that mean nothing to any job. One that looks like a slip is a mistake."""
        parameters: set[str] = set()
        all_loaded = True
        for spec in sheet.column("scene"):
            try:
                parameters.update(self._scene(spec).parameters)
            except InputError:  # reported with its row
                all_loaded = False
        for template in sheet.column("output"):
            with suppress(InputError):  # likewise
                self._labels |= sweeps.placeholders(template)
        known = {*OPTIONS, *parameters, "scene", "output", "files"}
        self._labels -= known
        self._headings = set(sheet.names) - parameters
        spare = [
            name
            for name in sheet.names
            if name not in known | self._labels and not name.startswith(("params.", "options."))
        ]
        unsure = [name for name in spare if not name.startswith("#")]
        for name in unsure.copy():
            if meant := columns.meant(name, known - set(sheet.names), parameters):
                unsure.remove(name)
                self._mistakes.add(
                    sheet.heading,
                    f"Unknown column {name!r}. Did you mean {meant!r}? "
                    "To have it ignored, start its heading with #.",
                )
        if unsure and all_loaded:
            progress.notice(
                "These columns are ignored, as no parameter, option or output has their names: "
                f"{', '.join(unsure)}."
            )
        return set(spare)

    def add(self, request: Request) -> None:
        where, at = request.where, self._mistakes.at
        found = None
        with at(where):
            found = self._scene(request.scene)
        parameters = found.parameters if found else {}
        groups = {"options": dict(request.options), "params": dict(request.params), "labels": {}}
        for name, cell in request.cells.items():
            with at(where):
                group, name = self._sorted(name, parameters)
                groups[group][name] = cell
        axes = []
        for name, given in request.sweep.items():
            with at(where):
                group, name = self._sorted(name, parameters)
                unit = parameters[name].unit if group == "params" and name in parameters else ""
                axes.append([(group, name, text) for text in sweeps.swept(name, given, unit)])
        count = math.prod(map(len, axes))
        self._count += count
        if self._count > sweeps.MAX_JOBS:
            self._count, total = self._count - count, self._count
            raise sweeps.too_many(total)
        files = {(self._home / name.replace("\\", "/")).resolve() for name in request.files}
        for missing in (file for file in files if not file.is_file()):
            self._mistakes.add(where, f"There is no file {missing}. Check `files`.")
        template = (
            request.output or "-".join(["{scene}", *(f"{{{a[0][1]}}}" for a in axes)]) + ".mp4"
        )
        for combination in itertools.product(*axes):
            for group, name, text in combination:
                groups[group][name] = text
            with at(where):
                self._add_one(request, found, template, groups, files)

    def _sorted(self, name: str, parameters: dict[str, Parameter]) -> tuple[str, str]:
        """Whether a column or a sweep is an option, a parameter or a label; and its name."""
        group, _, rest = name.partition(".")
        if rest and group in ("options", "params"):
            return group, rest
        if name in OPTIONS and name in parameters:
            raise InputError(
                f"{name!r} is both a render option and a parameter of this scene. "
                f"Write options.{name} or params.{name}."
            )
        return (
            "options" if name in OPTIONS else "labels" if name in self._labels else "params",
            name,
        )

    def _add_one(
        self,
        request: Request,
        found: _Found | None,
        template: str,
        groups: dict[str, dict[str, Any]],
        files: set[Path],
    ) -> None:
        """Check as much as can be checked. A job made despite a mistake is never run."""
        where, number = request.where, len(self.jobs) + 1
        script = found.script if found else None
        options = dict(self._options(where, groups["options"], script))
        if isinstance(theme := options.get("theme"), Theme) and theme.font:
            options.setdefault("font", theme.font)  # so that it is watched, and sent to a cluster
        values = found.scene.values({}) if found else {}
        names: dict[str, tuple[str, Any]] = {"index": (str(number), number)}
        for name, value in (groups["options"] | groups["params"] | groups["labels"]).items():
            names[name] = str(value), value
        shown = dict(groups["labels"])
        if found:
            broken = set(groups["params"])
            for name, value in groups["params"].items():
                with self._mistakes.at(where):
                    if name not in found.parameters:
                        raise unknown(f"parameter of {found.scene.name}", name, found.parameters)
                    parameter = found.parameters[name]
                    values[parameter.name] = parameter.parse(typed_text(value))
                    broken.remove(name)
            for name, parameter in found.parameters.items():
                shown[parameter.name] = parameter.format(value := values[parameter.name])
                if name not in broken:
                    names[name] = _in_a_name(parameter, value)
            names.setdefault("scene", (found.scene.name, found.scene.name))
        elif sweeps.placeholders(template) - names.keys():
            return  # the name needs the scene, which is already reported
        for name in (sweeps.placeholders(template) & self._headings) - names.keys():
            raise InputError(f"The output {template!r} needs a {name}. Fill in that cell.")
        output = inside(self._folder, sweeps.filled(template, names))
        RenderOptions(**options).resolved(output)
        folders = [self._home, script.parent] if script else [self._home]
        needed = files | dependencies.named_files([*values.values()], *folders)
        needed |= {Path(options["font"])} if "font" in options else set()
        job = Job(
            where=where,
            output=output,
            scene=request.scene,
            script=script,
            function=found.function if found else "",
            values=values,
            shown=shown,
            units={p.name: p.unit for p in found.parameters.values()} if found else {},
            options=options,
            home=self._home,
            files=tuple(sorted(needed | (found.files if found else set()))),
        )
        self.jobs.append(job)
        self._claims.add(job)

    def _options(
        self, where: str, given: dict[str, Any], script: Path | None
    ) -> Iterator[tuple[str, Any]]:
        for name, value in given.items():
            at_home = self._home / str(value).replace("\\", "/")
            if name in ("font", "theme") and str(value) not in THEMES and os.path.isfile(at_home):
                value = str(at_home)
            with self._mistakes.at(where):
                if (parsed := self._option(name, value, script)) is not None:
                    yield name, parsed

    def _option(self, name: str, value: Any, script: Path | None) -> Any:
        """A theme's file is read once, however many jobs name it."""
        key = name, repr(value), script
        if key not in self._parsed:
            with beside(script):
                self._parsed[key] = getattr(RenderOptions.parse({name: value}), name)
        return self._parsed[key]

    def _scene(self, spec: str) -> _Found:
        if spec not in self._scenes:
            try:
                self._scenes[spec] = self._load(spec)
            except InputError as error:
                self._scenes[spec] = error
        if isinstance(found := self._scenes[spec], InputError):
            raise InputError(str(found))
        return found

    def _load(self, spec: str) -> _Found:
        if not spec:
            raise InputError("It names no scene. Give a bundled scene's name, or a .py file.")
        own = ".py" in spec.lower()
        typed = os.path.expanduser(spec.replace("\\", "/"))
        path, function = catalogue.locate(str(self._home / typed) if own else spec)
        with chdir(self._home):
            scene = catalogue.load(f"{path}:{function}" if function else str(path))
        parameters = {plain_name(name): p for name, p in scene.parameters.items()}
        if not own and path.is_relative_to(BUNDLED):
            return _Found(scene, parameters, None, "", set())
        files = dependencies.mentioned_by(scene.sources, self._home)
        return _Found(scene, parameters, path.resolve(), function, files)


def _in_a_name(parameter: Parameter, value: Any) -> tuple[str, Any]:
    """A value as a file's name has it, and as the number in its unit for a format."""
    text = parameter.format(value)
    if not isinstance(value, float):
        return text, value
    number = float(f"{value / factor(parameter.unit):.12g}")
    return text.replace(" ", ""), int(number) if number.is_integer() else number
