from __future__ import annotations

import queue
import re
from collections.abc import Generator, Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _address, _arrays, _description, _formats, _match, _mean, _resample, _retries, _settings, _wire
from ._address import File
from ._ask import AskStream
from ._context import ClientContext
from ._description import Description
from ._match import Match
from ._plan import Plan
from ._result import Mean, Resampled, Result
from ._scipy import Samples
from ._settings import Settings
from ._stream import Stream
from ._times import Input, Timed
from .v1 import rotation_pb2 as pb

if TYPE_CHECKING:
    from typing_extensions import Unpack

_DAY = 86_400

#: Tags, lengths and a checkpoint.
_OTHER_FIELD_BYTES = 400


class Client:
    """Converts through the service. One client serves any number of threads and streams, and connects on first use.

    Calls ride out lost connections and restarted servers; when they cannot, they raise ServiceError. A wrong shape or
    setting raises ValueError or TypeError. A bad sample is a result, never an exception.

    Args:
        address: "localhost:50051", "https://HOST:PORT" or "unix:PATH". Certificates turn TLS on too.
        api_key: The key, if the server wants one.
        allow_cleartext_api_key: Whether it may be sent without TLS, where anyone on the network can read it.
        trusted_roots: A private CA's PEM file, trusted for the server in place of the usual ones.
        client_certificate: The PEM file to show the server, with any intermediates after it.
        client_key: Its private key's PEM file, if that is another one.
        connect_timeout: Seconds to try a server that has never answered this client, or math.inf.
        answer_timeout: Seconds that an answer may be outstanding before the link counts as dead.
            `match` waits four times as long.
        retry_timeout: Seconds to go on reconnecting after a failure, or math.inf.
        max_buffered_samples: The most samples that a stream holds unanswered.
        max_samples_per_message: Lower it for a slow link: answer_timeout must cover sending one.
    """

    def __init__(
        self,
        address: str,
        *,
        api_key: str | None = None,
        allow_cleartext_api_key: bool = False,
        trusted_roots: File | None = None,
        client_certificate: File | None = None,
        client_key: File | None = None,
        connect_timeout: float = 3,
        answer_timeout: float = 5,
        retry_timeout: float = 30,
        max_buffered_samples: int = 32_768,
        max_samples_per_message: int = 16_384,
    ) -> None:
        where = _address.parse(address, trusted_roots, client_certificate, client_key)
        if api_key is not None and not re.fullmatch("[!-~]+", api_key):
            raise ValueError("An API key is ASCII characters, with no spaces or line breaks")
        if api_key is not None and where.is_cleartext and not allow_cleartext_api_key:
            raise ValueError(
                f"The API key would cross the network in cleartext to {address}: use https, or allow_cleartext_api_key"
            )
        if not (connect_timeout >= 0 and retry_timeout >= 0):
            raise ValueError("connect_timeout and retry_timeout must be zero or more seconds, or math.inf")
        if not 0.01 <= answer_timeout <= _DAY:
            raise ValueError("answer_timeout must be from 0.01 seconds to a day")
        counts = (max_buffered_samples, max_samples_per_message)
        if not all(isinstance(count, (int, np.integer)) and count >= 1 for count in counts):
            raise ValueError("max_buffered_samples and max_samples_per_message must be whole numbers, at least 1")

        metadata = () if api_key is None else (("authorization", f"Bearer {api_key}"),)
        self._context = ClientContext(where, metadata, connect_timeout, answer_timeout, retry_timeout)
        self._most_samples = max_buffered_samples
        self._samples_per_message = min(counts)
        self._server: pb.DescribeResponse | None = None
        self._orientation_names: NDArray[np.str_] | None = None

    def convert(self, samples: Input, **settings: Unpack[Settings]) -> Result:
        """Converts an array of any length, such as (n, 3, 3) or (n, 9) for matrices; a lone sample; or a Rotation.

        For velocities, give Timed(samples, nanoseconds), here and on streams.
        """
        return _arrays.convert(self._context, self._plan(settings), samples)

    def stream(
        self, arrays: Iterable[Input] | _arrays.Queue, **settings: Unpack[Settings]
    ) -> Generator[Result, None, None]:
        """Converts arrays or lone samples as they arrive, and gives one result for each, in order.

        The source is read on another thread, no further ahead than max_buffered_samples, and may reuse its array. If it
        raises, the earlier results come first. A queue is read up to a None. Closing the generator ends the stream.
        """
        plan = self._plan(settings)
        self._have_checked(plan.settings)
        source = arrays if isinstance(arrays, (queue.Queue, queue.SimpleQueue)) else iter(arrays)
        return _arrays.convert_each(self._context, plan, source, is_steady=False)

    def open_ask_stream(self, **settings: Unpack[Settings]) -> AskStream:
        """Opens a stream for a control loop, which asks for one answer at a time. It returns once it has connected."""
        plan = self._plan(settings)
        self._have_checked(plan.settings)
        return AskStream(Stream(self._context, plan), plan)

    def resample(
        self,
        samples: Timed,
        *,
        at: ArrayLike | None = None,
        rate: float | None = None,
        time_offset_ns: ArrayLike = 0,
        **settings: Unpack[Settings],
    ) -> Resampled:
        """Gives poses at other times than their own: along a straight line and the shortest arc.

        Args:
            samples: Any number, with their times.
            at: The times to give poses at, in nanoseconds and in any order.
            rate: In place of those, so many a second from the first good sample's time up to the last's.
            time_offset_ns: The nanoseconds to add to each sample's own time.
        """
        plan = self._plan(settings, lists_of_times=2)
        return _resample.resample(self._context, plan, samples, at, rate, time_offset_ns)

    def mean(self, samples: Samples, **settings: Unpack[Settings]) -> Mean:
        """Gives the mean of the samples that are not rejected. Raises ValueError if they have no single one."""
        return _mean.mean(self._context, self._plan(settings), samples)

    def match(self, first: ArrayLike, second: Samples, *, target: str, source: str | None = None) -> Match:
        """Finds the format, units, inversion, frames, base and tool that turn the first view into the second.

        Args:
            first: A row for each sample of the second.
            second: The same poses in a known format: up to 1,000.
            target: That format. Positions are compared if it is a pose.
            source: The first view's format, if it is known. The answer is then a hand-eye calibration.
        """
        known = self._plan({"source": target, "target": "quaternion-wxyz"}).source
        return _match.match(self._context, first, second, known, source)

    def describe(self) -> Description:
        """Asks the server for its version, formats, presets and limits."""
        return _description.of(self._describe())

    def close(self) -> None:
        """Closes the connection. Calls under way end with RuntimeError."""
        self._context.close()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _describe(self) -> pb.DescribeResponse:
        response: pb.DescribeResponse = _retries.call(self._context, "Describe", b"", pb.DescribeResponse.FromString)
        return response

    def _plan(self, settings: Settings, lists_of_times: int = 0) -> Plan:
        message = _settings.without_samples(settings)
        if self._server is None:
            self._server = self._describe()
        source, target = (_formats.find(name, self._server) for name in (message.source_format, message.target_format))
        if source is None or target is None:
            self._have_checked(message)
            raise ValueError("source and target must each name a format, such as 'matrix'")
        _settings.add_samples(message, settings, source, target)

        wants_names = pb.DETAIL_NEAREST_ORIENTATION in message.details
        if wants_names and self._orientation_names is None:
            listed = _retries.call(self._context, "ListOrientations", b"", pb.ListOrientationsResponse.FromString)
            self._orientation_names = np.array([*(orientation.name for orientation in listed.orientations), ""])

        limits = self._server.limits
        sample_bytes = 8 * (source.width + lists_of_times + (message.motion == pb.MOTION_VELOCITY))
        fitting = (limits.max_message_bytes - message.ByteSize() - _OTHER_FIELD_BYTES) // sample_bytes
        size = max(min(self._samples_per_message, limits.max_samples_per_message, fitting), 1)
        return Plan(message, source, target, size, self._most_samples, self._orientation_names if wants_names else None)

    def _have_checked(self, settings: pb.ConvertSettings) -> None:
        """Raises ValueError, in the server's words, if it would refuse them."""
        _retries.call(self._context, "Convert", _wire.request(0, [], settings), bytes)
