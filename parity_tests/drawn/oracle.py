"""Live Rssa in a process of its own, which is started anew if it crashes or hangs."""

import multiprocessing
import os
from collections.abc import Callable
from typing import Any

from parity_tests.drawn.generator import draw_call
from parity_tests.drawn.outcomes import Failure, Outcome, outcome
from r_reference.bridge import RError, Rssa, RUnavailable

_START_SECONDS = 120


class Oracle:
    """Answers a drawn call, given by its seed and number, within `patience` seconds."""

    def __init__(self, connect: Callable[[], Any] = Rssa, patience: float = 120) -> None:
        self.patience, self._connect, self._process = patience, connect, None

    def __enter__(self) -> "Oracle":
        self._start()
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()

    def __call__(self, seed: int, number: int, svd_method: str | None = None) -> Outcome:
        if self._process is None:
            self._start()
        try:
            self._pipe.send((seed, number, svd_method))
            if self._pipe.poll(self.patience):
                return self._pipe.recv()
            failure = Failure("R hung", refusal=False)
        except (EOFError, OSError):
            failure = Failure("R crashed", refusal=False)
        self.stop()
        return failure

    def stop(self) -> None:
        """The next call gets a new process."""
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self._connect), daemon=True)
        self._process.start()
        theirs.close()
        try:
            problem = self._pipe.recv() if self._pipe.poll(_START_SECONDS) else "R did not start."
        except EOFError:
            problem = "R crashed as it started."
        if problem:
            self.stop()
            raise RUnavailable(problem)


def _serve(pipe: Any, connect: Callable[[], Any]) -> None:
    # Rssa's solvers print from C, and R asks what to do after a crash.
    for descriptor in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    try:
        library = connect()
    except RUnavailable as error:
        pipe.send(str(error))
        return
    pipe.send(None)
    while True:
        seed, number, svd_method = pipe.recv()
        call = draw_call(seed, number)
        if svd_method:
            call = call.with_arguments(svd_method=svd_method)
        pipe.send(outcome(call, library, RError))
