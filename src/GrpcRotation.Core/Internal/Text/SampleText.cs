namespace GrpcRotation.Internal.Text;

/// <summary>
/// Reads one rotation or pose as a person typed it or a program printed it. Every token is explained, or the text is
/// refused: text → <see cref="Lexer"/> → <see cref="Scanner"/> → <see cref="Matcher"/> → <see cref="Claims"/>.
/// </summary>
internal static class SampleText
{
    public const int MaxLength = 4096;

    private const int MaxLeftOut = 8;

    /// <param name="text">One sample.</param>
    /// <param name="format">What it is said to be in; or null, if the text itself has to say.</param>
    /// <exception cref="TextRefusal">It is not one clear sample of that format.</exception>
    public static TextSample Read(string text, TextFormat? format)
    {
        if (text.Length > MaxLength)
            throw new TextRefusal(TextFault.Limit, "The text is longer than the limit of 4,096 characters.");
        var print = Scanner.Scan(text);
        var lists = ValueList.In(print);
        lists.ForEach(list => list.Trim(format));
        RefuseProblems(print, lists);

        var notes = new List<string>();
        if (format is null || print.Fields is [{ List.Label: StaticTransform.Name }, ..])
            format = Chosen(OwnFormat.Of(print, lists) ?? throw NoFormat(print, lists), format, notes);
        var matcher = new Matcher(print, lists, format);
        var match = matcher.Run();
        if (match.Values.Select(value => value.Field.Problem).OfType<Problem>().FirstOrDefault() is { } problem)
            throw problem.ToRefusal();
        var sample = new Claims(match, print.Loose, format).Apply();
        if (TextFormat.Of(sample.Format).Against(print.Hints, match.Rotation[0].IsByPlace) is { } hint)
            throw new TextRefusal(
                TextFault.Contradiction,
                $"A comment says that the values are {hint}, and {sample.Format} is not. "
                    + "Name their format, or leave the comment out."
            );

        notes.AddRange(sample.Notes);
        var leftOut = matcher.LeftOut.Distinct().Take(MaxLeftOut).Select(TextRefusal.Quote).ToList();
        if (leftOut is not [])
            notes.Add($"Left out, as no part of this pose: {string.Join(", ", leftOut)}.");
        var time = print.Fields.Find(field => field.IsStamp || field.Component?.Key is "t" or "time" or "timestamp");
        return sample with { Notes = notes, Time = time?.Token.Text ?? "", HasOtherValues = leftOut is not [] };
    }

    /// <summary>As <see cref="Read"/>, but gives the refusal and null.</summary>
    public static TextSample? TryRead(string text, TextFormat? format, out TextRefusal? refusal)
    {
        refusal = null;
        try
        {
            return Read(text, format);
        }
        catch (TextRefusal error)
        {
            refusal = error;
            return null;
        }
    }

    private static void RefuseProblems(Print print, List<ValueList> lists)
    {
        if (print.PoseProblem is { } problem)
            throw problem.ToRefusal();
        if (print.IsCut)
            throw new TextRefusal(TextFault.Count, "A bracket is never closed, so the text may be cut short.");

        // A statement of a robot's program goes on after its pose.
        var isProgram =
            print.Fields.Exists(field => field.Context.Format is not null)
            || lists.Exists(list => list.Meaning.Format is not null);
        if (print.Stray is { } stray && !isProgram)
            throw stray.ToRefusal();
        if (!print.Fields.Exists(field => field.IsNumber))
            throw new TextRefusal(TextFault.Count, "The text holds no numbers.");
    }

    /// <summary>
    /// Where the text decides: because no format is named, or because its command takes either of ROS's.
    /// </summary>
    private static TextFormat Chosen(RotationFormat own, TextFormat? named, List<string> notes)
    {
        if (named is not null && named.HasRotationOf(own))
            return named;
        if (named is not null)
            notes.Add($"These arguments of {StaticTransform.Name} are {own}, so they are not read as {named.Title}.");
        return new(own.Bare, [], own.Bare.Name);
    }

    private static TextRefusal NoFormat(Print print, List<ValueList> lists)
    {
        if (lists is [{ WordAmongNumbers: { } word }])
            return Problem.NotANumber(word).ToRefusal();
        var count = print.Fields.Count(field => field is { IsNumber: true, IsStamp: false });
        var message = $"The text does not say which format its {count} values are in: name one.";
        return new(TextFault.NoFormat, message) { ValueCount = count };
    }
}
