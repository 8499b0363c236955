"""Timing a call."""

import tempfile
import time
from collections.abc import Callable
from typing import Any

import adversary

Row = dict[str, Any]


def timed(call: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The least time of some repeats, and the result."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
    return min(times), result


def fresh_search(*question: Any, **options: Any) -> tuple[float, adversary.SearchResult]:
    """A search in a new folder. The time includes starting its workers."""
    options.setdefault("workers", 2)
    with tempfile.TemporaryDirectory() as folder:
        return timed(lambda: adversary.search(*question, out=folder, **options))
