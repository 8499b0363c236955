"""Putting two functions on the same elements, by name where they have names."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..inputs import Naming, foreign, warn
from ..inputs.naming import Label
from ..sheets.frames import read_frame
from ..verify.errors import InputError, brief
from .base import SetFunction, naming_of
from .convert import is_plain_callable, set_function
from .mappings import named_table
from .modular import Modular
from .reordered import reordered
from .table import TypeCounts


def on_common_elements(
    h: object, g: object, elements: Sequence[Label] | None, by_size: bool
) -> tuple[SetFunction, SetFunction, Sequence[Label] | None]:
    """h, g and their labels, if they have any. A function that is None is zero."""
    if g is None and foreign.is_frame(h):
        values = read_frame(h, by_size)
        h, g = (table and named_table(table, Naming.as_listed(values.elements)) for table in (values.h, values.g))
    sources = {"h": h, "g": g}
    if h is None and g is None:
        raise InputError("an instance needs at least one of h and g")
    functions: dict[str, SetFunction] = {}
    converted = [side for side, source in sources.items() if source is not None and not is_plain_callable(source)]
    for side in converted:
        try:
            functions[side] = _converted(side, sources[side], elements, by_size)
        except InputError:
            if not _has_keys(sources[side]):
                raise
    # A number for each key is a weight, if the keys are the other function's labels.
    namings = [naming.labels for naming in map(naming_of, functions.values()) if naming]
    for side in converted:
        if side not in functions:
            functions[side] = _converted(side, sources[side], elements or next(iter(namings), None), by_size)
    sizes = [own.n for own in functions.values()] + ([] if elements is None else [len(elements)])
    labels = elements if elements is not None else _labels(sources, functions)
    for side, source in sources.items():
        if side not in functions and source is not None:
            functions[side] = set_function(source, sizes[0] if sizes else None)
            sizes.append(functions[side].n)
            if labels is not None and list(labels) != list(range(len(labels))):
                warn(
                    f"{side} is called with the elements' numbers, and not with their names {brief(list(labels))}. "
                    f"For names, pass set_function({side}, elements=...); for numbers, set_function({side}, n)"
                )
    h_function, g_function = (functions.get(side) or _zero_beside(*functions.values()) for side in "hg")
    if h_function.n != g_function.n or h_function.n < 1:
        raise InputError(f"h and g need the same elements, at least one; h has {h_function.n}, g has {g_function.n}")
    if labels is None:
        return h_function, g_function, None
    if elements is None:
        _check_namings(sources, functions, labels)
    return _in_order(h_function, labels), _in_order(g_function, labels), labels


def _zero_beside(function: SetFunction) -> SetFunction:
    """It keeps the other function's types, so that the instance's table stays as small."""
    if isinstance(function, TypeCounts):
        return TypeCounts(function.lattice.types, [0] * function.lattice.size)
    return Modular([0] * function.n)


def _has_keys(source: Any) -> bool:
    """A dict, or a series that is indexed by names or sets."""
    if foreign.is_series(source):
        return not all(isinstance(label, int) for label in source.index.tolist())
    return isinstance(source, Mapping)


def _converted(side: str, source: object, elements: Sequence[Label] | None, by_size: bool) -> SetFunction:
    try:
        if _has_keys(source):
            return set_function(source, elements=elements)
        return set_function(source, by_size=by_size and not isinstance(source, SetFunction))
    except InputError as error:
        raise type(error)(f"{side}: {error}") from None


def _labels(sources: dict[str, object], functions: dict[str, SetFunction]) -> Sequence[Label] | None:
    """Those of h, or else those of g. Labels 0..n−1 on a function that was passed ready say nothing by themselves."""
    namings = {side: naming for side, own in functions.items() if (naming := naming_of(own))}
    for side, naming in namings.items():
        if len(namings) == 2 or not naming.only_counts or isinstance(sources[side], Mapping):
            return naming.labels
    return None


def _check_namings(sources: dict[str, object], functions: dict[str, SetFunction], labels: Sequence[Label]) -> None:
    h, g = (naming_of(functions.get(side)) for side in "hg")
    if h and g:
        if g.places_of(labels) is not None:
            return
        differences = [label for label in (*h.labels, *g.labels) if (label in h.labels) != (label in g.labels)]
        problem = f"h and g have different elements: {brief(differences)} occur in only one of them"
        is_binding = h.is_binding or g.is_binding or any(isinstance(own, Mapping) for own in sources.values())
        if is_binding:
            raise InputError(problem)
        warn(f"{problem}. They were matched by position; `elements` renames both")
    elif None not in sources.values():
        named, other, naming = ("h", "g", h) if h else ("g", "h", g)
        if naming and naming.was_reordered and not is_plain_callable(sources[other]):
            warn(
                f"{other} has no names, and was matched with those of {named} in sorted order: "
                f"{', '.join(map(str, labels[:20]))}. Give {other} by name too, or choose the order with elements=[...]"
            )


def _in_order(function: SetFunction, labels: Sequence[Label]) -> SetFunction:
    """Other labels than the function's own are new names, by position."""
    naming = naming_of(function)
    places = naming.places_of(labels) if naming else None
    if naming and naming.is_binding and places is None and not naming.only_counts:
        raise InputError(f"the function's elements {brief(list(naming.labels))} are not {brief(list(labels))}")
    if places is None or places == sorted(places):
        return function
    return reordered(function, places, Naming(tuple(labels)))
