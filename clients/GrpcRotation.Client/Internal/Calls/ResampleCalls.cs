using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Calls;

/// <summary>Resamples a recording of any length, in pieces that fit a message and overlap by one sample.</summary>
/// <remarks>
/// A piece must start and end with a good sample, so a first round of calls only asks which those are. The results do
/// not depend on where the pieces are cut.
/// </remarks>
internal sealed class ResampleCalls
{
    private readonly ClientContext _context;
    private readonly ReadOnlyMemory<double> _values;
    private readonly ReadOnlyMemory<long> _times;
    private readonly Resampling _resampling;
    private readonly ConversionOptions _options;
    private readonly ConvertSettings _settings;
    private readonly int _size;
    private readonly List<int> _good = [];
    private readonly Dictionary<int, Rejection> _rejected = [];

    public ResampleCalls(ClientContext context, RotationInput samples, Resampling resampling, ConversionOptions options)
    {
        // Bad options are told before a server is waited for.
        _ = new Trajectory([], [], options);
        _ = Trajectory.TimesAtRate(resampling.RateHertz ?? 1, first: 0, last: 0);
        (_context, _resampling, _options, _settings) = (context, resampling, options, options.ToMessage());
        (_values, _times) = (samples.ValuesIn(options.From), samples.Times);
        SampleCount.Of(_values.Length, options.From, _times.Length, needsTimes: true);
        _size = Math.Max(context.Options.MaxSamplesPerMessage, 2);
    }

    public async Task<ResampledBatch> RunAsync(CancellationToken cancellationToken)
    {
        await FindGoodSamplesAsync(cancellationToken).ConfigureAwait(false);
        long[] known = [.. _good.Select(index => _times.Span[index] + _resampling.TimeOffsetNanoseconds)];
        var wanted =
            _resampling.RateHertz is not { } hertz ? _resampling.Times.ToArray()
            : known is [] ? []
            : Trajectory.TimesAtRate(hertz, known[0], known[^1]);
        if ((long)wanted.Length * _options.To.ValueCount > Array.MaxLength)
            throw new ArgumentException($"{wanted.Length} poses do not fit one array: ask for fewer.");

        var order = RisingOrder(wanted);
        var rising = order is null ? wanted : Array.ConvertAll(order, index => wanted[index]);
        var poses = await AskAsync(known, rising, cancellationToken).ConfigureAwait(false);
        return new(wanted, order is null ? poses : Unsorted(poses, order), _rejected);
    }

    /// <summary>The indexes of the times from the earliest on, or null if they are in that order.</summary>
    private static int[]? RisingOrder(long[] times) =>
        times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second)
            ? null
            : [.. Enumerable.Range(0, times.Length).OrderBy(index => times[index])];

    private static ConvertedBatch Unsorted(ConvertedBatch poses, int[] order)
    {
        var width = poses.Format.ValueCount;
        var (values, reports) = (new double[poses.Values.Length], new SampleReport[poses.Reports.Length]);
        for (var i = 0; i < order.Length; i++)
            poses.Values.Span.Slice(i * width, width).CopyTo(values.AsSpan(order[i] * width));
        for (var i = 0; i < reports.Length; i++)
            reports[order[i]] = poses.Reports.Span[i];
        return new(poses.Format, values)
        {
            Rejections = poses.Rejections.ToDictionary(pair => order[pair.Key], pair => pair.Value),
            Reports = reports,
        };
    }

    private async Task FindGoodSamplesAsync(CancellationToken cancellationToken)
    {
        for (var next = 0; next < _times.Length;)
        {
            // With the last good sample before it, since a time must be after that one's.
            List<int> piece = _good is [.., var last] ? [last] : [];
            var first = next;
            while (piece.Count < _size && next < _times.Length)
                piece.Add(next++);
            var response = await CallAsync(piece, times: default, cancellationToken).ConfigureAwait(false);
            foreach (var rejection in response.RejectedSamples)
                _rejected[piece[(int)rejection.Index]] = rejection.ToRejection();
            _good.AddRange(Enumerable.Range(first, next - first).Where(index => !_rejected.ContainsKey(index)));
        }
    }

    /// <param name="known">The good samples' times.</param>
    /// <param name="wanted">Rising.</param>
    /// <param name="cancellationToken">Ends the calls.</param>
    private async Task<ConvertedBatch> AskAsync(long[] known, long[] wanted, CancellationToken cancellationToken)
    {
        var builder = new BatchBuilder(_options, new double[wanted.Length * _options.To.ValueCount]);
        for (var next = 0; next < wanted.Length;)
        {
            // From the last sample that is not after the next time. The last piece takes all times that are left.
            var found = Array.BinarySearch(known, wanted[next]);
            var first = Math.Max(found >= 0 ? found : ~found - 1, 0);
            var end = Math.Min(first + _size, known.Length);
            var start = next;
            while (
                next < wanted.Length && next - start < _size && (end == known.Length || wanted[next] <= known[end - 1])
            )
                next++;

            var response = await CallAsync(_good[first..end], wanted.AsMemory(start..next), cancellationToken)
                .ConfigureAwait(false);
            builder.Add(response.Values, response.Rejections, response.Details);
            if (_options.Continuous && BatchBuilder.LastOutput(response.Values, _options.To.ValueCount) is { } last)
            {
                _settings.Previous.Clear();
                _settings.Previous.Add(last);
            }
        }

        return builder.Build(firstIndex: 0);
    }

    private async Task<ResampleResponse> CallAsync(
        List<int> samples,
        ReadOnlyMemory<long> times,
        CancellationToken cancellationToken
    )
    {
        var width = _options.From.ValueCount;
        var request = new ResampleRequest
        {
            Settings = _settings,
            TimeOffsetNanoseconds = _resampling.TimeOffsetNanoseconds,
        };
        (request.Values.Capacity, request.TimesNanoseconds.Capacity) = (samples.Count * width, samples.Count);
        foreach (var index in samples)
        {
            request.Values.Append(_values.Span.Slice(index * width, width));
            request.TimesNanoseconds.Add(_times.Span[index]);
        }

        request.AtNanoseconds.Append(times.Span);
        var response = await UnaryCall
            .RunJudgedAsync(_context, (service, call) => service.ResampleAsync(request, call), cancellationToken)
            .ConfigureAwait(false);
        return
            response.Values.Count == times.Length * _options.To.ValueCount
            && BatchBuilder.IsSound(response.Rejections, response.Details, times.Length, _options.Details)
            && response.RejectedSamples.All(rejection => rejection.Index < samples.Count)
            ? response
            : throw _context.BrokenContract("its response does not fit the request", 0);
    }
}
