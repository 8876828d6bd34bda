namespace GrpcRotation.Internal.Text;

/// <summary>The values of a text, each with all that the text says of it. No format has been applied yet.</summary>
/// <param name="Fields">In the text's order.</param>
/// <param name="Loose">What is said of no values in particular, as by <c>unit: deg</c> or a last line.</param>
/// <param name="Problem">What is wrong with the text as a whole.</param>
/// <param name="Stray">The first word after the values that nothing explains, if it is not known to matter.</param>
internal sealed record Print(List<TextField> Fields, Meaning Loose, Problem? Problem, Problem? Stray)
{
    /// <summary>What the prose of its comments says. That can speak against a reading, but never changes one.</summary>
    public Meaning Hints { get; init; } = Meaning.None;

    /// <summary>Whether a bracket is never closed.</summary>
    public bool IsCut { get; init; }

    /// <summary>Whether that is the last value's own bracket, so that the value itself may be cut short.</summary>
    public bool EndsInList { get; init; }

    /// <summary>
    /// Why the pose's values cannot be trusted. What stands beside other data, as in <c>load=3/4</c>, is no reason.
    /// </summary>
    public Problem? PoseProblem =>
        Problem ?? Fields.Find(one => one is { Problem: not null, MayBeOfPose: true })?.Problem;
}

/// <summary>One value.</summary>
/// <param name="token">A number; or a word or a time, as a key's value.</param>
/// <param name="headings">Those that it stands under, the outermost first.</param>
internal sealed class TextField(Token token, Heading[] headings)
{
    public Token Token => token;

    public Heading[] Headings => headings;

    public bool IsNumber => token.Kind == TokenKind.Number;

    /// <summary>Its place among the text's fields.</summary>
    public int Index { get; init; }

    /// <summary>Its own name, as written.</summary>
    public string? Name { get; init; }

    /// <summary>What that name says.</summary>
    public Component? Component { get; init; }

    /// <summary>What its headings say together.</summary>
    public Meaning Context { get; init; } = Meaning.None;

    /// <summary>The same for the values of one innermost bracket, or 0 outside brackets.</summary>
    public int Bracket { get; init; }

    public bool IsInParentheses { get; init; }

    /// <summary>The same for values between the same brackets, semicolons and line ends.</summary>
    public int Row { get; init; }

    /// <summary>Whether it is a time or a count at the start of a line, as a log has.</summary>
    public bool IsStamp { get; set; }

    /// <summary>The unit that follows it, or that its own name has.</summary>
    public string? Unit { get; set; }

    /// <summary>Whether that unit follows the bracket that it is in.</summary>
    public bool SharesUnit { get; set; }

    /// <summary>Why its value cannot be trusted, such as an operator beside it.</summary>
    public Problem? Problem { get; set; }

    /// <summary>
    /// Whether nothing says that it is other data. A word under a name such as A is, but not under x or yaw.
    /// </summary>
    public bool MayBeOfPose =>
        !IsStamp
        && Context.Role != Role.Other
        && Component switch
        {
            null => true,
            { Meaning.Role: Role.Other } or { IsKnown: false } => false,
            { Key: [not (>= 'w' and <= 'z')] } => IsNumber,
            _ => true,
        };

    /// <summary>The heading of the list that it is in: the innermost that is more than a container.</summary>
    public Heading? List => Array.FindLast(headings, heading => !heading.IsContainer);
}

/// <summary>The words before a list or a group of values.</summary>
/// <param name="label">The one that names them: the last before a colon, or else the last.</param>
/// <param name="meaning">What they all say.</param>
internal sealed class Heading(string label, Meaning meaning)
{
    public string Label => label;

    public Meaning Meaning => meaning;

    /// <summary>Whether a colon or an equals sign follows the label.</summary>
    public bool IsKey { get; init; }

    /// <summary>Whether it is a call that says nothing, as <c>array(…)</c> is.</summary>
    public bool IsContainer { get; init; }

    /// <summary>Why the values under it cannot be trusted, such as a function around them.</summary>
    public Problem? Problem { get; init; }
}
