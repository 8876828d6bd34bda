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
            throw new TextRefusal(TextFault.Limit, "The text is longer than the limit of 4,096 characters. Give one sample.");
        var print = Scanner.Scan(text);
        var lists = ValueList.In(print);
        lists.ForEach(list => list.Trim(format));
        RefuseProblems(print, lists);
        var own = OwnFormat(print, lists);
        var notes = new List<string>();
        var isCommand = print.Fields is [{ List.Label: StaticTransform.Name }, ..];
        if (isCommand && format is not null && format.Rotation != own!.Bare)
        {
            notes.Add($"These arguments of {StaticTransform.Name} are {own}, so they are not read as {format.Title}.");
            format = null;
        }

        format ??= new(own?.Bare ?? throw NoFormat(print, lists), [], own.Bare.Name);
        var matcher = new Matcher(print.Fields, lists, format);
        var match = matcher.Run();
        if (match.Rotation.Concat(match.Position).FirstOrDefault(value => value.Field.Problem is not null) is { } bad)
            throw bad.Field.Problem!.ToRefusal();
        var sample = new Claims(match, print.Loose, format).Apply(notes);
        var leftOut = matcher.LeftOut.Distinct().Take(MaxLeftOut).Select(TextRefusal.Quote).ToList();
        if (leftOut is not [])
            notes.Add($"Left out, as no part of this pose: {string.Join(", ", leftOut)}.");
        return sample with
        {
            Notes = notes,
            Time = TimeIn(print),
            HasOtherValues = leftOut is not [],
        };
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

    /// <summary>The format that the text itself gives, by an idiom, by its names, or as a matrix.</summary>
    private static RotationFormat? OwnFormat(Print print, List<ValueList> lists)
    {
        var named = print.Fields.FindAll(field => field.Name is not null).ConvertAll(NamedValue.Of).FindAll(value => value.Role != Role.Other);
        lists = lists.FindAll(list => list.Meaning.Role is Role.None or Role.Rotation);
        List<Meaning> meanings = [.. lists.Select(list => list.Meaning), .. named.Select(value => value.Meaning)];
        if (meanings.Find(meaning => meaning.Format is not null) is { } idiom)
            return idiom.Format;

        // FANUC's W is no quaternion's.
        var keys = named.ConvertAll(value => value.Key);
        keys.AddRange(lists.SelectMany(list => list.Meaning.Order?.Split(' ') ?? []).Select(name => Words.OfName(name).Key));
        if (keys.Contains("w") && !(keys.Contains("p") && keys.Contains("r")))
            return keys.IndexOf("w") > keys.LastIndexOf("z") ? RotationFormat.QuaternionXyzw : RotationFormat.QuaternionWxyz;
        var entries = keys.Count(key => key is [>= '0' and <= '4', >= '0' and <= '4']);
        var matrix = lists.Find(list => FormatCatalog.MatrixOf(list.Fields.Count) is not null);
        if (FormatCatalog.MatrixOf(matrix?.Fields.Count ?? entries) is { } byRows)
            return matrix?.Meaning.IsColumnMajor == true && RotationFormat.TryParse($"{byRows}-column-major", out var byColumns) ? byColumns : byRows;
        return meanings.Exists(meaning => meaning.Kind == FormatKind.RotationVector) ? RotationFormat.RotationVector : null;
    }

    private static TextRefusal NoFormat(Print print, List<ValueList> lists)
    {
        if (lists is [{ WordAmongNumbers: { } word }])
            return Problem.NotANumber(word).ToRefusal();
        var count = print.Fields.Count(field => field is { IsNumber: true, IsStamp: false });
        return new(TextFault.NoFormat, $"The text does not say which format its {count} values are in: name one.") { ValueCount = count };
    }

    private static string TimeIn(Print print) =>
        print.Fields.Find(field => field.IsStamp || field.Component?.Key is "t" or "time" or "timestamp")?.Token.Text ?? "";
}
