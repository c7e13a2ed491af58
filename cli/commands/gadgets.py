"""``linlay gadgets``."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...drawing.labels import printable
from ...layout.saving import make_folder, save_text
from .. import options
from ..inputs import time_left
from ..output import check_destinations, draw_if_asked, note, pictures_for, report
from ..status import Exit
from ..waiting import waiting

if TYPE_CHECKING:
    from ...reductions.report import CheckedClaim

ROW = "{:<23} {:<8} {:<12} {:>7}  {}"
ORDERS = "orders: {} up to automorphisms, {} up to reversal too"
PROVED = "'all layouts' is a proof over every layout of the claim's graph on its pages."
SAMPLED = "'samples' is a check on sample graphs, which can refute a claim but not prove it."


def command(
    claims: Annotated[
        list[str] | None,
        typer.Argument(metavar="[CLAIM]...", help="Ids from the table. Default: all."),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option("--file", metavar="CLAIMS.toml", help="Your claims. Default: the paper's."),
    ] = None,
    save: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER", help="Save each counterexample as ID.dot and ID.json, for verify."
        ),
    ] = None,
    proofs: options.Proofs = None,
    method: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="As for prove. Default: any, or for the paper sat."),
    ] = None,
    time_limit: options.TimeLimit = None,
    checkpoint: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Keep progress here; the same command resumes."),
    ] = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Draw the counterexample; with several, as FILE-ID."),
    ] = None,
) -> None:
    """Check a file of gadgets and claims, using earlier claims as lemmas.

    Without --file, the claims are those of de Col, Klute and Nöllenburg, Mixed Linear Layouts
    (GD 2019), and their repair. The exit status is 0 if each verdict is the one that the file
    expects, 1 if one is not, and otherwise 3. Example:
    linlay gadgets k8 double-k8
    """
    from ...reductions.report import gadgets

    check_destinations(output, draw)
    if save is not None:
        make_folder(save)
    header = [ROW.format("claim", "verdict", "checked on", "seconds", "statement")]

    def show(claim: "CheckedClaim") -> None:
        if not as_json:
            print(*header, _row(claim), sep="\n", flush=True)
            header.clear()
        if save is not None and claim.result.layout is not None:
            _save(claim, save)

    with waiting("solving") as progress:
        result = gadgets(
            claims or (),
            file=file,
            proofs=proofs,
            method=method,
            on_claim=show,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            checkpoint=checkpoint,
            progress=progress,
        )
    has_samples = any(claim.scope == "samples" for claim in result.claims)
    report(result.to_json(), "\n".join(["", PROVED, *[SAMPLED] * has_samples]), as_json, output)
    refuted = [claim for claim in result.claims if claim.result.layout is not None]
    for claim in refuted if draw else ():
        paths = pictures_for(claim.id, draw, len(refuted))
        found = claim.result
        draw_if_asked(paths, found.layout, found.graph, found.marked, found.marked_edges)
    if (draw or save) and not refuted:
        note("there is no counterexample to save or draw")
    raise typer.Exit(
        Exit.NO if result.unexpected else Exit.DONE if result.decided else Exit.UNKNOWN
    )


def _row(claim: "CheckedClaim") -> str:
    seconds, failed = f"{claim.result.seconds:.2f}", claim.result.failed
    remarks = [
        ""
        if claim.verdict in (claim.expected, "unknown")
        else f"the file expects: {claim.expected}",
        "" if failed is None else f"fails: {failed}",
        f"uses {', '.join(claim.uses)}" * bool(claim.uses),
        "" if claim.orders is None else ORDERS.format(*claim.orders),
        claim.detail,
    ]
    rows = [(claim.id, claim.verdict, claim.scope, seconds, claim.statement)]
    rows += [("", "", "", "", f"({remark})") for remark in remarks if remark]
    return "\n".join(ROW.format(*row[:4], printable(row[4])).rstrip() for row in rows)


def _save(claim: "CheckedClaim", folder: Path) -> None:
    from ...formats.writing import write_graph

    write_graph(claim.result.graph, folder / f"{claim.id}.dot")
    save_text(folder / f"{claim.id}.json", json.dumps(claim.to_json()) + "\n")
