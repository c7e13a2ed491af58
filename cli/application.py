"""The subcommands as one typer application."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from .overtime import timed
from .status import Exit
from .table_options import with_table_options

EPILOG = (
    "Try: linlay check K8 -s 2 -q 1\n\n"
    "Exit status: 0 yes or done, 1 no or invalid, 2 bad usage or input, 3 unknown, "
    "4 internal error, 130 or 143 interrupted."
)


Jobs = Mapping[str, Sequence[str]]  # the names of commands, under the job that they do


class _ByJob(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Each command has the whole first paragraph of its help, which wraps and is not cut."""
        width = max(map(len, self.commands))
        jobs: dict[str, list[tuple[str, str]]] = {}
        for name, command in self.commands.items():
            summary = " ".join((command.help or "").split("\n\n")[0].split())
            job = getattr(command, "rich_help_panel", "")
            jobs.setdefault(job, []).append((name.ljust(width), summary))
        with formatter.section("Commands"):
            for job, rows in jobs.items():
                formatter.write(f"\n {job}\n")
                formatter.write_dl(rows)


def run(jobs: Jobs) -> int:
    """The status that the command chose. Left to itself, typer would exit with 1 on a failure."""
    try:
        status = application(jobs)(prog_name="linlay", standalone_mode=False)
    except typer.TyperException as error:
        error.show()  # type: ignore[attr-defined]
        return Exit.USAGE
    except typer.Abort as abort:  # typer's word for an EOFError
        raise (abort.__cause__ or abort) from None
    return Exit.DONE if status is None else int(status)


def application(jobs: Jobs) -> typer.Typer:
    app = typer.Typer(
        cls=_ByJob,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        epilog=EPILOG,
    )
    app.callback()(_root)
    for job, names in jobs.items():
        for name in names:
            command = import_module(f".commands.{name}", __package__).command
            command = with_table_options(command)
            app.command(name, rich_help_panel=job)(timed(name, command))
    return app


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
