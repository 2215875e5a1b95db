"""How many requests a worker works on at once, which is what bounds its memory.

A request takes its slot only once its body has arrived, and releases it before its reply is sent,
so a slow link never holds one.
"""

import threading

from flask import g, request

from service.problems import RefusalError

_AT_ONCE = 8
_WAIT_SECONDS = 90
_PROBES = ("/health", "/ready", "/metrics")


class RequestLimiter:
    """A cap on the requests that a process works on at once, of which one may be large."""

    def __init__(self) -> None:
        self._any = threading.BoundedSemaphore(_AT_ONCE)
        self._large = threading.BoundedSemaphore(1)

    def acquire(self) -> None:
        """Wait for a free slot, or refuse with a 503. Health probes need none."""
        if request.path in _PROBES:
            return
        g.slots = []
        for slot in (self._large, self._any) if g.get("is_large") else (self._any,):
            if not slot.acquire(timeout=_WAIT_SECONDS):
                raise RefusalError(503, "The service is busy. Nothing changed: send it again.")
            g.slots.append(slot)

    def release(self, _: BaseException | None) -> None:
        """Free the slots that the request holds."""
        for slot in g.pop("slots", ()):
            slot.release()
