"""The witness that a file gives for its ratio. Sets and orders list element numbers."""

from fractions import Fraction
from typing import Any

from .errors import InputError, brief, require
from .reading import field, number
from .targets import Values, lottery_floor, lottery_ratio, order_ratio, quotient


def read_set(members: Any, n: int) -> list[int]:
    if not isinstance(members, list) or not all(type(e) is int for e in members):
        raise InputError(f"expected a list of element numbers, not {brief(members)}")
    require(len(set(members) & set(range(n))) == len(members), f"{brief(members)} is no set of the elements")
    return members


def read_order(members: Any, n: int) -> list[int]:
    require(len(read_set(members, n)) == n, f"{brief(members)} is no order of all elements")
    return members


def check_witness(values: Values, target: str, ratio: Fraction | float, witness: Any) -> None:
    if target == "best-randomized":
        _check_lottery(values, ratio, witness)
        return
    grid, n = values.grid, values.grid.n
    order = read_order(field(witness, "order"), n)
    other = read_order(field(witness, "other_order"), n) if target == "coin-flip" else order
    step, rival = field(witness, "step", int), read_set(field(witness, "rival"), n)
    require(len(rival) == step, "the witness's rival does not have the size of its step")
    got = values.f[grid.point(order[:step])] + values.f[grid.point(other[:step])]
    require(quotient(2 * values.f[grid.point(rival)], got) == ratio, "the witness does not attain the ratio")
    if target == "coin-flip":
        greedy = _is_greedy(values, values.h, order) and _is_greedy(values, values.g, other[::-1])
        require(greedy, "the witness's orders are not greedy")
        return
    require(order_ratio(values, order) == ratio, "the witness's order has another ratio")
    if target == "oriented-greedy":
        way = 1 if values.h[-1] - values.h[0] >= values.g[-1] - values.g[0] else -1
        require(_is_greedy(values, values.f[::way], order[::way]), "the witness's order is not greedy")
    if target == "double-greedy":
        _check_double_greedy_run(values, order, field(witness, "sides", str))
    if target == "best-order":
        _check_cut(values, ratio, {grid.point(read_set(s, n)) for s in field(witness, "cut", list)})


def _is_greedy(values: Values, v: list[int], order: list[int]) -> bool:
    path = [values.grid.point(order[:k]) for k in range(len(order) + 1)]
    return all(v[t] >= v[s + i] for s, t in zip(path, path[1:]) for i in values.grid.moves(s))


def _check_double_greedy_run(values: Values, order: list[int], sides: str) -> None:
    require(len(sides) == len(order) and set(sides) <= {"h", "g"}, "the witness needs one side a pick")
    tables, at, left = {"h": values.h, "g": values.g}, {"h": 0, "g": 0}, list(order)
    for side in sides:
        step = values.grid.step_of[left.pop(0 if side == "h" else -1)]
        moves = values.grid.moves(at["h"] + at["g"])
        gains = {(s, i): v[at[s] + i] - v[at[s]] for s, v in tables.items() for i in moves}
        require(gains[side, step] == max(gains.values()), "the witness is not a run of double-greedy")
        at[side] += step


def _check_cut(values: Values, ratio: Fraction | float, cut: set[int]) -> None:
    require(all(values.loss(s) >= ratio for s in cut), "a set of the witness's cut beats the ratio")
    reached = {0} - cut
    for s in range(values.grid.full):
        if s in reached:
            reached.update({s + i for i in values.grid.moves(s)} - cut)
    require(values.grid.full not in reached, "some order avoids the witness's cut")


def _check_lottery(values: Values, ratio: Fraction | float, witness: Any) -> None:
    n = values.grid.n
    lottery = [
        (number(field(entry, "probability"), "a probability"), read_order(field(entry, "order"), n))
        for entry in field(witness, "distribution", list)
    ]
    chances = [p for p, _ in lottery]
    require(sum(chances) == 1 and min(chances) >= 0, "the witness's probabilities are no distribution")
    weights = [number(w, "a dual weight") for w in field(witness, "dual", list)]
    require(len(weights) == n + 1 and min(weights) >= 0, "the dual needs a weight ≥ 0 for each size 0..n")
    achieved, floor = lottery_ratio(values, lottery), lottery_floor(values, weights)
    require(achieved == ratio, "the witness's distribution has another ratio")
    require(floor == ratio, "the witness's dual proves another ratio")
