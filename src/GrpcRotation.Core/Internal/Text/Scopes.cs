namespace GrpcRotation.Internal.Text;

/// <summary>The brackets that are open, and the headings that hold at the place being scanned.</summary>
/// <remarks>
/// A heading before values on its own line holds until the next heading or the end of that line. One on a line by
/// itself holds for the lines that are indented below it or, if none are, until the next heading.
/// </remarks>
internal sealed class Scopes
{
    public const int MaxDepth = 32;

    private readonly List<Scope> _stack = [];
    private int _brackets;
    private int _indent;

    /// <summary>What the headings said that no value came under.</summary>
    public Meaning Unused { get; private set; } = Meaning.None;

    /// <summary>The innermost open bracket.</summary>
    public Scope? Bracket => _stack.FindLast(scope => scope.Open is not null);

    public Heading[] Headings => [.. _stack.Select(scope => scope.Heading).OfType<Heading>()];

    /// <summary>Whether a heading holds inside the innermost bracket.</summary>
    public bool IsUnderHeading => Section is not null;

    public Meaning Meaning => _stack is [.., var top] ? top.Meaning : Meaning.None;

    /// <summary>The innermost heading, if it stands in the innermost bracket.</summary>
    private Scope? Section => _stack is [.., { Open: null } top] ? top : null;

    /// <exception cref="TextRefusal">It is too deep.</exception>
    public void OpenBracket(Token open, Heading? call, int firstField, string? function)
    {
        Section?.HasList = true;
        Push(
            new(call, open)
            {
                Id = ++_brackets,
                FirstField = firstField,
                Function = function,
            }
        );
    }

    /// <summary>Closes the innermost bracket and the headings in it.</summary>
    public void CloseBracket()
    {
        PopWhile(_ => true);
        _stack.RemoveAt(_stack.Count - 1);
    }

    /// <exception cref="TextRefusal">It is too deep.</exception>
    public void Begin(Heading heading, bool isOnItsOwnLine)
    {
        EndHeadings();
        Push(new(heading, null) { Indent = isOnItsOwnLine ? _indent : null });
    }

    /// <summary>Ends the headings that hold only until the next.</summary>
    public void EndHeadings() => PopWhile(section => !section.HasIndentedLines);

    /// <param name="indent">Where its text starts.</param>
    /// <param name="continuesList">Whether it is only more values.</param>
    public void StartLine(int indent, bool continuesList)
    {
        _indent = indent;
        PopWhile(section =>
            section.Indent is { } own ? section.HasIndentedLines && indent <= own && !continuesList : !continuesList
        );
        Section?.HasIndentedLines |= indent > Section.Indent;
    }

    /// <summary>
    /// Notes a value. One with a name of its own is no part of a list, and so ends that list's heading.
    /// </summary>
    public void AddValue(bool isNamed)
    {
        if (isNamed)
            PopWhile(section => section.HasList && !section.HasIndentedLines);
        else
            Section?.HasList = true;
        _stack.ForEach(scope => scope.HasValues = true);
    }

    public void End() => PopWhile(_ => true);

    private void Push(Scope scope)
    {
        if (_stack.Count(other => other.Open is null == scope.Open is null) == MaxDepth)
            throw new TextRefusal(TextFault.Limit, $"The text is nested deeper than the limit of {MaxDepth}.");
        scope.Meaning = scope.Heading?.Meaning.Within(Meaning) ?? Meaning;
        _stack.Add(scope);
    }

    private void PopWhile(Predicate<Scope> hasEnded)
    {
        while (Section is { } section && hasEnded(section))
        {
            if (!section.HasValues && section.Heading!.Meaning is { SaysOrderOrUnit: true, Role: not Role.Other } said)
                Unused = said.Within(Unused);
            _stack.RemoveAt(_stack.Count - 1);
        }
    }
}

/// <summary>A bracket, with the call that it belongs to; or a heading.</summary>
internal sealed class Scope(Heading? heading, Token? open)
{
    public Heading? Heading => heading;

    public Token? Open => open;

    public int Id { get; init; }

    public int FirstField { get; init; }

    /// <summary>The name of a call that is not known. It passes for a type if its values have names.</summary>
    public string? Function { get; init; }

    /// <summary>For a heading on a line by itself.</summary>
    public int? Indent { get; init; }

    /// <summary>What it says together with those around it.</summary>
    public Meaning Meaning { get; set; } = Meaning.None;

    public bool HasIndentedLines { get; set; }

    public bool HasList { get; set; }

    public bool HasValues { get; set; }
}
