"""SciPy's Rotation as a format's values, and back. SciPy is imported only when a caller asks for a Rotation."""

import re
import sys
from typing import Any, Protocol, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray


class _Rotation(Protocol):
    def as_quat(self) -> Any: ...

    def as_matrix(self) -> Any: ...


#: What a caller may give as one or more samples.
Samples = Union[ArrayLike, _Rotation]


def is_rotation(given: object) -> bool:
    """Whoever holds one has imported its module."""
    module = sys.modules.get("scipy.spatial.transform")
    return isinstance(given, getattr(module, "Rotation", ()))


def to_values(rotation: Any, format_name: str, what: str) -> NDArray[np.float64]:
    """Only in formats that SciPy gives with no conversion of its own to speak of: converting is the service's job."""
    values: NDArray[np.float64]
    if format_name == "matrix":
        values = rotation.as_matrix()
    elif format_name == "quaternion-xyzw":
        values = rotation.as_quat()
    elif format_name == "quaternion-wxyz":
        values = np.roll(rotation.as_quat(), 1, axis=-1)
    else:
        raise TypeError(
            f"{what} in {format_name!r} must be an array, not Rotation. "
            "A Rotation stands for 'matrix', 'quaternion-xyzw' or 'quaternion-wxyz'"
        )
    return values


def to_rotation(values: NDArray[np.float64], format_name: str) -> Any:
    """Of a pose, this is the rotation alone."""
    from scipy.spatial.transform import Rotation

    stem, in_degrees = re.split("[:@]", format_name)[0], ":deg" in format_name
    if stem.startswith("matrix"):
        return Rotation.from_matrix(_matrices(values, stem))
    if "@" in format_name:
        values = values[..., 3:]
    if euler := re.fullmatch("euler-(in|ex)trinsic-(...)", stem):
        return Rotation.from_euler(euler[2].upper() if euler[1] == "in" else euler[2], values, degrees=in_degrees)
    if stem == "quaternion-xyzw":
        return Rotation.from_quat(values)
    if stem == "quaternion-wxyz":
        return Rotation.from_quat(np.roll(values, -1, axis=-1))
    if stem == "mrp":
        return Rotation.from_mrp(values)
    if stem in ("rotation-vector", "axis-angle"):
        vectors = values[..., :3] * values[..., 3:] if stem == "axis-angle" else values
        return Rotation.from_rotvec(np.radians(vectors) if in_degrees else vectors)
    raise ValueError(f"SciPy does not know {stem!r}: convert with target='quaternion-xyzw'")


def _matrices(values: NDArray[np.float64], stem: str) -> NDArray[np.float64]:
    shape = (4, 4) if "4x4" in stem else (3, 4) if "3x4" in stem else (3, 3)
    matrices = values[..., -shape[0] * shape[1]:].reshape(values.shape[:-1] + shape)
    return (matrices.swapaxes(-1, -2) if stem.endswith("column-major") else matrices)[..., :3, :3]
