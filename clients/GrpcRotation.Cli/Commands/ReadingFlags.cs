using System.CommandLine;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Layouts;
using GrpcRotation.Recordings.Planning;

namespace GrpcRotation.Cli.Commands;

/// <summary>The input, and the flags that say what it leaves open.</summary>
/// <param name="argument">The input's name in the help.</param>
internal sealed class ReadingFlags(string argument = "FILE")
{
    private readonly Argument<string> _file = new(argument)
    {
        Description = "The poses, a rosbag2 folder, or - for standard input.",
    };
    private readonly Option<string> _from = Flag.Text(
        "--from",
        "FORMAT",
        "The input's format, where the file does not say; with a length unit for poses. See 'formats'."
    );
    private readonly Option<string> _select = Flag.Text(
        "--select",
        "NAME",
        "One of several series, by its name or a unique part of it; or a bag's PARENT:CHILD. See 'inspect'."
    );
    private readonly Option<string> _layout = Flag.Text(
        "--layout",
        "NAME",
        $"The input's layout, where the file does not say: {string.Join(", ", Catalog.Names)}."
    );
    private readonly Option<string> _columns = Flag.Text(
        "--columns",
        "LIST",
        "The input's columns, by name or number from 1: [time,][x,y,z,]rotation."
    );
    private readonly Option<string> _time = Flag.Text("--time", "FIELD", "The field to take the time from.");
    private readonly Option<string> _timeUnit = Flag.Text(
        "--time-unit",
        "UNIT",
        "The times' unit, where the file does not say: s, ms, us or ns."
    );
    private readonly Option<string> _name = Flag.Text(
        "--name",
        "FIELD",
        "The field to carry along as each sample's name; or key, for what it stands under."
    );

    public void AddTo(Command command)
    {
        command.Add(_file);
        _select.Aliases.Add("--topic");
        Array.ForEach([_from, _select, _layout, _columns, _time, _timeUnit, _name], command.Add);
    }

    public InputFile File(ParseResult parsed) =>
        parsed.GetValue(_file) is { Length: > 0 } path
            ? new(path)
            : throw new UsageException($"{_file.Name} is empty.");

    public ReadingOptions Options(ParseResult parsed)
    {
        var given = new Choice
        {
            Format = parsed.GetValue(_from),
            Series = parsed.GetValue(_select),
            Layout = parsed.GetValue(_layout),
            Columns = parsed.GetValue(_columns),
            Time = parsed.GetValue(_time),
            TimeUnit = parsed.GetValue(_timeUnit),
            Name = parsed.GetValue(_name),
        };
        return given switch
        {
            { Format: { } name } when !RotationFormat.TryParse(name, out _) && Catalog.Named(name) is { } layout =>
                throw new UsageException($"{layout.Name} is a layout, not a format: use --layout {layout.Name}."),
            { Layout: { } name } when Catalog.Named(name) is null => throw new UsageException(
                $"Unknown layout {Printable.Excerpt(name)}. Layouts: {string.Join(", ", Catalog.Names)}. "
                    + "Files with a header need none."
            ),
            { Layout: not null, Columns: not null } => throw new UsageException(
                "--layout and --columns both say where the values are: give one."
            ),
            _ => UsageException.Guard(() => new ReadingOptions(given)),
        };
    }
}
