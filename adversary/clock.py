"""A deadline that long loops look at."""

import math
import time

from .errors import OutOfTime


class Clock:
    def __init__(self, seconds: float | None = None) -> None:
        self._started, self._seconds = time.monotonic(), math.inf if seconds is None else seconds

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def left(self) -> float:
        return self._seconds - self.elapsed

    def check(self) -> None:
        if self.left <= 0:
            raise OutOfTime

    def extend_to(self, other: "Clock") -> None:
        """End when the other clock does."""
        self._seconds = self.elapsed + other.left
