"""The proof checker. It imports nothing from the rest of linlay; start reading at ``chain``."""

import sys
from types import ModuleType

from .chain import AuditResult, audit

__all__ = ["AuditResult", "audit"]


class _Callable(ModuleType):
    """``linlay.audit`` is this package, and also stands for its function."""

    __call__ = __wrapped__ = staticmethod(audit)  # inspect.signature reads __wrapped__


sys.modules[__name__].__class__ = _Callable
