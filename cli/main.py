"""The ``linlay`` command: finds the subcommand, and turns errors into exit statuses."""

import os
import sys
import warnings
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from ..layout.errors import EngineError, LinlayError
from .status import Exit

# Each is a module of cli/commands with a function `command`.
COMMANDS = (
    "check",
    "verify",
    "info",
    "number",
    "minimize",
    "gap",
    "heuristic",
    "enumerate",
    "explain",
    "prove",
    "cnf",
    "gadgets",
    "reduce",
    "batch",
    "experiment",
    "generate",
    "convert",
    "draw",
    "compile",
)

EPILOG = (
    "Try: linlay check K8 -s 2 -q 1\n\n"
    "Exit status: 0 yes or done, 1 no or invalid, 2 bad usage or input, 3 unknown, "
    "4 internal error, 130 interrupted."
)


def main() -> NoReturn:
    warnings.showwarning = lambda message, *_, **__: print(f"linlay: {message}", file=sys.stderr)
    try:
        try:
            _application(sys.argv[1:2])(prog_name="linlay")
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):
            _leave_closed_pipe()
        raise
    except BrokenPipeError:
        _leave_closed_pipe()
    except KeyboardInterrupt:
        sys.exit(Exit.INTERRUPTED)
    except EngineError as error:
        _fail(f"internal error: {error}", Exit.INTERNAL)
    except LinlayError as error:
        _fail(f"error: {error}", Exit.USAGE)
    except Exception as error:
        _fail(f"internal error: {error!r} (LINLAY_DEBUG=1 shows where)", Exit.INTERNAL)
    sys.exit(Exit.DONE)


def _application(words: list[str]) -> typer.Typer:
    """Only the command that was asked for is imported, which keeps start-up short."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    application = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        epilog=EPILOG,
    )
    application.callback()(_root)
    for name in [word for word in words if word in COMMANDS] or COMMANDS:
        application.command(name)(import_module(f".commands.{name}", __package__).command)
    return application


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"linlay {version('linlay')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Stack, queue and mixed linear layouts of graphs, with evidence for every answer."""


def _fail(message: str, status: Exit) -> NoReturn:
    if os.environ.get("LINLAY_DEBUG"):
        import traceback

        traceback.print_exc()
    print(f"linlay: {message}", file=sys.stderr)
    sys.exit(status)


def _leave_closed_pipe() -> NoReturn:
    """A reader such as ``head`` has seen enough. That must not look like the answer no."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(Exit.CLOSED_PIPE)
