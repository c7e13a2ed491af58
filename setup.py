"""Finds the packages, which pyproject.toml cannot do for folders that install under another name.

``api/`` is the package ``linlay``. Every other top-level folder with an ``__init__.py`` installs
as its subpackage, so that ``solver/`` becomes ``linlay.solver``.
"""

from setuptools import find_packages, setup

found = [name for name in find_packages() if name != "api"]
folders = {f"linlay.{name}": name for name in found if "." not in name}
setup(
    packages=["linlay", *(f"linlay.{name}" for name in found)],
    package_dir={"linlay": "api", **folders},
)
