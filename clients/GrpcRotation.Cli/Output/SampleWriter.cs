using System.Text;

namespace GrpcRotation.Cli.Output;

/// <summary>
/// Writes one line for each sample. Unless rounded, numbers are the shortest that read back to the same double.
/// </summary>
internal abstract class SampleWriter(Stream output, OutputPlan plan, char separator, string missing)
{
    private readonly bool _rounds = plan.Digits.Decimals is not null;

    /// <summary>The lines since the last flush. Each cell is followed by a separator, until its line ends.</summary>
    private byte[] _pending = new byte[1 << 16];
    private int _length;

    /// <summary>The writer for --to tum, --to kitti, or CSV.</summary>
    public static SampleWriter For(string? layout, Stream output, OutputPlan plan) =>
        layout switch
        {
            "tum" => new TumWriter(output, plan),
            "kitti" => new KittiWriter(output, plan),
            _ => new CsvWriter(output, plan),
        };

    /// <summary>What the user should know of how the output differs from the input.</summary>
    public virtual IEnumerable<string> Notes => [];

    /// <summary>What the user should know once a sample is rejected.</summary>
    public virtual string? RejectionWarning => null;

    protected OutputPlan Plan => plan;

    public abstract void Write(in OutputRow row);

    public void Flush()
    {
        output.Write(_pending, 0, _length);
        _length = 0;
    }

    protected void Cell(string text) =>
        EndCell(Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length))));

    protected void Cell(double value)
    {
        if (double.IsNaN(value))
            Cell(missing);
        else if (_rounds)
            Cell(plan.Digits.Text(value));
        else
            EndCell(ShortestNumber.Write(value + 0.0, Room(ShortestNumber.MaxBytes)));
    }

    protected void Cells(in OutputRow row, int start, int count)
    {
        for (var i = start; i < start + count; i++)
            Cell(row.Values.IsEmpty ? double.NaN : row.Values[i]);
    }

    protected void Cells(Vector3D? position)
    {
        Cell(position?.X ?? double.NaN);
        Cell(position?.Y ?? double.NaN);
        Cell(position?.Z ?? double.NaN);
    }

    protected void EndLine() => _pending[_length - 1] = (byte)'\n';

    /// <summary>Room for a cell of so many bytes, and its separator.</summary>
    private Span<byte> Room(int bytes)
    {
        if (_pending.Length - _length <= bytes)
            Array.Resize(ref _pending, 2 * (_length + bytes));
        return _pending.AsSpan(_length);
    }

    private void EndCell(int bytes)
    {
        _pending[_length + bytes] = (byte)separator;
        _length += bytes + 1;
    }
}
