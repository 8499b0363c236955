"""``python -m incdec.verify FILE...``: the checker with nothing installed."""

import sys

from . import FalseClaim, InputError, verify_file


def main(paths: list[str]) -> int:
    if not paths:
        print("usage: python -m incdec.verify FILE...", file=sys.stderr)
        return 2
    status = 0
    for path in paths:
        try:
            result = verify_file(path)
        except InputError as error:
            print(f"error: {error}", file=sys.stderr)
            status = 2
        except FalseClaim as reason:
            print(f"{path}: FALSE: {reason}")
            status = max(status, 1)
        else:
            upper = "" if result.upper is None else f", and none of this size exceeds {result.upper}"
            print(f"{path}: ok: {result.setting.as_json()}, n = {result.n}, ratio {result.lower}{upper}")
            for skipped in result.unchecked:
                print(f"  not checked: {skipped!r}")
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
