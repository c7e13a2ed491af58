"""The vocabulary of constraints and claims, under its public name."""

from .layout.constraints import *  # noqa: F403
from .layout.constraints import __all__ as __all__
