"""Run an algorithm on linear forms. Each comparison becomes the question "is this form positive?"."""

import math
import numbers
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn

from .errors import InputError
from .forms import Form, combine, minus
from .oracle import Algorithm, View, run


class Untraceable(BaseException):
    """An operation that is not linear. Not an Exception, so that the algorithm's handlers pass it on."""


class Undecided(BaseException):
    """A replay met a comparison beyond its list of answers."""


class Tracer:
    """One run. ``decide`` answers each comparison that earlier answers do not already settle."""

    def __init__(self, decide: Callable[[Form], bool], may_print: bool = False) -> None:
        self._decide = decide
        self._known: dict[frozenset[Any], bool] = {frozenset(): False}
        self._escape: BaseException | None = None
        self.unit = 0
        self.may_print = may_print
        self.met_float = False

    def run(self, algorithm: Algorithm, steps: list[int]) -> list[int]:
        size = sum(steps) + 1
        self.unit = 2 * size
        try:
            return run(algorithm, View(steps, lambda s: Traced(self, {s: 1}), lambda s: Traced(self, {size + s: 1})))
        finally:
            if self._escape is not None:  # also when a bare `except` swallowed it
                raise self._escape

    def escape(self, signal: BaseException) -> NoReturn:
        self._escape = self._escape or signal
        raise signal

    def positive(self, form: Form) -> bool:
        key = frozenset(form.items())
        if key not in self._known:
            self._known[key] = self._decide(form)
            if self._known[key]:
                self._known[frozenset(minus({}, form).items())] = False
        return self._known[key]


class Replay:
    """Reruns an algorithm with given answers to its comparisons."""

    def __init__(self, algorithm: Algorithm, n: int) -> None:
        self._algorithm, self._steps = algorithm, [1 << e for e in range(n)]
        #: Whether any run mixed a float into its values. On fractions, such a run rounds.
        self.met_float = False

    def after(self, answers: tuple[bool, ...]) -> Form | list[int]:
        """The next form that the algorithm asks about, or its order."""
        remaining = list(reversed(answers))
        tracer = Tracer(lambda form: remaining.pop() if remaining else tracer.escape(Undecided(form)))
        try:
            return tracer.run(self._algorithm, self._steps)
        except Undecided as question:
            return question.args[0]
        except Untraceable as operation:
            raise InputError(f"the algorithm cannot be traced, as a proof needs: it uses {operation}") from None
        except InputError as error:
            raise InputError(f"on linear forms, as a proof needs them, {error}") from None
        finally:
            self.met_float |= tracer.met_float


def _refuse(operation: str) -> Callable[..., NoReturn]:
    return lambda self, *_: self.tracer.escape(Untraceable(operation))


class Traced:
    """A linear form that behaves as a number. A float constant stands for the decimal that it prints as."""

    def __init__(self, tracer: Tracer, form: Form) -> None:
        self.tracer, self.form = tracer, form

    def _constant(self, other: object, operation: str) -> Fraction:
        if isinstance(other, numbers.Rational):
            return Fraction(int(other.numerator), int(other.denominator))
        if isinstance(other, float) and math.isfinite(other):
            self.tracer.met_float = True
            return Fraction(str(other))
        self.tracer.escape(Untraceable(operation))

    def _form(self, other: object) -> Form:
        if isinstance(other, Traced):
            return other.form
        return {self.tracer.unit: self._constant(other, f"arithmetic with {other!r}")}

    def __add__(self, other: object) -> Any:
        if isinstance(other, float) and math.isinf(other):
            return other
        return Traced(self.tracer, combine((1, self.form), (1, self._form(other))))

    def __sub__(self, other: object) -> Any:
        if isinstance(other, float) and math.isinf(other):
            return -other
        return Traced(self.tracer, minus(self.form, self._form(other)))

    def __rsub__(self, other: object) -> Any:
        return -(self - other)

    def __mul__(self, other: object) -> "Traced":
        return Traced(self.tracer, combine((self._constant(other, "a product of two values"), self.form)))

    def __truediv__(self, other: object) -> "Traced":
        return self * (1 / self._constant(other, "a quotient of two values"))

    def __neg__(self) -> "Traced":
        return self * -1

    def __pos__(self) -> "Traced":
        return self

    def __abs__(self) -> "Traced":
        return -self if self < 0 else self

    def __gt__(self, other: object) -> bool:
        if isinstance(other, float) and math.isinf(other):
            return other < 0
        return self.tracer.positive(minus(self.form, self._form(other)))

    def __lt__(self, other: object) -> bool:
        if isinstance(other, float) and math.isinf(other):
            return other > 0
        return self.tracer.positive(minus(self._form(other), self.form))

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __le__(self, other: object) -> bool:
        return not self > other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, numbers.Number) and self >= other and self <= other

    def __bool__(self) -> bool:
        return self != 0

    def __deepcopy__(self, _: object) -> "Traced":
        return self

    def __getattr__(self, name: str) -> NoReturn:
        if hasattr(Fraction, name) and not name.startswith("_"):
            self.tracer.escape(Untraceable(f"a value's attribute {name!r}"))
        raise AttributeError(name)

    __radd__, __rmul__ = __add__, __mul__
    __float__ = _refuse("a cast to float")
    __int__ = __round__ = __floor__ = __ceil__ = __trunc__ = _refuse("rounding a value")
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refuse("integer division of a value")
    __rtruediv__ = _refuse("division by a value")
    __pow__ = __rpow__ = _refuse("a power of a value")
    __hash__ = _refuse("a value as a key of a dict or a set")

    def __format__(self, _: str) -> str:
        # All values would print alike, and an algorithm could branch on the text.
        return "<value>" if self.tracer.may_print else self.tracer.escape(Untraceable("a value as text"))

    def __repr__(self) -> str:
        return format(self)


numbers.Real.register(Traced)
