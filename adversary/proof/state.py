"""A proof under way: its worst instances, the bound that it is proving, and the ledger that keeps both."""

import math
from fractions import Fraction
from pathlib import Path

from incdec.bounds import tightest_upper_bound
from incdec.exact import Ratio, simplest_between
from incdec.targets.target import Evidence
from incdec.verify.errors import FalseClaim
from incdec.verify.reading import ratio_number
from incdec.verify.splitter import Splitter
from incdec.verify.tracing import Replay
from incdec.verify.tree import check_tree

from ..clock import Clock
from ..errors import BoundViolation
from ..question import Question
from ..runtime.best import BestFile, VerifiedInstance, verified
from ..runtime.folder import PROOF_FILES
from ..runtime.preflight import placeholder
from .explore import Method, rows_of
from .ledger import Ledger
from .result import EXPLODING, INCOMPLETE, ProofResult

_MANY_CASES = 1500


class ProofState:
    def __init__(self, question: Question, method: Method, ledger: Ledger, best: BestFile, clock: Clock) -> None:
        self.question, self.method, self.ledger = question, method, ledger
        self._best, self._clock, self.folder = best, clock, best.path.parent
        self.notices: list[str] = []
        #: The instance of the highest ratio, and the one whose ratio or limit goes the furthest.
        self.worst = self.furthest = self._verified(placeholder(question))
        self.upper: Ratio = self.worst.ratio
        resumed = ledger.get("root") is not None and self._resume()
        ledger.set(restart=not resumed, upper=self.upper, worst=self.worst.document, furthest=self.furthest.document)
        self.raise_to(self.worst)
        for stored in (best.current, best.further):
            if stored and len(stored.document["elements"]) == question.lattice.n:
                self.raise_to(stored)

    def _verified(self, document: object) -> VerifiedInstance:
        return verified(self.question, document, self.folder)

    def _resume(self) -> bool:
        """Take up what the ledger holds, unless it does not hold for this question."""
        ledger = self.ledger
        upper = ratio_number(ledger.get("upper"), "the stored bound")
        try:
            worst = self._verified(ledger.get("worst"))
            furthest = self._verified(ledger.get("furthest") or ledger.get("worst"))
            if upper < math.inf:
                self._check_stored_tree(Fraction(upper))
        except BoundViolation:
            raise
        except FalseClaim as reason:
            self._set_proof_aside(f"the stored cases do not hold for this algorithm ({reason})")
            return False
        self.worst, self.furthest, self.upper = worst, furthest, upper
        if upper == math.inf and not furthest.unbounded:
            self._set_proof_aside("no stored instance shows that the ratio is unbounded")
            self.upper = furthest.reach
            return False
        return True

    def _check_stored_tree(self, upper: Fraction) -> None:
        """A fingerprint cannot see all that a function depends on, and a folder may have none."""
        setting, n, algorithm = self.question.setting, self.question.lattice.n, self.question.algorithm
        if algorithm:
            splitter = Splitter(setting, n, upper)
            tree = self.ledger.tree()
            check_tree(splitter, rows_of(setting, n), splitter.root(), tree, Replay(algorithm, n), partial=True)

    def _set_proof_aside(self, reason: str) -> None:
        notice = f"{reason}, so the proof starts again"
        for path in (self.folder / name for name in PROOF_FILES):
            if path.exists():
                notice += f"; the old proof is now {path.replace(f'{path}.old')}"
        self.notices.append(notice)

    def raise_to(self, instance: VerifiedInstance | None, upper: Ratio | None = None) -> None:
        instance = instance or self.worst
        worst = max(self.worst, instance, key=lambda own: own.rank)
        furthest = max(self.furthest, instance, key=lambda own: (own.reach, own.rank))
        upper = max(self.upper, furthest.reach, upper or 1)
        current = self._best.current
        if current is None or (worst.ratio >= current.ratio and worst.text != current.text):
            self._best.put(worst)
        self._best.offer(furthest)
        if (worst, furthest, upper) != (self.worst, self.furthest, self.upper):
            # A leaf stays valid under a higher bound, unless it assumed that some set is within the bound.
            assumes_bound = self.question.evidence is Evidence.CUT and self.method is Method.TREE
            restart = assumes_bound and upper > self.upper
            self.ledger.set(restart, upper=upper, worst=worst.document, furthest=furthest.document)
            self.worst, self.furthest, self.upper = worst, furthest, upper

    def result(self, status: str = INCOMPLETE, proof: Path | None = None) -> ProofResult:
        leaves, open_cases, closed_share = self.ledger.totals() if self.upper < math.inf else (0, 0, 1.0)
        reach, algorithm = self.furthest.reach, self.question.algorithm
        is_long = leaves >= _MANY_CASES and closed_share < 0.5
        explodes = is_long and algorithm is not None and not algorithm.is_symmetric
        return ProofResult(
            question=self.question,
            lower=self.worst.ratio,
            upper=self._theorem() if status == INCOMPLETE else self.upper,
            status=status,
            path=self._best.path,
            proof=proof,
            leaves=leaves,
            open_cases=open_cases,
            closed_share=closed_share,
            seconds=self._clock.elapsed,
            description=self.worst.description,
            approaches=reach if reach > self.worst.ratio else None,
            notices=(*self.notices, EXPLODING) if status == INCOMPLETE and explodes else tuple(self.notices),
        )

    def _theorem(self) -> Ratio:
        """The tightest theorem's bound, as a short fraction just above it if it is irrational."""
        bound = tightest_upper_bound(self.question.setting)
        if bound is None:
            return math.inf
        value = Fraction(bound.value)
        return simplest_between(value, value + Fraction(1, 10**6)) if bound.is_rounded else value
