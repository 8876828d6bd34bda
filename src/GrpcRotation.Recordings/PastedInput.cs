using GrpcRotation.Internal.Text;

namespace GrpcRotation.Recordings;

/// <summary>
/// Gives Core's reader of pasted text the last word on an input that is one printed sample, or one a line. A layout
/// finds times, names and series, so its reading stands wherever the two agree.
/// </summary>
internal sealed class PastedInput(Source source, ReadingOptions options)
{
    private const string PlainNumbers = "0123456789+-.eE ,;\t";

    /// <summary>So many lines that each are a sample show that all are meant to be.</summary>
    private const int LinesToJudgeBy = 3;

    /// <summary>The first lines, as far as one sample's text may go.</summary>
    private List<Line> _top = [];

    /// <summary>Whether those are all that the input has.</summary>
    private bool _isWhole;

    private List<Line> Content => _top.FindAll(line => line.HasContent);

    private bool IsJson => Content[0].Text.Contains("\":");

    private bool IsOneLine => _isWhole && Content is [_];

    private PastedSamples Reader => field ??= new(options);

    /// <param name="asFile">Reads the input by its layout.</param>
    /// <exception cref="RecordingException">Neither reads it, or the layout would pass over what matters.</exception>
    public Reading Open(Func<Reading> asFile)
    {
        // Whoever names a layout, columns or a series has a file in mind.
        if (options.Given with { Format = null } != new Choice() || source.Folder is not null)
            return asFile();
        Reading file;
        try
        {
            file = asFile();
        }
        catch (RecordingException refusal) when (!refusal.IsLimit)
        {
            if (Instead(refusal) is { } pasted)
                return pasted;
            throw;
        }

        var mayBePasted = file.Place == "line" && ReadTop() && !IsTable();
        return mayBePasted && (IsOneLine || !Content.TrueForAll(IsPlain)) ? Checked(file, asFile) : file;
    }

    private static bool IsPlain(Line line) => line.Text.AsSpan().Trim(PlainNumbers).IsEmpty;

    private static string TextOf(IEnumerable<Line> lines) => string.Join('\n', lines.Select(line => line.Text));

    private static bool IsRotation(RotationFormat format, double[] values) => !Rotation.FromValues(format, values).IsRejected;

    private static bool Agree(Reading file, Sample sample, TextSample text)
    {
        var (first, second) = (Rotation.FromValues(file.Format, sample.Values), Rotation.FromValues(text.Format, text.Values));
        var turnAlike =
            first.TryGetValue(out var one) && second.TryGetValue(out var other)
                ? one.AngleTo(other).Radians < 1e-12
                : sample.Problem is null && sample.Values.Order().SequenceEqual(text.Values.Order()) && first.IsRejected == second.IsRejected;
        return turnAlike
            && (text.Position is null || text.Position == sample.Position || (!file.HasPositions && text.LengthUnit is null))
            && (file.LengthUnit is null || file.LengthUnit == (text.LengthUnit ?? file.LengthUnit));
    }

    /// <summary>False if the input is no text, or has none.</summary>
    private bool ReadTop()
    {
        IEnumerable<Line> Lines()
        {
            var length = 0;
            foreach (var line in source.Lines())
            {
                if ((length += line.Text.Length + 1) > SampleText.MaxLength + 1)
                    yield break;
                yield return line;
            }

            _isWhole = true;
        }

        try
        {
            _top = source.First(Lines(), _ => true);
        }
        catch (RecordingException)
        {
            return false;
        }

        return Content is not [];
    }

    /// <summary>Rows of numbers under a header are never read against it.</summary>
    private bool IsTable() =>
        Content is [_, .., var last] lines
        && IsPlain(last)
        && _top.FindLast(line => line.Number < lines.Find(IsPlain)!.Number && line.Text.Trim() != "") is { Text: var header }
        && header.TrimEnd() is not [.., ':' or '=']
        && header.Split(" ,;\t".ToCharArray(), StringSplitOptions.RemoveEmptyEntries).Length > 2;

    /// <summary>The reading of an input that no layout takes, if it has one.</summary>
    private Reading? Instead(RecordingException refusal)
    {
        if (!ReadTop() || IsTable() || refusal.Choices.Any(choice => choice.Series is not null))
            return null;
        var (lines, fault) = (Content, (TextRefusal?)null);
        if (_isWhole && Reader.Read(TextOf(_top), out fault) is { } only)
            return !lines.TrueForAll(IsPlain) || IsRotation(only.Format, only.Values) ? Reader.One(only, lines[0].Number) : null;
        if (IsPlain(lines[0]))
            return null;
        if (lines is [_] && fault?.Fault is TextFault.Operation or TextFault.Token or TextFault.Stray)
            throw new RecordingException(fault.Message);
        return EachLine();
    }

    /// <summary>A reading of each line by itself, if the first few with numbers show that they are samples.</summary>
    private Reading? EachLine()
    {
        var first = Content.Where(PastedSamples.HasNumbers).Take(LinesToJudgeBy).Select(line => Reader.Read(line.Text, out _)).ToList();
        return first is [{ } sample, ..] && !first.Contains(null) ? Reader.EachLine(sample, source.Lines()) : null;
    }

    private Reading Checked(Reading file, Func<Reading> asFile)
    {
        if (!_isWhole && !file.IsPrinted && !file.IsByOrder && !FirstLineSaysMore(file))
            return file;

        // Reading leaves remarks, so the trial has a reading of its own.
        var trial = asFile();
        List<Sample> samples;
        try
        {
            samples = source.First(trial.Samples.Take(2), seen => seen is not []);
        }
        catch (RecordingException)
        {
            return file;
        }

        TextRefusal? fault = null;
        if (_isWhole && Reader.Read(TextOf(_top), out fault) is { } text)
        {
            if (samples is [var same] && Agree(file, same, text))
                return WithUnit(file, text);

            // Two lists on two lines may be two samples, unless their names make one of them.
            var isOne = samples.Count < 2 || text is { IsByName: true, HasOtherValues: false } || samples.TrueForAll(sample => sample.Problem is not null);
            if (isOne)
                return Reader.One(text, Content[0].Number);
        }

        var isOneSample = _isWhole && samples is [{ Problem: null }] && !trial.Remarks.HasSkipped;
        if (fault is not null && (isOneSample || (IsOneLine && fault.Fault == TextFault.Names)))
        {
            var isPrint = file.IsPrinted || (IsOneLine && !IsJson) || fault.Fault == TextFault.Contradiction || (fault.Fault == TextFault.Operation && !Content.Exists(IsPlain));
            return isPrint && (fault.Fault == TextFault.Stray || Overrules(fault, file)) ? throw new RecordingException(fault.Message) : file;
        }

        return samples is [var first, ..] ? CheckedByFirst(file, first, samples.Count > 1 ? samples[1].Line : long.MaxValue) : file;
    }

    /// <summary>A long document is slow to open twice, so that is done only where this hints at a difference.</summary>
    private bool FirstLineSaysMore(Reading file) =>
        Reader.Read(Content[0].Text, out _) is { } text
        && (text.Format.AngleUnit != file.Format.AngleUnit || (text.HasPosition && !file.HasPositions && !IsJson));

    /// <summary>A stream's samples are alike, so the first shows whether the layout sees all that they say.</summary>
    private Reading CheckedByFirst(Reading file, Sample first, long nextLine)
    {
        var hasLostFirst = first.Problem is not null || first.Line > Content.Find(PastedSamples.HasNumbers)?.Number;
        if (hasLostFirst && !IsPlain(Content[0]) && !IsJson && EachLine() is { } each && (each.HasPositions || !file.HasPositions))
            return each;

        // MATLAB prints a variable's name above its values.
        var title = Content.FindLast(line => line.Number < first.Line);
        var start = title?.Text.TrimEnd() is [.., ':' or '='] ? title.Number : first.Line;
        var lines = Content.FindAll(line => line.Number >= start && line.Number < nextLine);
        if (start < first.Line && nextLine < long.MaxValue && lines is [_, _, _, ..])
            lines.RemoveAt(lines.Count - 1);
        if (lines is [] || lines.TrueForAll(IsPlain))
            return file;
        if (Reader.Read(TextOf(lines), out var fault) is not { } text)
        {
            return lines is [_] && (file.IsPrinted || fault!.Fault == TextFault.Contradiction) && IsRotation(file.Format, first.Values) && Overrules(fault!, file)
                ? throw new RecordingException($"At line {first.Line}, {fault!.Clause}.")
                : file;
        }

        if (Agree(file, first, text))
            return WithUnit(file, text);
        if (!file.IsPrinted && text is { IsByName: false, GivesAngleUnit: false })
            return file;
        if (file.HasPositions && !text.HasPosition && first.Problem is not null)
            return file;
        if (lines is [_] && (nextLine < long.MaxValue || !_isWhole || file.IsPrinted))
            return Reader.EachLine(text, source.Lines().SkipWhile(line => line.Number < start));
        return first.Problem is not null || !(file.IsPrinted || file.IsByOrder) || text.HasPosition != file.HasPositions
            ? file
            : throw new RecordingException(
                $"The words from line {first.Line} on give the values another order or unit than {file.Format} has. Name the format that they are in."
            );
    }

    /// <summary>A layout that goes by names may know more of them. One that goes by order has passed them over.</summary>
    private static bool Overrules(TextRefusal fault, Reading file) =>
        fault.Fault is TextFault.Operation or TextFault.Token or TextFault.Contradiction || (fault.Fault == TextFault.Names && file.IsByOrder);

    private static Reading WithUnit(Reading file, TextSample text) =>
        file with { LengthUnit = file.LengthUnit ?? (file.HasPositions ? text.LengthUnit : null) };
}
