from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._formats import Format


class Rejection(NamedTuple):
    """Why a sample was not converted.

    Attributes:
        reason: The kind of fault, such as "reflection" or "not_unit". Later servers may add more.
        message: What was found and what to check, for people.
    """

    reason: str
    message: str


@dataclass(frozen=True, eq=False)
class Result:
    """The answers for an array of samples. For a lone sample, each array lacks the first dimension.

    Attributes:
        values: One row for each sample, in the target format. A rejected sample's row is NaN.
        rejections: The rejected samples, by their index in the array.
        defects: With the detail "defect": what was repaired; NaN if rejected.
        at_gimbal_lock: With the detail "gimbal_lock".
        nearest_orientations: With the detail "nearest_orientation": its name; empty if rejected.
        radians_to_nearest: With the same detail: the angle to it; NaN if rejected.
    """

    values: NDArray[np.float64]
    rejections: dict[int, Rejection]
    defects: NDArray[np.float64] | None = None
    at_gimbal_lock: NDArray[np.bool_] | None = None
    nearest_orientations: NDArray[np.str_] | None = None
    radians_to_nearest: NDArray[np.float64] | None = None
    _target: Format | None = field(default=None, repr=False)
    _holds_velocities: bool = field(default=False, repr=False)

    @property
    def format(self) -> str:
        """The target format, with no preset, such as "euler-intrinsic-zyx:deg" for "kuka"."""
        return self._target.full_name if self._target else ""

    def to_scipy(self) -> Any:
        """The values as SciPy's Rotation, which must be installed. Of a pose, that is the rotation alone.

        Raises:
            ValueError: A sample was rejected, the values are velocities, or SciPy does not know the format.
        """
        if self._holds_velocities:
            raise ValueError("A velocity is no rotation: use its values")
        if self.rejections:
            index = min(self.rejections)
            raise ValueError(f"Sample {index} has no rotation, since it was rejected: {self.rejections[index].message}")
        if self._target is None:
            raise ValueError("This result has no format, since no client made it")
        return self._target.to_scipy(self.values)


@dataclass(frozen=True, eq=False)
class Resampled(Result):
    """A result with one row, or one rejection, for each time that was asked for.

    Attributes:
        times: Those times, in nanoseconds.
        rejected_samples: The input's samples that were passed over, by their index.
    """

    times: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    rejected_samples: dict[int, Rejection] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Mean:
    """The mean of some rotations or poses, and how far they are from it.

    Attributes:
        values: The chordal mean and the mean position, as one sample of the target format.
        count: How many samples went into it.
        spread_radians: The angle whose chord is the RMS of their chords to the mean. If small, it is their RMS angle.
        position_spread: Their RMS distance from the mean, in the target's length unit; zero for rotations.
        rejected_samples: Those that were left out, by their index.
    """

    values: NDArray[np.float64]
    count: int
    spread_radians: float
    position_spread: float
    rejected_samples: dict[int, Rejection]
