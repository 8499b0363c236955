"""Turning Ctrl-C and SIGTERM into an orderly stop."""

import contextlib
import signal
import threading
from collections.abc import Iterator


class Stop:
    """A signal is noted, and raised only inside ``abandonable``, so that a write is never cut short."""

    def __init__(self) -> None:
        self.requested = False
        self._may_raise = False

    def _on_signal(self, *_: object) -> None:
        self.requested = True
        if self._may_raise:
            self._may_raise = False
            raise KeyboardInterrupt

    @contextlib.contextmanager
    def abandonable(self, even_if_requested: bool = False) -> Iterator[None]:
        """Around long work that stores nothing. With `even_if_requested`, an earlier signal lets it start."""
        self._may_raise = True
        try:
            if self.requested and not even_if_requested:
                raise KeyboardInterrupt
            yield
        finally:
            self._may_raise = False


@contextlib.contextmanager
def stop_on_signals() -> Iterator[Stop]:
    stop = Stop()
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, stop._on_signal) for number in numbers}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
