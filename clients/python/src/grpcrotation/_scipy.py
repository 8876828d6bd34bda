"""SciPy's Rotation as a format's values, and back. SciPy is imported only when a caller asks for a Rotation."""

import sys
from typing import Any, Protocol, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .v1 import rotation_pb2 as pb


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


def to_rotation(values: NDArray[np.float64], facts: pb.Format, in_degrees: bool) -> Any:
    from scipy.spatial.transform import Rotation

    if facts.kind == pb.REPRESENTATION_MATRIX:
        matrices = values.reshape(values.shape[:-1] + (facts.rows, facts.columns))
        return Rotation.from_matrix((matrices.swapaxes(-1, -2) if facts.column_major else matrices)[..., :3, :3])
    if facts.kind == pb.REPRESENTATION_EULER:
        return Rotation.from_euler(facts.axes.upper() if facts.intrinsic else facts.axes, values, degrees=in_degrees)
    if facts.kind == pb.REPRESENTATION_QUATERNION:
        return Rotation.from_quat(np.roll(values, -1, axis=-1) if facts.value_names[0] == "qw" else values)
    if facts.kind == pb.REPRESENTATION_MRP:
        return Rotation.from_mrp(values)
    if facts.kind in (pb.REPRESENTATION_ROTATION_VECTOR, pb.REPRESENTATION_AXIS_ANGLE):
        vectors = values[..., :3] * values[..., 3:] if facts.kind == pb.REPRESENTATION_AXIS_ANGLE else values
        return Rotation.from_rotvec(np.radians(vectors) if in_degrees else vectors)
    raise ValueError(f"SciPy does not know {facts.name!r}: convert with target='quaternion-xyzw'")
