"""Double-greedy when h and g have different c and γ, or equal totals. The paper takes the worse of each."""

import itertools
from fractions import Fraction

from incdec import bounds

from .lab import Lab, Row, main

SIDES = [("0", "1"), ("1/2", "1"), ("1", "1"), ("0", "1/2"), ("1", "1/2"), ("1/2", "1/4")]


def _map(lab: Lab, equal_totals: bool) -> list[Row]:
    rows = []
    for h, g in lab.choose([(SIDES[2], SIDES[3])], itertools.combinations_with_replacement(SIDES, 2)):
        c, gamma = max(h[0], g[0], key=Fraction), min(h[1], g[1], key=Fraction)
        h_cone, g_cone, common = (f"monotone:c={a},gamma={b}" for a, b in (h, g, (c, gamma)))
        row = {"h": h_cone, "g": g_cone}
        row |= lab.prove(None, "double-greedy", 4, h_cone=h_cone, g_cone=g_cone, equal_totals=equal_totals)
        # The fair comparison for a fixed n: both sides in the cone that the paper's bound speaks of.
        row["common_cone"] = lab.prove(common, "double-greedy", 4)["ratio"]
        paper = bounds.equal_totals_upper() if equal_totals and gamma == "1" else bounds.double_greedy_upper(c, gamma)
        rows.append(row | {"paper": f"{float(paper):.4f}"})
    return rows


def any_totals(lab: Lab) -> list[Row]:
    return _map(lab, equal_totals=False)


def equal_totals(lab: Lab) -> list[Row]:
    return _map(lab, equal_totals=True)


PARTS = {"any-totals": any_totals, "equal-totals": equal_totals}

if __name__ == "__main__":
    main("unequal_cones", PARTS)
