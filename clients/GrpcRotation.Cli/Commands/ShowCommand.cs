using System.CommandLine;
using System.Text;
using GrpcRotation.Cli.Output;
using GrpcRotation.Internal;

namespace GrpcRotation.Cli.Commands;

internal sealed class ShowCommand : Command
{
    /// <summary>A micrometre in metres, or four thousandths of a second of arc in degrees.</summary>
    private const int DigitsOnScreen = 6;

    private readonly Argument<string[]> _values = new("VALUES")
    {
        Description = "Its values, bare or as a program printed them; or the name of an orientation.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _from = Flag.Text(
        "--from",
        "FORMAT",
        "The values' format. Without it, 9, 12 or 16 values are a matrix."
    );
    private readonly Option<string> _digits = Flag.Text(
        "--digits",
        "N",
        $"Round to so many digits after the point, or all. [default: {DigitsOnScreen} on a terminal, else all]"
    );

    public ShowCommand(Terminal terminal)
        : base("show", "Shows one rotation or pose in every common form.")
    {
        Add(_values);
        Add(_from);
        Add(_digits);
        SetAction(parsed =>
        {
            var (format, values) = Read(parsed, terminal);
            var digits = Flag.Digits(_digits, parsed.GetValue(_digits))
                ?? new(terminal.OutputIsOnScreen ? DigitsOnScreen : null);
            if (FormsTable.Of(format, values, digits, terminal.OutputIsOnScreen, out var rejection) is not { } table)
            {
                terminal.Errors.WriteLine($"rejected: {rejection}");
                return ExitCode.SomeRejected;
            }

            terminal.Print(table);
            return ExitCode.Converted;
        });
    }

    /// <summary>Text with names or units in it is read like a file of one sample.</summary>
    private static (RotationFormat Format, double[] Values) ReadPasted(string text, string? from, Terminal terminal)
    {
        Reading reading;
        try
        {
            reading = new Recording(new(new MemoryStream(Encoding.UTF8.GetBytes(text)))).Open(
                new(new() { Format = from })
            );
        }
        catch (RecordingException refusal)
            when (refusal.Choices.All(choice => choice with { Format = null, Meaning = null } != new Choice()))
        {
            throw new UsageException($"The values are not one rotation or pose that is known here. {refusal.Message}");
        }

        var sample = reading.Samples.ToArray() switch
        {
            [{ Problem: null } only] when reading.Clock is null || reading.Fields[0].Name is not null => only,
            [{ Problem: { } problem }] => throw new UsageException($"The values cannot be read: {problem}."),
            _ => throw new UsageException("The values are more than one rotation or pose: use convert."),
        };
        foreach (var remark in reading.Remarks.Take().Where(remark => remark.IsWarning))
            terminal.Errors.WriteLine(Printable.Line(Advice.Of(remark)));
        if (sample.Position is var (x, y, z) && RotationFormat.LengthUnits.Contains(reading.LengthUnit))
            return (
                reading.Format.WithLengthUnit(reading.LengthUnit!),
                reading.Format.IsInputOnly ? sample.Values : [x, y, z, .. sample.Values]
            );
        if (sample.Position is not null)
            terminal.Errors.WriteLine(
                $"Note: the position has no unit, and is left out. To show it, use --from {reading.Format}@m, @cm, @mm or @in"
            );
        return (reading.Format, sample.Values);
    }

    private (RotationFormat Format, double[] Values) Read(ParseResult parsed, Terminal terminal)
    {
        var words = parsed
            .GetRequiredValue(_values)
            .SelectMany(word =>
                word.Replace('\u2212', '-')
                    .Split([' ', ',', ';', '[', ']', '(', ')', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            )
            .ToArray();
        var format = parsed.Parse(_from, RotationFormat.Parse);
        if (words is [var name] && !Numbers.IsNumber(name) && !name.Contains('='))
        {
            var orientation = NamedOrientation.Find(name)
                ?? throw new UsageException(
                    $"No orientation is named {Printable.Excerpt(name)}. They are {string.Join(", ", NamedOrientation.All)}."
                );
            return format is null
                ? (RotationFormat.Matrix, orientation.Rotation.ToValues(RotationFormat.Matrix))
                : throw new UsageException("--from is for values, not for a name.");
        }

        if (Array.Find(words, word => !Numbers.IsNumber(word) || Numbers.HasDegreeSign(word)) is { } other)
        {
            var text = string.Join(' ', parsed.GetRequiredValue(_values));
            return Numbers.HasDegreeSign(other) || text.Any("=:{([\n".Contains)
                ? ReadPasted(text, parsed.GetValue(_from), terminal)
                : throw new UsageException($"{Printable.Excerpt(other)} is not a number.");
        }

        double[] values = [.. words.Select(Numbers.OrNaN)];
        format ??= FormatCatalog.MatrixOf(values.Length)
            ?? throw new UsageException(
                $"Say what the {values.Length} values are, such as "
                    + values.Length switch
                    {
                        4 => "--from quaternion-wxyz (w first) or --from quaternion-xyzw (w last).",
                        6 => "--from ur-pose (m, rotation vector) or --from kuka-pose (mm, A B C).",
                        7 => "--from ros-pose (m, w last) or --from abb-pose (mm, w first).",
                        _ => "--from rotation-vector or --from ros-rpy:deg.",
                    }
            );
        var pose = FormatNames.VendorOf(parsed.GetValue(_from))?.PoseFormat ?? $"{format}@m, @cm, @mm or @in";
        var asPose =
            values.Length == format.WithLengthUnit("m").ValueCount
                ? $" For x, y, z and a rotation, use --from {pose}."
                : "";
        return values.Length == format.ValueCount
            ? (format, values)
            : throw new UsageException($"{format} has {format.ValueCount} values, not {values.Length}.{asPose}");
    }
}
