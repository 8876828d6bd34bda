"""Converts rotations and poses through a GrpcRotation service. Every sample gets its answer or a reason, in order."""

from ._ask import AskStream
from ._client import Client
from ._description import Description
from ._errors import ServiceError
from ._result import Rejection, Result
from ._settings import Settings

__all__ = ["AskStream", "Client", "Description", "Rejection", "Result", "ServiceError", "Settings"]
