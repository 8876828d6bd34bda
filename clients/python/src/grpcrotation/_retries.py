import logging
import random
import time
from collections.abc import Callable
from typing import TypeVar

import grpc

from ._context import SERVICE, AttemptError, ClientContext
from ._errors import ServiceError

_log = logging.getLogger("grpcrotation")
_Code = grpc.StatusCode
_T = TypeVar("_T")

#: A broken connection or a proxy's reset surfaces under any of these; the service means only the first.
_TRANSPORT = (_Code.UNAVAILABLE, _Code.INTERNAL, _Code.CANCELLED, _Code.ABORTED, _Code.UNKNOWN)

#: gRPC reports these as UNAVAILABLE too, but trying again would not help.
_TLS_FAULTS = (
    "ssl handshake failed",
    "tls handshake failed",
    "certificate_verify_failed",
    "not in peer certificate",  # A wrong host name, in older grpcio.
    "hostname verification check failed",  # The same in newer.
)


class RetryPolicy:
    """Decides whether one call's failure is worth another attempt."""

    def __init__(self, context: ClientContext) -> None:
        self._context = context
        self._started_at = self._failing_since = time.monotonic()
        self._failures = 0
        self._had_answered = context.has_answered

    def note_progress(self) -> None:
        """Starts the retry time afresh."""
        if self._failures:
            _log.info("The call to %s resumed after %d failed attempts", self._context.address.text, self._failures)
        self._failures = 0

    def delay_after(self, failure: AttemptError, answered: int) -> float:
        """The seconds until the next attempt. Raises if there is to be none."""
        context, address, now = self._context, self._context.address.text, time.monotonic()
        self._raise_if_final(failure, answered)
        if failure.pushback is not None:
            context.has_answered = True

        # The wait for a server to start is no part of the time for retries.
        if self._failures == 0 or context.has_answered != self._had_answered:
            self._failing_since, self._had_answered = now, context.has_answered
        self._failures += 1

        if context.has_answered:
            left = self._failing_since + context.retry_timeout - now
            words = f"Gave up on {address} after {context.retry_timeout:g} s, "
            words += f"with {answered} samples answered: {failure}."
        else:
            left = self._started_at + context.connect_timeout - now
            words = f"Cannot reach {address}: {failure}. Check the address, its TLS, and that the server runs."
        if left <= 0:
            raise ServiceError(words, _Code.UNAVAILABLE if failure.pushback is None else failure.code, answered)

        level = logging.WARNING if self._failures == 1 else logging.DEBUG
        _log.log(level, "The call to %s broke off and will be tried again: %s", address, failure)

        # Jitter keeps a fleet from coming back in step. It leaves the caller's own random numbers alone.
        delay = min(0.01 * 2.0 ** min(self._failures, 10), 1) * random.SystemRandom().uniform(0.5, 1)
        return min(delay + (failure.pushback or 0), left)

    def _raise_if_final(self, failure: AttemptError, answered: int) -> None:
        address = self._context.address.text
        if failure.code == _Code.INVALID_ARGUMENT:
            raise ValueError(str(failure))
        if any(words in str(failure).lower() for words in _TLS_FAULTS):
            advice = "Check trusted_roots, the host's name, and that the server uses TLS."
            raise ServiceError(f"TLS with {address} failed: {failure}. {advice}", _Code.UNAUTHENTICATED, answered)
        if failure.pushback is None and failure.code not in _TRANSPORT:
            verb = "broke the contract" if failure.code == _Code.DATA_LOSS else "refused the call"
            words = f"The server at {address} {verb} ({failure.code.name}): {failure}."
            if failure.code == _Code.UNIMPLEMENTED:
                words += " It may be older than this client."
            raise ServiceError(words, failure.code, answered)


def call(context: ClientContext, method: str, request: bytes, read: Callable[[bytes], _T], timeouts: int = 1) -> _T:
    """Repeats a call of one request until it is answered. The server keeps no state, so that is always safe."""
    retries, timeout = RetryPolicy(context), timeouts * context.answer_timeout
    while True:
        try:
            with context.channel() as channel:
                try:
                    response = channel.unary_unary(SERVICE + method)(request, timeout, context.metadata)
                except grpc.RpcError as error:
                    is_silent = error.code() == _Code.DEADLINE_EXCEEDED
                    raise AttemptError.silence(timeout) if is_silent else AttemptError.of(error)
            context.has_answered = True
            retries.note_progress()
            return read(response)
        except AttemptError as error:
            failure = error

        # Outside the handler, so that what this raises has no internals in its traceback.
        time.sleep(retries.delay_after(failure, 0))
