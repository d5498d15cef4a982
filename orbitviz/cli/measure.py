"""The commands that integrate a scene and report numbers."""

from typing import TYPE_CHECKING

import click

from orbitviz.cli.flags import QUOTE_HINT, parameter_option, scene_argument
from orbitviz.cli.terminal import complain, heading, table, working
from orbitviz.support import progress
from orbitviz.support.errors import InputError, OrbitvizError

if TYPE_CHECKING:
    from orbitviz.show.critic.findings import Defect
    from orbitviz.show.show import Show

_SAMPLES, _MOST_SAMPLES = 1001, 1_000_000
_EVENTS_SHOWN = 20
_TIME_UNITS = ("year", "day", "h", "min")


@click.command()
@scene_argument
@parameter_option
@click.option("--json", "as_json", is_flag=True, help="Print strict JSON, all in SI.")
@click.option("--csv", "csv_file", metavar="FILE", help="Write the bodies' trajectories, in SI.")
@click.option(
    "--samples",
    metavar="N",
    type=click.IntRange(2, _MOST_SAMPLES),
    help=f"Evenly spaced times in the CSV file.  [default: {_SAMPLES}]",
)
def run(
    spec: str, given: dict[str, str], as_json: bool, csv_file: str | None, samples: int | None
) -> None:
    """Integrate a scene and print its readings."""
    from orbitviz.authoring.catalogue import load
    from orbitviz.cli import export, spacing

    if samples and csv_file is None:
        raise InputError("--samples is the number of times in a CSV file. Add --csv FILE.")
    destination = None if csv_file is None else export.csv_destination(csv_file)
    with working():
        scene = load(spec)
        values = scene.values(given)
        show = scene(**values)
        if destination:
            export.write_csv(show.run, destination, samples or _SAMPLES)
            if warning := spacing.too_few_rows(show.run, samples or _SAMPLES, _MOST_SAMPLES):
                progress.notice(warning)

    if as_json:
        click.echo(export.as_json(scene.name, values, show))
        return
    heading(f"{scene.name}: {scene.title}")
    if values:
        table([(name, scene.parameters[name].format(value)) for name, value in values.items()])
    _print_events(show)
    if show.readings:
        heading("\nReadings")
        theory = [
            f"theory: {r.expect_text}" if r.expect_text else r.theory_text for r in show.readings
        ]
        table([(r.name, r.text, text) for r, text in zip(show.readings, theory, strict=True)])


@click.command()
@click.argument("specs", metavar="[SCENE]...", nargs=-1)
@parameter_option
@click.option("--picture", is_flag=True, help="Inspect the film too, and exit 1 on a defect.")
@click.pass_context
def check(ctx: click.Context, specs: tuple[str, ...], given: dict[str, str], picture: bool) -> None:
    """Set readings beside theory, and exit 1 on a mismatch.

    With no SCENE, every bundled scene is checked.
    """
    from orbitviz.authoring.catalogue import bundled, load
    from orbitviz.show.critic.review import defects

    if given and len(specs) != 1:
        named = f"not {', '.join(specs)}. {QUOTE_HINT}" if specs else "so name one."
        raise InputError(f"-p sets the parameters of one scene, {named}")
    with working():
        scenes = [load(spec) for spec in specs or [entry.name for entry in bundled()]]

    verdicts: list[bool] = []
    failures: list[int] = []
    flaws = 0
    for scene in scenes:
        try:
            with working():
                show = scene(**scene.values(given))
                found = defects(show) if picture else []
        except OrbitvizError as error:
            if len(scenes) == 1:
                raise
            complain(f"{scene.name}: {error}")
            failures.append(error.exit_code)
            continue
        heading(f"{scene.name}: {scene.title}")
        _print_comparison(show)
        _print_defects(found)
        click.echo()
        flaws += len(found)
        verdicts += [bool(r.agrees) for r in show.readings if r.agrees is not None]

    if verdicts:
        click.echo(f"Readings that agree with theory: {sum(verdicts)} of {len(verdicts)}.")
    else:
        click.echo("Nothing to compare. Give show.reading(...) an expect= value from theory.")
    if picture:
        click.echo(f"Defects in the picture: {flaws or 'none'}.")
    if failures:
        click.echo(f"Scenes that could not run: {len(failures)} of {len(scenes)}.")
    ctx.exit(max([0 if all(verdicts) and not flaws else 1, *failures]))


def _print_events(show: "Show") -> None:
    from orbitviz.support.quantities import factor, format_quantity
    from orbitviz.support.unit_systems import SI, units_of

    units = units_of(show.run)
    tick = units.size_like("s")
    duration, events = show.run.duration * tick, show.run.events
    unit = next((unit for unit in _TIME_UNITS if duration >= 2 * factor(unit)), "s")
    if units != SI:
        unit = units.names[1] if units.names else ""
    rows = [
        (format_quantity(e.time * tick, unit, 6), e.name, ", ".join(b.name for b in e.bodies))
        for e in events[:_EVENTS_SHOWN]
    ]
    if len(events) > _EVENTS_SHOWN:
        rows.append(("...", f"{len(events) - _EVENTS_SHOWN:,} more", "--json gives them all"))
    heading("\nEvents")
    table([*rows, (format_quantity(duration, unit, 6), "end of the run", "")])


def _print_comparison(show: "Show") -> None:
    verdicts = {None: "", True: click.style("ok", "green"), False: click.style("MISMATCH", "red")}
    rows = [
        (
            r.name,
            r.text,
            r.theory_text,
            "" if r.error is None else f"{r.error:.1e}",
            verdicts[r.agrees],
        )
        for r in show.readings
    ]
    if rows:
        table(rows, ("reading", "measured", "theory", "error", ""))
    else:
        click.echo("  It has no readings.")


def _print_defects(found: "list[Defect]") -> None:
    rows = [(f"{d.start:.1f} to {d.end:.1f} s", click.style(d.kind, "red"), d.text) for d in found]
    if rows:
        click.echo()
        table(rows, ("film time", "defect", ""))
