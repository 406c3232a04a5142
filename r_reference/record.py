"""Run every parity case through Rssa, and store the answers: ``python -m r_reference.record``."""

import sys

from parity_tests.cases import CASES
from r_reference import recording
from r_reference.bridge import Rssa, RUnavailable


def main() -> None:
    try:
        rssa = Rssa()
    except RUnavailable as error:
        sys.exit(str(error))
    recording.write(rssa.versions(), {case.name: case.answer(rssa) for case in CASES})
    recording.write_surface(rssa.surface())
    print(f"Recorded {len(CASES)} cases with {rssa.versions()} in {recording.PATH.name}.")


if __name__ == "__main__":
    main()
