using System.CommandLine;
using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Cli.Commands;

/// <summary>Words for a command line that cannot be parsed.</summary>
internal static class ParseErrors
{
    /// <summary>What is wrong, or null if nothing is.</summary>
    public static string? Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var arguments = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        var words = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
        {
            // The parser takes an unknown flag for the file, if none follows.
            var isFileCommand =
                command is ConvertCommand or MeanCommand or MatchCommand or InspectCommand
                && parsed.Action == command.Action;
            return isFileCommand && words.FirstOrDefault() is ['-', '-', _, ..] file && !Path.Exists(file)
                ? UnknownFlag(file, command)
                : null;
        }

        // An unknown flag is told alone, since the other errors follow from it. So is a missing command.
        var unknown = command is RootCommand ? null : words.FirstOrDefault(LooksLikeFlag);
        return (unknown is null ? null : UnknownFlag(unknown, command))
            ?? $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See --help.";
    }

    private static string? UnknownFlag(string word, Command command)
    {
        var flag = word.Split('=', ':')[0];
        var known = command.Options.SelectMany(option => option.Aliases.Prepend(option.Name));
        return known.Contains(flag)
            ? null
            : $"Unknown flag {Printable.Excerpt(flag)}. {Suggestion(flag, known.Append("--help"))}";
    }

    private static bool LooksLikeFlag(string word) => word is ['-', '-', _, ..] or ['-', (>= 'A' and <= 'z'), ..];

    private static string Suggestion(string flag, IEnumerable<string> known)
    {
        var names = known.Where(name => name.StartsWith("--")).Select(name => name[2..]);
        return Spelling.Nearest(flag.TrimStart('-').ToLowerInvariant(), names).FirstOrDefault() is { } nearest
            ? $"Did you mean --{nearest}?"
            : "See --help.";
    }
}
