"""The engines. Each takes a Job and looks for a bad instance; none knows an answer."""

import importlib
from typing import NamedTuple

from .job import Job, Result


class Engine(NamedTuple):
    module: str
    function: str
    #: Its share of the time under ``auto`` before any result is in; docs/benchmarks.md has the comparison.
    share: float
    #: About how long an episode takes, in seconds; ``auto`` plans with this until it has measurements.
    seconds: float


ENGINES = {
    "lp": Engine("lp", "lp", 0.80, 0.3),
    "anneal": Engine("anneal", "anneal", 0.05, 0.8),
    "gradient": Engine("gradient", "gradient", 0.13, 3.0),
    "optuna": Engine("cma", "optuna_engine", 0.02, 2.0),
}


def run_engine(name: str, job: Job) -> Result:
    """Engines are imported on first use, since torch and Optuna take seconds to load."""
    engine = ENGINES[name]
    return getattr(importlib.import_module(f".{engine.module}", __name__), engine.function)(job)
