"""``linlay claim``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...layout.constraints import all_of
from ...layout.errors import InputError
from ...layout.pages import counted
from .. import options
from ..groups import grouped
from ..inputs import load_order, time_left
from ..output import check_destinations, draw_if_asked, layout_text, report, row_text, spelled_edge
from ..question import Asked, PageOptions, QuestionOptions
from ..spelling import rules_in
from ..status import EXIT_FOR, EXIT_FOR_VERDICT
from ..waiting import waiting

if TYPE_CHECKING:
    from ...reductions.claims import ClaimResult
    from ...reductions.repair import Repair
    from ...reductions.trimming import Trimming


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    that: Annotated[
        list[str], typer.Option(metavar="RULE", help="The conclusion. Several must all hold.")
    ],
    given: Annotated[
        list[str] | None, typer.Option(metavar="RULE", help="A premise. May be repeated.")
    ] = None,
    lemmas: options.Lemmas = None,
    proofs: options.Proofs = None,
    repair: Annotated[
        int | None,
        typer.Option(metavar="K", min=0, help="Add the fewest edges, up to K, that make it hold."),
    ] = None,
    keep: Annotated[
        str | None,
        typer.Option(
            metavar="ORDER", help="An order that a repair must leave a layout, as --order."
        ),
    ] = None,
    trim: Annotated[
        bool, typer.Option("--trim", help="Drop the edges that the claim does not need.")
    ] = False,
    save: Annotated[
        Path | None, typer.Option(metavar="GRAPHFILE", help="Save the repaired or trimmed graph.")
    ] = None,
    symmetry: options.Symmetry = True,
    time_limit: options.TimeLimit = None,
    checkpoint: options.Checkpoint = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    verbose: options.Verbose = False,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Decide whether a rule holds in every layout that meets the premises.

    The exit status is 0 if it holds, 1 if it is refuted or no layout meets the premises, and 3 if
    that is unknown. --draw shows the counterexample, or a layout that meets the claim. Example:
    linlay claim C4 -s 1 --given 'first(1)' --that 'between(3, 2, 4)'
    """
    from ...formats.writing import output_format, write_graph
    from ...reductions.claims import check_claim
    from ...reductions.repair import repair_claim
    from ...reductions.trimming import trim_claim

    _refuse_clashes(repair is not None, trim, keep, save)
    check_destinations(output, draw, checkpoint)
    if save is not None:
        check_destinations(save)
        output_format(save, None)
    asked = question.load(pages, seed)
    premises, parts = (
        rules_in(texts, flag, asked) for flag, texts in (("--given", given), ("--that", that))
    )
    conclusion = parts[0] if len(parts) == 1 else all_of(parts)
    asked = asked._replace(constraints=(*premises, *asked.constraints))
    kept = load_order(
        keep, asked.graph, asked.kinds.count("stack"), asked.kinds.count("queue"), seed
    )
    result: ClaimResult | Repair | Trimming
    with waiting("solving") as progress:
        terms: dict[str, Any] = {**asked.terms, "lemmas": lemmas or (), "proofs": proofs}
        terms |= {"symmetry": symmetry, "seed": seed, "jobs": jobs, "progress": progress}
        terms |= {"checkpoint": checkpoint, "scheduler": scheduler}
        terms["time_limit"] = time_left(time_limit)
        if repair is not None:
            result = repair_claim(asked.graph, conclusion, most=repair, keep=kept, **terms)
            claim, lines, status = result.claim, _repaired(result, repair), EXIT_FOR[result.status]
        elif trim:
            result = trim_claim(asked.graph, conclusion, **terms)
            claim, lines = result.claim, _trimmed(result)
            is_cut_short = result.verdict == "holds" and not result.minimal
            status = EXIT_FOR_VERDICT["unknown" if is_cut_short else result.verdict]
        else:
            claim = result = check_claim(asked.graph, conclusion, **terms)
            lines, status = [], EXIT_FOR_VERDICT[result.verdict]
    report(result.to_json, "\n".join([*lines, *_verdict(claim, asked)]), as_json, output)
    if save is not None and result.verdict == "holds":
        write_graph(claim.graph, save)
    added = getattr(result, "added", None) or ()
    layout, edges = claim.layout or claim.witness, claim.marked_edges or added
    draw_if_asked(draw, layout, claim.graph, claim.marked, edges)
    raise typer.Exit(status)


def _refuse_clashes(repair: bool, trim: bool, keep: object, save: object) -> None:
    if repair and trim:
        raise InputError("give --repair or --trim, not both")
    if keep is not None and not repair:
        raise InputError("--keep goes with --repair")
    if save is not None and not (repair or trim):
        raise InputError("--save goes with --repair or --trim")


def _verdict(result: "ClaimResult", asked: Asked) -> list[str]:
    setting = str(asked._replace(graph=result.graph, constraints=()))
    setting += f", given {counted(len(asked.constraints), 'premise')}" * bool(asked.constraints)
    reason = "no layout meets the premises: " * (result.verdict == "vacuous") + result.reason
    lines = [f"{result.verdict}: {setting}", f"reason  {reason} ({result.seconds:.2f} s)"]
    if result.copies:
        lines.append(
            f"lemmas  assumed on {result.copies:,} {'copy' if result.copies == 1 else 'copies'}"
        )
    if result.proof is not None:
        lines.append(f"proof   in {result.proof.parent}")
    if result.layout is not None:
        lines += [f"fails   {result.failed}", layout_text(result.layout)]
    return lines


def _repaired(result: "Repair", most: int) -> list[str]:
    cost = f"{result.reason} ({result.seconds:.2f} s)"
    if result.status == "unknown":
        needs = f"; a repair needs at least {counted(result.lower_bound, 'edge')}"
        return [f"repair unknown: {cost}{needs * bool(result.lower_bound)}"]
    if result.added is None:
        return [f"no repair with up to {counted(most, 'new edge')}: {cost}"]
    if not result.added:
        return ["no repair is needed"]
    head = f"repaired with {counted(len(result.added), 'new edge')}, and fewer do not suffice"
    return [f"{head}: {cost}", row_text("added", map(spelled_edge, result.added))]


def _trimmed(result: "Trimming") -> list[str]:
    if result.verdict != "holds":
        return ["nothing is trimmed, since the claim is not known to hold"]
    rest = "the claim needs each of the others" if result.minimal else "time ran out before the end"
    head = f"trimmed by {counted(len(result.removed), 'edge')}; {rest} ({result.seconds:.2f} s)"
    removed = row_text("removed", map(spelled_edge, result.removed))
    return [head, removed] if result.removed else [head]
