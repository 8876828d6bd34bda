namespace GrpcRotation.Server.Tests;

/// <summary>Tests that <see cref="WithoutInlineScheduling"/> runs a second time.</summary>
public abstract class ServerTest
{
    protected virtual string[] CommonSettings => [];

    protected Task<TestServer> StartAsync(params string[] settings) =>
        TestServer.StartAsync([.. CommonSettings, .. settings]);

    protected Task<TestServer> StartPausedAsync(params string[] settings) =>
        TestServer.StartPausedAsync([.. CommonSettings, .. settings]);
}
