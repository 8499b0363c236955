"""The ``adversary`` command. Each command imports what it needs when it runs, so that help is instant."""

import contextlib
import os
import signal
import sys

import click

from incdec.verify.errors import FalseClaim, InputError

from . import files, studies
from .output import complain

EXIT_FALSE, EXIT_BAD_INPUT, EXIT_INTERRUPTED = 1, 2, 130


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="incdec-adversary")
def adversary() -> None:
    """Find, prove and export worst-case instances for incremental-decremental maximization.

    \b
    Examples:
      adversary search --cone submodular --target double-greedy -n 6 --seconds 10 --out runs/a
      adversary prove --cone gross-substitutes --target oriented-greedy -n 4 --explain
      adversary verify runs/a/best.json
      adversary export runs/a/best.json --to latex -o instance.tex

    Exit status: 0 done, 1 a claim is false, 2 bad input or usage, 130 interrupted.
    """


for _command in (
    studies.search,
    studies.prove,
    studies.sweep,
    files.verify,
    files.evaluate,
    files.export,
    files.report,
    files.records,
):
    adversary.add_command(_command)


def run(arguments: list[str] | None = None) -> int:
    try:
        return adversary.main(arguments, prog_name="adversary", standalone_mode=False) or 0
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message(), err=True)
    except click.ClickException as error:
        complain(f"error: {error.format_message()}")
    except InputError as error:
        complain(f"error: {error}")
    except MemoryError:
        complain("error: out of memory; this input is too large for this machine")
    except FalseClaim as reason:
        complain(f"FALSE: {reason}")
        return EXIT_FALSE
    except (KeyboardInterrupt, click.Abort):
        complain("interrupted")
        return EXIT_INTERRUPTED
    except OSError as error:
        complain(f"error: {error.strerror or error}" + (f": {error.filename}" if error.filename else ""))
    return EXIT_BAD_INPUT


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.set_int_max_str_digits(0)  # the readers limit digits; exact results may be longer
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(AttributeError):
            stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.exit(run())
