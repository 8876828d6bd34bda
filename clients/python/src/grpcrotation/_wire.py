"""Batches as bytes. Packed doubles are an array's own memory, which protobuf would copy one number at a time.

The messages of Convert, ConvertStream, Resample and Mean give their shared fields the same numbers.
"""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from google.protobuf.message import Message
from numpy.typing import NDArray

from .v1 import rotation_pb2 as pb

_SEQUENCE, _RESPONSE_VALUES = b"\x08", b"\x12"
_REQUEST_VALUES, _REQUEST_TIMES, _REQUEST_WANTED = b"\x1a", b"\x22", b"\x2a"
_Response = TypeVar("_Response", pb.ConvertStreamResponse, pb.ResampleResponse)
_DOUBLE = np.dtype("<f8")


def pack(samples: NDArray[Any], is_steady: bool) -> memoryview:
    """Shares the array's memory if that stays as it is until the answer comes, and has the wire's layout."""
    doubles = samples.astype(_DOUBLE, order="C", copy=not is_steady)
    return doubles.reshape(-1).view(np.uint8).data


def pack_times(times: NDArray[np.int64]) -> bytes:
    return times.astype("<i8", copy=False).tobytes()


def request(
    sequence: int, packed: Sequence[memoryview], settings: pb.ConvertSettings | None = None, times: bytes = b""
) -> bytes:
    return with_lists(pb.ConvertStreamRequest(sequence=sequence, settings=settings), packed, times)


def with_lists(head: Message, packed: Sequence[memoryview], times: bytes = b"", wanted: bytes = b"") -> bytes:
    """A request with its values, their times, and the times at which poses are wanted."""
    parts: list[bytes | memoryview] = [head.SerializeToString(), _REQUEST_VALUES, _varint(sum(map(len, packed)))]
    parts += packed
    for tag, data in ((_REQUEST_TIMES, times), (_REQUEST_WANTED, wanted)):
        if data:
            parts += (tag, _varint(len(data)), data)
    return b"".join(parts)


def response(data: bytes, kind: type[_Response]) -> tuple[_Response, NDArray[np.float64]]:
    """All but the values, and the values."""
    start = _read_varint(data, 1)[1] if data.startswith(_SEQUENCE) else 0
    if not data.startswith(_RESPONSE_VALUES, start):
        rest = kind.FromString(data)
        return rest, np.array(rest.values, np.float64)

    length, at = _read_varint(data, start + 1)
    values = np.frombuffer(data, _DOUBLE, length // 8, at)
    rest = kind.FromString(data[:start] + data[at + length:])

    # Protobuf allows a list to come in several parts.
    return rest, np.append(values, rest.values) if rest.values else values


def _varint(number: int) -> bytes:
    digits = bytearray()
    while number > 0x7F:
        digits.append(number & 0x7F | 0x80)
        number >>= 7
    digits.append(number)
    return bytes(digits)


def _read_varint(data: bytes, at: int) -> tuple[int, int]:
    number = shift = 0
    while data[at] > 0x7F:
        number |= (data[at] & 0x7F) << shift
        at, shift = at + 1, shift + 7
    return number | data[at] << shift, at + 1
