"""Cones by name, and exact membership straight from the definitions."""

from dataclasses import dataclass
from fractions import Fraction

from .errors import InputError, brief, require, unknown
from .grid import Grid
from .reading import number

CONES = ("monotone", "submodular", "gross-substitutes", "modular", "zero")


@dataclass(frozen=True)
class Cone:
    """Non-negative monotone functions of one class, with curvature at most c and ratio at least gamma."""

    name: str
    c: Fraction = Fraction(1)
    gamma: Fraction = Fraction(0)

    def __post_init__(self) -> None:
        if self.name not in CONES:
            raise unknown("cone", self.name, CONES)
        for key in ("c", "gamma"):
            value = number(getattr(self, key), f"the cone's {key}")
            if not 0 <= value <= 1:
                raise InputError(f"the cone's {key} must lie between 0 and 1, not {value}")
            object.__setattr__(self, key, value)

    @classmethod
    def parse(cls, text: "str | Cone") -> "Cone":
        """Read a cone such as ``submodular`` or ``monotone:c=1/2,gamma=0.5``."""
        if isinstance(text, Cone):
            return text
        if not isinstance(text, str):
            raise InputError(f"a cone is a name such as 'submodular', not {brief(text)}")
        name, _, options = text.partition(":")
        bounds: dict[str, Fraction] = {}
        for option in options.split(",") if options else []:
            key, _, value = (part.strip() for part in option.partition("="))
            if key not in ("c", "gamma"):
                raise unknown("cone bound", key, ("c", "gamma"))
            if key in bounds:
                raise InputError(f"the cone {brief(text)} gives {key} twice")
            bounds[key] = number(value, f"the cone's {key}")
        return cls(name.strip(), **bounds)

    def __str__(self) -> str:
        bounds = [f"c={self.c}"] * (self.c < 1) + [f"gamma={self.gamma}"] * (self.gamma > 0)
        return self.name + (":" + ",".join(bounds) if bounds else "")


def check_monotone(grid: Grid, v: list[int], side: str) -> None:
    require(v[0] >= 0, f"{side} is negative")
    for s in range(grid.full):
        for i in grid.moves(s):
            if v[s + i] < v[s]:
                require(False, f"{side} is not monotone: it falls from {grid.name(s)} to {grid.name(s + i)}")


def check_submodular(grid: Grid, v: list[int], side: str) -> None:
    moves = [grid.moves(s) for s in range(grid.full + 1)]
    for s in range(grid.full):
        for i in moves[s]:
            for j in moves[s + i]:
                if j <= i and v[s + i] + v[s + j] < v[s] + v[s + i + j]:
                    require(False, f"{side} is not submodular from {grid.name(s)} to {grid.name(s + i + j)}")


def check_triples(grid: Grid, v: list[int], side: str) -> None:
    """With submodularity, this is gross substitutes: the largest of three sums occurs twice."""
    moves = [grid.moves(s) for s in range(grid.full + 1)]
    for s in range(grid.full):
        for i in moves[s]:
            for j, k in [(a, b) for a in moves[s + i] if a >= i for b in moves[s + i + a] if b >= a]:
                sums = [v[s + i + j] + v[s + k], v[s + i + k] + v[s + j], v[s + j + k] + v[s + i]]
                if sums.count(max(sums)) < 2:
                    span = f"from {grid.name(s)} to {grid.name(s + i + j + k)}"
                    require(False, f"{side} is not gross substitutes {span}")


def check_gains(grid: Grid, v: list[int], side: str, c: Fraction, gamma: Fraction) -> None:
    """For S within T: (1 − c) v(e | S) ≤ v(e | T) and gamma v(e | T) ≤ v(e | S)."""
    for step in grid.steps:
        least: dict[int, int] = {}
        most: dict[int, int] = {}
        for t in (t for t in range(grid.full) if step in grid.moves(t)):
            gain = v[t + step] - v[t]
            below = [t - i for i in grid.moves(grid.full - t)]
            least[t] = min([gain] + [least[s] for s in below])
            most[t] = max([gain] + [most[s] for s in below])
            require((1 - c) * most[t] <= gain, f"{side} has curvature above {c}")
            require(gamma * gain <= least[t], f"{side} has a submodularity ratio below {gamma}")


def check_cone(grid: Grid, v: list[int], side: str, cone: Cone) -> None:
    check_monotone(grid, v, side)
    if cone.name in ("submodular", "gross-substitutes"):
        check_submodular(grid, v, side)
    if cone.name == "gross-substitutes":
        check_triples(grid, v, side)
    if cone.name == "modular":
        sums = [v[0] + sum(c * (v[i] - v[0]) for c, i in zip(counts, grid.steps)) for counts in grid.counts]
        require(v == sums, f"{side} is not modular")
    if cone.name == "zero":
        require(not any(v), f"{side} is not zero")
    if cone.c < 1 or cone.gamma > 0:
        check_gains(grid, v, side, cone.c, cone.gamma)
