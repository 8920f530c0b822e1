"""The `couplingdb` command. Each subcommand is a module of `couplingdb.commands`, imported only when it runs."""

import io
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from couplingdb import __version__, commands
from couplingdb.interrupts import EXIT_INTERRUPTED, unwind_on_interrupt
from couplingdb.listing import printable
from schemas.errors import CouplingDBError, InputError, is_interrupt

EXIT_REFUSED = 1
EXIT_USAGE = 2
EXIT_BROKEN_PIPE = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(path.stem for path in Path(commands.__file__).parent.glob("[a-z]*.py"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        names = self.list_commands(ctx)
        if cmd_name in names:
            command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
            unwind_on_interrupt()
            return command
        if ctx.resilient_parsing or cmd_name.startswith("-"):
            return None
        from difflib import get_close_matches

        nearest = get_close_matches(cmd_name, names, n=1)
        hint = f"Did you mean '{nearest[0]}'?" if nearest else f"The commands are {', '.join(names)}."
        raise click.UsageError(f"No such command {cmd_name!r}. {hint}", ctx)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except CouplingDBError as error:
            _complain(str(error))
            ctx.exit(EXIT_USAGE if isinstance(error, InputError) else EXIT_REFUSED)
        except (KeyboardInterrupt, ImportError) as error:
            if not is_interrupt(error):
                raise
            click.echo("Interrupted.", err=True)
            ctx.exit(EXIT_INTERRUPTED)
        except BrokenPipeError:
            _drop_pending_output()
            ctx.exit(EXIT_BROKEN_PIPE)
        except OSError as error:
            _complain(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error))
            _drop_pending_output()
            ctx.exit(EXIT_REFUSED)


def _complain(message: str) -> None:
    click.echo("Error: " + "\n".join(map(printable, message.split("\n"))), err=True)


def _drop_pending_output() -> None:
    """Python flushes stdout again as it exits, and would report the same failure a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group("couplingdb", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="couplingdb")
def cli() -> None:
    """Shaft-coupling catalogues as DuckDB tables, with selection by DIN 740-2.

    \b
    Start with:
      couplingdb select --power 400 --speed 1500 --temperature 45
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Redirected output is UTF-8 on every platform; a terminal shows what it can.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    cli(prog_name="couplingdb")
