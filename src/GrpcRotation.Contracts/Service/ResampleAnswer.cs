using System.Diagnostics;
using Google.Protobuf;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>Answers Resample, for the server and for the in-process client.</summary>
internal static class ResampleAnswer
{
    public static ResampleResponse To(ResampleRequest request, IServiceHost host)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var options = host.OptionsOf(request.Settings);
        host.RequireTimes(host.CountSamples(request.Values.Count, options.From), request.TimesNanoseconds.Count);
        if (request is { HasRateHertz: true, AtNanoseconds.Count: > 0 })
            throw host.Malformed("rate_hertz and at_nanoseconds both say when poses are wanted: give one.");
        var trajectory = host.Guard(() =>
            new Trajectory(
                UnsafeCollectionOperations.AsSpan(request.Values),
                UnsafeCollectionOperations.AsSpan(request.TimesNanoseconds),
                options,
                request.TimeOffsetNanoseconds
            )
        );

        var response = new ResampleResponse { Sequence = request.Sequence };
        if (request.HasRateHertz)
            response.TimesNanoseconds.Add(host.Guard(() => TimesAtRate(trajectory, request.RateHertz)));
        var times = UnsafeCollectionOperations.AsSpan(
            request.HasRateHertz ? response.TimesNanoseconds : request.AtNanoseconds
        );
        host.CheckSampleCount(times.Length);

        UnsafeCollectionOperations.SetCount(response.Values, times.Length * options.To.ValueCount);
        var poses = UnsafeCollectionOperations.AsSpan(response.Values);
        var reports = new SampleReport[options.Details == SampleDetails.None ? 0 : times.Length];
        var rejected = trajectory.Resample(times, poses, reports);
        for (var i = 0; response.Rejections.Count < rejected; i++)
        {
            if (double.IsNaN(poses[i * options.To.ValueCount]))
                response.Rejections.Add(host.Reject(trajectory.Explain(times[i])!, i));
        }

        response.RejectedSamples.Add(trajectory.Rejected.Select(sample => host.Reject(sample.Rejection, sample.Index)));
        response.Details = DetailWriter.Of(reports, options.Details);
        ResponseSize.Fit(
            poses.Length + response.TimesNanoseconds.Count,
            [.. response.Rejections, .. response.RejectedSamples],
            response.Details
        );
        host.OnConverted(new(times.Length, rejected, WorstDefect: 0), hasDefect: false, startedAt);
        return response;
    }

    private static long[] TimesAtRate(Trajectory trajectory, double hertz)
    {
        var (first, last) = trajectory.Times.IsEmpty ? (0, -1) : (trajectory.Times[0], trajectory.Times[^1]);
        return Trajectory.TimesAtRate(hertz, first, last, MessageLimits.MaxSamples);
    }
}
