"""Ctrl-C that works in the middle of a long call to compiled code."""

import contextlib
import os
import signal
import socket
import threading
import time
from collections.abc import Iterator

#: The exit status, as shells give it.
INTERRUPTED = 130
#: Held while a draft of the output exists, which Python must be left to remove.
drafting = threading.Lock()

# Seconds in which Python may stop by itself, and tidy up.
_GRACE = 1.0


@contextlib.contextmanager
def prompt_interrupts() -> Iterator[None]:
    """End the process soon after Ctrl-C, even if Python cannot raise `KeyboardInterrupt` yet.

    It does that only between calls, and one call of LAPACK can take minutes.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    listener, sender = socket.socketpair()
    sender.setblocking(False)
    earlier = signal.set_wakeup_fd(sender.fileno())
    threading.Thread(target=_watch, args=[listener], daemon=True).start()
    try:
        yield
    finally:
        signal.set_wakeup_fd(earlier)
        sender.close()


def _watch(listener: socket.socket) -> None:
    with listener:
        while received := listener.recv(1):
            if received[0] == signal.SIGINT:
                time.sleep(_GRACE)
                with drafting:
                    os._exit(INTERRUPTED)
