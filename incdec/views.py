"""The library inside a user's algorithm, which is handed a view and no Instance."""

from typing import TYPE_CHECKING

from .functions.oracle import Oracle
from .instance import Instance
from .verify.errors import InputError, TooLarge, brief
from .verify.instance import MAX_POINTS
from .verify.returned import refuse_if_traced

if TYPE_CHECKING:  # the targets import this module
    from .targets.plain_run import InstanceLike


def is_view(given: object) -> bool:
    """An exported test brings its own class of views, so they are known by what they offer."""
    return not isinstance(given, Instance) and all(hasattr(given, name) for name in ("n", "h", "g", "f", "argmax"))


def as_instance(given: "InstanceLike") -> Instance:
    """For a step that is not linear: on linear forms it ends the run as untraceable."""
    if isinstance(given, Instance):
        return given
    if not is_view(given):
        raise InputError(f"expected an Instance, not {brief(given)}")
    refuse_if_traced(given.h(()), "a quotient of two values")
    return Instance(Oracle(given.n, given.h), Oracle(given.n, given.g))


def check_enumerable(view: "InstanceLike") -> None:
    if 2**view.n > MAX_POINTS:
        raise TooLarge(
            f"inside an algorithm, optimal sets take all 2^{view.n} sets, beyond the limit of {MAX_POINTS:,}"
        )
