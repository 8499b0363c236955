"""Is the paper's bound for double-greedy tight in c and γ?"""

import itertools
from fractions import Fraction

import incdec
from incdec import bounds, constructions

from .lab import Lab, Row, main

#: The formula was read off the worst instances at these (c, γ), for n = 4 and n = 6. All else tests it.
FITTED_ON = {("1", "1/2"), ("1/2", "1/2"), ("1", "1"), ("1/2", "1")}


def formula(k: int, c: Fraction, gamma: Fraction) -> Fraction:
    reach = 1 + (k - 1) / gamma
    return 1 / gamma + (reach + 1 - 1 / gamma) / sum((1 - c / reach) ** i for i in range(k))


def certified_map(lab: Lab) -> list[Row]:
    grid = list(itertools.product(["1/4", "1/2", "3/4", "1"], ["1/4", "1/2", "3/4", "1"], [3, 4, 5, 6]))
    rows = []
    for c, gamma, n in lab.choose(
        [("3/4", "1/4", 4)], [*grid, ("1/3", "2/5", 4), ("9/10", "1/10", 4), ("2/3", "9/10", 6)]
    ):
        row = {"c": c, "gamma": gamma} | lab.prove(f"monotone:c={c},gamma={gamma}", "double-greedy", n)
        row |= {"formula": str(formula(n // 2, Fraction(c), Fraction(gamma))), "held_out": (c, gamma) not in FITTED_ON}
        rows.append(row | {"paper": round(float(bounds.double_greedy_upper(c, gamma)), 4)})
    return rows


def construction(lab: Lab) -> list[Row]:
    """The construction lies in its cone and has exactly the formula's ratio."""
    rows = []
    for c, gamma, k in itertools.product(["1/3", "1"], ["1", "2/5"], range(1, lab.choose(4, 11))):
        instance = constructions.hard_for_double_greedy(k, c, gamma)
        inside = all(incdec.in_cone(side, f"monotone:c={c},gamma={gamma}") for side in (instance.h, instance.g))
        ratio = incdec.target_ratio(instance, "double-greedy").ratio
        stated = formula(k, Fraction(c), Fraction(gamma))
        rows.append({"c": c, "gamma": gamma, "k": k, "in_cone": inside, "computed": str(ratio), "stated": str(stated)})
    return rows


PARTS = {"map": certified_map, "construction": construction}

if __name__ == "__main__":
    main("tightness", PARTS)
