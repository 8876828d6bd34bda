using GrpcRotation.Cli.Output;
using ScottPlot;

namespace GrpcRotation.Cli.Matching;

/// <summary>Draws each pair's error under the best candidate. Wild pairs are marked, and kept off the scale.</summary>
internal static class FindingPlot
{
    public static void Save(Finding finding, string path)
    {
        var best = finding.Result.Candidates[0];
        var trace = new Trace(components: 2);
        foreach (var (pair, error) in best.Errors.Index())
        {
            var isShown = !error.IsWild && !double.IsNaN(error.Meters);
            trace.Add(finding.LineOf(pair), isShown ? [error.Angle.Degrees, 1000 * error.Meters] : []);
        }

        using var plot = new Plot();
        foreach (var (index, point) in trace.Rejections.Index())
        {
            var mark = plot.Add.VerticalLine(point.Time, 1.5f, Colors.Black.WithAlpha(0.6), LinePattern.Dotted);
            mark.LegendText = index == 0 ? "wild or rejected" : "";
        }

        Draw(0, plot.Axes.Left, "angle in degrees");
        if (finding.ComparesPositions)
            Draw(1, plot.Axes.Right, "distance in mm");
        plot.Title($"{finding.Result.Verdict}: the error of each pair, as {best.Options.From}");
        plot.XLabel($"{finding.Second.Reading.Place} of {finding.Job.Second.File.Name}");
        using var file = new OutputFile(path);
        PlotFile.Save(plot, file, path);

        void Draw(int component, IYAxis axis, string label)
        {
            Coordinates[] points =
            [
                .. trace.Points(component).Select(point => new Coordinates(point.Time, point.Value)),
            ];
            var line = plot.Add.ScatterLine(points, new ScottPlot.Palettes.Category10().GetColor(component));
            (line.LegendText, line.MarkerSize, line.Axes.YAxis, axis.Label.Text) = (
                label,
                points.Length <= 100 ? 6 : 0,
                axis,
                label
            );
            plot.Axes.SetLimitsY(0, (1.05 * points.Max(point => point.Y)) + 1e-12, axis);
        }
    }
}
