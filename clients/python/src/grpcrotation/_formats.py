"""Which arrays a format takes. The formats themselves are the server's, so a new one needs no new client."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _scipy
from ._scipy import Samples
from .v1 import rotation_pb2 as pb


@dataclass(frozen=True)
class Format:
    #: As the caller wrote it.
    name: str
    #: With no preset, and with its units, such as "euler-intrinsic-zyx:deg@mm".
    full_name: str
    width: int
    facts: pb.Format
    in_degrees: bool

    @property
    def matrix(self) -> tuple[int, int] | None:
        """The shape of one sample as a matrix.

        A column-major format has none: nobody could tell whether such an array is indexed [row, column] or was reshaped
        from its values, and one is the inverse of the other.
        """
        rows, columns = self.facts.rows, self.facts.columns
        return (rows, columns) if rows * columns == self.width and not self.facts.column_major else None

    def to_scipy(self, values: NDArray[np.float64]) -> Any:
        """Of a pose, this is the rotation alone."""
        return _scipy.to_rotation(values[..., -len(self.facts.value_names):], self.facts, self.in_degrees)

    def samples(self, given: Samples, what: str = "samples") -> tuple[NDArray[Any], bool]:
        """A view with one sample at each first index, and whether a lone sample was given."""
        array = self._array(given, what)
        for shape in ((self.width,), self.matrix):
            if array.shape == shape:
                return array[np.newaxis], True
            if array.shape[1:] == shape:
                return array, False
        if array.shape == (0,):
            return array.reshape(0, self.width), False
        raise self._misshapen(what, "n, ", array.shape)

    def one(self, given: Samples, what: str) -> NDArray[Any]:
        """The values of exactly one sample."""
        array = self._array(given, what)
        if array.shape not in ((self.width,), self.matrix):
            raise self._misshapen(what, "", array.shape)
        return array.reshape(self.width)

    def _array(self, given: Samples, what: str) -> NDArray[Any]:
        return _scipy.to_values(given, self.full_name, what) if _scipy.is_rotation(given) else numbers(given, what)

    def _misshapen(self, what: str, many: str, shape: tuple[int, ...]) -> ValueError:
        shapes = [f"({many}{self.width})" if many else f"({self.width},)"]
        if self.matrix:
            shapes.append(f"({many}{self.matrix[0]}, {self.matrix[1]})")
        lone = ", or the same without n" if many else ""
        is_by_columns = self.facts.kind == pb.REPRESENTATION_MATRIX and self.facts.column_major
        advice = ". For matrices indexed [row, column], name a format that is not column-major" * is_by_columns
        wanted = " or ".join(shapes) + lone
        return ValueError(f"{what} in {self.name!r} must have the shape {wanted}, not {shape}{advice}")


def find(name: str, server: pb.DescribeResponse) -> Format | None:
    """The format that a name or preset stands for. Judging its suffixes is left to the server."""
    stem, angle_unit, length_unit = _split(name.strip().lower())
    meaning = next((preset.format for preset in server.presets if preset.name == stem), stem)
    stem, usual_angle_unit, usual_length_unit = _split(meaning)
    length_unit = length_unit or usual_length_unit
    in_degrees = (angle_unit or usual_angle_unit) == ":deg"
    full_name = stem + (":deg" if in_degrees else "") + length_unit
    for known in server.formats:
        if known.name == stem and (names := known.pose_value_names if length_unit else known.value_names):
            return Format(name, full_name, len(names), known if known.kind else _with_facts(known), in_degrees)
    return None


def _with_facts(old: pb.Format) -> pb.Format:
    """A server before 0.3 does not describe its formats, but those formats' names do."""
    facts = pb.Format(name=old.name, value_names=old.value_names)
    family, *details = old.name.split("-")
    if family == "matrix":
        facts.kind, facts.column_major = pb.REPRESENTATION_MATRIX, "column" in details
        facts.rows, facts.columns = {9: (3, 3), 12: (3, 4), 16: (4, 4)}[len(old.value_names)]
    elif family == "euler":
        facts.kind, facts.intrinsic, facts.axes = pb.REPRESENTATION_EULER, details[0] == "intrinsic", details[1]
    else:
        facts.kind = {
            "quaternion": pb.REPRESENTATION_QUATERNION,
            "axis": pb.REPRESENTATION_AXIS_ANGLE,
            "rotation": pb.REPRESENTATION_ROTATION_VECTOR,
            "mrp": pb.REPRESENTATION_MRP,
        }.get(family, pb.REPRESENTATION_UNSPECIFIED)
    return facts


def _split(name: str) -> tuple[str, str, str]:
    """A name's stem, and its two units with their marks: "kuka", ":rad" and "@m"."""
    rest, at, length_unit = name.partition("@")
    stem, colon, angle_unit = rest.partition(":")
    return stem, colon + angle_unit, at + length_unit


def numbers(given: Samples, what: str) -> NDArray[Any]:
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise ValueError(f"{what} must be an array whose rows are equally long") from error
    if array.dtype.kind not in "fiu":
        found = array.dtype if isinstance(given, (np.ndarray, list, tuple)) else type(given).__name__
        raise TypeError(f"{what} must be an array of real numbers, not {found}")

    # A masked value is a missing one, whatever lies under its mask.
    return np.where(given.mask, np.nan, array) if isinstance(given, np.ma.MaskedArray) else array
