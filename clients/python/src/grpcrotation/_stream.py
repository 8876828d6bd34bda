import itertools
import threading
from collections.abc import Generator, Iterable, Iterator

import grpc

from . import _wire
from ._attempt import Attempt
from ._context import AttemptError, ClientContext
from ._plan import Job, Plan
from ._replay_buffer import ReplayBuffer
from ._retries import RetryPolicy
from .v1 import rotation_pb2 as pb


class Stream:
    """A stream that outlives its gRPC calls. Its reader drives it.

    When a call fails, the next one starts with the unanswered samples, the last output to continue from, and a motion's
    last checkpoint. The server keeps no other state, so the results are those of an unbroken call.
    """

    def __init__(self, context: ClientContext, plan: Plan) -> None:
        self.buffer = ReplayBuffer(plan.most_samples, plan.samples_per_message)
        self._context, self._plan = context, plan
        self._previous: Iterable[float] = plan.settings.previous
        self._checkpoint = b""
        self._answered = 0
        self._attempt: Attempt | None = None
        self._stopped = threading.Event()

    def jobs(self) -> Generator[Job, None, None]:
        """Each job when it is done, in order, until the buffer is drained or the stream is stopped."""
        retries = RetryPolicy(self._context)
        while not self._is_over():
            try:
                with self._context.channel() as channel:
                    yield from self._try(channel, retries)
                return
            except AttemptError as error:
                failure = error
            if failure.is_silence:
                self.buffer.use_small_messages()
            self._stopped.wait(retries.delay_after(failure, self._answered))

    def stop(self) -> None:
        """From any thread."""
        self._stopped.set()
        if attempt := self._attempt:
            attempt.end()

    def _is_over(self) -> bool:
        return self._stopped.is_set() or self.buffer.is_drained

    def _is_owed_an_answer(self) -> bool:
        return self.buffer.has_unanswered or self.buffer.is_drained

    def _try(self, channel: grpc.Channel, retries: RetryPolicy) -> Iterator[Job]:
        settings, buffer = pb.ConvertSettings(), self.buffer
        settings.CopyFrom(self._plan.settings)
        settings.previous[:] = self._previous
        settings.checkpoint = self._checkpoint
        requests = itertools.chain([_wire.request(0, [], settings)], buffer.requests())
        attempt = self._attempt = Attempt(self._context, channel, requests, self._is_owed_an_answer)
        try:
            if not self._stopped.is_set():
                attempt.read()

            # Accepted settings are progress only for an idle stream: its samples might fail every time.
            if not buffer.has_unanswered:
                retries.note_progress()
            while not self._is_over():
                done = self._accept(attempt.read())
                retries.note_progress()
                yield from done
        except AttemptError:
            if not self._is_over():
                raise
        finally:
            attempt.end()
            buffer.rewind()

    def _accept(self, response: bytes) -> list[Job]:
        answer = self._plan.read(response)
        values = answer.arrays["values"]
        if self._plan.settings.motion and not answer.message.checkpoint:
            raise AttemptError.misfit("no checkpoint")
        answered = self.buffer.acknowledge(answer.sequence, len(values))
        self._answered += len(values)
        self._checkpoint = answer.message.checkpoint
        if self._plan.settings.continuous:
            self._previous = answer.last_output() or self._previous
        start, done = 0, []
        for job, count, *_ in answered:
            job.add(answer, start, count)
            start += count
            if job.is_done:
                done.append(job)
        return done
