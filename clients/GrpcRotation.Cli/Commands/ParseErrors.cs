using System.CommandLine;
using GrpcRotation.Internal;

namespace GrpcRotation.Cli.Commands;

/// <summary>Words for a command line that cannot be parsed.</summary>
internal static class ParseErrors
{
    /// <summary>What is wrong, or null if nothing is.</summary>
    public static string? Of(ParseResult parsed)
    {
        if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
            return null;

        // An unknown flag alone, since the parser also complains of its value, or takes the flag for the file.
        var command = parsed.CommandResult.Command;
        var arguments = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        var words = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (words.FirstOrDefault(LooksLikeFlag) is { } word)
        {
            var flag = word.Split('=', ':')[0];
            var known = command.Options.SelectMany(option => option.Aliases.Prepend(option.Name));
            if (!known.Contains(flag))
                return $"Unknown flag {Printable.Excerpt(flag)}. {Suggestion(flag, known.Append("--help"))}";
        }

        return $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See --help.";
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
