using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Commands;

/// <summary>Declares flags and reads their values.</summary>
internal static class Flag
{
    public static Option<string> Text(string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError($"{name} is empty.");
        });
        return option;
    }

    public static double Number(Symbol flag, string text) =>
        !text.Contains(',') && Numbers.TryParse(text, out var value) && !double.IsNaN(value)
            ? value
            : throw new UsageException($"{flag.Name} takes numbers such as 0.5, not {Printable.Excerpt(text)}.");

    public static double? Number(this ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } text ? Number(flag, text) : null;

    public static FlagSample? Sample(this ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } text ? new(flag.Name, text) : null;

    /// <summary>The rounding that a flag asks for, or null if it is not there.</summary>
    public static Digits? Digits(Symbol flag, string? text) =>
        text is null ? null
        : text.Equals("all", StringComparison.OrdinalIgnoreCase) ? default(Digits)
        : int.TryParse(text, out var decimals) && decimals is >= 0 and <= Output.Digits.Most ? new(decimals)
        : throw new UsageException(
            $"{flag.Name} takes a whole number from 0 to {Output.Digits.Most}, or all, not {Printable.Excerpt(text)}."
        );

    public static string[] List(string? text) => text?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    /// <summary>A flag's value as its type reads it, or null if the flag is not there.</summary>
    public static T? Parse<T>(this ParseResult parsed, Option<string> flag, Func<string, T> parse)
        where T : class => parsed.GetValue(flag) is { } text ? UsageException.Guard(() => parse(text)) : null;
}
