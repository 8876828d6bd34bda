using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Readers;

/// <summary>Turns the cells of one sample after another into numbers, by a plan.</summary>
internal sealed class SampleParser(Plan plan, Remarks remarks)
{
    private readonly double[] _unreadable = [.. plan.Values.Select(_ => double.NaN)];
    private readonly bool _startsRow = plan.Values.Index().All(cell => cell.Item == cell.Index);

    /// <summary>
    /// The decimal mark of the file, once one has been seen. The other mark may group digits, as in 1,234.
    /// </summary>
    private char _mark;
    private bool _doubtsRadians = plan is { HasAngleUnit: false, Format.HasAngles: true } && !plan.Format.IsInDegrees();

    /// <summary>
    /// Among many more of a neural network's outputs, one would be orthonormal in another layout by chance.
    /// </summary>
    private long _sixDToJudge = plan.Format.Kind == FormatKind.SixD ? 100 : 0;
    private bool _doubtsSeconds = plan.Time is { Clock.Unit: null };

    public Remarks Remarks => remarks;

    public Sample Unreadable(long line, string time, string problem) =>
        new(line, TimeText(time), null, _unreadable, problem);

    /// <param name="record">All the cells that the plan counts on.</param>
    /// <param name="lineOf">The line of each cell, for a sample that takes several.</param>
    public Sample Parse(Record record, Func<int, long>? lineOf = null)
    {
        var (line, problem) = (record.Line, (string?)null);
        var parsed = _mark == '.' || record.IsBinary ? record.Parsed : null;
        var values = _startsRow && parsed?.Length == plan.Values.Length ? parsed : new double[plan.Values.Length];
        for (var i = 0; i < values.Length && values != parsed; i++)
            values[i] = Value(plan.Values[i], i);

        Vector3D? position = null;
        if (plan.Position is [var x, var y, var z])
        {
            var read = new Vector3D(Value(x), Value(y), Value(z));
            if (double.IsFinite(read.X) && double.IsFinite(read.Y) && double.IsFinite(read.Z))
                position = read;
            else if (Array.TrueForAll(values, double.IsFinite))
                problem ??= "the position is not finite; check for lost tracking";
        }

        var sample = new Sample(line, TimeIn(record), position, problem is null ? values : _unreadable, problem);
        Doubt(sample);
        return sample;

        double Value(int column, int ofRotation = -1) =>
            column == Plan.Zero ? 0 : parsed?[column] ?? Number(column, ofRotation < 0 ? null : UnitOf(ofRotation));

        double Number(int column, string? angleUnit)
        {
            var cell = record.Cells[column];
            var isNumber = Numbers.TryParse(cell, out var value);
            var mark = isNumber && cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var at ? cell[at] : _mark;
            _mark = _mark == '\0' ? mark : _mark;
            var ownUnit =
                Numbers.HasDegreeSign(cell) ? "deg"
                : Numbers.HasPi(cell) ? "rad"
                : angleUnit;
            if (isNumber && mark == _mark && ownUnit == angleUnit)
                return value * record.Factor;
            if (problem is null)
            {
                line = lineOf?.Invoke(column) ?? line;
                problem =
                    cell == "" ? "a value is missing: its cell is empty"
                    : !isNumber ? $"{Printable.Excerpt(cell)} is not a number"
                    : mark != _mark
                        ? $"{Printable.Excerpt(cell)} has '{mark}' where the file's decimal mark is '{_mark}'"
                    : $"{Printable.Excerpt(cell)} is in {(ownUnit == "deg" ? "degrees" : "radians")}, "
                        + $"and that value of {plan.Format} is not";
            }

            return double.NaN;
        }
    }

    private static string TimeText(string cell) =>
        cell.Contains(',') && Numbers.IsNumber(cell) ? cell.Replace(',', '.') : cell;

    /// <summary>Saves parsing every time of a long file.</summary>
    private static bool MayBeLarge(string number) =>
        (number.Length > 11 && !number.AsSpan(0, 12).Contains('.')) || number.AsSpan().ContainsAny('e', 'E');

    /// <summary>The unit of one of the rotation's values, if it is an angle.</summary>
    private string? UnitOf(int value) =>
        plan.Format.Kind == FormatKind.AxisAngle && value < 3 ? null : plan.Format.AngleUnit;

    private string TimeIn(Record record)
    {
        if (plan.Time is not { } time)
            return "";
        var text = record.Text(time.Column);
        return time.Fraction is { } cell && text != "" ? $"{text}.{record.Text(cell).PadLeft(9, '0')}" : TimeText(text);
    }

    /// <summary>Says once if values do not look like the unit that they are taken in.</summary>
    private void Doubt(in Sample sample)
    {
        if (_sixDToJudge-- > 0 && Doubts.OtherSixD(plan.Format, sample.Values) is { } other)
        {
            _sixDToJudge = 0;
            var text = $"line {sample.Line} is orthonormal as {other}, but not as {plan.Format}";
            remarks.Add(new(text, new() { Format = other }, IsWarning: true));
        }

        if (_doubtsRadians && Doubts.LooksLikeDegrees(plan.Format, sample.Values) is { } angle)
        {
            _doubtsRadians = false;
            var text = $"the angle {angle} at line {sample.Line} is read as radians, but looks like degrees";
            remarks.Add(new(text, new() { Format = $"{plan.Format}:deg" }, IsWarning: true));
        }

        if (_doubtsSeconds && MayBeLarge(sample.Time) && TimeUnit.OfDate(Numbers.OrNaN(sample.Time)) is { } unit)
        {
            _doubtsSeconds = false;
            var text =
                $"the time {sample.Time} cannot be seconds, and passes through unscaled; it may be {unit.Plural}";
            remarks.Add(new(text, new() { TimeUnit = unit.Symbol }));
        }
    }
}
