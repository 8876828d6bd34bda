using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Output;

/// <summary>What <c>inspect</c> says of one series.</summary>
/// <param name="recording">The input.</param>
/// <param name="file">Its name.</param>
/// <param name="options">With the series picked, if there are several.</param>
internal sealed class SeriesReport(Recording recording, InputFile file, ReadingOptions options)
{
    /// <summary>The fields of a wider table are shown only with its first series.</summary>
    private const int MaxRepeatedFields = 500;

    /// <summary>Whether <see cref="Of"/> found that part of the input is lost.</summary>
    public bool HasLoss { get; private set; }

    public string Briefly(Series series) => Section(series, [Command(new())]);

    public string Of(Series series, bool isFirst)
    {
        string[] lines;
        try
        {
            var reading = options.Given.Series is null ? recording.Open(options) : recording.Open(series, options);
            var met = new Remarks(reading.Notes);
            string[] counts = [.. Counts(reading, met)];
            Remark[] remarks = [.. met.Take()];
            HasLoss = Array.Exists(remarks, remark => remark.IsLoss);
            lines =
            [
                reading.Description,
                .. counts,
                .. remarks.Select(Advice.Of),
                .. Shown(reading.Fields),
                Command(new()),
            ];
        }
        catch (RecordingException refusal)
        {
            var ask = new Choice { Format = "FORMAT", Columns = "LIST" };
            var counts = refusal.Choices is [var any, ..]
                ? Counts(recording.Open(options.With(any)), new()).Take(1)
                : [];
            lines =
            [
                refusal.Message,
                .. counts,
                .. Shown(refusal.Fields),
                .. (refusal is { Choices: [], Fields: not [] } ? [ask] : refusal.Choices).Select(Command),
            ];
        }

        return Section(series, lines);

        string[] Shown(IReadOnlyList<Field> fields) =>
            Table(isFirst || fields.Count(field => field.Name != "") <= MaxRepeatedFields ? fields : []);
    }

    private static string Section(Series series, string[] lines) =>
        $"\n{Printable.Line(series.Name)}\n{string.Concat(lines.Select(line => $"  {Printable.Line(line)}\n"))}";

    private static IEnumerable<string> Counts(Reading reading, Remarks remarks)
    {
        var (count, unreadable, first, last) = (0L, 0L, "", "");
        foreach (var sample in reading.Samples(remarks))
        {
            (count, unreadable) = (count + 1, unreadable + (sample.Problem is null ? 0 : 1));
            if (sample is { Time: not "", Problem: null })
                (first, last) = (first == "" ? sample.Time : first, sample.Time);
        }

        yield return $"{count:N0} {(count == 1 ? "sample" : "samples")}, {unreadable:N0} unreadable";
        if (reading.Clock is { } clock)
            yield return $"times from {first} to {last}, {(clock.Unit is null ? "with no unit" : $"in {clock.Unit.Plural}")}";
        if (reading.HasPositions)
            yield return $"positions {(reading.LengthUnit is null ? "with no unit" : $"in {reading.LengthUnit}")}";
        if (reading.Format.HasAngles)
            yield return $"angles in {(reading.Format.IsInDegrees() ? "degrees" : "radians")}";
    }

    private static string[] Table(IReadOnlyList<Field> fields) =>
        fields is []
            ? []
            : TextTable
                .Of(
                    fields
                        .Where(field => field.Name != "")
                        .Select(field =>
                            new[]
                            {
                                $"{field.Number}",
                                field.Name is null ? "" : Printable.Excerpt(field.Name)[1..^1],
                                Advice.Value(field),
                            }
                        )
                        .Prepend(["field", "name", "first value"])
                )
                .Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private string Command(Choice choice) =>
        $"grpc-rotation convert {Advice.Quoted(file.Path)} {Advice.Flags(choice.Over(options.Given))}".TrimEnd()
        + (choice.Meaning is null ? "" : $"  # {choice.Meaning}");
}
