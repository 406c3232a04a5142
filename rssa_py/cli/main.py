"""The course of the ``rssa`` command, and how it reports trouble."""

import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence

from rssa_py.cli.interrupts import INTERRUPTED, prompt_interrupts
from rssa_py.cli.options import parser
from rssa_py.cli.writing import check_destination, say, write


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        options = parser().parse_args(arguments)
        # A program that passes the arguments keeps its process to itself.
        if arguments is not None:
            lines = _run(options)
        else:
            # Figures need no window, whatever a desktop or a notebook has set.
            os.environ["MPLBACKEND"] = "agg"
            with prompt_interrupts():
                lines = _run(options)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Keep Python from flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        cause = error.strerror or error
        say(f"error: Cannot use {error.filename or 'the output'}: {cause}. Check the path.")
        return 1
    except (ValueError, TypeError, ImportError) as error:
        say(f"error: {error}")
        return 1
    except MemoryError:
        say("error: Out of memory. Use a smaller -L, fewer components or a shorter horizon.")
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    for line in dict.fromkeys(lines):
        say(line)
    return 0


def _run(options: Namespace) -> list[str]:
    """Do the work. The notes that it returns wait for success, so that a failure is one line."""
    notes: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        # The reader says this too, with the row and a remedy for the command.
        warnings.filterwarnings("ignore", "The index is not evenly spaced in time, but")
        check_destination(options.output, options.file)
        result = options.run(options, notes)
        write(result, options.output)
    return [*notes, *(f"warning: {item.message}" for item in caught)]
