"""Resamples a recording of any length, in pieces that fit a message and overlap by one sample.

A piece must start and end with a good sample, so a first round of calls only asks which those are. The results do not
depend on where the pieces are cut.
"""

import math
import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _retries, _times, _wire
from ._context import AttemptError, ClientContext
from ._plan import Answer, Job, Plan, rejections_of
from ._result import Rejection, Resampled, Result
from .v1 import rotation_pb2 as pb

_MAX_TIMES_AT_RATE = 100_000_000


def resample(
    context: ClientContext, plan: Plan, given: _times.Timed, at: ArrayLike | None, rate: float | None, offset: ArrayLike
) -> Resampled:
    if (at is None) == (rate is None):
        raise ValueError("Say when poses are wanted with one of at=nanoseconds and rate=hertz")
    if rate is not None and not (isinstance(rate, numbers.Real) and 0 < rate <= 1e9):
        raise ValueError(f"rate must be above 0 and at most 1e9 a second, such as 30, not {rate!r}")
    wanted = _times.nanoseconds(() if at is None else at, "at")
    calls = _Calls(context, plan, given, _times.nanoseconds(offset, "time_offset_ns").item())
    good, rejected = calls.find_good_samples()
    if rate is not None and len(good):
        first, last = calls.times_of(good[[0, -1]]).tolist()
        wanted = _times_at_rate(float(rate), first, last)

    order = np.argsort(wanted, kind="stable")
    rising = calls.ask(good, wanted[order])
    places = np.argsort(order, kind="stable")
    arrays: dict[str, Any] = {name: a[places] for name, a in vars(rising).items() if isinstance(a, np.ndarray)}
    rejections = dict(sorted((int(order[index]), why) for index, why in rising.rejections.items()))
    return Resampled(rejections=rejections, _target=plan.target, times=wanted, rejected_samples=rejected, **arrays)


def _times_at_rate(hertz: float, first: int, last: int) -> NDArray[np.int64]:
    """The same as the service's: each is rounded to a nanosecond by itself, so that no error builds up."""
    count = math.floor((last - first) * hertz / 1e9) + 1
    if count > _MAX_TIMES_AT_RATE:
        raise ValueError(
            f"A rate of {hertz:g} Hz gives {count:,} samples over {(last - first) / 1e9:g} s, and the limit is "
            f"{_MAX_TIMES_AT_RATE:,}: lower the rate, or check the times' unit"
        )
    offsets = np.round(np.arange(count + 1) * 1e9 / hertz)
    times: NDArray[np.int64] = offsets[offsets <= last - first].astype(np.uint64).view(np.int64) + first
    return times


class _Calls:
    def __init__(self, context: ClientContext, plan: Plan, given: _times.Timed, offset: int) -> None:
        self._context, self._plan, self._size = context, plan, max(plan.samples_per_message, 2)
        self._samples, _, self._times = _times.split(given, plan.source, needs_times=True)
        self._request = pb.ResampleRequest(settings=plan.settings, time_offset_nanoseconds=offset)

    def times_of(self, samples: NDArray[np.intp]) -> NDArray[np.int64]:
        return self._times[samples] + self._request.time_offset_nanoseconds

    def find_good_samples(self) -> tuple[NDArray[np.intp], dict[int, Rejection]]:
        is_good = np.ones(len(self._times), bool)
        rejected: dict[int, Rejection] = {}

        # Each piece starts with the last good sample before it, since a time must be after that one's.
        piece = np.arange(0)
        for first in range(0, len(is_good), self._size - 1):
            piece = np.append(piece[is_good[piece]][-1:], np.arange(first, min(first + self._size - 1, len(is_good))))
            for index, why in self._call(piece, _times.NO_TIMES)[1].items():
                rejected[int(piece[index])], is_good[piece[index]] = why, False
        return np.flatnonzero(is_good), rejected

    def ask(self, good: NDArray[np.intp], wanted: NDArray[np.int64]) -> Result:
        """The poses at rising times."""
        known, job, start = self.times_of(good), Job(len(wanted), is_lone=False), 0
        while True:
            # From the last sample that is not after the next time. The last piece takes all times that are left.
            first = max(int(np.searchsorted(known, wanted[start], "right")) - 1, 0) if len(wanted) else len(known)
            end, times = first + self._size, wanted[start:start + self._size]
            if end < len(known):
                times = times[times <= known[end - 1]]
            answer, _ = self._call(good[first:end], times)
            job.add(answer, 0, len(times))
            if job.is_done:
                return job.result(self._plan)
            start += len(times)
            if self._request.settings.continuous and (last := answer.last_output()):
                self._request.settings.previous[:] = last

    def _call(self, samples: NDArray[np.intp], times: NDArray[np.int64]) -> tuple[Answer, dict[int, Rejection]]:
        """The poses at the times, and the samples that were passed over."""

        def read(data: bytes) -> tuple[Answer, dict[int, Rejection]]:
            answer = self._plan.read(data, pb.ResampleResponse)
            if len(answer.arrays["values"]) != len(times):
                raise AttemptError.misfit(f"not {len(times)} poses")
            return answer, rejections_of(answer.message.rejected_samples, len(samples))

        packed, own_times = _wire.pack(self._samples[samples], is_steady=True), _wire.pack_times(self._times[samples])
        request = _wire.with_lists(self._request, [packed], own_times, _wire.pack_times(times))
        return _retries.call(self._context, "Resample", request, read)
