"""The exact checker of instance files and proofs. It needs the standard library alone."""

import os
from typing import Any

from .claim import Verified, check_claim
from .errors import FalseClaim, InputError
from .oracle import Algorithm
from .proof import check_proof
from .reading import read_json

__all__ = ["FalseClaim", "InputError", "Verified", "verify_document", "verify_file"]


def verify_document(document: Any, algorithm: Algorithm | None = None) -> Verified:
    """Check a parsed instance or proof. Raises FalseClaim if it is wrong, InputError if it is malformed."""
    is_proof = isinstance(document, dict) and document.get("format") == "incdec-proof"
    return (check_proof if is_proof else check_claim)(document, algorithm)


def verify_file(path: str | os.PathLike[str], algorithm: Algorithm | None = None) -> Verified:
    """Check a file. A user's algorithm is rerun only if it is passed here."""
    document = read_json(path)
    try:
        return verify_document(document, algorithm)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
