"""The paper, reproduced: each bound and each construction, computed beside stated."""

import math
from fractions import Fraction

import incdec
from incdec import bounds, constructions

from .lab import Lab, Row, main


def table_one(lab: Lab) -> list[Row]:
    e, c, gamma = math.e, 0.5, 0.75
    greedy = c * e ** (c * gamma) / (e ** (c * gamma) - 1)
    entries = [
        ("lower, c = 1/2", bounds.curvature_lower(c), 1 + c / (2 - c)),
        ("lower, γ = 3/4", bounds.gamma_lower(gamma), 2 / 3 + 1 / (3 * gamma)),
        ("coin flip, c = 1/2, γ = 3/4", bounds.coin_flip_upper(c, gamma), 2 * greedy),
        ("double-greedy, c = 1/2, γ = 3/4", bounds.double_greedy_upper(c, gamma), (1 + c * e**c / (e**c - 1)) / gamma),
        ("incremental, c = 1/2, γ = 3/4", bounds.incremental_upper(c, gamma), greedy),
        ("submodular, lower", bounds.curvature_lower(), 2),
        ("submodular, upper", bounds.double_greedy_upper(), 1 + e / (e - 1)),
        ("submodular, incremental", bounds.incremental_upper(), e / (e - 1)),
        ("gross substitutes, lower", bounds.gross_substitutes_lower(), 5 / 4),
        ("gross substitutes, upper", bounds.gross_substitutes_upper(), 2),
        ("gross substitutes, incremental", bounds.incremental_gross_substitutes_upper(), 1),
    ]
    return [{"bound": name, "computed": f"{float(b):.9f}", "stated": f"{stated:.9f}"} for name, b, stated in entries]


def instances(lab: Lab) -> list[Row]:
    half = Fraction(1, 2)
    entries: list[tuple[str, incdec.Instance, str, Fraction]] = [
        ("GS pair", constructions.gross_substitutes_pair(), "best-order", Fraction(5, 4)),
        ("modular pair", constructions.modular_pair(), "double-greedy", Fraction(2)),
    ]
    for gamma in (half, half**3):
        entries.append((f"γ = {gamma}", constructions.gamma_example(gamma), "best-order", (2 + 1 / gamma) / 3))
    for c, n in ((Fraction(1), 6), (half, 5), (Fraction(1), 101)):
        stated = 2 * (n - 1) / ((2 - c) * (n - 1) + c)
        entries.append((f"c = {c}, n = {n}", constructions.curvature_example(n, c), "best-order", stated))
    for k in range(2, lab.choose(4, 8)):
        stated = Fraction(2 * k**k - (k - 1) ** k, k**k - (k - 1) ** k)
        entries.append((f"coverage, k = {k}", constructions.tight_coverage(k), "double-greedy", stated))
    # The paper states √n here, by a slip in the step; (n−1)/√n is the corrected figure.
    for root in (4, 10):
        n = root**2
        entries.append(
            (f"non-monotone, n = {n}", constructions.unbounded_example(n), "best-order", Fraction(n - 1, root))
        )
    return [
        {
            "instance": name,
            "target": target,
            "computed": str(incdec.target_ratio(instance, target).ratio),
            "stated": str(stated),
        }
        for name, instance, target, stated in entries
    ]


PARTS = {"bounds": table_one, "constructions": instances}

if __name__ == "__main__":
    main("paper", PARTS)
