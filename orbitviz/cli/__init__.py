"""The `orbitviz` command. Commands import what they need when they run, so that help is instant."""

import gc
import os
import signal
from typing import Any

import click

from orbitviz import __version__
from orbitviz.cli import batch, browse, measure, new, present
from orbitviz.cli.flags import QUOTE_HINT
from orbitviz.cli.terminal import complain, forgive_encodings
from orbitviz.support.errors import OrbitvizError

_INTERRUPTED = 130


class _Commands(click.Group):
    """Ends every failure with one message and the exit code for its kind."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        forgive_encodings()
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except click.UsageError as error:
            if "extra argument" not in error.message:
                raise
            raise click.UsageError(f"{error.message}. {QUOTE_HINT}", error.ctx) from None
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise  # click deals with these
        except Exception as error:
            if os.environ.get("ORBITVIZ_DEBUG"):
                raise
            complain(_message(error))
            ctx.exit(error.exit_code if isinstance(error, OrbitvizError) else 1)


def _message(error: Exception) -> str:
    if isinstance(error, OrbitvizError | OSError):
        return str(error)
    if isinstance(error, MemoryError):
        return "Out of memory. Try fewer bodies, a shorter run or a smaller size."
    return (
        f"Unexpected {type(error).__name__}: {error}\n"
        "Run again with ORBITVIZ_DEBUG=1 in the environment to see where."
    )


@click.group(
    "orbitviz",
    cls=_Commands,
    commands=[
        browse.list_scenes,
        browse.info,
        new.new,
        measure.run,
        measure.check,
        present.render,
        present.live,
        batch.batch,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="orbitviz")
def main() -> None:
    """Orbital mechanics for the lecture hall.

    SCENE is a bundled scene's name, file.py, or file.py:function. To begin:

    \b
      orbitviz live sandwich_toss
      orbitviz render sandwich_toss -p radius=7000km
    """


def start() -> None:
    """`main` as a process of its own, which may settle what a library must leave alone."""
    for name in ("SIGTERM", "SIGBREAK"):  # so that `kill`, or Ctrl-Break, leaves no litter
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    # Our matrices are tiny. BLAS threads would only spin, on cores that the encoder needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000)  # imports make no garbage, and searching them for it is slow
    try:
        main(prog_name="orbitviz")
    finally:
        gc.freeze()  # likewise at exit
