"""Converts rotations and poses through a GrpcRotation service. Every sample gets its answer or a reason, in order."""

from ._ask import AskStream
from ._client import Client
from ._description import Description
from ._errors import ServiceError
from ._match import Candidate, Match
from ._result import Mean, Rejection, Resampled, Result
from ._settings import Settings
from ._times import Timed

__all__ = [
    "AskStream", "Candidate", "Client", "Description", "Match", "Mean", "Rejection", "Resampled", "Result",
    "ServiceError", "Settings", "Timed",
]
