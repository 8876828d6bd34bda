using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Recordings.Ros;

/// <summary>Makes samples of a recording's poses.</summary>
internal sealed class BagReading(Survey survey, ReadingOptions options)
{
    private const string LogTime = "log_time";

    private readonly bool _usesLogTime = options.Given.Time switch
    {
        null or "stamp" or "header.stamp" => false,
        LogTime => true,
        var other => throw new RecordingException(
            $"A message's time is stamp or {LogTime}, not {Printable.Excerpt(other)}."
        ),
    };

    /// <param name="what">Words for the series.</param>
    /// <param name="type">What its messages have.</param>
    /// <param name="poses">In the order of their log times.</param>
    /// <param name="count">How many there are at most.</param>
    /// <param name="doubts">What else the user should know.</param>
    public Reading Of(
        string what,
        MessageType type,
        Func<Remarks, IEnumerable<(Entry Entry, string? Problem)>> poses,
        long count,
        params IEnumerable<string?> doubts
    )
    {
        var format = RotationFormat.QuaternionXyzw;
        if ((options.From ?? format) != format || options.Columns is not [] || options.Given.Name is not null)
            throw new RecordingException(
                $"A ROS message says what it holds, which is {format}: leave format, columns and name out."
            );
        var plan = Plan.InOrder(format, type.HasPosition ? 8 : 5)! with
        {
            LengthUnit = type.HasPosition ? "m" : null,
            Vendor = FormatNames.VendorOf("ros"),
            Time = new(0, new(TimeUnit.Nanoseconds, ShowsUnit: true)),
        };
        var time = type.HasHeader && !_usesLogTime ? "header stamps" : "log times";
        var description = $"a ROS recording ({survey.Container}): {what}, with {time}";
        return Reading.Of(description, plan, options, parser => Samples(poses(parser.Remarks), type.HasPosition)) with
        {
            Notes =
            [
                .. survey.Losses.Select(loss => new Remark(loss, IsWarning: true, IsLoss: true)),
                .. doubts
                    .Concat(survey.Tree.Omissions)
                    .OfType<string>()
                    .Select(doubt => new Remark(doubt, IsWarning: true)),
            ],
            Place = "message",
            Count = count,
        };
    }

    private IEnumerable<Sample> Samples(IEnumerable<(Entry Entry, string? Problem)> poses, bool hasPosition)
    {
        var number = 0L;
        double[] unreadable = [double.NaN, double.NaN, double.NaN, double.NaN];
        foreach (var (entry, given) in poses)
        {
            var (x, y, z) = entry.Position;
            var problem = given
                ?? entry.Fault switch
                {
                    Fault.Undecodable => "it cannot be decoded as its type",
                    Fault.NoOrientation => "the Imu says that it has no orientation: its covariance starts with -1",
                    _ => double.IsFinite(x) && double.IsFinite(y) && double.IsFinite(z)
                        ? null
                        : "the position is not finite; check for lost tracking",
                };
            var time =
                _usesLogTime ? $"{entry.LogTime}"
                : entry.Fault == Fault.Undecodable ? ""
                : entry.Stamp.ToString();
            yield return problem is null
                ? new(++number, time, hasPosition ? entry.Position : null, [entry.X, entry.Y, entry.Z, entry.W], null)
                : new(++number, time, null, unreadable, problem);
        }
    }
}
