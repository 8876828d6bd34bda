namespace GrpcRotation.IntegrationTests;

/// <summary>The Python package as pip installs it. Its own tests are in tests/python.</summary>
public sealed class PythonTests
{
    [Fact]
    public async Task Installed_from_its_wheel_it_passes_its_tests()
    {
        Needs.That(OperatingSystem.IsLinux() && Needs.Succeeds("openssl", "version"), "Linux and openssl");
        using var package = new PythonPackage();

        Assert.Equal($"grpcrotation-{Repository.Version}-py3-none-any.whl", await package.InstallFromWheelAsync());

        var result = await package.TestAsync("GRPCROTATION_SERVER", Repository.Server, "--ignore=test_balancer.py");
        Assert.Matches(@"^\d{3} passed in ", result.Lines[^1]);
    }

    [Fact]
    public async Task Installed_from_a_git_URL_it_converts_and_keeps_the_generated_stubs_importable()
    {
        const string Script = """
            import sys, grpcrotation
            from grpcrotation.v1 import rotation_pb2, rotation_pb2_grpc
            print(*grpcrotation.Client(sys.argv[1]).convert([0, 0, 1, 0], source="ros", target="kuka").values)
            """;
        using var package = new PythonPackage();
        await package.InstallFromGitAsync();
        await using var server = await ServerProcess.StartAsync();

        var result = await package.Python("-c", Script, server.Address).SucceedAsync();

        Assert.Equal(["180.0 0.0 0.0"], result.Lines);
    }
}
