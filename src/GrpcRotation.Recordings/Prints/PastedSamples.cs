using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>Makes a reading of what Core's reader of pasted text finds.</summary>
internal sealed class PastedSamples(ReadingOptions options)
{
    private readonly TextFormat? _format = options.Given.Format is { } name ? TextFormat.Named(name) : null;

    /// <summary>The sample that some lines hold; or null, and why there is none.</summary>
    public TextSample? Read(IEnumerable<Line> lines, out TextRefusal? refusal) =>
        SampleText.TryRead(string.Join('\n', lines.Select(line => line.Whole)), _format, out refusal);

    public Reading One(TextSample only, long line) => Like(only, "one printed sample", _ => [SampleOf(only, line)]);

    /// <summary>For lines that each are a sample like the first.</summary>
    public Reading EachLine(TextSample first, IEnumerable<Line> lines) =>
        Like(first, "a printed sample on each line", remarks => Samples(first, lines, remarks));

    private static Sample SampleOf(TextSample text, long line)
    {
        var (whole, values) = text.Whole(usualUnit: "m");
        var position = whole.IsPose ? whole.Codec.PositionIn(values) : (Vector3D?)null;
        return position is { IsFinite: false }
            ? Unreadable(text, line, "the position is not finite; check for lost tracking")
            : new(line, text.Time, position, text.Values, null);
    }

    private static bool SaysMissing(Line line) => Words.Parts(line.Text).Exists(Numbers.IsMissing);

    private static Sample Unreadable(TextSample like, long line, string problem) =>
        new(line, "", null, Array.ConvertAll(like.Values, _ => double.NaN), problem);

    private Reading Like(TextSample first, string kind, Func<Remarks, IEnumerable<Sample>> read)
    {
        var description = $"{kind}: {first.Whole().Format}{(first.HasPosition ? ", with position" : "")}";
        return new(description, first.Format, read)
        {
            Notes =
            [
                .. first.Notes.Select(note => new Remark(note)),
                .. first.Warnings().Select(warning => new Remark(warning, IsWarning: true)),
            ],
            HasPositions = first.HasPosition,
            LengthUnit = first.LengthUnit,
            Vendor = options.Vendor,
            Clock = first.Time == "" ? null : new(Unit: null),
            IsPrinted = true,
        };
    }

    private IEnumerable<Sample> Samples(TextSample first, IEnumerable<Line> lines, Remarks remarks)
    {
        foreach (var line in lines.Where(line => line.HasContent))
        {
            var text = Read([line], out var refusal);
            if (text is null && !InputTop.HasNumbers(line) && !SaysMissing(line))
                remarks.Skip("lines without a pose");
            else if (text is null)
                yield return Unreadable(first, line.Number, refusal!.Clause);
            else if (
                (text.Format, text.HasPosition, text.LengthUnit) != (first.Format, first.HasPosition, first.LengthUnit)
            )
                yield return Unreadable(
                    first,
                    line.Number,
                    "its values or their units are not those of the first sample"
                );
            else
                yield return SampleOf(text, line.Number);
        }

        remarks.End();
    }
}
