"""The submodular gap [2, 2.58]: double-greedy rises toward 2.58, oriented greedy and the best order toward 2."""

from .lab import Lab, Row, main

CONE = "submodular"


def double_greedy(lab: Lab) -> list[Row]:
    proved = [lab.prove(CONE, "double-greedy", n) for n in lab.choose([4], range(2, 9))]
    return proved + [lab.search(CONE, "double-greedy", n, 6 * n - 50) for n in lab.choose([], [10, 12, 14])]


def oriented_greedy(lab: Lab) -> list[Row]:
    proved = [lab.prove(CONE, "oriented-greedy", n) for n in lab.choose([3], range(2, 9))]
    return proved + [lab.search(CONE, "oriented-greedy", n, 15) for n in lab.choose([], [10, 12])]


def best_order(lab: Lab) -> list[Row]:
    proved = [lab.prove(CONE, "best-order", n) for n in lab.choose([3], range(2, 7))]
    sizes = lab.choose([[1, 5]], [7, 8, 10, 12, [1, 19], [1, 40]])
    return proved + [lab.search(CONE, "best-order", size, 12) for size in sizes]


PARTS = {"double-greedy": double_greedy, "oriented-greedy": oriented_greedy, "best-order": best_order}

if __name__ == "__main__":
    main("submodular_gap", PARTS)
