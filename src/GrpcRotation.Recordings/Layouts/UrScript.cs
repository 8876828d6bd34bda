using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// URScript's poses, <c>p[x, y, z, rx, ry, rz]</c>. Each is named after its variable, or its function.
/// </summary>
internal sealed partial class UrScript() : RobotProgram("urscript", "a URScript program", "ur", "x y z rx ry rz")
{
    [GeneratedRegex(
        @"^\s*(def\s+\w+\(.*\):|global\s+\w+\s*=|(move[jlpc]|servo[jc]|set_\w+)\()|^[^#""']*\bp\[([^\],]*,){4}",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        // A bare list of poses, with its format given, has the columns of any other list in brackets.
        var first = source.First(source.Lines().Where(line => line.HasContent).Take(Table.RecordsToJudgeBy), seen =>
            seen is not []
        );
        var isList =
            options is { From: not null, LengthUnit: null, Given.Layout: null }
            && first.TrueForAll(line => BracketRows.StartsIn(line.Text.Trim()));
        return isList ? [] : base.Find(source, options);
    }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines) =>
        new Literals(Noise(), Start(), Interruption())
            .In(lines)
            .SelectMany(literal =>
            {
                if (literal.Body is null)
                    return Statement(
                        literal,
                        literal.Before.Split(']') is [var start, _, ..] && !start.Contains('[') && start.Count(',') > 4
                    );

                // With one value it is an index into a variable called p.
                var (cells, subject) = (Literals.Split(literal.Body), Subject().Match(literal.Lead));
                var problem = cells.Length == 6 ? null : $"the pose has {cells.Length} values, not 6";
                return cells is [_] && literal.IsClosed
                    ? []
                    : [literal.AsPose(subject.Success ? subject.Groups["name"].Value : null, cells, problem)];
            });

    [GeneratedRegex("\"[^\"]*\"|#.*")]
    private static partial Regex Noise();

    [GeneratedRegex(@"\bp\[", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(@"^\s*[A-Za-z$]")]
    private static partial Regex Interruption();

    [GeneratedRegex(
        @"(?<name>[\w.]+)\s*(?:[=:]\s*\[?|\([^()]*)?[\s,]*p$",
        RegexOptions.RightToLeft | RegexOptions.IgnoreCase
    )]
    private static partial Regex Subject();
}
