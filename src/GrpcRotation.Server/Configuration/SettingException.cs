namespace GrpcRotation.Server.Configuration;

/// <summary>A setting that stops start-up. The message begins with its name.</summary>
internal sealed class SettingException(string setting, string problem) : Exception($"{setting} {problem}");
