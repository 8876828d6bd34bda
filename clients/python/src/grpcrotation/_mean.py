"""Takes the mean of any number of samples, in calls that each go on from the last one's checkpoint."""

import numpy as np

from . import _retries, _times, _wire
from ._context import AttemptError, ClientContext
from ._plan import Plan, rejections_of
from ._result import Mean, Rejection
from ._scipy import Samples
from .v1 import rotation_pb2 as pb


def mean(context: ClientContext, plan: Plan, given: Samples) -> Mean:
    samples, _, _ = _times.split(given, plan.source, needs_times=False)
    request, size = pb.MeanRequest(settings=plan.settings), plan.samples_per_message
    rejected: dict[int, Rejection] = {}

    def read(data: bytes) -> pb.MeanResponse:
        response: pb.MeanResponse = pb.MeanResponse.FromString(data)
        if not (response.checkpoint if request.more_follow else len(response.values) == plan.target.width):
            raise AttemptError.misfit("no result")
        rejected.update((first + index, why) for index, why in rejections_of(response.rejections, size).items())
        return response

    for first in range(0, max(len(samples), 1), size):
        request.more_follow = first + size < len(samples)
        packed = _wire.pack(samples[first:first + size], is_steady=True)
        last = _retries.call(context, "Mean", _wire.with_lists(request, [packed]), read)
        request.settings.checkpoint = last.checkpoint
    return Mean(np.array(last.values), last.count, last.spread_radians, last.position_spread, rejected)
