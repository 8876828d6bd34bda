using System.Text.Json;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Tallies a run: samples, rejections by reason, the worst defect and the largest step.</summary>
internal sealed class RunSummary(ConversionOptions options, string place)
{
    private readonly Dictionary<string, long> _rejections = [];
    private double _worstDefect;
    private long _worstDefectLine;
    private double _largestStep;
    private long _largestStepLine;
    private double _largestStepDot = 1;
    private Rotation? _previous;
    private long _samples;

    public long Samples => Volatile.Read(ref _samples);

    public long Rejected { get; private set; }

    public void Add(in Sample input, ConvertedSample result)
    {
        _samples++;
        if (!result.TryGetValues(out var values))
        {
            AddRejection(input.Problem is null ? result.Rejection : null);
            return;
        }

        if (options.From.HasDefect && result.Report.Defect > _worstDefect)
            (_worstDefect, _worstDefectLine) = (result.Report.Defect, input.Line);
        if (!Rotation.FromValues(options.To, values.Span).TryGetValue(out var rotation))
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
        $"{Samples:N0} {(Samples == 1 ? "sample" : "samples")}, {Rejected:N0} rejected"
        + (Rejected == 0 ? "" : $" ({Reasons()})")
        + (!options.From.HasDefect ? "" : $"; worst defect {_worstDefect:G2}{At(_worstDefectLine)}")
        + $"; largest step {Angle.FromRadians(_largestStep).Degrees:G4} deg{At(_largestStepLine)}";

    /// <param name="rejection">Null for a sample that could not be read.</param>
    private void AddRejection(Rejection? rejection)
    {
        var reason = rejection is null
            ? "unreadable"
            : JsonNamingPolicy.KebabCaseLower.ConvertName($"{rejection.Reason}");
        _rejections[reason] = _rejections.GetValueOrDefault(reason) + 1;
        Rejected++;
    }

    private string Reasons() =>
        string.Join(", ", _rejections.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value:N0} {pair.Key}"));

    private string At(long line) => line == 0 ? "" : $" at {place} {line}";
}
