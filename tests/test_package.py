import ast
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

import linlay

ROOT = Path(__file__).parent.parent
FOLDERS = {f"linlay.{path.parent.name}": path.parent.name for path in ROOT.glob("*/__init__.py")}
FOLDERS["linlay"] = FOLDERS.pop("linlay.api")


def test_the_wheel_holds_every_source_and_data_file(tmp_path):
    if not shutil.which("uv"):
        pytest.skip("uv is not installed")
    for name in ("pyproject.toml", "setup.py", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    expected = set()
    for package, folder in FOLDERS.items():
        copy = shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
        files = (path.relative_to(copy) for path in copy.rglob("*") if path.is_file())
        expected |= {Path(*package.split("."), file).as_posix() for file in files}
    subprocess.run(["uv", "build", "--quiet", "--wheel"], cwd=tmp_path, check=True)
    (wheel,) = (tmp_path / "dist").glob("*.whl")
    assert {
        name for name in zipfile.ZipFile(wheel).namelist() if name.startswith("linlay/")
    } == expected


def test_every_public_name_exists_and_is_known_to_type_checkers():
    tree = ast.parse((ROOT / "api" / "__init__.pyi").read_text())
    declared = {node.asname for node in ast.walk(tree) if isinstance(node, ast.alias)} - {None}
    assert declared == set(linlay.__all__)
    assert all(getattr(linlay, name).__doc__ for name in linlay.__all__)
