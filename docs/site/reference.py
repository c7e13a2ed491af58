"""The reference, as Markdown, from the help texts and docstrings of the installed linlay."""

import dataclasses
import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

import typer

import linlay
from linlay.cli.application import application
from linlay.cli.main import JOBS
from linlay.reductions import gadgets


def commands() -> str:
    root: Any = typer.main.get_command(application(JOBS))
    parts = [
        "# All commands",
        "This is what `linlay COMMAND --help` prints. [Using the command](commands.md) explains"
        " the shared arguments, the exit statuses and the JSON.",
    ]
    for job, names in JOBS.items():
        parts.append(f"## {job}")
        for name in names:
            command = root.commands[name]
            context = command.context_class(command, info_name=f"linlay {name}", terminal_width=80)
            parts += [f"### linlay {name}", f"```text\n{command.get_help(context)}\n```"]
    return "\n\n".join(parts)


def functions() -> str:
    public = {name: getattr(linlay, name) for name in sorted(linlay.__all__, key=str.lower)}
    del public["constraints"]
    builders = [
        name
        for name, value in vars(gadgets).items()
        if getattr(value, "__module__", None) == gadgets.__name__ and not name.startswith("_")
    ]
    sections = {
        "Functions": {k: v for k, v in public.items() if not inspect.isclass(v)},
        "Classes": {k: v for k, v in public.items() if inspect.isclass(v)},
        "`linlay.constraints`": {
            name: getattr(linlay.constraints, name) for name in linlay.constraints.__all__
        },
        "`linlay.reductions.gadgets`": {name: getattr(gadgets, name) for name in builders},
    }
    parts = [
        "# All functions",
        "This is what `help(linlay.NAME)` prints. [Using the library](library.md) explains what"
        " the functions have in common.",
    ]
    for title, members in sections.items():
        parts.append(f"## {title}")
        for name, value in members.items():
            parts += _entry(name, value, "###")
    return "\n\n".join(parts)


def _entry(name: str, value: Any, level: str) -> Iterator[str]:
    yield f"{level} `{name}`"
    if declaration := _declaration(name, value):
        yield f"```python\n{declaration}\n```"
    yield _prose(inspect.getdoc(value) or "")
    if inspect.isclass(value) or value is linlay.build:
        for member, part in vars(value if inspect.isclass(value) else type(value)).items():
            is_method = inspect.isroutine(part) or isinstance(part, property)
            if is_method and not member.startswith("_"):
                bound = getattr(value, member)
                yield from _entry(f"{name}.{member}", bound, level + "#")


def _declaration(name: str, value: Any) -> str:
    """The fields of a class, or the signature of a function."""
    if inspect.isclass(value):
        fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
        return "\n".join(f"{f.name}: {f.type}" for f in fields if not f.name.startswith("_"))
    if not callable(value):
        return ""
    signature = inspect.signature(value)
    parameters = [p for p in signature.parameters.values() if p.name != "self"]
    text = f"{name}{signature.replace(parameters=parameters)}"
    text = re.sub(r"""(: |-> )(['"])(.*?)\2""", r"\1\3", text)  # annotations are strings
    return text if len(text) <= 80 else _one_a_line(text)


def _one_a_line(signature: str) -> str:
    head, rest = signature.split("(", 1)
    parameters, arrow, result = rest.rpartition(") -> ")
    parameters = re.sub(r", (?=\*|\w+:)", ",\n", parameters)
    return f"{head}(\n{textwrap.indent(parameters, '    ')},\n{arrow}{result}"


def _prose(docstring: str) -> str:
    """A docstring is Markdown already, except that its examples lack a fence."""
    paragraphs = docstring.split("\n\n")
    return "\n\n".join(f"```pycon\n{p}\n```" if p.startswith(">>>") else p for p in paragraphs)
