"""The ``optuna`` engine: an in-memory Optuna study runs CMA-ES on a generator's weights, for one scenario."""

import numpy as np
import optuna

from .job import Job, Result
from .landscape import Landscape

_SUGGESTIONS = 45_000  # Optuna's time goes with trials times parameters
_PATIENCE = 12  # generations
_LOW = -1.0  # the box reaches below 0 so that a weight can be exactly 0


def optuna_engine(job: Job) -> Result:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    landscape, dimension = Landscape(job, 1), job.pair.dimension
    space = {f"w{i:06d}": optuna.distributions.FloatDistribution(_LOW, 1) for i in range(dimension)}
    population = 4 + int(3 * np.log(dimension))
    sampler = optuna.samplers.CmaEsSampler(
        seed=int(job.rng.integers(2**31)),
        popsize=population,
        use_separable_cma=dimension > 64,
        warn_independent_sampling=False,
    )
    study = optuna.create_study(direction="maximize", sampler=sampler)
    generations = max(2, min(_SUGGESTIONS // dimension, 1200) // population)
    best, best_score, earlier = landscape.start, -np.inf, -np.inf
    for generation in range(generations):
        if job.clock.left < 0:
            break
        trials = [study.ask(dict(space)) for _ in range(population)]
        weights = np.maximum([[params[name] for name in space] for params in (t.params for t in trials)], 0)
        # CMA-ES cannot follow a change of objective, so a cut is kept to the end.
        scores = landscape.score(weights, progress=0.0)
        for trial, score in zip(trials, scores.tolist()):
            study.tell(trial, score)
        if scores.max() > best_score:
            best, best_score = weights[[np.argmax(scores)]], scores.max()
        if generation % _PATIENCE == 0:
            if best_score < earlier + 0.01:
                break  # CMA-ES never restarts; the next episode does, with another scenario
            earlier = best_score
    return landscape.harden(best)
