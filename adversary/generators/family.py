"""What a family of set functions offers."""

from typing import Any

import numpy as np

from incdec.arrays import Array
from incdec.lattice import Lattice

from .arithmetic import Arithmetic


class Family:
    """Maps any `dimension` non-negative weights to a table in `cone`. Its structure is drawn once."""

    cone: str
    dimension: int

    def __init__(self, lattice: Lattice, rng: np.random.Generator) -> None:
        self.lattice, self.kinds = lattice, len(lattice.types)
        self.prepare(rng)

    def prepare(self, rng: np.random.Generator) -> None:
        """Set `dimension`, and whatever `tables` needs."""
        raise NotImplementedError

    def tables(self, weights: Any, ops: Arithmetic) -> Any:
        raise NotImplementedError

    def masks(self, present: Array) -> Array:
        """For each point, the bitmask of the types marked in its row."""
        return present @ (1 << np.arange(self.kinds))


class Linear(Family):
    """Non-negative combinations of fixed functions, each a row of `basis`."""

    def functions(self, rng: np.random.Generator) -> list[Array]:
        raise NotImplementedError

    def prepare(self, rng: np.random.Generator) -> None:
        self.basis = np.array(self.functions(rng), dtype=np.int64)
        self.dimension = len(self.basis)

    def tables(self, weights: Any, ops: Arithmetic) -> Any:
        return weights @ ops.constant(self.basis)


class Zero(Linear):
    cone = "zero"

    def functions(self, rng: np.random.Generator) -> list[Array]:
        return [np.zeros(self.lattice.size)]


class Modular(Linear):
    cone = "modular"

    def functions(self, rng: np.random.Generator) -> list[Array]:
        return list(self.lattice.counts.T)


def modular_tables(lattice: Lattice, weights: Any, ops: Arithmetic) -> Any:
    return weights @ ops.constant(lattice.counts).T


def subset_sums(weights: Any, kinds: int) -> Any:
    """For each bitmask, the sum of the weights of its subsets."""
    batch = len(weights)
    for i in range(kinds):
        weights = weights.reshape(batch, -1, 2, 1 << i).cumsum(2)
    return weights.reshape(batch, -1)
