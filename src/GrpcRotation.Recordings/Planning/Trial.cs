using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Recordings.Planning;

/// <summary>Tries a reading on the first records, so that no message offers one that does not work.</summary>
internal static class Trial
{
    private const int SamplesToTry = 32;

    /// <summary>
    /// Whether it makes rotations of most of them, and raises no doubt that other flags would settle.
    /// </summary>
    public static bool Works(Source source, Func<Reading?> decide)
    {
        try
        {
            if (decide() is not { } reading)
                return false;
            var remarks = new Remarks(reading.Notes);
            bool IsRotation(Sample sample) => Rotation.FromValues(reading.Format, sample.Values).Rejection is null;
            var first = source.First(reading.Samples(remarks).Take(SamplesToTry), seen => seen.Exists(IsRotation));
            var (good, whole) = (first.Count(IsRotation), first.Count(sample => sample.Values.All(double.IsFinite)));
            return good > 0
                && 2 * good >= whole
                && !remarks.Take().Any(remark => remark is { IsWarning: true, Remedy: not null });
        }
        catch (RecordingException)
        {
            return false;
        }
    }
}
