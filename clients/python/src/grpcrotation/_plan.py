"""What one conversion sends, and how its answers become results."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from google.protobuf.message import DecodeError
from numpy.typing import NDArray

from . import _times, _wire
from ._context import AttemptError
from ._formats import Format
from ._result import Rejection, Result
from .v1 import rotation_pb2 as pb

_REASONS = {number: name.removeprefix("REJECTION_REASON_").lower() for name, number in pb.RejectionReason.items()}

#: Each detail's lists, which have the same names in the contract and in a result.
_LISTS: dict[int, dict[str, type]] = {
    pb.DETAIL_DEFECT: {"defects": np.float64},
    pb.DETAIL_GIMBAL_LOCK: {"at_gimbal_lock": np.bool_},
    pb.DETAIL_NEAREST_ORIENTATION: {"nearest_orientations": np.intp, "radians_to_nearest": np.float64},
}

#: So many samples cross even a slow link in time.
SMALL_MESSAGE = 1024


class Answer(NamedTuple):
    """One response. Its arrays have the names of a result's."""

    sequence: int
    arrays: dict[str, NDArray[Any]]
    rejections: dict[int, Rejection]
    #: For what else it holds.
    message: Any

    def last_output(self) -> list[float] | None:
        """The last one that was not rejected."""
        values = self.arrays["values"]
        kept = np.flatnonzero(~np.isnan(values[:, 0]))
        return values[kept[-1]].tolist() if len(kept) else None


def rejections_of(messages: Iterable[pb.Rejection], count: int) -> dict[int, Rejection]:
    """Raises AttemptError if one is for none of so many samples."""
    rejections = {r.index: Rejection(_REASONS.get(r.reason, "unknown"), r.message) for r in messages}
    if max(rejections, default=-1) >= count:
        raise AttemptError.misfit("a rejection is for no sample")
    return rejections


@dataclass(frozen=True)
class Plan:
    settings: pb.ConvertSettings
    source: Format
    target: Format
    samples_per_message: int
    #: That a stream holds unanswered.
    most_samples: int
    #: If they are needed. The last is empty, for the index -1 of a rejected sample.
    orientation_names: NDArray[np.str_] | None

    @property
    def is_velocity(self) -> bool:
        return bool(self.settings.motion == pb.MOTION_VELOCITY)

    def split(self, given: _times.Input) -> tuple[NDArray[Any], bool, NDArray[np.int64]]:
        """The samples, whether a lone one was given, and the times that a velocity needs."""
        return _times.split(given, self.source, needs_times=self.is_velocity)

    def read(self, data: bytes, kind: Any = pb.ConvertStreamResponse) -> Answer:
        """Raises AttemptError if the response does not hang together."""
        try:
            return self._read(data, kind)
        except (ValueError, IndexError, DecodeError) as error:
            raise AttemptError.misfit(str(error)) from error

    def _read(self, data: bytes, kind: Any) -> Answer:
        message, values = _wire.response(data, kind)
        arrays: dict[str, NDArray[Any]] = {"values": values.reshape(-1, self.target.width)}
        count = len(arrays["values"])
        for detail in self.settings.details:
            for name, kind in _LISTS[detail].items():
                arrays[name] = np.array(getattr(message.details, name)[:], kind).reshape(count)
        if self.orientation_names is not None:
            arrays["nearest_orientations"] = self.orientation_names[arrays["nearest_orientations"]]
        return Answer(message.sequence, arrays, rejections_of(message.rejections, count), message)


class Job:
    """One array on its way to its result."""

    def __init__(self, count: int, is_lone: bool) -> None:
        self._count, self._is_lone, self._filled = count, is_lone, 0
        self._arrays: dict[str, NDArray[Any]] = {}
        self._rejections: dict[int, Rejection] = {}

    @property
    def is_done(self) -> bool:
        return self._filled == self._count

    def add(self, answer: Answer, start: int, count: int) -> None:
        """Takes its next samples' answers from a response, which it may share with other jobs."""
        for name, array in answer.arrays.items():
            if name not in self._arrays:
                self._arrays[name] = np.empty((self._count, *array.shape[1:]), array.dtype)
            self._arrays[name][self._filled:self._filled + count] = array[start:start + count]
        if answer.rejections:
            for index in sorted(answer.rejections.keys() & range(start, start + count)):
                self._rejections[self._filled + index - start] = answer.rejections[index]
        self._filled += count

    def result(self, plan: Plan) -> Result:
        arrays = {name: array[0, ...] for name, array in self._arrays.items()} if self._is_lone else self._arrays
        return Result(rejections=self._rejections, _target=plan.target, _holds_velocities=plan.is_velocity, **arrays)


class Piece(NamedTuple):
    """As much of a job as fits a message."""

    job: Job
    samples: int
    packed: memoryview
    times: bytes

    def split(self, samples: int) -> tuple["Piece", "Piece"]:
        at = len(self.packed) // self.samples * samples
        first = Piece(self.job, samples, self.packed[:at], self.times[:8 * samples])
        return first, Piece(self.job, self.samples - samples, self.packed[at:], self.times[8 * samples:])


def pieces(job: Job, samples: NDArray[Any], times: NDArray[np.int64], size: int, is_steady: bool) -> Iterator[Piece]:
    """An empty array gives one piece too, so that it gets its result."""
    for start in range(0, max(len(samples), 1), size):
        part = samples[start:start + size]
        yield Piece(job, len(part), _wire.pack(part, is_steady), _wire.pack_times(times[start:start + size]))
