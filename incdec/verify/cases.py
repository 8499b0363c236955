"""The case splits of a proof. docs/proofs.md argues that each one loses no counterexample.

A case is a set of would-be counterexamples to "the ratio is at most `upper`", given by linear rows.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from .errors import FalseClaim, brief, require
from .forms import Form, Row, combine, gain, minus, outside, value
from .instance import Setting, names_a_function
from .reading import number
from .witness import read_order


@dataclass(frozen=True)
class Case:
    rows: tuple[Row, ...]
    blocks: tuple[int, ...]  # elements of one block are interchangeable in everything assumed so far
    goals: tuple[tuple[Form, Form], ...] = ()  # (rival, obtained) pairs, each assumed to exceed `upper`
    runs: tuple[tuple[str, int, int], ...] = ()  # (function, set that the run will reach, picked so far)
    rivals: tuple[int, ...] = ()  # best-order: an optimal set of size 1, 2, ...
    good: frozenset[int] = frozenset()  # best-order: sets within `upper` of their optimum
    answers: tuple[bool, ...] = ()  # a user's algorithm: its comparisons so far

    def assume(self, rows: list[Row], marked: list[int], **changes: Any) -> "Case":
        """This case with more rows; the marked sets break the symmetry."""
        blocks = self.blocks
        for s in marked:
            blocks = tuple(part for block in blocks for part in (block & s, block & ~s) if part)
        return replace(self, rows=self.rows + tuple(rows), blocks=blocks, **changes)


class Splitter:
    """The root case of a claim, and the children of any split."""

    def __init__(self, setting: Setting, n: int, upper: Fraction) -> None:
        self.setting, self.n, self.upper, self.full = setting, n, upper, 2**n - 1
        self.traced = names_a_function(setting.target)
        self.mirrored = setting.h_cone == setting.g_cone

    def root(self) -> Case:
        if self.traced:
            return Case((Row("unit", {2 << self.n: 1}, True),), tuple(1 << e for e in range(self.n)))
        return Case((), (self.full,))

    def children(self, case: Case, split: list[Any]) -> list[Case]:
        target = "traced" if self.traced else self.setting.target
        match split, target:
            case ["triple", "h" | "g" as side, int(s), int(i), int(j), int(k)], _:
                return list(self._triple(case, side, s, i, j, k))
            case ["goal"], "double-greedy" | "oriented-greedy" | "coin-flip" if not case.goals:
                return list(self._goal(case))
            case ["step"], "double-greedy" if self.running(case):
                return list(self._double_greedy_step(case))
            case ["step"], "oriented-greedy" | "coin-flip" if self.running(case):
                return list(self._greedy_step(case))
            case ["rival"], "best-order" if len(case.rivals) < self.n - 1:
                return list(self._rival(case))
            case ["order", order], "best-order" if len(case.rivals) == self.n - 1:
                return list(self._order(case, read_order(order, self.n)))
            case ["compare", list(terms)], "traced" if not case.goals:
                return list(self._compare(case, self.read_form(terms)))
            case ["output", order], "traced" if not case.goals:
                return list(self._output(case, read_order(order, self.n)))
        raise FalseClaim(f"the split {brief(split)} does not apply here")

    def running(self, case: Case) -> bool:
        """Whether the algorithm certainly makes another pick that the case's sets constrain."""
        unfinished = [picked != aim for _, aim, picked in case.runs]
        return any(unfinished) and (self.setting.target != "double-greedy" or all(unfinished))

    def read_form(self, terms: list[Any]) -> Form:
        shaped = all(isinstance(t, list) and len(t) == 2 and type(t[0]) is int for t in terms)
        require(shaped and all(0 <= t[0] <= 2 << self.n for t in terms), "a comparison is malformed")
        parts: list[tuple[int | Fraction, Form]] = [(number(c), {variable: 1}) for variable, c in terms]
        return combine(*parts)

    def _sets(self, case: Case, size: int) -> Iterator[tuple[int, Case]]:
        """One set of this size from each orbit of the case's symmetry, and the case with it marked."""
        members = [[e for e in range(self.n) if block >> e & 1] for block in case.blocks]
        for counts in itertools.product(*(range(len(m) + 1) for m in members)):
            if sum(counts) == size:
                s = sum(1 << e for m, count in zip(members, counts) for e in m[:count])
                yield s, case.assume([], [s])

    def _beaten(self, case: Case, rival: int, *prefixes: int) -> Case:
        """The case in which f(rival) exceeds `upper` times the mean f of the prefixes."""
        best = value(self.n, "f", rival)
        got = combine(*((Fraction(1, len(prefixes)), value(self.n, "f", s)) for s in prefixes))
        row = Row(f"beaten {rival} {' '.join(map(str, prefixes))}", combine((1, best), (-self.upper, got)), True)
        return case.assume([row], [rival, *prefixes], goals=(*case.goals, (best, got)))

    def _goal(self, case: Case) -> Iterator[Case]:
        n, full, target = self.n, self.full, self.setting.target
        # Swapping h and g mirrors the order, which halves the cases; a triple would tell them apart.
        mirrored = self.mirrored and not case.rows
        lead = minus(*(minus(value(n, side, full), value(n, side, 0)) for side in "hg"))
        for k in range(1, n // 2 + 1 if mirrored and target != "oriented-greedy" else n):
            for s, with_prefix in self._sets(case, k):
                for rival, marked in self._sets(with_prefix, k):
                    if target == "coin-flip":
                        for t, both in self._sets(marked, k):
                            yield replace(self._beaten(both, rival, s, t), runs=(("h", s, 0), ("g", full - t, 0)))
                        continue
                    beaten = self._beaten(marked, rival, s)
                    if target == "double-greedy":
                        yield replace(beaten, runs=(("h", s, 0), ("g", full - s, 0)))
                        continue
                    yield beaten.assume([Row("leads h", lead)], [], runs=(("f", s, 0),))
                    if not mirrored:
                        yield beaten.assume([Row("leads g", minus({}, lead), True)], [], runs=(("b", full - s, 0),))

    def _picks(self, case: Case, index: int) -> Iterator[tuple[int, Case]]:
        """One element from each block that a run may take next, and the case after it."""
        side, aim, picked = case.runs[index]
        for block in case.blocks:
            if block & aim & ~picked:
                bit = block & -block
                runs = (*case.runs[:index], (side, aim, picked | bit), *case.runs[index + 1 :])
                yield bit.bit_length() - 1, case.assume([], [bit], runs=runs)

    def _wins(self, side: str, s: int, e: int, other: str, t: int, j: int) -> Row:
        form = minus(gain(self.n, side, s, e), gain(self.n, other, t, j))
        return Row(f"wins {side} {s} {e} {other} {t} {j}", form)

    def _double_greedy_step(self, case: Case) -> Iterator[Case]:
        left = outside(self.n, case.runs[0][2] | case.runs[1][2])
        for index, (side, _, s) in enumerate(case.runs):
            for e, after in self._picks(case, index):
                losers = [(other, t, j) for other, _, t in case.runs for j in left if (other, j) != (side, e)]
                yield after.assume([self._wins(side, s, e, *loser) for loser in losers], [])

    def _greedy_step(self, case: Case) -> Iterator[Case]:
        index = next(i for i, (_, aim, picked) in enumerate(case.runs) if picked != aim)
        side, _, s = case.runs[index]
        for e, after in self._picks(case, index):
            yield after.assume([self._wins(side, s, e, side, s, j) for j in outside(self.n, s | 1 << e)], [])

    def _rival(self, case: Case) -> Iterator[Case]:
        n, k = self.n, len(case.rivals) + 1
        for rival, marked in self._sets(case, k):
            others = (s for s in range(self.full) if s.bit_count() == k and s != rival)
            rows = [Row(f"optimal {rival} {s}", minus(value(n, "f", rival), value(n, "f", s))) for s in others]
            yield marked.assume(rows, [], rivals=(*case.rivals, rival), good=case.good | {rival})

    def _order(self, case: Case, order: list[int]) -> Iterator[Case]:
        """By which prefix of the order is the first to be beaten."""
        for k, rival in enumerate(case.rivals, start=1):
            s = sum(1 << e for e in order[:k])
            if s not in case.good:
                beaten = self._beaten(case, rival, s)
                yield beaten
                row = Row(f"within {rival} {s}", minus({}, beaten.rows[-1].form))
                case = case.assume([row], [s], good=case.good | {s})

    def _compare(self, case: Case, form: Form) -> Iterator[Case]:
        name = f"comparison {len(case.answers) + 1}"
        yield case.assume([Row(name, form, True)], [], answers=(*case.answers, True))
        yield case.assume([Row(name, minus({}, form))], [], answers=(*case.answers, False))

    def _output(self, case: Case, order: list[int]) -> Iterator[Case]:
        for rival in range(1, self.full):
            s = sum(1 << e for e in order[: rival.bit_count()])
            if s != rival:
                yield self._beaten(case, rival, s)

    def _triple(self, case: Case, side: str, s: int, i: int, j: int, k: int) -> Iterator[Case]:
        """By which of the three sums is least; the other two are then equal."""
        cone = self.setting.h_cone if side == "h" else self.setting.g_cone
        require(cone.name == "gross-substitutes", f"a triple split needs {side} to be gross substitutes")
        require(0 <= s <= self.full and len({i, j, k} & set(outside(self.n, s))) == 3, "a triple is malformed")
        top = s | 1 << i | 1 << j | 1 << k
        sums = {e: {**value(self.n, side, s | 1 << e), **value(self.n, side, top ^ 1 << e)} for e in (i, j, k)}
        for low, a, b in ((i, j, k), (j, i, k), (k, i, j)):
            pairs = ((a, b), (b, a), (a, low))
            rows = [Row(f"triple {side} {s} {top} {x} {y}", minus(sums[x], sums[y])) for x, y in pairs]
            yield case.assume(rows, [s, 1 << i, 1 << j, 1 << k])
