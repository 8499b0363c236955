"""Proofs and large instances as compact files."""

import gzip
import json
from typing import Any


def pack(text: str) -> bytes:
    """Without a time stamp, so that equal content gives equal bytes."""
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)


def proof_text(proof: dict[str, Any]) -> str:
    """JSON with one node of the tree a line."""
    head = json.dumps({key: value for key, value in proof.items() if key != "tree"}, default=str)
    nodes = ",\n".join(json.dumps(node, separators=(",", ":"), default=str) for node in proof["tree"])
    return f'{head[:-1]}, "tree": [\n{nodes}\n]}}\n'


def pack_proof(proof: dict[str, Any]) -> bytes:
    return pack(proof_text(proof))
