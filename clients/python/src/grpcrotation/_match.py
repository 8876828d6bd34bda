"""Finds which convention some numbers are in, from a second view of the same poses."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _formats, _retries
from ._context import ClientContext
from ._formats import Format
from ._scipy import Samples
from ._settings import Settings
from .v1 import rotation_pb2 as pb

Verdict = Literal["match", "ambiguous", "none"]

_VERDICTS: dict[int, Verdict] = {pb.MATCH_VERDICT_MATCH: "match", pb.MATCH_VERDICT_AMBIGUOUS: "ambiguous"}

#: A search may take a second, and wait behind others, so it gets this many timeouts.
_ANSWER_TIMEOUTS = 4


@dataclass(frozen=True, eq=False)
class Candidate:
    """One way to turn the first view into the second.

    Attributes:
        settings: For `client.convert(first, **settings)`. Base and tool are in the first view's own format.
        description: The same in words.
        rms_radians: The error that it leaves in the rotations, over the pairs that are neither wild nor rejected.
        rms_meters: The same for the positions; zero if the target has none.
        error_radians: The error of each pair's rotation. It is NaN if either sample is rejected.
        error_meters: The same for its position.
        wild_pairs: The indexes of those that are so far beyond the others that they were set aside.
    """

    settings: Settings
    description: str
    rms_radians: float
    rms_meters: float
    error_radians: NDArray[np.float64]
    error_meters: NDArray[np.float64]
    wild_pairs: list[int]


@dataclass(frozen=True, eq=False)
class Match:
    """What two views show of the first one's convention.

    Attributes:
        verdict: Use a candidate only if this is "match".
        message: What was found, or why nothing was and which further pose would settle it.
        candidates: The best first: a match and its runner-up, or up to eight that the pairs cannot tell apart.
    """

    verdict: Verdict
    message: str
    candidates: list[Candidate]


def match(context: ClientContext, first: ArrayLike, second: Samples, target: Format, source: str | None) -> Match:
    known, is_lone = target.samples(second, "second")
    unknown = _formats.numbers(first, "first")
    if not is_lone and unknown.shape[:1] != (len(known),):
        raise ValueError(f"first must have a row for each of the {len(known)} of second, not the shape {unknown.shape}")
    request = pb.MatchRequest(
        target_format=target.name,
        source_format=source or "",
        first_values=unknown.astype(float).ravel().tolist(),
        second_values=known.astype(float).ravel().tolist(),
    )
    message = request.SerializeToString()
    response = _retries.call(context, "Match", message, pb.MatchResponse.FromString, _ANSWER_TIMEOUTS)
    return Match(_VERDICTS.get(response.verdict, "none"), response.message, [_of(one) for one in response.candidates])


def _of(candidate: pb.MatchCandidate) -> Candidate:
    given = candidate.settings
    settings: Settings = {"source": given.source_format, "target": given.target_format}
    if given.invert:
        settings["invert"] = True
    if given.base:
        settings["base"] = list(given.base)
    if given.tool:
        settings["tool"] = list(given.tool)
    if given.world_change:
        settings["world_change"] = given.world_change
    if given.body_change:
        settings["body_change"] = given.body_change
    return Candidate(
        settings,
        candidate.description,
        candidate.rms_radians,
        candidate.rms_meters,
        np.array(candidate.error_radians),
        np.array(candidate.error_meters),
        list(candidate.wild_pairs),
    )
