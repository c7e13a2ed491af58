"""The study ``heuristics``, as ``linlay experiment`` runs it."""

from pathlib import Path

from ...layout.saving import save_text
from ..experiment import Study
from .design import COLUMNS, FULL_SAMPLES, QUICK_SAMPLES, Measurement, trials
from .figures import good_orders_figure, random_orders_figure, saved, wins_figure
from .findings import findings_text
from .measurements import Measurements

FIGURES = {
    "wins": wins_figure,
    "conflicts-good-orders": good_orders_figure,
    "conflicts-random-orders": random_orders_figure,
}


def report(table: Path, folder: Path) -> list[Path]:
    measured = Measurements(table)
    files = [folder / "findings.md"]
    save_text(files[0], findings_text(measured))
    for name, draw in FIGURES.items():
        files += saved(draw(measured), folder / name)
    return files


STUDY = Study(Measurement(), COLUMNS, trials, report, QUICK_SAMPLES, FULL_SAMPLES)
