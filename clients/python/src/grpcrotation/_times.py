"""Samples with their times, which are whole nanoseconds so that all 19 digits of a clock survive."""

from dataclasses import dataclass
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._formats import Format
from ._scipy import Samples

NO_TIMES: NDArray[np.int64] = np.empty(0, np.int64)


@dataclass(frozen=True)
class Timed:
    """Samples with a time for each, for velocities and resampling.

    Attributes:
        samples: An array of them, or a lone one.
        times: Whole nanoseconds, or NumPy's datetime64 or timedelta64.
    """

    samples: Samples
    times: ArrayLike


#: What a caller may give to be converted.
Input = Union[Samples, Timed]


def nanoseconds(given: ArrayLike, what: str) -> NDArray[np.int64]:
    """A flat array. Floats are refused, since they are as likely seconds."""
    array = np.atleast_1d(given)
    if array.ndim > 1:
        raise ValueError(f"{what} must be a flat array, not of the shape {array.shape}")
    if np.any(getattr(given, "mask", False)) or (array.dtype.kind in "mM" and np.isnat(array).any()):
        raise ValueError(f"{what} must have no missing value")
    if array.dtype.kind in "mM":
        exact = array.astype(f"{array.dtype.kind}8[ns]")
        is_in_range = np.array_equal(exact.astype(array.dtype), array)
    elif array.dtype.kind in "iu" or not array.size:
        exact, is_in_range = array, not array.size or int(array.max()) < 2**63
    else:
        raise TypeError(
            f"{what} must be whole nanoseconds, not {array.dtype}. For seconds, write np.round(t * 1e9).astype(int)"
        )
    if not is_in_range:
        raise ValueError(f"{what} must fit 64 bits as whole nanoseconds")
    return exact.astype(np.int64)


def split(given: Input, source: Format, needs_times: bool) -> tuple[NDArray[Any], bool, NDArray[np.int64]]:
    """The samples, whether a lone one was given, and their times."""
    if not isinstance(given, Timed):
        if needs_times:
            raise ValueError("The samples need times: give Timed(samples, nanoseconds)")
        return *source.samples(given), NO_TIMES
    if not needs_times:
        raise ValueError("Only velocities and resampling take times: ask for one of those, or leave Timed out")
    (samples, is_lone), times = source.samples(given.samples), nanoseconds(given.times, "times")
    if len(times) != len(samples):
        raise ValueError(f"{len(samples)} samples came with {len(times)} times: give one each")
    return samples, is_lone, times
