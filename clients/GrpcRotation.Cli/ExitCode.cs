namespace GrpcRotation.Cli;

internal static class ExitCode
{
    public const int Converted = 0;
    public const int SomeRejected = 1;
    public const int NoMatch = 1;
    public const int Unusable = 2;
    public const int ServiceFailed = 3;
    public const int Interrupted = 130;
}
