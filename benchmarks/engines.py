"""Each engine alone, unpolished, at equal time. This table sets the shares in ``adversary.engines``."""

from collections.abc import Iterator

from .timing import Row, fresh_search

SECONDS = 10
QUESTIONS = [
    ("submodular", "double-greedy", 8),
    ("submodular", "best-order", 8),
    ("gross-substitutes", "oriented-greedy", 7),
    ("gross-substitutes", "best-order", 7),
]


def run() -> Iterator[Row]:
    for cone, target, n in QUESTIONS:
        row: Row = {"cone": cone, "target": target, "n": n}
        for engine in ("lp", "gradient", "anneal", "optuna", "auto"):
            _, result = fresh_search(cone, target, n, engine=engine, polish=engine == "auto", seconds=SECONDS)
            row[engine] = round(float(result.ratio), 4)
        yield row
