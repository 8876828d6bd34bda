using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Text;
using ScottPlot;

namespace GrpcRotation.Cli.Output;

/// <summary>Draws the output's components over time, with the rejected samples marked.</summary>
internal sealed class PlotFile(string path, string title, OutputPlan plan) : IDisposable
{
    private const int Width = 1200;
    private const int Height = 520;

    private readonly OutputFile _file = new(path);
    private readonly Curve[] _curves = CurvesOf(plan);
    private readonly Trace _trace = new(CurvesOf(plan).Length);
    private double? _firstTime;
    private double? _lastTime;
    private double _largestStepBack;
    private bool _lacksTimes;

    public static void CheckName(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".png" or ".svg"))
            throw new UsageException($"--plot writes .png or .svg, not {path}.");
    }

    public static void Save(Plot plot, OutputFile file, string path)
    {
        plot.ShowLegend(Edge.Right);
        file.Stream.Write(
            path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                ? System.Text.Encoding.UTF8.GetBytes(plot.GetSvgXml(Width, Height))
                : plot.GetImageBytes(Width, Height, ImageFormat.Png)
        );
        file.Commit();
    }

    public void Add(in OutputRow row)
    {
        if (row.Result.Rejection?.Reason == RejectionReason.NoPreviousSample)
            return;

        // An unreadable row may have no time of its own.
        var time = Numbers.OrNaN(row.Input.Time);
        if (double.IsFinite(time))
            (_firstTime, _lastTime, _largestStepBack) = (
                _firstTime ?? time,
                time,
                Math.Max(_largestStepBack, _lastTime - time ?? 0)
            );
        _lacksTimes |= !double.IsFinite(time) && !row.Result.IsRejected;
        var hasPosition = row.Values.Length < _curves.Length && !row.Result.IsRejected;
        _trace.Add(
            _lastTime ?? double.NaN,
            hasPosition && row.Position is var (x, y, z) ? [x, y, z, .. row.Values] : row.Values
        );
    }

    public void Commit()
    {
        var timeUnit = plan.Input.Clock?.Unit;

        // Times serve if they are numbers that on the whole go forward.
        var span = _lastTime - _firstTime ?? 0;
        var usesTime = !_lacksTimes && span > 0 && double.IsFinite(span) && _largestStepBack <= span / 100;
        double X(Trace.Point point) =>
            !usesTime ? point.Index
            : double.IsNaN(point.Time) ? 0
            : (point.Time - _firstTime!.Value) / (timeUnit?.PerSecond ?? 1);

        using var plot = new Plot();
        var runs = _trace.RejectedRuns();
        foreach (var (index, (first, last)) in runs.Index())
        {
            plot.Add.VerticalLine(X(first), 1.5f, Colors.Black.WithAlpha(0.6), LinePattern.Dotted).LegendText =
                index == 0 ? "rejected" : "";
            if (last != first)
                plot.Add.HorizontalSpan(X(first), X(last), Colors.Black.WithAlpha(0.1)).LineWidth = 0;
        }

        // A rejected sample's value is NaN, which breaks a line. So nothing is drawn across a gap.
        Trace.Point[] breaks = [.. runs.Where(run => run.Last != run.First).Select(run => run.First)];

        var palette = new ScottPlot.Palettes.Category10();
        foreach (var (i, curve) in _curves.Index())
        {
            var own = _trace.Points(i).Concat(breaks).OrderBy(point => point.Index);
            Coordinates[] points = [.. own.Select(point => new Coordinates(X(point), point.Value))];
            var line = plot.Add.ScatterLine(points, palette.GetColor(i));
            (line.LegendText, line.LineWidth, line.MarkerSize) = (curve.Name, 1.5f, points.Length <= 100 ? 5 : 0);
            if (curve.OwnScale is { } label)
                (line.Axes.YAxis, plot.Axes.Right.Label.Text) = (plot.Axes.Right, label);
        }

        if (plan.Motion?.Motion == Motion.Velocity)
            CenterOnZero(plot);
        plot.Title($"{title} as {Subject()}");
        plot.XLabel(
            !usesTime ? "sample"
            : timeUnit is not null ? "seconds from the start"
            : "time from the start"
        );
        Save(plot, _file, path);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>So that rest is on one line, for the angular and the linear velocities.</summary>
    private void CenterOnZero(Plot plot)
    {
        plot.YLabel($"angular velocity (w) in {plan.Format.AngleUnit}/s");
        plot.Axes.AutoScale();
        foreach (var axis in new[] { plot.Axes.Left, plot.Axes.Right }.Where(axis => axis.Range.HasBeenSet))
        {
            var largest = Math.Max(Math.Abs(axis.Min), Math.Abs(axis.Max));
            axis.Range.Set(-largest, largest);
        }
    }

    /// <summary>The format's values and, for a motion, any position beside them.</summary>
    private static Curve[] CurvesOf(OutputPlan plan)
    {
        var (format, beside) = (plan.Format, plan.Motion is null ? [] : plan.PositionNames);
        var lengths = plan.Motion?.Motion == Motion.Velocity ? "linear velocity (v)" : "position";
        return
        [
            .. beside.Select(name => new Curve(name, lengths)),
            .. plan.ValueNames.Zip(OwnColumns.Of(format), (name, own) => new Curve(name, ScaleOf(own))),
        ];

        // Lengths would flatten a rotation that shared their scale, and degrees a unit axis.
        string? ScaleOf(string own)
        {
            if (!format.IsPose)
                return own == "angle_deg" && beside is [] ? own : null;
            var unit = plan.Motion?.Motion == Motion.Velocity ? $"{format.LengthUnit}/s" : format.LengthUnit;
            return own[1..] == $"_{format.LengthUnit}" ? $"{lengths} in {unit}" : null;
        }
    }

    private string Subject() =>
        plan.Motion switch
        {
            null => $"{plan.Format}",
            { Motion: Motion.Velocity } kind => $"velocities in {kind.AxesName} axes",
            var kind => $"{plan.Format}: steps in {kind.AxesName} axes",
        };

    /// <param name="Name">Its column's.</param>
    /// <param name="OwnScale">The label of the right axis, if it is drawn against that.</param>
    private sealed record Curve(string Name, string? OwnScale);
}
