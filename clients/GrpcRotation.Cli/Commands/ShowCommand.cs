using System.CommandLine;
using GrpcRotation.Cli.Output;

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
        "The values' format, unless they say it themselves. 9, 12 or 16 bare values are a matrix."
    );
    private readonly Option<string> _to = Flag.Text("--to", "FORMAT", "Print only this format's values, on one line.");
    private readonly Option<string> _digits = Flag.Text(
        "--digits",
        "N",
        $"Round to so many digits after the point, or all. [default: {DigitsOnScreen} on a terminal, else all]"
    );

    public ShowCommand(Terminal terminal)
        : base("show", "Shows one rotation or pose in every common form.")
    {
        Add(_values);
        Array.ForEach([_from, _to, _digits], Add);
        SetAction(parsed =>
        {
            var to = parsed.Parse(_to, RotationFormat.Parse);
            var digits = Flag.Digits(_digits, parsed.GetValue(_digits))
                ?? new(terminal.OutputIsOnScreen ? DigitsOnScreen : null);
            var text = string.Join(' ', parsed.GetRequiredValue(_values));
            var (format, values) = new ShownSample(parsed.GetValue(_from), terminal).Read(text, to);
            var output = to is null
                ? FormsTable.Of(format, values, digits, terminal.OutputIsOnScreen, out var rejection)
                : OneForm(new() { From = format, To = to }, values, digits, out rejection);
            if (output is null)
            {
                terminal.Errors.WriteLine($"rejected: {rejection}");
                return ExitCode.SomeRejected;
            }

            terminal.Print(output);
            return ExitCode.Converted;
        });
    }

    private static string? OneForm(ConversionOptions options, double[] values, Digits digits, out Rejection? rejection)
    {
        var converter = UsageException.Guard(() => new RotationConverter(options));
        var results = new double[options.To.ValueCount];
        converter.Convert(values, results);
        rejection = converter.Explain(values);
        return rejection is null ? string.Join(' ', results.Select(digits.Text)) + "\n" : null;
    }
}
