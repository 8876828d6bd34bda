import threading
from collections.abc import Callable, Iterator

import grpc

from ._context import SERVICE, AttemptError, ClientContext

_CHECKS_PER_TIMEOUT = 4


class Attempt:
    """One gRPC call on behalf of a stream, watched for silence.

    Pings do not always notice a dead context, so an answer has a deadline of its own. Only time spent waiting for one
    counts: an idle stream is not silent, nor is one whose reader is busy elsewhere.
    """

    def __init__(
        self, context: ClientContext, channel: grpc.Channel, requests: Iterator[bytes], is_owed: Callable[[], bool]
    ) -> None:
        self._timeout, self._is_owed = context.answer_timeout, is_owed
        self._call = channel.stream_stream(SERVICE + "ConvertStream")(requests, metadata=context.metadata)
        self._ended = threading.Event()
        self._is_reading = self._has_read = self._fell_silent = False
        self._quiet_checks = 0
        threading.Thread(target=self._watch, name="grpcrotation watchdog", daemon=True).start()

    def read(self) -> bytes:
        """The next response. Raises AttemptError if the call has ended in any way."""
        self._is_reading = True
        try:
            response: bytes = next(self._call)
            self._has_read = True
            return response
        except StopIteration:
            raise AttemptError(grpc.StatusCode.UNAVAILABLE, "the server ended the stream early") from None
        except grpc.RpcError as error:
            raise AttemptError.silence(self._timeout) if self._fell_silent else AttemptError.of(error)
        finally:
            self._is_reading, self._quiet_checks = False, 0

    def end(self) -> None:
        """From any thread."""
        self._ended.set()
        self._call.cancel()

    def _watch(self) -> None:
        while not self._ended.wait(self._timeout / _CHECKS_PER_TIMEOUT):
            is_quiet = self._is_reading and (not self._has_read or self._is_owed())
            self._quiet_checks = self._quiet_checks + 1 if is_quiet else 0
            if self._quiet_checks > _CHECKS_PER_TIMEOUT:
                self._fell_silent = True
                self.end()
