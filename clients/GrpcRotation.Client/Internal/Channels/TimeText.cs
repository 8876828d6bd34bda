using System.Globalization;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>How messages write a timeout.</summary>
internal static class TimeText
{
    public static string Seconds(TimeSpan time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.##} s");
}
