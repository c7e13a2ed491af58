"""``python -m linlay`` is the ``linlay`` command."""

from .cli.main import main

main()
