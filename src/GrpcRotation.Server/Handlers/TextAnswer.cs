using System.Globalization;
using GrpcRotation.Contracts;
using GrpcRotation.Internal.Text;
using GrpcRotation.Server.Admission;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>
/// Answers ReadText. A refusal of the text is an answer and no error, which keeps the text out of logs.
/// </summary>
internal static class TextAnswer
{
    /// <summary>A change up to this is the rounding of a double.</summary>
    private const double Rounding = 1e-15;

    /// <exception cref="RefusalException">A setting is wrong.</exception>
    public static ReadTextResponse To(ReadTextRequest request)
    {
        var (format, length, tolerance) = SettingsOf(request);
        if (SampleText.TryRead(request.Text, format, out var refusal) is not { } sample)
            return new() { Refusal = refusal!.Message };
        var (whole, values) = sample.Whole(length);
        var forms = new SampleForms(whole, values, whole.HasDefect ? tolerance : null);
        var response = new ReadTextResponse { Reading = ReadingOf(sample, whole, values) };
        if (forms.All(out var rejection) is not { } all)
        {
            response.Rejection = rejection!.ToMessage(0);
            return response;
        }

        var report = forms.Report();
        response.Forms.AddRange(all);
        response.Repair = whole.HasDefect ? DefectText(whole, report.Defect) : NormalisingText(sample, forms);
        response.NearestOrientation = (uint)report.Nearest!.Index;
        response.RadiansToNearest = report.AngleToNearest.Radians;
        return response;
    }

    private static (TextFormat? Format, string? Length, double? Tolerance) SettingsOf(ReadTextRequest request)
    {
        var length = request.LengthUnit == "" ? null : request.LengthUnit;
        var tolerance = request.HasTolerance ? request.Tolerance : (double?)null;
        if (length is not null && !RotationFormat.LengthUnits.Contains(length))
            throw Refusal.Malformed("The length unit must be m, cm, mm or in.").ToException();
        try
        {
            new ConversionOptions { Tolerance = tolerance }.Validate();
            return (request.Format == "" ? null : TextFormat.Named(request.Format), length, tolerance);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw Refusal.Malformed(error.Message).ToException();
        }
    }

    private static TextReading ReadingOf(TextSample sample, RotationFormat whole, double[] values)
    {
        var reading = new TextReading
        {
            Format = whole.Name,
            RotationFormat = sample.Format.Name,
            Values = { values },
            AngleUnit = whole.AngleUnit ?? "",
            LengthUnit = whole.LengthUnit ?? "",
            ByName = sample.IsByName,
            TextGivesAngleUnit = sample.GivesAngleUnit,
            TextGivesLengthUnit = sample.GivesLengthUnit,
            Notes = { sample.Notes },
            Warnings = { sample.Warnings() },
        };
        if (sample.Position is not null && !whole.IsPose)
            reading.Notes.Add("The position has no unit, and is left out.");
        return reading;
    }

    private static string DefectText(RotationFormat format, double defect) =>
        defect <= Rounding ? ""
        : format.Kind == FormatKind.Matrix
            ? $"RᵀR was up to {Brief(defect)} from the identity, so the nearest rotation is used"
        : $"the quaternion's length was {Brief(defect)} from 1, so it was scaled";

    /// <summary>
    /// An axis and 6D vectors may have any length, so they have no defect, but they may still change.
    /// </summary>
    private static string NormalisingText(TextSample sample, SampleForms forms)
    {
        var (count, what) = sample.Format.Kind switch
        {
            FormatKind.AxisAngle when forms.In(sample.Format)[3] != 0 => (3, "the axis was scaled to length 1"),
            FormatKind.SixD => (6, "the vectors were made orthonormal"),
            _ => (0, ""),
        };
        var used = count == 0 ? [] : forms.In(sample.Format)[..count];
        var change = used.Zip(sample.Values, (now, given) => Math.Abs(Math.Abs(now) - Math.Abs(given)))
            .DefaultIfEmpty()
            .Max();
        return change > 4 * Rounding ? $"{what}, which changed a value by {Brief(change)}" : "";
    }

    private static string Brief(double value) =>
        value.ToString(value < 1e-3 ? "0.0e-0" : "G2", CultureInfo.InvariantCulture);
}
