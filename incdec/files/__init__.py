"""Loading and saving instances."""

import os
from dataclasses import dataclass

from ..instance import Instance
from ..properties import require_monotone
from ..verify.errors import InputError
from ..verify.reading import decode, parse_json, read_bytes
from .atomic import write_atomically
from .csv_form import from_csv, to_csv
from .json_form import Document, document_text, from_document, to_document

Path = str | os.PathLike[str]


@dataclass(frozen=True)
class Loaded:
    """A file's instance, and its JSON data, which is empty for a CSV file."""

    instance: Instance
    document: Document
    #: The whole file, if the instance is the worst one of a proof.
    proof: Document | None = None

    @property
    def choices(self) -> tuple[int, ...]:
        """How a user's function broke its ties in the stored run. They are only a hint, so bad ones are left out."""
        witness = self.document.get("witness")
        stored = witness.get("choices") if isinstance(witness, dict) else None
        if isinstance(stored, list) and all(type(position) is int for position in stored):
            return tuple(stored)
        return ()


def read(path: Path, *, encoding: str | None = None, decimal: str | None = None) -> Loaded:
    data = read_bytes(path)
    try:
        text = decode(data, encoding)
        if _is_json(path, text):
            document, proof = parse_json(text), None
            if isinstance(document, dict) and document.get("format") == "incdec-proof":
                document, proof = document.get("instance"), document
            loaded = Loaded(from_document(document), document, proof)
        else:
            loaded = Loaded(from_csv(text, decimal), {})
        require_monotone(loaded.instance)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return loaded


def _is_json(path: Path, text: str) -> bool:
    name, content = str(path).lower(), text.lstrip()
    if name.endswith(".json") or not content:  # the JSON reader has the message for an empty file
        return True
    return content.startswith(("{", "[")) and not name.endswith((".csv", ".tsv"))


def load(path: Path, *, encoding: str | None = None, decimal: str | None = None) -> Instance:
    """Read the instance in a file. A claim that the file makes is not checked; `verify_file` does that.

    Parameters
    ----------
    path : path
        An instance file in JSON or CSV, or a proof file, whose worst instance is read. It may be gzipped.
    encoding : str, optional
        The code page of a file that is neither Unicode nor Windows-1252.
    decimal : {".", ","}, optional
        The decimal mark, where a CSV file leaves it open.

    Returns
    -------
    Instance

    Raises
    ------
    InputError
        If the file cannot be read, is malformed or ambiguous, or h or g is negative or not monotone.
    """
    return read(path, encoding=encoding, decimal=decimal).instance


def save(instance: Instance, path: Path) -> None:
    """Write an instance's values, with no claim. An existing file is replaced atomically.

    Parameters
    ----------
    instance : Instance
        What to write.
    path : path
        The file is CSV if its name ends in ``.csv``, and otherwise JSON.

    Raises
    ------
    InputError
        If the file cannot be written, or the instance is too large for a table of all its values.
    """
    if str(path).lower().endswith(".csv"):
        text = to_csv(instance)
    else:
        text = document_text(to_document(instance))
    write_atomically(path, text)
