"""Ending a call into a user's code that does not return."""

import contextlib
import ctypes
import signal
import threading
import time
from collections.abc import Iterator

from incdec.verify.errors import InputError


class _Overdue(BaseException):
    """Not an Exception, so that the user's handlers pass it on."""


def _raise_overdue(*_: object) -> None:
    raise _Overdue


@contextlib.contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    started = time.monotonic()
    handler = signal.signal(signal.SIGALRM, _raise_overdue)
    # The alarm repeats in case a bare `except` swallows the first.
    outer, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 0.05)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if outer:
            signal.setitimer(signal.ITIMER_REAL, max(1e-3, outer - (time.monotonic() - started)), interval)


@contextlib.contextmanager
def _watchdog(seconds: float) -> Iterator[None]:
    """Signals reach the main thread only, and Dask runs tasks in others."""
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_Overdue)
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, arguments)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


@contextlib.contextmanager
def patience(seconds: float, who: str) -> Iterator[None]:
    has_alarm = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    try:
        with (_alarm if has_alarm else _watchdog)(seconds):
            yield
    except _Overdue:
        raise InputError(f"{who} hangs: it did not return within {seconds:g} s (see --patience)") from None
