"""The study ``heuristics``, as ``linlay experiment`` runs it."""

from pathlib import Path

from ..experiment import Study
from .design import COLUMNS, FULL_SAMPLES, QUICK_SAMPLES, Measurement, trials


def report(table: Path, folder: Path) -> list[Path]:
    return []


STUDY = Study(Measurement(), COLUMNS, trials, report, QUICK_SAMPLES, FULL_SAMPLES)
