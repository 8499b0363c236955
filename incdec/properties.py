"""Exact checks of a set function, each with a witness when it fails."""

from fractions import Fraction

from .cones import MONOTONE, membership
from .cones.gross_substitutes import LARGEST_SUM_TWICE
from .cones.modular import GAINS_NEVER_CHANGE
from .cones.profile import NO_NEGATIVE_GAIN, Check, Profile
from .cones.submodular import GAINS_NEVER_RISE
from .instance import Instance
from .rounding import rounding_note
from .verify.cones import Cone
from .verify.errors import InputError


def require_monotone(instance: Instance) -> None:
    tables = instance.tables
    for side, table in (("h", tables.h), ("g", tables.g)):
        profile = Profile(tables.lattice, table, tables.denominator)
        if witness := profile.holds(*MONOTONE.conditions).witness:
            raise InputError(f"{side} is {witness.describe(instance.elements)}{rounding_note(profile, MONOTONE)}")


def is_monotone(function: object) -> Check:
    """Whether no gain is negative.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Check
        True or false. If false, its ``witness`` is the largest violation.

    Raises
    ------
    InputError
        If `function` is no set function, or is too large for a table.
    """
    return Profile.of(function).holds(NO_NEGATIVE_GAIN)


def is_submodular(function: object) -> Check:
    """Whether gains never rise as the set grows. The function need not be monotone.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Check
        True or false. If false, its ``witness`` is the largest violation.

    Raises
    ------
    InputError
        If `function` is no set function, or is too large for a table.

    Examples
    --------
    >>> is_submodular([0, 1, 1, 3]).witness.describe("ab")
    'not submodular at {}, adding {a, b}, by 1'
    """
    return Profile.of(function).holds(GAINS_NEVER_RISE)


def is_modular(function: object) -> Check:
    """Whether each element's gain is the same at every set.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Check
        True or false. If false, its ``witness`` is the largest violation.

    Raises
    ------
    InputError
        If `function` is no set function, or is too large for a table.
    """
    return Profile.of(function).holds(GAINS_NEVER_CHANGE)


def is_gross_substitutes(function: object) -> Check:
    """Whether a function v is gross substitutes. It need not be monotone.

    It must be submodular, and for every set S and elements i, j and k outside it, the largest of the three sums
    of the form v(S + i + j) + v(S + k) must occur twice.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Check
        True or false. If false, its ``witness`` is the largest violation of the first condition that fails.

    Raises
    ------
    InputError
        If `function` is no set function, or is too large for a table.
    """
    return Profile.of(function).holds(GAINS_NEVER_RISE, LARGEST_SUM_TWICE)


def in_cone(function: object, cone: str | Cone) -> Check:
    """Whether a function lies in a cone. Every cone asks for monotonicity too.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.
    cone : str
        A cone's name, with any bounds after a colon, as in ``"monotone:c=1/2,gamma=0.5"``.

    Returns
    -------
    Check
        True or false. If false, its ``witness`` is the largest violation of the first condition that fails.

    Raises
    ------
    InputError
        If the cone is unknown or malformed, or `function` is no set function or is too large for a table.

    Examples
    --------
    >>> bool(in_cone([0, 2, 2, 3], "submodular:c=1/2")), bool(in_cone([0, 2, 2, 3], "submodular:c=1/4"))
    (True, False)
    """
    return membership(Profile.of(function), Cone.parse(cone))


def curvature(function: object) -> Fraction:
    """The least c with v(e | T) ≥ (1 − c) v(e | S) for all S ⊆ T that miss e.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Fraction
        A number from 0 to 1.

    Raises
    ------
    InputError
        If `function` is no set function, is not monotone, or is too large for a table.

    Examples
    --------
    >>> curvature([0, 2, 2, 3])
    Fraction(1, 2)
    """
    return Profile.of(function).curvature()


def submodularity_ratio(function: object) -> Fraction:
    """The generic submodularity ratio: the largest γ ≤ 1 with v(e | S) ≥ γ v(e | T) for all S ⊆ T that miss e.

    Parameters
    ----------
    function : SetFunction, or anything that set_function accepts
        All its values are computed, exactly.

    Returns
    -------
    Fraction
        A number from 0 to 1.

    Raises
    ------
    InputError
        If `function` is no set function, is not monotone, or is too large for a table.

    Examples
    --------
    >>> submodularity_ratio([0, 1, 1, 3, 1, 3, 3, 7])
    Fraction(1, 4)
    """
    return Profile.of(function).gamma()
