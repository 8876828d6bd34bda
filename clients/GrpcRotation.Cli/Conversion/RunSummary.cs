using System.Text.Json;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Tallies a run: samples, rejections by reason, the worst defect and the largest step.</summary>
internal sealed class RunSummary(ConversionOptions options, string place)
{
    private readonly Tally _rejected = new();
    private readonly Tally _passedOver = new();
    private readonly bool _hasDefects = options.From.HasDefect && options.Details.HasFlag(SampleDetails.Defect);
    private readonly bool _hasPoses = options.Motion is not (Motion.RelativeToPrevious or Motion.Velocity);
    private double _worstDefect;
    private long _worstDefectLine;
    private double _largestStep;
    private long _largestStepLine;
    private double _largestStepDot = 1;
    private Rotation? _previous;
    private long _samples;

    public long Samples => Volatile.Read(ref _samples);

    public bool HasRejections => _rejected.Count + _passedOver.Count > 0;

    /// <summary>What to say in place of the rows' figures.</summary>
    public string? Headline { get; set; }

    /// <summary>Counts a rejected sample that has no row.</summary>
    public void PassOver(in Sample input, Rejection rejection) => _passedOver.Add(input, rejection);

    public void Add(in Sample input, ConvertedSample result)
    {
        _samples++;
        if (!result.TryGetValues(out var values))
        {
            if (result.Rejection.Reason != RejectionReason.NoPreviousSample)
                _rejected.Add(input, result.Rejection);
            return;
        }

        if (_hasDefects && result.Report.Defect > _worstDefect)
            (_worstDefect, _worstDefectLine) = (result.Report.Defect, input.Line);
        if (!_hasPoses || !Rotation.FromValues(options.To, values.Span).TryGetValue(out var rotation))
            return;

        // The dot product rules most steps out, at a fraction of the cost of their angle.
        if (
            _previous is { } p
            && Math.Abs((p.W * rotation.W) + (p.X * rotation.X) + (p.Y * rotation.Y) + (p.Z * rotation.Z))
                < _largestStepDot + 1e-15
            && p.AngleTo(rotation).Radians is var step
            && step > _largestStep
        )
        {
            (_largestStep, _largestStepLine, _largestStepDot) = (step, input.Line, Math.Cos(step / 2));
        }

        _previous = rotation;
    }

    public override string ToString() =>
        (Headline ?? Figures()) + (_passedOver.Count == 0 ? "" : $"; of the input's samples, {_passedOver}");

    private string Figures() =>
        $"{Samples:N0} {(Samples == 1 ? "sample" : "samples")}, {_rejected}"
        + (_hasDefects ? $"; worst defect {_worstDefect:G2}{At(_worstDefectLine)}" : "")
        + (_hasPoses ? $"; largest step {Angle.FromRadians(_largestStep).Degrees:G4} deg{At(_largestStepLine)}" : "");

    private string At(long line) => line == 0 ? "" : $" at {place} {line}";

    /// <summary>Rejections by reason.</summary>
    private sealed class Tally
    {
        private readonly Dictionary<string, long> _counts = [];

        public long Count { get; private set; }

        public void Add(in Sample input, Rejection rejection)
        {
            var reason = input.Problem is null
                ? JsonNamingPolicy.KebabCaseLower.ConvertName($"{rejection.Reason}")
                : "unreadable";
            _counts[reason] = _counts.GetValueOrDefault(reason) + 1;
            Count++;
        }

        public override string ToString() => $"{Count:N0} rejected" + (Count == 0 ? "" : $" ({Reasons()})");

        private string Reasons() =>
            string.Join(", ", _counts.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value:N0} {pair.Key}"));
    }
}
