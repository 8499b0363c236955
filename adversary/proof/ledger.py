"""An unfinished proof on disk: pieces of the tree, each closed or open, in SQLite."""

import contextlib
import json
import sqlite3
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..errors import StudyError
from .explore import Route

_SCHEMA = """
CREATE TABLE IF NOT EXISTS state (key TEXT PRIMARY KEY, value TEXT);
CREATE TABLE IF NOT EXISTS open (id INTEGER PRIMARY KEY AUTOINCREMENT, route TEXT, share REAL);
CREATE TABLE IF NOT EXISTS closed (id INTEGER PRIMARY KEY, tree BLOB, leaves INTEGER);
"""


class Ledger:
    """In a stored piece, an integer stands for the piece with that id. Every change is one transaction."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self._guarded():
            self._db = sqlite3.connect(path)
            self._db.executescript(_SCHEMA)

    @contextlib.contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, zlib.error) as error:
            raise StudyError(f"the proof's database {self.path} failed: {error}") from None

    @contextlib.contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        if not self.path.exists():
            raise StudyError(
                f"the proof's database {self.path} is lost; best.json is intact, and a new run starts over"
            )
        with self._guarded(), self._db:
            yield self._db

    def get(self, key: str) -> Any:
        with self._transaction() as db:
            row = db.execute("SELECT value FROM state WHERE key = ?", (key,)).fetchone()
        return row and json.loads(row[0])

    def set(self, restart: bool = False, **values: Any) -> None:
        """Store values; with `restart`, also drop the tree and open a new root."""
        with self._transaction() as db:
            if restart:
                db.execute("DELETE FROM open")
                db.execute("DELETE FROM closed")
                values["root"] = db.execute("INSERT INTO open (route, share) VALUES ('[]', 1)").lastrowid
            db.executemany(
                "REPLACE INTO state VALUES (?, ?)", [(k, json.dumps(v, default=str)) for k, v in values.items()]
            )

    def open_cases(self, count: int) -> dict[int, Route]:
        """The newest ones, which keeps the list short."""
        with self._transaction() as db:
            rows = db.execute("SELECT id, route FROM open ORDER BY id DESC LIMIT ?", (count,)).fetchall()
        return {key: json.loads(route) for key, route in rows}

    def close_cases(self, pieces: dict[int, tuple[list[Any], list[tuple[Route, float]]]]) -> None:
        """Store each case's subtree, given with the route and the share of each case that it leaves open."""
        with self._transaction() as db:
            for key, (tree, holes) in pieces.items():
                row = db.execute("SELECT share FROM open WHERE id = ?", (key,)).fetchone()
                if row is None:  # from before a restart
                    continue
                insert = "INSERT INTO open (route, share) VALUES (?, ?)"
                ids = [
                    db.execute(insert, (json.dumps(route), row[0] * part)).lastrowid for route, part in reversed(holes)
                ]
                linked = [ids.pop() if node is None else node for node in tree]
                leaves = sum(isinstance(node, dict | str) for node in tree)
                db.execute(
                    "INSERT INTO closed VALUES (?, ?, ?)", (key, zlib.compress(json.dumps(linked).encode(), 1), leaves)
                )
                db.execute("DELETE FROM open WHERE id = ?", (key,))

    def totals(self) -> tuple[int, int, float]:
        """Closed leaves, open cases, and the closed share if every split weighs its cases equally."""
        with self._transaction() as db:
            (leaves,) = db.execute("SELECT TOTAL(leaves) FROM closed").fetchone()
            count, share = db.execute("SELECT COUNT(*), TOTAL(share) FROM open").fetchone()
        return int(leaves), count, max(0.0, 1 - share)

    def tree(self) -> list[Any]:
        nodes, pending = [], [self.get("root")]
        with self._transaction() as db:
            while pending:
                node = pending.pop()
                if isinstance(node, int):
                    (blob,) = db.execute("SELECT tree FROM closed WHERE id = ?", (node,)).fetchone()
                    pending += reversed(json.loads(zlib.decompress(blob)))
                else:
                    nodes.append(node)
        return nodes

    def close(self) -> None:
        self._db.close()
