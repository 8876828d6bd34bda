import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import grpc

from ._address import Address

SERVICE = "/grpcrotation.v1.RotationService/"


class AttemptError(Exception):
    """How one attempt at a call ended."""

    def __init__(self, code: grpc.StatusCode, cause: str, pushback: float | None = None) -> None:
        super().__init__(cause.rstrip("."))
        self.code = code
        #: How long a full server asks to be left alone.
        self.pushback = pushback
        self.is_silence = False

    @classmethod
    def of(cls, error: grpc.RpcError) -> "AttemptError":
        wait = dict(error.trailing_metadata() or ()).get("grpc-retry-pushback-ms", "")
        is_full = error.code() == grpc.StatusCode.RESOURCE_EXHAUSTED and wait.isdigit()
        return cls(error.code(), error.details() or error.code().name, int(wait) / 1000 if is_full else None)

    @classmethod
    def silence(cls, seconds: float) -> "AttemptError":
        failure = cls(grpc.StatusCode.UNAVAILABLE, f"no answer came within {seconds:g} s")
        failure.is_silence = True
        return failure

    @classmethod
    def misfit(cls, how: str) -> "AttemptError":
        return cls(grpc.StatusCode.DATA_LOSS, f"its response does not fit the request ({how})")


@dataclass(eq=False)
class ClientContext:
    """What the calls of one client share."""

    address: Address
    metadata: tuple[tuple[str, str], ...] = field(repr=False)
    connect_timeout: float
    answer_timeout: float
    retry_timeout: float
    #: Whether a server has ever answered, which shows that the address is right.
    has_answered: bool = False

    def __post_init__(self) -> None:
        self._lock = threading.RLock()
        self._current: grpc.Channel | None = None
        self._borrowers: Counter[grpc.Channel] = Counter()
        self._is_closed = False

    def check_open(self) -> None:
        if self._is_closed:
            raise RuntimeError("The client is closed")

    @contextmanager
    def channel(self) -> Iterator[grpc.Channel]:
        """Lends the channel. One that broke is replaced, and lives on until its last call ends.

        A new call would reuse a silent connection, and gRPC's own reconnecting backs off for up to two minutes.
        """
        with self._lock:
            self.check_open()
            channel = self._current = self._current or self.address.open()
            self._borrowers[channel] += 1
        try:
            yield channel
        except (AttemptError, ValueError) as error:
            # gRPC raises ValueError for a call on a channel that has just been closed.
            self.check_open()
            with self._lock:
                if isinstance(error, AttemptError) and channel is self._current:
                    self._current = None
            raise
        finally:
            with self._lock:
                self._borrowers[channel] -= 1
                is_spent = self._borrowers[channel] <= 0 and channel is not self._current
                if is_spent:
                    del self._borrowers[channel]
            if is_spent:
                channel.close()

    def close(self) -> None:
        with self._lock:
            self._is_closed, self._current = True, None
            channels = list(self._borrowers)
        for channel in channels:
            channel.close()
