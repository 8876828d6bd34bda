using System.Text;
using GrpcRotation.Cli.Output;
using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Commands;

/// <summary>
/// Reads what <c>show</c> is given: pasted text, an orientation's name, or a whole file of one sample.
/// </summary>
/// <param name="from">The name of its format, if the user gave one.</param>
/// <param name="terminal">Gets the notes.</param>
internal sealed class ShownSample(string? from, Terminal terminal)
{
    /// <param name="text">The arguments.</param>
    /// <param name="target">The one format that is wanted, if any is.</param>
    /// <exception cref="UsageException">The text is not one clear sample.</exception>
    public (RotationFormat Format, double[] Values) Read(string text, RotationFormat? target)
    {
        var format = from is null ? null : UsageException.Guard(() => TextFormat.Named(from));
        if (text.Trim() is var name && name.All(char.IsAsciiLetter) && !Numbers.IsNumber(name))
            return Orientation(name);
        var sample =
            SampleText.TryRead(text, format, out var refusal)
            ?? (refusal!.Fault == TextFault.Limit ? null : OnlySampleOfFile(text))
            ?? throw new UsageException(Complaint(refusal!));
        foreach (
            var remark in sample
                .Notes.Select(note => $"Note: {note}")
                .Concat(sample.Warnings().Select(warning => $"Warning: {warning}"))
        )
            terminal.Errors.WriteLine(remark);
        if (sample is { Position: not null, LengthUnit: null })
        {
            var pose = FormatNames.VendorOf(from)?.PoseFormat ?? $"{sample.Format}@m, @cm, @mm or @in";
            if (target is { IsPose: true })
                throw new UsageException($"{target} is a pose, but the position has no unit: use --from {pose}.");
            terminal.Errors.WriteLine(
                $"Note: the position has no unit, and is left out. To show it, use --from {pose}"
            );
        }

        return sample.Whole();
    }

    private static string Complaint(TextRefusal refusal) =>
        refusal.Fault != TextFault.NoFormat
            ? refusal.Message
            : $"Say what the {refusal.ValueCount} values are, such as "
                + refusal.ValueCount switch
                {
                    4 => "--from quaternion-wxyz (w first) or --from quaternion-xyzw (w last).",
                    6 => "--from ur-pose (m, rotation vector) or --from kuka-pose (mm, A B C).",
                    7 => "--from ros-pose (m, w last) or --from abb-pose (mm, w first).",
                    _ => "--from rotation-vector or --from ros-rpy:deg.",
                };

    private (RotationFormat Format, double[] Values) Orientation(string name)
    {
        var orientation =
            NamedOrientation.Find(name)
            ?? throw new UsageException(
                $"No orientation is named {Printable.Excerpt(name)}. "
                    + $"They are {string.Join(", ", NamedOrientation.All)}."
            );
        return from is null
            ? (RotationFormat.Matrix, orientation.Rotation.ToValues(RotationFormat.Matrix))
            : throw new UsageException("--from is for values, not for a name.");
    }

    /// <summary>
    /// A document or a program has more than a sample's text may, and is read as <c>convert</c> reads it.
    /// </summary>
    private TextSample? OnlySampleOfFile(string text)
    {
        try
        {
            var source = new Source(new MemoryStream(Encoding.UTF8.GetBytes(text)));
            var file = new Recording(source).Open(new(new() { Format = from }));

            // A number too many is no time here.
            var isGuess = file.IsByOrder && (file.Clock is not null || !text.Contains('\n'));
            var remarks = new Remarks(file.Notes);
            if (isGuess || file.Samples(remarks).Take(2).ToArray() is not [{ Problem: null } only])
                return null;
            return new(file.Format, only.Values)
            {
                Position = file.Format.IsInputOnly ? null : only.Position,
                LengthUnit = RotationFormat.LengthUnits.Contains(file.LengthUnit) ? file.LengthUnit : null,
                Notes = [.. remarks.Take().Where(one => one.IsWarning).Select(one => Printable.Line(one.Text))],
            };
        }
        catch (RecordingException)
        {
            return null;
        }
    }
}
