using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>
/// Gives Core's reader of pasted text the last word on an input that is one printed sample, or a run of them. A layout
/// also finds times, names and series, so its reading stands wherever the two agree.
/// </summary>
internal sealed class PastedInput(Source source, InputTop top, PastedSamples reader)
{
    /// <summary>If most of so many lines are samples, all are meant to be.</summary>
    private const int LinesToJudgeBy = 3;

    /// <summary>The reading of an input that no layout takes, or null if it is no pasted text either.</summary>
    public static Reading? InPlaceOfRefusal(Source source, ReadingOptions options) =>
        PicksFields(options) ? null : Of(source, options)?.WithoutLayout();

    /// <summary>The reading that takes a layout's place, or null if that stands.</summary>
    /// <exception cref="RecordingException">The layout would pass over what matters.</exception>
    public static Reading? InPlaceOf(Reading file, Source source, ReadingOptions options)
    {
        var own = file is { Place: "line", HasHeaderRow: false } ? Of(source, options)?.Check(file) : null;
        return own is null || own.Samples == file.Samples || !PicksFields(options)
            ? own
            : throw new RecordingException(
                $"The input is {own.Description}, which has no fields to pick a time or a name from."
            );
    }

    /// <summary>Only a layout has fields to take a time or a name from.</summary>
    private static bool PicksFields(ReadingOptions options) =>
        options.Given is not { Time: null, TimeUnit: null, Name: null };

    /// <summary>
    /// Whoever names a layout, columns or a series has a file in mind, and a table is never read against its header.
    /// </summary>
    private static PastedInput? Of(Source source, ReadingOptions options) =>
        options.Given is { Layout: null, Columns: null, Series: null }
        && source.Folder is null
        && InputTop.Of(source) is { IsTable: false } top
            ? new(source, top, new(options))
            : null;

    /// <summary>
    /// A layout that goes by names may know more of them than Core. One that goes by order has passed them over.
    /// </summary>
    private static bool Overrules(TextRefusal refusal, Reading file) =>
        refusal.Fault is TextFault.Operation or TextFault.Token or TextFault.Contradiction
        || (refusal.Fault == TextFault.Names && file.IsByOrder);

    private Reading? WithoutLayout()
    {
        TextRefusal? refusal = null;
        if (top.IsWhole && reader.Read(top.Lines, out refusal) is { } only)
        {
            // Bare numbers that are no rotation are more likely in another format, which the layout's refusal lists.
            var isDoubtful =
                top.Content.TrueForAll(InputTop.IsPlain) && !Agreement.IsRotation(only.Format, only.Values);
            return isDoubtful ? null : reader.One(only, top.Content[0].Number);
        }

        if (top.IsOneLine && refusal!.Fault is TextFault.Operation or TextFault.Token or TextFault.Stray)
            throw new RecordingException(refusal.Message);
        return FirstOfEachLine(out _) is { } first ? reader.EachLine(first, source.Lines()) : null;
    }

    private Reading? Check(Reading file)
    {
        if (!top.IsOneLine && top.Content.TrueForAll(InputTop.IsPlain))
            return null;

        // A long document is slow to read twice, so that is done only where its first line hints at a difference.
        if (!top.IsWhole && !file.IsPrinted && !file.IsByOrder && !FirstLineSaysMore(file))
            return null;

        var remarks = new Remarks();
        List<Sample> samples;
        try
        {
            samples = source.First(file.Samples(remarks).Take(2), seen => seen is not []);
        }
        catch (RecordingException)
        {
            return null;
        }

        return (top.IsWhole ? CheckWhole(file, samples, remarks.HasSkipped) : null)
            ?? CheckFirst(file, samples)
            ?? CheckHeading(file, samples);
    }

    /// <summary>Words above several samples, as in <c>rpy_deg = [[…], […]]</c>, hold for them all.</summary>
    private Reading CheckHeading(Reading file, List<Sample> samples)
    {
        var end = samples is [var first, var second] ? Math.Max(second.Line, first.Line + 1) : long.MaxValue;
        var said = top.SaidBefore(end);
        if (
            TextFormat
                .Of(file.Format)
                .Against(said, isByPlace: file.IsByOrder || file.Fields.All(one => one.Name is null))
            is not { } other
        )
            return file;
        throw new RecordingException(
            $"The input's words say that its values are {other}, and {file.Format} is not. Name their format."
        );
    }

    private bool FirstLineSaysMore(Reading file) =>
        reader.Read([top.Content[0]], out _) is { } text
        && (text.Format.AngleUnit != file.Format.AngleUnit || (text.HasPosition && !file.HasPositions && !top.IsJson));

    /// <summary>Decides, if the input is one sample.</summary>
    private Reading? CheckWhole(Reading file, List<Sample> samples, bool hasOtherLines)
    {
        if (reader.Read(top.Lines, out var refusal) is { } text)
        {
            if (samples is [var same] && Agreement.Holds(file, same, text))
                return Agreement.Completed(file, text);

            // Two lists on two lines may be two samples, unless their names make one of them.
            var readable = samples.Count(sample => sample.Problem is null);
            var areSeveral = samples.Count > 1 && readable > (top.IsOneLine ? 1 : 0);
            return areSeveral && (!text.IsByName || text.HasOtherValues)
                ? null
                : reader.One(text, top.Content[0].Number);
        }

        var isOneSample = samples is [{ Problem: null }] && !hasOtherLines;
        if (!isOneSample && !(top.IsOneLine && refusal!.Fault == TextFault.Names))
            return null;

        // A document may hold anything beside its pose, and MATLAB prints a factor above its rows.
        var isPrint = file.IsPrinted || (top.IsOneLine && !top.IsJson);
        var isRefused = refusal!.Fault switch
        {
            TextFault.Contradiction => true,
            TextFault.Operation => isPrint || top.Content.TrueForAll(line => line.Text.AsSpan().ContainsAny(':', '=')),
            TextFault.Stray => isPrint,
            _ => isPrint && Overrules(refusal, file),
        };
        return isRefused ? throw new RecordingException(refusal.Message) : CheckHeading(file, samples);
    }

    /// <summary>A run's samples are alike, so the first shows whether the layout sees all that they say.</summary>
    private Reading? CheckFirst(Reading file, List<Sample> samples)
    {
        if (samples is not [var first, ..])
            return null;
        var next = samples.Count > 1 ? samples[1].Line : long.MaxValue;
        if (EachLineIsSample(file, samples, out var line) is { } each)
        {
            var agree = first.Line == line && next > line && Agreement.Holds(file, first, each);
            return agree
                ? CheckHeading(Agreement.Completed(file, each), samples)
                : reader.EachLine(each, source.Lines());
        }

        var lines = top.Between(first.Line, next);
        if (lines.TrueForAll(InputTop.IsPlain) || !Agreement.IsRotation(file.Format, first.Values))
            return null;
        if (reader.Read(lines, out var refusal) is not { } text)
        {
            var isRefused = refusal!.Fault == TextFault.Contradiction || (file.IsPrinted && Overrules(refusal, file));
            return isRefused && lines is [_]
                ? throw new RecordingException($"At line {first.Line}, {refusal.Clause}.")
                : null;
        }

        if (Agreement.Holds(file, first, text))
            return CheckHeading(Agreement.Completed(file, text), samples);
        var isPassedOver = (file.IsPrinted || file.IsByOrder) && (text.IsByName || text.GivesAngleUnit);
        if (!isPassedOver || text.HasPosition != file.HasPositions)
            return null;
        throw new RecordingException(
            $"The words at line {lines[0].Number} give the values another order or unit than {file.Format} has. "
                + "Name the format that they are in."
        );
    }

    /// <summary>
    /// The first line's sample, unless the layout has found that samples are more or less than a line.
    /// </summary>
    private TextSample? EachLineIsSample(Reading file, List<Sample> samples, out long line)
    {
        var each = FirstOfEachLine(out line);
        var skipsFirstLine = samples[0].Line != line && (top.IsJson || !file.IsByOrder);
        var isDocument = !file.IsPrinted && (top.StartsWithKey || skipsFirstLine);
        if (each is null || isDocument || (file.HasPositions && !each.HasPosition))
            return null;
        var shareLine = samples is [{ Problem: null } first, { Problem: null } second] && first.Line == second.Line;
        return shareLine && each is not { IsByName: true, HasOtherValues: false } ? null : each;
    }

    /// <summary>The first line's sample, if the first lines with numbers show that each is one.</summary>
    private TextSample? FirstOfEachLine(out long number)
    {
        var lines = top.Content.Where(InputTop.HasNumbers).Take(LinesToJudgeBy).ToList();
        var samples = lines.ConvertAll(line => InputTop.IsPlain(line) ? null : reader.Read([line], out _));
        number = lines is [] ? 0 : lines[0].Number;
        return 2 * samples.Count(sample => sample is not null) > samples.Count ? samples[0] : null;
    }
}
