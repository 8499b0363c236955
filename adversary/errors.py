"""How a study can end early."""

from typing import Any

from incdec.verify.errors import FalseClaim, InputError


class UserCodeError(InputError):
    """A user's algorithm or generator misbehaved on `instance`."""

    def __init__(self, message: str, instance: Any = None) -> None:
        super().__init__(message)
        self.instance = instance


class StudyError(InputError):
    """The study cannot go on: its storage, its disk or its workers failed. What was stored is intact."""


class BoundViolation(FalseClaim):
    """A verified ratio exceeds a theorem's bound. That is a bug until shown otherwise."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C or SIGTERM ended the run; `result` is what it had reached."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result


class OutOfTime(Exception):
    """A worker's share of the time, or of the work, is used up."""
