namespace GrpcRotation.Server.Configuration;

internal static class ServerVersion
{
    public static string Current { get; } = typeof(ServerVersion).Assembly.GetName().Version!.ToString(3);
}
