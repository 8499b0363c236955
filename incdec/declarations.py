"""What a user may declare about an algorithm."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

from .verify.errors import InputError, brief

Function = TypeVar("Function", bound=Callable[..., Any])
_MARK = "_incdec_symmetric"


def symmetric(algorithm: Function) -> Function:
    """Declare that an algorithm ignores the names of elements, so that a proof needs one case from each orbit.

    Renaming the elements must rename the candidates of each ``instance.argmax``, and the result. So ties must be left
    to ``argmax``: ``max`` and ``sorted`` break them by name. The declaration is tested on seeded relabellings, and a
    proof's verdict names it as an assumption.

    Parameters
    ----------
    algorithm : callable
        A function, a method, a callable object, or a class whose objects are algorithms. A ``functools.partial``
        of a declared function is declared too.

    Returns
    -------
    callable
        A function that does the same, or the class itself.

    Raises
    ------
    InputError
        If `algorithm` cannot be called.

    Examples
    --------
    >>> from incdec import Instance
    >>> @symmetric
    ... def best_first(instance):
    ...     left, order = set(range(instance.n)), []
    ...     while left:
    ...         order.append(instance.argmax(left, key=lambda e: instance.f([e])))
    ...         left.remove(order[-1])
    ...     return order
    >>> best_first(Instance([0, 1, 1, 2], [0, 1, 0, 1]))
    [1, 0]
    """
    if not callable(algorithm):
        raise InputError(f"symmetric declares a function, not {brief(algorithm)}")
    if isinstance(algorithm, type):
        try:
            setattr(algorithm, _MARK, True)
        except TypeError:
            raise InputError(f"symmetric declares a function or a class of your own, not {brief(algorithm)}") from None
        return algorithm

    @functools.wraps(algorithm, updated=())
    def declared(*arguments: Any, **keywords: Any) -> Any:
        return algorithm(*arguments, **keywords)

    setattr(declared, _MARK, True)
    return cast(Function, declared)


def is_declared_symmetric(algorithm: object) -> bool:
    while isinstance(algorithm, functools.partial):
        algorithm = algorithm.func
    return any(getattr(holder, _MARK, False) is True for holder in (algorithm, type(algorithm).__call__))
