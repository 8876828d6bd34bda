namespace GrpcRotation.Internal.Text;

/// <summary>The values that have been scanned, and how the line being scanned stands.</summary>
internal sealed class FieldList(Scopes scopes)
{
    /// <summary>A log's line may start with so many numbers, such as a time and a thread, that are no values.</summary>
    private const int MaxStamps = 2;

    private readonly List<TextField> _all = [];
    private int _firstOfLine;
    private int _row;

    public List<TextField> All => _all;

    public TextField? Last => _all is [.., var last] ? last : null;

    /// <summary>Whether this line has more than a log's stamps so far.</summary>
    public bool LineHasValues =>
        _all.Count > _firstOfLine && Last is { IsNumber: true, IsStamp: false } && !MayBeStamps;

    /// <summary>Whether all that this line has so far may be a log's stamps.</summary>
    public bool MayBeStamps =>
        _all.Count - _firstOfLine is > 0 and <= 2 * MaxStamps
        && _all[_firstOfLine..].Count(value => !value.IsStamp) <= MaxStamps
        && scopes.Bracket is null
        && _all[_firstOfLine..].TrueForAll(value => value.Name is null)
        && !ContinuesListFromAbove;

    /// <summary>Whether the last value is one of a list that has not ended.</summary>
    public bool IsInList =>
        Last is { Name: null, IsStamp: false } last
        && (scopes.Bracket is { } bracket ? _all.Count > bracket.FirstField : last.Bracket == 0 && LineHasValues);

    private bool ContinuesListFromAbove =>
        _firstOfLine > 0
        && _all[_firstOfLine - 1] is { Name: null, Bracket: 0, IsStamp: false } above
        && above.List == Last!.List;

    /// <summary>Adds a value under the headings that hold now.</summary>
    public TextField Add(Token value, string? name = null, Component? component = null)
    {
        scopes.AddValue(isNamed: name is not null);
        var headings = scopes.Headings;
        _all.Add(
            new(value, headings)
            {
                Index = _all.Count,
                Name = name,
                Component = component,
                Context = scopes.Meaning,
                Bracket = scopes.Bracket?.Id ?? 0,
                IsInParentheses = scopes.Bracket?.Open!.Text == "(",
                Row = _row,
                Unit = component?.Meaning.UnitList.FirstOrDefault(),
                Problem = Array.Find(headings, heading => heading.Problem is not null)?.Problem,
            }
        );
        return _all[^1];
    }

    public void AddClock(Token clock) => _all.Add(new(clock, []) { Index = _all.Count, IsStamp = true });

    /// <summary>Takes this line's numbers for a log's stamps, if they may be.</summary>
    public void MarkStamps()
    {
        if (MayBeStamps)
            _all[_firstOfLine..].ForEach(value => value.IsStamp = true);
    }

    public void EndRow() => _row++;

    public void EndLine() => (_firstOfLine, _row) = (_all.Count, _row + 1);

    /// <summary>Gives the values from one on a problem, unless they have one.</summary>
    public void Blame(int first, Problem problem) => _all[first..].ForEach(value => value.Problem ??= problem);

    /// <summary>Gives the values from one on a unit, unless they have one.</summary>
    public void SetUnit(int first, string unit, bool isShared)
    {
        if (Last!.Unit is { } own && own != unit)
            Last.Problem ??= new($"a value has two units, {TextRefusal.Quote(own)} and {TextRefusal.Quote(unit)}");
        if (!Units.IsOfPose(unit) && !Units.IsTime(unit))
            Blame(first, Problem.OtherUnit(unit));
        foreach (var value in _all[first..].FindAll(value => value.Unit is null))
            (value.Unit, value.SharesUnit) = (unit, isShared);
    }
}
