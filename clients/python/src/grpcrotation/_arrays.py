"""Takes arrays through the service: a small one in a single call, and others through a stream."""

from __future__ import annotations

import queue
import sys
import threading
from collections.abc import Generator, Iterable, Iterator
from typing import TYPE_CHECKING

from . import _retries, _wire
from ._context import AttemptError, ClientContext
from ._plan import SMALL_MESSAGE, Job, Plan, pieces
from ._result import Result
from ._stream import Stream
from ._times import Input, Timed

if TYPE_CHECKING:
    Queue = queue.Queue[Input | None] | queue.SimpleQueue[Input | None]


def convert(context: ClientContext, plan: Plan, array: Input) -> Result:
    samples, is_lone, times = plan.split(array)
    if len(samples) > min(plan.samples_per_message, SMALL_MESSAGE):
        [result] = convert_each(context, plan, [Timed(samples, times) if len(times) else samples], is_steady=True)
        return result

    def read(response: bytes) -> Result:
        job, answer = Job(len(samples), is_lone), plan.read(response)
        if len(answer.arrays["values"]) != len(samples):
            raise AttemptError.misfit(f"not {len(samples)} samples")
        job.add(answer, 0, len(samples))
        return job.result(plan)

    request = _wire.request(0, [_wire.pack(samples, is_steady=True)], plan.settings, _wire.pack_times(times))
    return _retries.call(context, "Convert", request, read)


def convert_each(
    context: ClientContext, plan: Plan, source: Iterable[Input] | Queue, is_steady: bool
) -> Generator[Result, None, None]:
    """Feeds a stream from a thread of its own, so that a source that waits does not hold results back."""
    stream = Stream(context, plan)
    failures: list[BaseException] = []
    ended = threading.Event()
    arrays = _taken_from(source, ended) if isinstance(source, (queue.Queue, queue.SimpleQueue)) else source

    def feed() -> None:
        try:
            for array in arrays:
                samples, is_lone, times = plan.split(array)
                job = Job(len(samples), is_lone)
                if not all(map(stream.buffer.put, pieces(job, samples, times, plan.samples_per_message, is_steady))):
                    return
        except BaseException as error:
            failures.append(error)
        finally:
            stream.buffer.complete()

    feeder = threading.Thread(target=feed, name="grpcrotation source", daemon=True)
    feeder.start()
    jobs = stream.jobs()
    try:
        for job in jobs:
            yield job.result(plan)
    finally:
        stream.buffer.close()
        jobs.close()
        ended.set()

        # What is put in a queue from here on is the next stream's. Any other source may block for ever.
        if arrays is not source and feeder is not threading.current_thread() and not sys.is_finalizing():
            feeder.join()
    if failures:
        raise failures[0]


def _taken_from(source: Queue, ended: threading.Event) -> Iterator[Input]:
    while not ended.is_set():
        try:
            array = source.get(timeout=0.05)
        except queue.Empty:
            continue
        if array is None:
            return
        yield array
