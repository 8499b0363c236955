"""The ``lp`` engine: draw scenarios, solve each one's linear program, and climb from the good ones."""

import numpy as np

from incdec.arrays import Array

from .. import scenarios
from ..polish.climb import climb, program_for
from ..polish.cone_rows import row_count
from ..polish.coverage_program import CoverageProgram
from ..polish.table_program import Solution
from .job import Job, Result, Unrealized


def lp(job: Job) -> Result:
    question, lattice, rng = job.question, job.lattice, job.rng
    program = program_for(
        question, lattice, rng, job.clock, coverage=job.family == "coverage" and job.start is None
    )
    alternating = question.target in ("best-order", "best-randomized") or question.algorithm is not None
    if isinstance(program, CoverageProgram):
        draws = int(np.clip(4000 / lattice.n**2.5, 4, 60))
    else:
        draws = int(
            np.clip(
                3e5 / (row_count(question.setting, lattice) + 150) ** 1.35 / (4 if alternating else 1), 1, 60
            )
        )

    best: Solution | None = None
    for _ in range(draws):
        if job.clock.left < 0:
            break
        if job.start is not None:
            guide = _shaken(job, best)
            scenario = scenarios.follow(question, scenarios.as_tables(lattice, guide), rng)
        else:
            scenario = scenarios.draw(question, lattice, rng, lambda: job.pair.sample(rng))
            guide = None
        solution = program.maximize(scenario, guide)
        if solution and alternating and solution.value > 1 + 1e-6:
            solution = climb(question, program, solution, rng, tries=2)
        if solution and (best is None or solution.value > best.value + 1e-9):
            best = solution
    if best is None:
        return None
    return Unrealized(
        program, best if isinstance(program, CoverageProgram) else climb(question, program, best, rng, 1)
    )


def _shaken(job: Job, best: Solution | None) -> Array:
    """The start, or this job's best, mixed with a little of a random instance."""
    assert job.start is not None
    x = scenarios.as_vector(job.start)
    if best is not None and job.rng.random() < 0.5:
        x = best.x[: len(x)] / best.x.max()
    return x + 10 ** job.rng.uniform(-3, 0) * scenarios.as_vector(job.pair.sample(job.rng))
