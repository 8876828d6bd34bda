import threading
from collections import deque
from collections.abc import Iterator

from . import _wire
from ._context import AttemptError
from ._plan import SMALL_MESSAGE, Piece


class ReplayBuffer:
    """The bounded buffer between a stream's writers, its sender and its reader. A piece stays until it is answered."""

    def __init__(self, most_samples: int, samples_per_message: int) -> None:
        lock = threading.RLock()
        self._has_room, self._has_news = threading.Condition(lock), threading.Condition(lock)
        self._room, self._samples_per_message = most_samples, samples_per_message
        self._unsent: deque[Piece] = deque()
        self._sent: deque[tuple[int, list[Piece]]] = deque()
        self._sequence = self._attempt = 0
        self._is_complete = self._is_closed = False

    @property
    def has_unanswered(self) -> bool:
        with self._has_news:
            return bool(self._unsent or self._sent)

    @property
    def is_drained(self) -> bool:
        """Whether all that will ever be put has been answered."""
        with self._has_news:
            return self._is_complete and not self.has_unanswered

    def put(self, piece: Piece, timeout: float | None = None) -> bool:
        """Returns False if there was no room in time, or the buffer is closed."""
        with self._has_room:
            if not self._has_room.wait_for(lambda: self._is_closed or self._room >= _weight(piece), timeout):
                return False
            if not self._is_closed:
                self._room -= _weight(piece)
                self._unsent.append(piece)
                self._has_news.notify_all()
            return not self._is_closed

    def complete(self) -> None:
        with self._has_news:
            self._is_complete = True
            self._has_news.notify_all()

    def close(self) -> None:
        """Refuses waiting and later writers."""
        with self._has_room:
            self._is_closed = True
            self._has_room.notify_all()

    def requests(self) -> Iterator[bytes]:
        """One attempt's messages, until the next rewind. Pieces that have queued up share one."""
        return self._requests(self._attempt)

    def acknowledge(self, sequence: int, samples: int) -> list[Piece]:
        """Drops the oldest sent message and gives its pieces. Raises AttemptError if this does not answer it."""
        with self._has_room:
            expected, pieces = self._sent[0] if self._sent else (None, [])
            if sequence != expected or samples != sum(piece.samples for piece in pieces):
                raise AttemptError.misfit(f"number {sequence}, with {samples} samples")
            self._sent.popleft()
            self._room += sum(map(_weight, pieces))
            self._has_room.notify_all()
            return pieces

    def rewind(self) -> list[Piece]:
        """Ends an attempt, makes all that is unanswered due for sending again, and gives that."""
        with self._has_news:
            self._attempt += 1
            while self._sent:
                self._unsent.extendleft(reversed(self._sent.pop()[1]))
            self._has_news.notify_all()
            return list(self._unsent)

    def use_small_messages(self) -> None:
        """For a link that may not be dead, but too slow to carry a large message in time."""
        with self._has_news:
            self._samples_per_message = min(self._samples_per_message, SMALL_MESSAGE)

    def _requests(self, attempt: int) -> Iterator[bytes]:
        while True:
            with self._has_news:
                self._has_news.wait_for(lambda: self._unsent or self._is_complete or self._attempt != attempt)
                if self._attempt != attempt or not self._unsent:
                    return
                pieces, room = [], self._samples_per_message
                if self._unsent[0].samples > room:
                    self._unsent.extendleft(reversed(self._unsent.popleft().split(room)))
                while self._unsent and _weight(self._unsent[0]) <= room:
                    room -= _weight(self._unsent[0])
                    pieces.append(self._unsent.popleft())
                sequence = self._sequence = self._sequence + 1
                self._sent.append((sequence, pieces))
            times = b"".join([piece.times for piece in pieces])
            yield _wire.request(sequence, [piece.packed for piece in pieces], times=times)


def _weight(piece: Piece) -> int:
    """Even empty arrays must not pile up without bound."""
    return max(piece.samples, 1)
