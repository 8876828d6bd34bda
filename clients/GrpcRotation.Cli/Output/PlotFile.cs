using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Text;
using ScottPlot;

namespace GrpcRotation.Cli.Output;

/// <summary>Draws the output's components over time, with the rejected samples marked.</summary>
internal sealed class PlotFile(string path, string title, RotationFormat format, TimeUnit? timeUnit) : IDisposable
{
    private const int Width = 1200;
    private const int Height = 520;

    private readonly OutputFile _file = new(path);
    private readonly Trace _trace = new(format.ValueCount);
    private double? _firstTime;
    private double? _lastTime;
    private double _largestStepBack;
    private bool _lacksTimes;

    public static void CheckName(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".png" or ".svg"))
            throw new UsageException($"--plot writes .png or .svg, not {path}.");
    }

    public void Add(in OutputRow row)
    {
        // An unreadable row may have no time of its own.
        var time = Numbers.OrNaN(row.Input.Time);
        if (double.IsFinite(time))
            (_firstTime, _lastTime, _largestStepBack) = (
                _firstTime ?? time,
                time,
                Math.Max(_largestStepBack, _lastTime - time ?? 0)
            );
        _lacksTimes |= !double.IsFinite(time) && !row.Result.IsRejected;
        _trace.Add(_lastTime ?? double.NaN, row.Values);
    }

    public void Commit()
    {
        // Times serve if they are numbers that on the whole go forward.
        var span = _lastTime - _firstTime ?? 0;
        var usesTime = !_lacksTimes && span > 0 && double.IsFinite(span) && _largestStepBack <= span / 100;
        double X(Trace.Point point) =>
            !usesTime ? point.Index
            : double.IsNaN(point.Time) ? 0
            : (point.Time - _firstTime!.Value) / (timeUnit?.PerSecond ?? 1);

        using var plot = new Plot();
        foreach (var (index, point) in _trace.Rejections.Index())
            plot.Add.VerticalLine(X(point), 1.5f, Colors.Black.WithAlpha(0.6), LinePattern.Dotted).LegendText =
                index == 0 ? "rejected" : "";

        var palette = new ScottPlot.Palettes.Category10();
        foreach (var (i, name) in OwnColumns.Of(format).Index())
        {
            Coordinates[] points = [.. _trace.Points(i).Select(point => new Coordinates(X(point), point.Value))];
            var line = plot.Add.ScatterLine(points, palette.GetColor(i));
            (line.LegendText, line.LineWidth, line.MarkerSize) = (name, 1.5f, points.Length <= 100 ? 5 : 0);

            // Lengths would flatten a rotation that shared their scale, and degrees a unit axis.
            if (format.IsPose ? name[1..] == $"_{format.LengthUnit}" : name == "angle_deg")
                (line.Axes.YAxis, plot.Axes.Right.Label.Text) = (
                    plot.Axes.Right,
                    format.IsPose ? $"position in {format.LengthUnit}" : name
                );
        }

        plot.Title($"{title} as {format}");
        plot.XLabel(
            !usesTime ? "sample"
            : timeUnit is not null ? "seconds from the start"
            : "time from the start"
        );
        plot.ShowLegend(Edge.Right);
        _file.Stream.Write(
            path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                ? System.Text.Encoding.UTF8.GetBytes(plot.GetSvgXml(Width, Height))
                : plot.GetImageBytes(Width, Height, ImageFormat.Png)
        );
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();
}
