"""What a proof has reached, while it runs and when it ends."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from incdec.display import html_table, ratio_text
from incdec.exact import Ratio

from ..question import Question
from ..summary import Lines, question_kind, question_lines, theorem_lines

_MEANING = {
    "certified": "certified: an exact proof is on file",
    "solver-checked": "solver-checked: a floating-point MILP finds nothing worse; there is no proof file",
    "incomplete": "incomplete: the upper end is a theorem's, if any applies; run again to go on",
}


@dataclass(frozen=True)
class ProofResult:
    """The worst case for this n lies in [lower, upper]. `path` holds an instance of ratio `lower`."""

    question: Question
    lower: Ratio
    upper: Ratio
    status: str
    path: Path
    proof: Path | None
    leaves: int
    open_cases: int
    #: A rough measure of progress, from 0 to 1.
    closed_share: float
    seconds: float
    unchecked: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            "lower": str(self.lower),
            "upper": str(self.upper),
            "status": self.status,
            "question": question_kind(self.question.target),
            **self.question.as_json(),
            "path": str(self.path),
            "proof": self.proof and str(self.proof),
            "unchecked": list(self.unchecked),
            "leaves": self.leaves,
            "open_cases": self.open_cases,
            "seconds": round(self.seconds, 2),
        }

    def lines(self) -> Lines:
        worst = f"between {ratio_text(self.lower)} and {ratio_text(self.upper)}"
        if self.lower == self.upper:
            worst = f"exactly {ratio_text(self.lower)}"
        elif self.status != "incomplete" and self.upper == math.inf:
            worst = f"unbounded, though not attained; the instance has ratio {ratio_text(self.lower)}"
        elif self.status != "incomplete":
            worst += "; the worst case is approached but not attained, or is irrational"
        return [
            *question_lines(self.question.as_json()),
            ("Worst case", worst),
            ("Status", _MEANING[self.status]),
            *(("Not checked", text) for text in self.unchecked),
            *theorem_lines(self.question.setting),
            ("Files", ", ".join(str(path) for path in (self.path, self.proof) if path)),
            ("Effort", f"{self.leaves} cases closed and {self.open_cases} open, after {self.seconds:.1f} s"),
        ]

    def __repr__(self) -> str:
        return f"ProofResult(lower={self.lower}, upper={self.upper}, status={self.status!r})"

    def _repr_html_(self) -> str:
        return html_table(["proof", ""], self.lines())
