"""What the installed linlay offers to programs. Run with the release, it writes interface.json."""

import dataclasses
import inspect
import json
from importlib import import_module

import networkx as nx
import typer

import linlay
from linlay.cli.main import COMMANDS


def parameters(function):
    if inspect.ismodule(function):  # linlay.audit, of which Python 3.11 would drop a parameter
        function = function.__call__
    return [
        [p.name, p.kind.name, None if p.default is p.empty else default_text(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def default_text(value):
    return "a function" if callable(value) else repr(value)


def library():
    public = {name: getattr(linlay, name) for name in (*linlay.__all__, "enumerate")}
    public |= {
        f"constraints.{n}": getattr(linlay.constraints, n) for n in linlay.constraints.__all__
    }
    builders = import_module("linlay.reductions.gadgets")
    for name, value in vars(builders).items():
        if getattr(value, "__module__", None) == builders.__name__ and name[0] != "_":
            public[f"reductions.gadgets.{name}"] = value
    functions = {n: v for n, v in public.items() if callable(v) and not inspect.isclass(v)}
    members = {}
    for name, value in public.items():
        if inspect.isclass(value):
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            members[name] = sorted(
                {n for n in dir(value) if n[0] != "_"} | {f.name for f in fields}
            )
            functions |= {name: value} if fields else {}
            methods = inspect.getmembers(value, inspect.isfunction)
            functions |= {f"{name}.{n}": method for n, method in methods if n[0] != "_"}
    return {"signatures": {n: parameters(f) for n, f in functions.items()}, "members": members}


def flags():
    found = {}
    for name in COMMANDS:
        application = typer.Typer(add_completion=False)
        application.command()(import_module(f"linlay.cli.commands.{name}").command)
        options = typer.main.get_command(application).params
        found[name] = sorted(
            flag + " VALUE" * (not option.is_flag)
            for option in options
            for flag in (*option.opts, *option.secondary_opts)
            if flag.startswith("-")
        )
    return found


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if isinstance(value, dict):
        return {found for k, v in value.items() for found in key_paths(v, f"{path}/{k}")} | {path}
    return {path}


def json_keys():
    k4, quick = nx.complete_graph(4), {"jobs": 1}
    crossed = linlay.heuristic(k4, 1)
    results = {
        "check": linlay.check(k4, 1, 1),
        "verify": linlay.verify(k4, crossed.layout),
        "number": linlay.number(k4, "mixed"),
        "track number": linlay.number(k4, "track"),
        "enumerate": linlay.enumerate(k4, 2, limit=1),
        "forced": linlay.forced(k4, 2),
        "explain": linlay.explain(k4, 1),
        "heuristic": crossed,
        "minimize": linlay.minimize(k4, 1, **quick),
        "gap": linlay.gap(k4, 1, order=range(4), **quick),
        "check_claim": linlay.check_claim(k4, linlay.constraints.first(0), 2),
        "gadgets": linlay.gadgets(["k8"]),
        "reduce": linlay.reduce("two-stack", k4),
        "batch": linlay.batch("check", ["K4"], stacks=1, **quick),
    }
    return {name: sorted(key_paths(result.to_json())) for name, result in results.items()}


if __name__ == "__main__":
    found = {**library(), "flags": flags(), "json": json_keys()}
    tables = (
        f'"{title}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in t.items())
        for title, t in found.items()
    )
    print("{\n" + "\n},\n".join(tables) + "\n}}")
