"""A user's Python object in a form that reaches workers which do not share this disk."""

import contextlib
import hashlib
import inspect
import pickle
import sys
import types
from dataclasses import dataclass, field
from functools import cache
from importlib.util import decode_source
from pathlib import Path
from typing import Any

import cloudpickle

from incdec.verify.errors import InputError, unknown
from incdec.verify.reading import read_bytes


@dataclass(frozen=True)
class UserCode:
    """Either source files, the last of which defines `name`, or a pickle."""

    label: str
    digest: str
    name: str
    sources: tuple[tuple[str, str, str], ...] = field(default=(), repr=False)  # module, path, text
    pickled: bytes = field(default=b"", repr=False)
    #: How the user named it, path and all; `label` is what goes into instance files.
    typed: str = ""

    @classmethod
    def from_file(cls, spec: str) -> "UserCode":
        """Run ``FILE.py:NAME`` once, and keep its source with that of the files beside it that it imports."""
        file, _, name = spec.rpartition(":")
        path = Path(file).resolve()
        data = read_bytes(file)
        try:
            main = (f"_user_{_digest(data)}", str(path), decode_source(data))
        except (SyntaxError, UnicodeError) as error:
            raise InputError(f"{file}: not Python source: {error}") from None
        _load(cls(spec, "", name, (main,)))
        beside = [
            (module, str(source), decode_source(source.read_bytes()))
            for module, loaded in list(sys.modules.items())
            if (source := path.with_name(f"{module}.py")) != path
            and module in main[2]
            and vars(loaded or sys).get("__file__") == str(source)
        ]
        digest = _digest("".join(text for _, _, text in [*beside, main]).encode())
        return cls(f"{path.name}:{name}", digest, name, (*beside, main), typed=spec)

    @classmethod
    def from_object(cls, value: Any, function: Any) -> "UserCode":
        """Pickle `value`, with the module of `function` by value unless that is an installed package."""
        module = inspect.getmodule(function)
        file = getattr(module, "__file__", None) or ""
        installed = "-packages" in file or getattr(module, "__name__", "").split(".")[0] in ("incdec", "adversary")
        by_value = module if file and not installed else None
        try:
            if by_value:
                cloudpickle.register_pickle_by_value(by_value)
            pickled = cloudpickle.dumps(value)
        except Exception as error:
            raise InputError(f"{function!r} cannot be sent to a worker: {error}") from None
        finally:
            if by_value:
                cloudpickle.unregister_pickle_by_value(by_value)
        name = getattr(function, "__name__", type(function).__name__)
        text = name
        with contextlib.suppress(OSError, TypeError):
            text = inspect.getsource(function)
        return cls(f"{Path(file).stem or 'python'}.py:{name}", _digest(text.encode()), name, pickled=pickled)

    def load(self) -> Any:
        return _load(self)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


@cache
def _load(code: UserCode) -> Any:
    if code.pickled:
        return pickle.loads(code.pickled)
    for name, path, text in code.sources:
        if str(Path(path).parent) not in sys.path:
            sys.path.append(str(Path(path).parent))
        module = sys.modules[name] = types.ModuleType(name)
        module.__file__ = path
        try:
            exec(compile(text, path, "exec"), vars(module))
        except (Exception, SystemExit) as error:
            raise InputError(f"{Path(path).name} fails to load: {type(error).__name__}: {error}") from None
    if code.name not in vars(module):
        own = [key for key, value in vars(module).items() if callable(value) and not key.startswith("_")]
        raise unknown(f"name in {Path(path).name}:", code.name, own)
    return vars(module)[code.name]
