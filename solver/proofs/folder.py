"""The files of a proof. They are drafted beside their folder, and moved there once all is done."""

from __future__ import annotations

import gzip
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

from ...audit.folder import MAX_FILE
from ...layout.errors import InputError

SAT_FILES = {"problem.cnf", "proof.drat", "variables.json", "manifest.json"}


class TooLarge(Exception):
    """A file has outgrown what the auditor reads."""


@contextmanager
def drafting(folder: str | os.PathLike[str]) -> Iterator[Path]:
    """A temporary folder on the same disk. An earlier proof may be replaced, but nothing else."""
    target = Path(folder).resolve()
    try:
        if target.is_file() or not target.parent.is_dir():
            cause = "it is a file" if target.is_file() else "the folder above it does not exist"
            raise InputError(f"cannot write the proof to {folder}: {cause}")
        if target.is_dir() and not _is_empty_or_a_proof(target):
            raise InputError(
                f"{folder} holds other files; choose a new or empty folder for the proof"
            )
        with tempfile.TemporaryDirectory(
            dir=target.parent, prefix=".linlay-", ignore_cleanup_errors=True
        ) as draft:
            yield Path(draft)
    except OSError as error:
        raise InputError(f"cannot write the proof to {folder}: {error.strerror}") from None


def _is_empty_or_a_proof(target: Path) -> bool:
    names = {path.name for path in target.iterdir()}
    with suppress(OSError, ValueError, LookupError, TypeError):
        manifest = json.loads((target / "manifest.json").read_bytes())
        return "claim" in manifest and names == {"manifest.json", *manifest["sha256"]}
    return names in (set(), SAT_FILES)


def discard(folder: Path) -> None:
    """Remove a proof. A folder that holds anything else stays."""
    with suppress(OSError):
        if not folder.is_symlink() and _is_empty_or_a_proof(folder):
            shutil.rmtree(folder)


def copy_proof(manifest: dict[str, Any], source: Path, folder: Path) -> None:
    """The files of ``source`` that the manifest lists, with that manifest."""
    with drafting(folder) as draft:
        names = manifest["sha256"].keys() & {path.name for path in source.iterdir()}
        files = {name: shutil.copyfile(source / name, new_file(draft)) for name in sorted(names)}
        publish(manifest, files, draft, folder)


def new_file(draft: Path, suffix: str = "") -> Path:
    return draft / f"{os.urandom(6).hex()}{suffix}"


def opened(path: Path) -> BinaryIO:
    """For writing, with compression if the name says so."""
    if path.suffix != ".gz":
        return open(path, "wb")
    return cast(BinaryIO, gzip.GzipFile(path, "wb", compresslevel=3, mtime=0))


def require_room(size: int) -> None:
    if size > MAX_FILE:
        raise TooLarge(f"a file of the proof would unpack to more than {MAX_FILE >> 30} GiB")


def publish(
    manifest: dict[str, Any], files: dict[str, Path], draft: Path, folder: str | os.PathLike[str]
) -> None:
    digests = {}
    for name, path in files.items():
        with open(path, "rb") as file:
            digests[name] = hashlib.file_digest(file, "sha256").hexdigest()
    written = new_file(draft)
    written.write_text(json.dumps({**manifest, "sha256": digests}, indent=1) + "\n")
    target = Path(folder).resolve()
    target.mkdir(exist_ok=True)
    if not _is_empty_or_a_proof(target):
        raise InputError(f"{folder} has got other files meanwhile; the proof was not written")
    for stale in list(target.iterdir()):
        stale.unlink()
    for name, path in {**files, "manifest.json": written}.items():
        os.replace(path, target / name)
