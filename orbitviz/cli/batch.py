"""The command that renders a manifest."""

from collections import Counter
from pathlib import Path

import click

from orbitviz.cli.terminal import table, working


@click.command()
@click.argument("manifest", metavar="FILE")
@click.option("-o", "--output", metavar="DIR", default="output", show_default=True, help="Folder.")
@click.option("--jobs", metavar="N", type=int, help="Jobs at once.  [default: one a core, up to 8]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
@click.option("--timeout", metavar="S", help="Give up a job after this long, as in 90 or 10min.")
@click.option("--encoding", metavar="NAME", help="The file's, as in cp1251.  [default: detected]")
@click.option("--force", is_flag=True, help="Render even what is up to date.")
@click.option("--dry-run", is_flag=True, help="Check the manifest, and list its jobs.")
@click.pass_context
def batch(
    ctx: click.Context,
    manifest: str,
    output: str,
    jobs: int | None,
    scheduler: str | None,
    timeout: str | None,
    encoding: str | None,
    force: bool,
    dry_run: bool,
) -> None:
    """Render every job of a TOML or CSV manifest, with a report and a gallery."""
    from orbitviz.batch.outputs import GALLERY
    from orbitviz.batch.runner import preview, render_batch
    from orbitviz.support.quantities import parse_quantity

    if dry_run:
        with working():
            planned = preview(manifest, output, force, encoding, here=scheduler is None)
        rows = [
            (job.output, "render" if stale else "cached", job.scene, _values(job.shown))
            for job, stale in planned
        ]
        table(rows, ("output", "would", "scene", "parameters"))
        click.echo(f"{sum(stale for _, stale in planned):,} of {len(planned):,} would be rendered.")
        return
    seconds = None if timeout is None else parse_quantity(timeout, "s")
    with working():
        results = render_batch(
            manifest,
            output,
            jobs=jobs,
            scheduler=scheduler,
            force=force,
            timeout=seconds,
            encoding=encoding,
        )
    counts = Counter[str](result.status for result in results)
    summary = ", ".join(f"{counts[word]:,} {word}" for word in ("rendered", "cached", "failed"))
    click.echo(f"{summary}: {Path(output, GALLERY)}")
    ctx.exit(1 if counts["failed"] else 0)


def _values(shown: dict[str, str]) -> str:
    return ", ".join(f"{name}={text}" for name, text in shown.items())
