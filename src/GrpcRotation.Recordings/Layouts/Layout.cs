using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>One kind of recording. It says whether an input is its own, and which series that holds.</summary>
/// <param name="name">What the user calls it.</param>
/// <param name="summary">What it holds, for the help.</param>
internal abstract class Layout(string name, string summary)
{
    public string Name => name;

    public string Summary => summary;

    /// <summary>Whether its files may lack a header, so that it is worth offering for bare rows that it fits.</summary>
    public virtual bool IsPositional => false;

    public bool IsAskedFor(ReadingOptions options) =>
        name.Equals(options.Given.Layout, StringComparison.OrdinalIgnoreCase);

    /// <summary>Its series in a table of a common syntax. None if it leaves that to the layouts after it.</summary>
    public virtual IEnumerable<Series> Find(Table table, ReadingOptions options) => [];

    public RecordingException Contradiction(string why) =>
        new($"The layout {name} contradicts the header, {why}: leave the layout out.");
}

/// <summary>A layout that is no text, known by its first bytes.</summary>
internal abstract class BinaryLayout(string name, string summary) : Layout(name, summary)
{
    public abstract bool IsOwn(Source source);

    public abstract IEnumerable<Series> Find(Source source, ReadingOptions options);
}

/// <summary>A layout with a syntax of its own, known by a line near the top.</summary>
internal abstract class TextLayout(string name, string summary) : Layout(name, summary)
{
    /// <summary>Matches a line that its files have, at the latest the first that holds values.</summary>
    public abstract Regex Mark { get; }

    /// <summary>None if the mark has misled.</summary>
    public abstract IEnumerable<Series> Find(Source source, ReadingOptions options);

    public override IEnumerable<Series> Find(Table table, ReadingOptions options) => Find(table.Source, options);

    /// <summary>The series of a table that this layout has made, unless its first records are all broken.</summary>
    protected static IEnumerable<Series> Fixed(string name, Table table, Plan plan, ReadingOptions options) =>
        table.First(seen => seen.Exists(IsWhole)).Exists(IsWhole) ? [RowPlanner.Fixed(name, table, plan, options)] : [];

    /// <summary>The lines below any titles, without empty ones and comments.</summary>
    protected IEnumerable<Line> Body(Source source) =>
        source
            .Lines()
            .SkipWhile(line => !Mark.IsMatch(line.Text) && Numbers.CountIn(line.Text) < 3)
            .Where(line => line.HasContent);

    private static bool IsWhole(Record record) => record.Problem is null;
}

/// <summary>A layout of records that one of the common syntaxes has cut.</summary>
internal abstract class TableLayout(string name, string summary) : Layout(name, summary)
{
    /// <summary>If the table is of this kind: the table, with what that tells about it.</summary>
    public virtual Table? Recognise(Table table, ReadingOptions options) => null;
}
