"""A caller's settings, checked and put in the contract's terms."""

import numbers
from collections.abc import Sequence
from typing import Any, Literal, TypedDict

import numpy as np

from ._formats import Format
from ._scipy import Samples
from .v1 import rotation_pb2 as pb


class Settings(TypedDict, total=False):
    """The keyword arguments of every conversion. None is the same as leaving one out."""

    #: The input's format, such as "matrix" (the default), "ros" or "kuka-pose".
    source: str
    #: The output's format; "axis-angle" by default.
    target: str
    #: The largest defect to repair; 0.01 by default.
    tolerance: float | None
    #: Whether to invert each sample.
    invert: bool
    #: A fixed transform before each sample, written as one sample of the source format.
    base: Samples | None
    #: A fixed transform after each sample, written as the base is.
    tool: Samples | None
    #: A change of the world's axes, such as "enu:ned".
    world_change: str | None
    #: A change of the body's axes, such as "flu:frd".
    body_change: str | None
    #: Whether each output is spelt nearest to the one before.
    continuous: bool
    #: The output to continue from. It implies `continuous`.
    previous: Samples | None
    #: What to report about each sample.
    details: Sequence[Literal["defect", "gimbal_lock", "nearest_orientation"]]
    #: What to make of the run of samples: steps, the poses that steps lead to, or velocities. It needs `axes`.
    motion: Literal["relative_to_previous", "relative_to_first", "accumulate", "velocity"] | None
    #: The axes of steps and velocities.
    axes: Literal["body", "world"] | None
    #: The pose before the first step that is accumulated, written as the base is.
    start: Samples | None
    #: The most seconds between two samples to bridge. By default a velocity bridges any, and resampling 1.
    max_gap_seconds: float | None


_DETAILS = {
    "defect": pb.DETAIL_DEFECT,
    "gimbal_lock": pb.DETAIL_GIMBAL_LOCK,
    "nearest_orientation": pb.DETAIL_NEAREST_ORIENTATION,
}
_MOTIONS = {
    "relative_to_previous": pb.MOTION_RELATIVE_TO_PREVIOUS,
    "relative_to_first": pb.MOTION_RELATIVE_TO_FIRST,
    "accumulate": pb.MOTION_ACCUMULATE,
    "velocity": pb.MOTION_VELOCITY,
}
_AXES = {"body": pb.MOTION_AXES_BODY, "world": pb.MOTION_AXES_WORLD}


def without_samples(settings: Settings) -> pb.ConvertSettings:
    """All but base, tool, start and previous, which cannot be read until the formats are known."""
    for name in settings:
        if name not in Settings.__annotations__:
            raise TypeError(f"{name!r} is no setting. Known are {', '.join(Settings.__annotations__)}")

    def get(name: str, kind: type | tuple[type, ...], wanted: str, default: Any = None) -> Any:
        value = settings.get(name)
        if value is not None and not isinstance(value, kind):
            raise TypeError(f"{name} must be {wanted}, not {value!r}")
        return default if value is None else value

    def choose(name: str, known: dict[str, Any]) -> Any:
        value = get(name, str, "a name")
        if value is not None and value not in known:
            raise ValueError(f"{name} must be one of {', '.join(known)}, not {value!r}")
        return known.get(value)

    details = get("details", (list, tuple, set, frozenset), "a list of names", ())
    for detail in details:
        if detail not in _DETAILS:
            raise ValueError(f"{detail!r} is no detail. Known are {', '.join(_DETAILS)}")
    tolerance = get("tolerance", numbers.Real, "a number")
    max_gap = get("max_gap_seconds", numbers.Real, "a number of seconds")
    if isinstance(max_gap, np.timedelta64):
        max_gap = max_gap / np.timedelta64(1, "s")
    return pb.ConvertSettings(
        source_format=get("source", str, "a format's name", "matrix"),
        target_format=get("target", str, "a format's name", "axis-angle"),
        tolerance=None if tolerance is None else float(tolerance),
        invert=bool(get("invert", (bool, np.bool_), "True or False")),
        world_change=get("world_change", str, "like 'enu:ned'"),
        body_change=get("body_change", str, "like 'flu:frd'"),
        continuous=bool(get("continuous", (bool, np.bool_), "True or False")) or settings.get("previous") is not None,
        details=sorted({_DETAILS[detail] for detail in details}),
        motion=choose("motion", _MOTIONS),
        axes=choose("axes", _AXES),
        max_gap_seconds=None if max_gap is None else float(max_gap),
    )


def add_samples(message: pb.ConvertSettings, settings: Settings, source: Format, target: Format) -> None:
    for name, given, form in (
        ("base", settings.get("base"), source),
        ("tool", settings.get("tool"), source),
        ("start", settings.get("start"), source),
        ("previous", settings.get("previous"), target),
    ):
        if given is not None:
            getattr(message, name).extend(form.one(given, name).astype(np.float64).tolist())
