"""Vectors that list the sets by size and then in lexicographic order, as the cooperative-game packages do."""

import itertools
from collections.abc import Sequence
from typing import TypeVar

from ..verify.errors import InputError

Value = TypeVar("Value")


def is_power_of_two(count: int) -> bool:
    return count >= 2 and count & (count - 1) == 0


def by_bitmask(values: Sequence[Value], empty: Value) -> list[Value]:
    """`empty` is the value of an empty set that the vector leaves out."""
    listed = list(values) if is_power_of_two(len(values)) else [empty, *values]
    if not is_power_of_two(len(listed)):
        raise InputError(f"a vector by size has 2ⁿ values, or 2ⁿ − 1 without the empty set, not {len(values)}")
    bits = [1 << e for e in range(len(listed).bit_length() - 1)]
    masks = (sum(members) for k in range(len(bits) + 1) for members in itertools.combinations(bits, k))
    table = list(listed)
    for mask, value in zip(masks, listed):
        table[mask] = value
    return table


def wrong_length(count: int, option: str) -> InputError:
    hint = f". If the values are listed by size, without the empty set, {option}" if is_power_of_two(count + 1) else ""
    return InputError(f"the table has the wrong length: {count} is not 2, 4, 8, 16, ...{hint}")
