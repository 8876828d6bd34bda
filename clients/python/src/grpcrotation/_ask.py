import copy
import threading
import time

from . import _wire
from ._plan import Job, Piece, Plan
from ._result import Result
from ._stream import Stream
from ._times import Input, Timed


class _Question(Job):
    def __init__(self) -> None:
        super().__init__(1, is_lone=True)
        #: Held until there is an answer or never will be. A lock wakes its waiter sooner than an Event does.
        self.pending = threading.Lock()
        self.pending.acquire()


class AskStream:
    """An open stream for a control loop, from `Client.open_ask_stream`. Any number of threads may ask at once."""

    def __init__(self, stream: Stream, plan: Plan) -> None:
        self._stream, self._plan = stream, plan
        self._failure: Exception = RuntimeError("The stream is closed")
        self._has_ended = False
        self._reader = threading.Thread(target=self._read, name="grpcrotation reader", daemon=True)
        self._reader.start()

    def ask(self, sample: Input, timeout: float | None = None) -> Result:
        """Sends one sample, and waits for its values or for why it was rejected.

        A timeout ends only this wait. The sample is still converted, and counts for continuity, unless the buffer had
        no room for it. Its late answer is dropped, and never taken for another's.

        Args:
            sample: One sample of the source format; Timed, for a velocity.
            timeout: In seconds. With none, it waits for as long as the stream tries to reconnect.

        Raises:
            TimeoutError: The answer did not come in time.
            ServiceError: The stream has failed.
        """
        if timeout is not None and not timeout >= 0:
            raise ValueError(f"timeout must be zero or more seconds, or None, not {timeout!r}")
        limit = threading.TIMEOUT_MAX / 2 if timeout is None else min(timeout, threading.TIMEOUT_MAX / 2)
        deadline = time.monotonic() + limit
        values = self._plan.source.one(sample.samples if isinstance(sample, Timed) else sample, "A sample")
        may_have_time = isinstance(sample, Timed) or self._plan.settings.motion
        times = _wire.pack_times(self._plan.split(sample)[2]) if may_have_time else b""
        question = _Question()
        if self._stream.buffer.put(Piece(question, 1, _wire.pack(values, is_steady=False), times), limit):
            question.pending.acquire(timeout=max(deadline - time.monotonic(), 0))
        if question.is_done:
            return question.result(self._plan)

        # A copy, since an exception that is raised again and again grows its traceback.
        raise copy.copy(self._failure) if self._has_ended else TimeoutError(f"No answer came within {timeout} s")

    def close(self) -> None:
        """Ends the stream. Those who still wait get RuntimeError."""
        self._stream.stop()
        self._reader.join()

    def __enter__(self) -> "AskStream":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _read(self) -> None:
        try:
            for job in self._stream.jobs():
                _release(job)
        except Exception as error:
            self._failure = error
        finally:
            self._has_ended = True
            self._stream.buffer.close()
            for piece in self._stream.buffer.rewind():
                _release(piece.job)


def _release(job: Job) -> None:
    assert isinstance(job, _Question)
    job.pending.release()
